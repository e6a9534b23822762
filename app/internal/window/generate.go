package window

import (
	"context"

	"fyne.io/fyne/v2/container"

	"gyre/algo/generate"
	"gyre/app/format"
	"gyre/app/internal/document"
	"gyre/internal/lists"
)

// askGenerate asks for a benchmark graph, and opens it with its truth.
func (w *Window) askGenerate() {
	var dialog *modal
	models, chosen := generate.Models(), 0
	forms := lists.Map(models, func(m generate.Model) *form { return w.newForm(m.Parameters, func() { dialog.confirm() }) })
	fields := container.NewVScroll(container.NewVBox())
	fill := func(i int) {
		chosen = i
		fields.Content = padded(0, 8, container.NewVBox(newCaption(models[i].Summary).RichText, forms[i].rows(false), forms[i].rows(true)))
		fields.Refresh()
	}
	fill(0)
	which := w.newSelect(lists.Map(models, func(m generate.Model) string { return m.Title }), 0, fill)
	dialog = w.ask("Generate a benchmark graph", messageWidth, container.NewBorder(which, nil, nil, nil, atLeast(0, 430, fields)),
		cancelChoice, choice{label: "Generate", stays: true, action: func() {
			model := models[chosen]
			values, seed, err := forms[chosen].read()
			if err != nil {
				w.showError(err)
				return
			}
			// The dialog stays until the graph is made, so that a refusal can be mended.
			w.openWith("Generating", func(ctx context.Context) (*document.Document, error) {
				if err := w.reserve(model.Memory(values)); err != nil {
					return nil, err
				}
				g, _, err := model.Make(ctx, values, seed)
				if err != nil {
					return nil, err
				}
				doc := document.New(model.Title, &format.File{Graph: g, Format: "generated"})
				doc.UseTruth(generate.GroupAttribute)
				return doc, nil
			})
		}})
	dialog.jobs = append(dialog.jobs, w.opening)
}
