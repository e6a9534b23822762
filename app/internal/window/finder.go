package window

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/internal/english"
)

const mostMatches = 200

// finder finds nodes by name. While it has text, its matches cover the list of clusters.
type finder struct {
	w       *Window
	entry   *entry
	matches *fyne.Container
	title   *view.Line
	list    *widget.List
	found   []int32
	search  *task.Slot
}

func newFinder(w *Window) *finder {
	f := &finder{w: w, entry: w.newEntry(""), title: heading(""), search: w.documentSlot()}
	f.entry.PlaceHolder, f.entry.ActionItem = "Find a node", widget.NewIcon(theme.SearchIcon())
	f.entry.OnChanged = func(text string) { f.find(text, false) }
	f.entry.OnSubmitted = func(text string) { f.find(text, true) }
	f.entry.escape = func() {
		f.reset()
		w.unfocus()
	}
	f.list = newList(func() int { return len(f.found) }, 60, func(row int, name, id *view.Line) {
		node := int(f.found[row])
		if name.Text, id.Text = w.shown.Label(node), w.shown.Graph.ID(node); id.Text == name.Text {
			id.Text = ""
		}
	})
	f.list.OnSelected = func(row int) { f.goTo(int(f.found[row])) }
	f.matches = container.NewBorder(atLeast(0, 28, f.title), nil, nil, nil, f.list)
	return f
}

func (f *finder) reset() {
	f.search.Cancel()
	f.entry.SetText("")
	f.show(nil, false)
}

func (f *finder) show(found []int32, visible bool) {
	f.found = found
	switch len(found) {
	case 0:
		f.title.SetText("No node has that name")
	case mostMatches:
		f.title.SetText("The first " + english.Count(len(found), "node"))
	default:
		f.title.SetText(english.Count(len(found), "node"))
	}
	f.list.UnselectAll()
	f.list.Refresh()
	setVisible(f.matches, visible)
	setVisible(f.w.clusters.content, !visible)
}

func (f *finder) find(text string, goToFirst bool) {
	if strings.TrimSpace(text) == "" {
		f.search.Cancel()
		f.show(nil, false)
		return
	}
	shown := f.w.shown
	f.search.Replace(func(context.Context) (func(), error) {
		found := shown.Find(text, mostMatches)
		return func() {
			if f.show(found, true); goToFirst && len(found) > 0 {
				f.goTo(int(found[0]))
			}
		}, nil
	})
}

func (f *finder) goTo(node int) {
	f.reset()
	f.w.unfocus()
	f.w.revealNode(node)
}

// revealNode selects a node, and brings it into sight.
func (w *Window) revealNode(node int) {
	w.stage.setOverview(false)
	w.selectNode(node)
	w.stage.reveal(node)
}
