package window

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/app/internal/document"
	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/internal/english"
)

const (
	// Work that ends within progressDelay shows no bar, which would only flicker.
	progressDelay = 300 * time.Millisecond
	progressEvery = 100 * time.Millisecond
)

// status is the line at the foot of the window: what is open, and what is going on.
type status struct {
	w       *Window
	content fyne.CanvasObject

	summary, said *view.Line
	notes         *widget.Button
	busy          *fyne.Container
	doing         *view.Line
	bar           *widget.ProgressBar
	right         *fyne.Container

	activities []*activity
	ticker     *task.Slot
}

// An activity is a job that the user can see and cancel.
type activity struct {
	title    string
	slot     *task.Slot
	cancel   func()
	began    time.Time
	progress atomic.Pointer[method.Progress]
	// asked is set where the user began it, and so may cancel it before its bar shows.
	asked bool
}

func (a *activity) visible() bool { return time.Since(a.began) >= progressDelay }

func (a *activity) report(p method.Progress) { a.progress.Store(&p) }

func newStatus(w *Window) *status {
	s := &status{
		w: w, ticker: w.jobs.Slot(),
		summary: &view.Line{}, said: &view.Line{Muted: true, Align: fyne.TextAlignTrailing},
		doing: &view.Line{Muted: true, Align: fyne.TextAlignTrailing, Width: 230},
		bar:   &widget.ProgressBar{Max: 1, TextFormatter: func() string { return "" }},
	}
	s.notes = &widget.Button{Icon: theme.InfoIcon(), Importance: widget.LowImportance, OnTapped: w.showNotes}
	bar := container.NewCenter(container.NewGridWrap(fyne.NewSize(110, 8), s.bar))
	s.busy = container.NewHBox(s.doing, bar, widget.NewButton("Cancel", func() { s.cancelAll() }))
	s.busy.Hide()
	s.right = container.NewHBox(s.said, s.busy, s.notes)
	s.content = atLeast(0, 30, padded(1, 6, container.NewBorder(nil, nil, nil, s.right, s.summary)))
	return s
}

// work runs a job in place of the slot's last, with progress and a way to cancel it.
func (w *Window) work(slot *task.Slot, title string, job func(ctx context.Context, report func(method.Progress)) (func(), error)) {
	w.status.prune()
	said := ""
	for _, last := range w.status.activities {
		if last.slot == slot && last.visible() {
			said = "Stopped: " + last.title
		}
	}
	w.status.say(said)
	a := w.status.watch(slot, title, slot.Cancel)
	a.asked = true
	slot.Replace(func(ctx context.Context) (func(), error) {
		finish, err := job(ctx, a.report)
		return func() {
			w.status.forget(slot)
			finish()
		}, err
	})
}

// watch shows an activity for as long as a slot is busy.
func (s *status) watch(slot *task.Slot, title string, cancel func()) *activity {
	a := &activity{title: title, slot: slot, cancel: cancel, began: time.Now()}
	s.forget(slot)
	s.activities = append(s.activities, a)
	s.ticker.Queue(task.After(progressEvery, s.tick))
	return a
}

func (s *status) forget(slot *task.Slot) {
	s.activities = slices.DeleteFunc(s.activities, func(a *activity) bool { return a.slot == slot })
}

func (s *status) prune() {
	s.activities = slices.DeleteFunc(s.activities, func(a *activity) bool { return !a.slot.Busy() })
}

func (s *status) tick() {
	s.prune()
	var shown *activity
	for _, a := range s.activities {
		if a.visible() {
			shown = a
		}
	}
	if shown != nil {
		s.showProgress(shown)
	}
	if s.busy.Visible() != (shown != nil) {
		setVisible(s.busy, shown != nil)
		s.content.Refresh()
	}
	if len(s.activities) > 0 {
		s.ticker.Queue(task.After(progressEvery, s.tick))
	}
}

func (s *status) showProgress(a *activity) {
	// Where nothing better is known the bar creeps on, and never arrives.
	seconds := time.Since(a.began).Seconds()
	text, done := a.title+"…", seconds/(seconds+5)
	if p := a.progress.Load(); p != nil {
		if p.Stage != "" {
			text = a.title + ": " + p.Stage
		}
		if p.Done >= 0 {
			done = p.Done
		}
	}
	s.doing.SetText(text)
	s.bar.SetValue(done)
}

// cancelAll stops every activity that the user knows of, and reports whether there was one.
func (s *status) cancelAll() bool {
	s.prune()
	cancelled := slices.DeleteFunc(slices.Clone(s.activities), func(a *activity) bool { return !a.asked && !a.visible() })
	for _, a := range cancelled {
		s.forget(a.slot)
		a.cancel()
	}
	if len(cancelled) > 0 {
		s.say("Stopped")
	}
	return len(cancelled) > 0
}

// say reports what has just been done.
func (s *status) say(text string) {
	const widest = 380
	s.said.Width = min(fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{}).Width+12, widest)
	s.said.Text = text
	s.content.Refresh()
}

func (s *status) refresh() {
	doc := s.w.doc
	if doc == nil {
		s.summary.SetText("No graph is open.")
		s.notes.Hide()
		return
	}
	s.summary.SetText(strings.Join(summarise(doc, s.w.shown), "   |   "))
	if text := english.Count(len(doc.Notes), "note"); text != s.notes.Text || s.notes.Visible() != (len(doc.Notes) > 0) {
		s.notes.Text = text
		setVisible(s.notes, len(doc.Notes) > 0)
		s.content.Refresh()
	}
}

// describeGraph says what a graph is, its size first.
func describeGraph(g *graph.Graph, readAs string) []string {
	size := english.Count(g.NumNodes(), "node") + ", " + english.Count(g.NumEdges(), "edge")
	if walks := g.Trajectories(); walks != nil {
		size += ", from " + english.Count(walks.Len(), "path")
	}
	kind := "undirected"
	if g.Directed() {
		kind = "directed"
	}
	if g.Weighted() {
		kind += ", weighted"
	}
	return []string{size, kind, english.Count(g.Components().Count(), "component"), "format " + readAs}
}

func summarise(doc *document.Document, shown *document.Shown) []string {
	parts := describeGraph(doc.Graph, doc.Format)
	if shown.Run == nil {
		return parts
	}
	parts = append(parts[:1], english.Count(len(shown.Members), "cluster"), "modularity "+document.Fixed(shown.Modularity, 3))
	if !shown.Replaying() {
		parts = append(parts, "map equation "+document.Fixed(shown.Run.Result.Scores[method.Codelength], 2)+" bits")
	}
	if a := shown.Agreement; shown.Truth != nil {
		parts = append(parts, fmt.Sprintf("NMI %s, AMI %s, ARI %s", document.Fixed(a.NMI, 3), document.Fixed(a.AMI, 3), document.Fixed(a.ARI, 3)),
			english.Whole(len(shown.Misplaced))+" misplaced")
	}
	return parts
}
