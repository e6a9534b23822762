package window

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gyre/algo/method"
	"gyre/app/internal/document"
	"gyre/app/internal/view"
)

// runList lists the document's runs, and shows the one that is clicked.
type runList struct {
	w       *Window
	content fyne.CanvasObject
	list    *widget.List
	hint    caption
	runs    []*document.Run
}

func newRunList(w *Window) *runList {
	r := &runList{w: w, hint: newCaption("Each run is kept here, to go back to and compare.")}
	r.list = newList(func() int { return len(r.runs) }, 64, func(i int, name, detail *view.Line) {
		name.Text = r.runs[i].Label()
		detail.Text = "Q " + document.Fixed(r.runs[i].Result.Scores[method.Modularity], 3)
	})
	r.list.OnSelected = func(i int) {
		if r.runs[i].Number != w.shown.View.Run {
			w.unfocus()
			w.showRun(r.runs[i].Number)
		}
	}
	r.content = container.NewBorder(heading("Runs"), nil, nil, nil, container.NewStack(r.list, r.hint.RichText))
	return r
}

// newList returns a dense list whose rows have a name and, at the right, a detail.
func newList(length func() int, detailWidth float32, fill func(row int, name, detail *view.Line)) *widget.List {
	list := widget.NewList(length,
		func() fyne.CanvasObject {
			return container.NewBorder(nil, nil, nil, &view.Line{Muted: true, Align: fyne.TextAlignTrailing, Width: detailWidth}, &view.Line{})
		},
		func(row int, item fyne.CanvasObject) {
			cells := item.(*fyne.Container).Objects
			fill(row, cells[0].(*view.Line), cells[1].(*view.Line))
			item.Refresh()
		})
	list.HideSeparators = true
	return list
}

// selectRow marks a row of a list, or none if that is negative.
func selectRow(list *widget.List, row int) {
	if row < 0 {
		list.UnselectAll()
	} else {
		list.Select(row)
	}
}

func (r *runList) refresh() {
	var runs []*document.Run
	if r.w.doc != nil {
		runs = r.w.doc.Runs
	}
	if !slices.Equal(runs, r.runs) {
		r.runs = runs
		r.list.Refresh()
	}
	setVisible(r.hint.RichText, len(runs) == 0)
	selectRow(r.list, slices.IndexFunc(runs, func(run *document.Run) bool { return run.Number == r.w.shown.View.Run }))
}

func (w *Window) showRun(number int) {
	if w.doc.Run(number) != nil { // a view that is a step behind may offer one that is gone
		w.doc.ShowRun(number)
		w.viewChanged()
	}
}

// showRunDetails tells all that is recorded of the run shown.
func (w *Window) showRunDetails() {
	run := w.shown.Run
	result := run.Result
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(result.Scores)) {
		fmt.Fprintf(&text, "%s: %s\n", document.Words(name), document.Fixed(result.Scores[name], 6))
	}
	text.WriteString("\n")
	for _, name := range slices.Sorted(maps.Keys(result.Parameters)) {
		fmt.Fprintf(&text, "%s %s, ", name, result.Parameters[name])
	}
	fmt.Fprintf(&text, "seed %d", result.Seed)
	for _, warning := range warningTexts(result) {
		text.WriteString("\n\n" + warning)
	}
	w.tell("Run "+run.Label(), text.String())
}
