package window

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2/theme"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/app/internal/task"
	"gyre/internal/lists"
	"gyre/layout"
)

const (
	layoutFrame = 25 * time.Millisecond
	// A layout takes at least leastFrames, so that a small one is seen to settle.
	leastFrames = 50
)

// layouter moves the nodes, a frame's worth of work at a time. Once they have
// settled, or it is paused, it runs no job at all.
type layouter struct {
	w    *Window
	slot *task.Slot

	// motion is nil where the positions came from a file.
	motion  *motion
	running bool
	seed    uint64
}

// A motion is a layout under way. Only the layouter's jobs touch its simulation.
type motion struct {
	graph      *graph.Graph
	options    layout.Options
	simulation *layout.Simulation
	// paused is set where the user has stopped it, so that a drag does not restart it.
	paused bool
	// pins are the changes that the simulation may not have heard of.
	pins []pin
}

type pin struct {
	node int
	at   *layout.Point // nil to unpin
}

func newLayouter(w *Window) *layouter { return &layouter{w: w, slot: w.documentSlot()} }

func (l *layouter) reset() {
	l.abandon()
	l.seed = 0
}

// abandon leaves the nodes where they are.
func (l *layouter) abandon() {
	l.slot.Cancel()
	l.motion = nil
	l.setRunning(false)
}

func (l *layouter) setRunning(running bool) {
	l.running = running
	if running {
		l.w.stage.pause.SetIcon(theme.MediaPauseIcon())
	} else {
		l.w.stage.pause.SetIcon(theme.MediaPlayIcon())
	}
	setEnabled(l.w.stage.pause, l.canToggle())
}

func (l *layouter) canToggle() bool {
	return l.running || l.w.doc != nil && l.w.doc.Placement.Unsettled
}

// start lays the graph out afresh, with the given clusters, if any, drawn apart.
func (l *layouter) start(apart graph.Partition) {
	l.abandon()
	l.seed++
	doc := l.w.doc
	l.motion = &motion{graph: doc.Graph, options: layout.Options{Seed: l.seed, Clusters: apart}}
	doc.Placement.Pinned, doc.Placement.Unsettled, doc.View.Camera = nil, true, nil
	l.resume()
}

// takeOver makes a paused motion that goes on from where the nodes are.
func (l *layouter) takeOver() {
	l.abandon()
	placement := l.w.doc.Placement
	l.motion = &motion{
		graph: l.w.doc.Graph, paused: placement.Unsettled,
		options: layout.Options{Seed: l.seed, Start: placement.Positions, Settled: !placement.Unsettled},
		pins:    lists.Map(placement.Pinned, func(node int32) pin { return pin{int(node), &placement.Positions[node]} }),
	}
}

func (l *layouter) restart() { l.startAsEdit(nil) }

func (l *layouter) drawClustersApart() { l.startAsEdit(l.w.shown.Partition) }

func (l *layouter) startAsEdit(apart graph.Partition) {
	l.w.doc.BeginMove("Layout")
	l.start(apart)
	l.w.edited()
}

func (l *layouter) toggle() {
	switch {
	case l.running:
		l.pauseLayout()
	case l.motion == nil:
		l.takeOver()
		l.resume()
	default:
		l.resume()
	}
	l.w.refreshMenu()
}

func (l *layouter) pauseLayout() {
	if l.motion != nil {
		l.motion.paused = l.w.doc.Placement.Unsettled
	}
	l.slot.Cancel()
	l.setRunning(false)
}

func (l *layouter) resume() {
	l.motion.paused = false
	l.setRunning(true)
	progress := l.w.status.watch(l.slot, "Laying out", l.pauseLayout)
	progress.began = progress.began.Add(2 * leastFrames * layoutFrame) // no bar for the pace alone
	l.next(progress)
}

func (l *layouter) next(progress *activity) {
	m, pins, frame := l.motion, l.motion.pins, l.w.shell.pause(layoutFrame)
	l.slot.Queue(func(ctx context.Context) (func(), error) {
		settled, err := m.advance(ctx, pins, frame)
		if err != nil {
			return nil, err
		}
		positions := m.simulation.Positions()
		progress.report(method.Progress{Done: m.simulation.Progress()})
		return func() {
			m.pins = m.pins[len(pins):]
			l.arrive(positions, settled && len(m.pins) == 0)
			if l.running {
				l.next(progress)
			}
		}, nil
	})
}

// advance does a frame's worth of work, and takes a frame's time over it.
func (m *motion) advance(ctx context.Context, pins []pin, frame time.Duration) (settled bool, err error) {
	began := time.Now()
	if m.simulation == nil {
		m.simulation = layout.New(m.graph, m.options)
	}
	for _, p := range pins {
		if p.at != nil {
			m.simulation.Pin(p.node, *p.at)
		} else {
			m.simulation.Unpin(p.node)
		}
	}
	// A large graph takes longer to draw, so it is worth publishing less often.
	budget := layoutFrame + time.Duration(m.graph.NumEdges())*100*time.Nanosecond
	goal := min(m.simulation.Progress()+1.0/leastFrames, 1)
	for {
		if settled, err = m.simulation.Step(ctx); settled || err != nil {
			return settled, err
		}
		if time.Since(began) >= budget || m.simulation.Progress() >= goal {
			return false, task.Sleep(ctx, frame-time.Since(began))
		}
	}
}

func (l *layouter) arrive(positions []layout.Point, settled bool) {
	placement := &l.w.doc.Placement
	for _, node := range placement.Pinned {
		positions[node] = placement.Positions[node] // the pointer may be ahead of the simulation
	}
	placement.Positions = positions
	l.w.stage.draw()
	if settled {
		placement.Unsettled = false
		l.setRunning(false)
		l.w.recovery.update()
		l.w.refreshMenu()
	}
}

// drag pins a node under the pointer. Its neighbours follow unless the positions
// were given, as those of a map are, or the layout is paused.
func (l *layouter) drag(node int, to layout.Point, began bool) {
	doc := l.w.doc
	if began {
		doc.BeginMove("Move Node")
	}
	doc.Pin(node, to)
	l.tell(pin{node, &to})
	if began {
		l.w.edited()
	}
	l.w.recovery.update()
	l.w.stage.draw()
}

func (l *layouter) unpin(nodes ...int) {
	doc := l.w.doc
	doc.BeginMove("Unpin")
	doc.Placement.Pinned = slices.DeleteFunc(slices.Clone(doc.Placement.Pinned), func(node int32) bool { return slices.Contains(nodes, int(node)) })
	for _, node := range nodes {
		l.tell(pin{node: node})
	}
	l.w.edited()
}

func (l *layouter) unpinAll() {
	l.unpin(lists.Map(l.w.doc.Placement.Pinned, func(node int32) int { return int(node) })...)
}

func (l *layouter) tell(p pin) {
	if m := l.motion; m != nil {
		if m.pins = append(slices.Clip(m.pins), p); !l.running && !m.paused {
			l.resume()
		}
	}
}

// place puts the nodes at given positions, such as those of a map.
func (l *layouter) place(positions []layout.Point) {
	l.w.doc.Place(positions)
	l.abandon()
	l.w.edited()
}

// undoOrRedo makes a change that may put other positions in place of the layout's.
func (w *Window) undoOrRedo(change func()) {
	before := w.doc.Placement.Positions
	change()
	switch after := w.doc.Placement.Positions; {
	case len(after) == 0 || &after[0] == &before[0]:
	case w.layouter.motion != nil:
		w.layouter.takeOver()
	default:
		w.layouter.abandon()
	}
	w.edited()
}
