package window

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gyre/algo/score"
	"gyre/app/internal/document"
	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/internal/english"
)

// nodePanel shows the details of the selected node.
type nodePanel struct {
	w       *Window
	content fyne.CanvasObject
	title   *view.Line
	hint    caption
	list    *widget.List
	details []detail

	// The codebooks of codeOf are built once a node is selected.
	coding *task.Slot
	codeOf *document.Shown
	code   *score.Code
}

type detail struct{ name, value string }

func newNodePanel(w *Window) *nodePanel {
	p := &nodePanel{
		w: w, title: heading(""), coding: w.documentSlot(),
		hint: newCaption("Click a node to see its details and neighbours. Drag it to pin it elsewhere; drag the ground to pan, and scroll to zoom."),
	}
	p.list = newList(func() int { return len(p.details) }, 116, func(row int, name, value *view.Line) {
		name.Text, name.Muted, value.Text, value.Muted = p.details[row].name, true, p.details[row].value, false
	})
	// A value may be too long for its row, so a click copies it whole.
	p.list.OnSelected = func(row int) {
		w.shell.app.Clipboard().SetContent(p.details[row].value)
		w.status.say("Copied: " + p.details[row].value)
		p.list.UnselectAll()
		w.unfocus()
	}
	top := container.NewVBox(widget.NewSeparator(), p.title)
	p.content = atLeast(0, 210, container.NewBorder(top, nil, nil, nil, container.NewStack(p.list, p.hint.RichText)))
	return p
}

func (p *nodePanel) refresh() {
	w := p.w
	if p.codeOf != w.shown {
		p.codeOf, p.code = nil, nil
	}
	title, details := "Selected node", []detail(nil)
	if w.doc != nil && w.doc.Selection.Node != document.NoNode {
		title, details = w.shown.Label(w.doc.Selection.Node), p.describe(w.doc.Selection.Node)
	}
	if title != p.title.Text || !slices.Equal(details, p.details) {
		p.details = details
		p.title.SetText(title)
		p.list.Refresh()
	}
	setVisible(p.hint.RichText, details == nil)
}

func (p *nodePanel) describe(node int) []detail {
	shown := p.w.shown
	g := shown.Graph
	degree, strength := document.Degree(g, node)
	details := []detail{{"Id", g.ID(node)}, {"Degree", english.Whole(degree)}}
	if g.Directed() {
		details[1].value = fmt.Sprintf("%s in, %s out", english.Whole(g.In().Degree(node)), english.Whole(g.Out().Degree(node)))
	}
	if g.Weighted() {
		details = append(details, detail{"Strength", document.Number(strength)})
	}
	if shown.Run != nil {
		cluster := shown.Names[shown.Partition[node]]
		if !shown.Replaying() && slices.Contains(shown.Run.Result.Shared, int32(node)) {
			cluster += " (shared)"
		}
		details = append(append(details, detail{"Cluster", cluster}), p.codeword(node)...)
	}
	if shown.Truth != nil {
		details = append(details, detail{"Known group", shown.Truth.Group(node)})
	}
	for _, attribute := range g.Attributes() {
		if value := attribute.Values[node]; value != "" {
			details = append(details, detail{attribute.Name, value})
		}
	}
	return details
}

func (p *nodePanel) codeword(node int) []detail {
	if p.code == nil {
		shown := p.w.shown
		p.coding.Queue(func(ctx context.Context) (func(), error) {
			_, code, err := shown.Code(ctx)
			return func() {
				p.codeOf, p.code = shown, code
				p.refresh()
			}, err
		})
		return []detail{{"Codeword", ""}, {"Flow", ""}}
	}
	word, found := p.code.Word(node)
	if !found {
		word.Bits = "none"
	}
	return []detail{{"Codeword", word.Bits}, {"Flow", document.Number(word.Rate)}}
}
