package window

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/document"
	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/canvas/chart"
	"gyre/internal/lists"
)

// An insight is one of the views under the graph. They differ only in their
// data, so one panel shows them all, and all are exported alike.
type insight struct {
	name string
	// uses says which changes, beside a new run, make its content stale.
	uses change
	// suits reports whether it has anything to show. Nil means always.
	suits func() bool
	// prepare takes what it needs from the window, on the UI thread.
	prepare func() makeContent
	// charted is set where its content has a chart.
	charted bool
	// tools stand before its note.
	tools fyne.CanvasObject
}

// makeContent does the work of an insight, off the UI thread.
type makeContent func(ctx context.Context) (content, error)

// content is a note over a table, a chart, or both side by side.
type content struct {
	note  string
	chart *chart.Chart
	table *document.Table
	// selects and marked, which may be nil, tie the table's rows to the selection.
	selects func(row int)
	marked  func(row int) bool
	// picks, if set, takes a click on the chart by the hit's index.
	picks func(index int)
	// undimmed is set for a chart that is about the selected node, so that its other clusters matter too.
	undimmed bool
}

// highlighted returns the chart with a cluster and a node picked out.
func (c content) highlighted(cluster, node int) *chart.Chart {
	if c.undimmed {
		cluster = noCluster
	}
	return c.chart.Highlight(cluster, node)
}

func justNote(note string) makeContent {
	return func(context.Context) (content, error) { return content{note: note}, nil }
}

// tabs shows the insights that suit the document, and works out only the one in front.
type tabs struct {
	w       *Window
	content *container.AppTabs
	all     []*tab
	// wanted is the tab last chosen, which comes to the front whenever it suits.
	wanted    string
	arranging bool
}

type tab struct {
	insight
	item *container.TabItem
	slot *task.Slot
	// A stale tab is worked out when it is in front; a stopped one when it is next chosen.
	stale, stopped bool
	shown          content

	top, body *fyne.Container
	note      *view.Line
	empty     *widget.Label
	chart     *view.Chart
	table     *view.Table
}

func newTabs(w *Window) *tabs {
	t := &tabs{w: w, content: container.NewAppTabs()}
	for _, insight := range w.insights() {
		t.all = append(t.all, t.newTab(insight))
	}
	t.content.OnSelected = func(item *container.TabItem) {
		if !t.arranging {
			t.choose(item.Text)
		}
	}
	return t
}

func (t *tabs) newTab(insight insight) *tab {
	w := t.w
	b := &tab{
		insight: insight, slot: w.documentSlot(), note: &view.Line{}, empty: paragraph(""),
		chart: view.NewChart(w.jobs), table: view.NewTable(w.jobs),
	}
	b.empty.Alignment = fyne.TextAlignCenter
	b.chart.OnHit = func(hit chart.Hit) { t.hit(b, hit) }
	b.table.OnRow = func(row int) {
		if w.unfocus(); b.shown.selects != nil && row < b.shown.table.Rows && !b.stale {
			b.shown.selects(row)
		}
	}
	b.top = container.NewBorder(nil, nil, insight.tools, nil, b.note)
	b.body = container.New(tableBesideChart{}, b.table, b.chart)
	b.item = container.NewTabItem(insight.name, container.New(flush{}, b.top, container.NewStack(b.body, padded(24, 24, b.empty))))
	return b
}

func (t *tabs) reset() {
	t.wanted = curveTab
	for _, b := range t.all {
		b.show(content{})
	}
}

func (t *tabs) named(name string) *tab {
	return t.all[slices.IndexFunc(t.all, func(b *tab) bool { return b.name == name })]
}

// front returns the tab that is in front, or nil.
func (t *tabs) front() *tab {
	if item := t.content.Selected(); item != nil && t.w.doc != nil {
		return t.named(item.Text)
	}
	return nil
}

func (t *tabs) suiting() []*tab {
	return slices.DeleteFunc(slices.Clone(t.all), func(b *tab) bool { return t.w.doc == nil || b.suits != nil && !b.suits() })
}

func (t *tabs) choose(name string) {
	t.wanted = name
	if b := t.named(name); b.stopped {
		b.stale = true
	}
	t.refresh(0)
	t.w.refreshMenu()
}

func (t *tabs) next() {
	suiting := t.suiting()
	t.choose(suiting[(slices.Index(suiting, t.front())+1)%len(suiting)].name)
}

func (t *tabs) invalidate(name string) {
	t.named(name).stale = true
	t.refresh(0)
}

func (t *tabs) refresh(what change) {
	for _, b := range t.all {
		b.stale = b.stale || what&(b.uses|newOther) != 0
	}
	if t.w.doc == nil {
		return
	}
	t.arrange()
	if b := t.front(); b.stale {
		t.fill(b)
	} else {
		t.mark(b, what&newNode != 0)
	}
}

func (t *tabs) arrange() {
	t.arranging = true
	items := lists.Map(t.suiting(), func(b *tab) *container.TabItem { return b.item })
	if !slices.Equal(items, t.content.Items) {
		for _, item := range t.content.Items {
			item.Content.Hide()
		}
		t.content.SetItems(items)
	}
	front := max(slices.Index(items, t.named(t.wanted).item), 0)
	t.content.SelectIndex(front)
	setVisible(items[front].Content, true)
	t.arranging = false
}

func (t *tabs) fill(b *tab) {
	w, work := t.w, b.prepare()
	b.stale, b.stopped = false, false
	w.status.watch(b.slot, b.name, func() {
		b.slot.Cancel()
		b.stopped = true
		b.show(content{note: "Stopped. It starts over when you come back to this tab."})
	})
	job := func(ctx context.Context) (func(), error) {
		made, err := work(ctx)
		if err != nil {
			made = content{note: sentence(err.Error())}
		}
		return func() {
			b.show(made)
			t.mark(b, true)
			w.refreshMenu() // which may now offer to export its table
		}, nil
	}
	if w.replay.moving() || w.walker.playing {
		b.slot.Queue(job) // or no picture would ever be finished
	} else {
		b.slot.Replace(job)
	}
}

// mark shows the step and, if that is new, the selection.
func (t *tabs) mark(b *tab, selection bool) {
	w := t.w
	if selection && b.shown.chart != nil {
		b.chart.SetChart(b.shown.highlighted(w.selectedCluster(), w.doc.Selection.Node))
	}
	if selection {
		b.table.Mark(b.shown.marked)
	}
	b.chart.SetCursor(w.replay.step())
}

func (b *tab) show(c content) {
	b.shown = c
	empty := c.chart == nil && c.table == nil
	if b.note.SetText(c.note); empty {
		b.note.SetText("")
		b.empty.SetText(c.note)
	}
	if c.chart == nil {
		b.chart.SetChart(nil)
	}
	if c.table == nil {
		b.table.SetTable(&document.Table{})
	} else {
		b.table.SetTable(c.table)
	}
	topped := b.tools != nil || b.note.Text != ""
	if b.top.Visible() != topped || b.empty.Visible() != empty || b.chart.Visible() != (c.chart != nil) || b.table.Visible() != (c.table != nil) {
		setVisible(b.top, topped)
		setVisible(b.empty, empty)
		setVisible(b.chart, c.chart != nil)
		setVisible(b.table, c.table != nil)
		b.item.Content.Refresh()
	}
}

func (t *tabs) hit(b *tab, hit chart.Hit) {
	w := t.w
	switch w.unfocus(); {
	case b.shown.picks != nil:
		if hit.Index >= 0 {
			b.shown.picks(hit.Index)
		}
	case hit.Step >= 0:
		w.replay.scrub(hit.Step)
	case hit.Node >= 0:
		w.revealNode(hit.Node)
	case hit.Cluster >= 0:
		w.selectCluster(hit.Cluster)
	}
}

// tableBesideChart shares the width between those of a table and a chart that are visible.
type tableBesideChart struct{}

func (tableBesideChart) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(200, 90) }

func (tableBesideChart) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	table, picture := objects[0].(*view.Table), objects[1]
	width := size.Width
	if !table.Visible() {
		width = 0
	} else if picture.Visible() {
		width = min(table.Width(), 0.58*size.Width)
	}
	table.Resize(fyne.NewSize(width, size.Height))
	picture.Move(fyne.NewPos(width, 0))
	picture.Resize(fyne.NewSize(size.Width-width, size.Height))
}
