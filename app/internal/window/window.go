package window

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/about"
	"gyre/app/internal/document"
	"gyre/app/internal/task"
)

// A Window shows one document, or a welcome where none is open.
type Window struct {
	shell  *shell
	window fyne.Window
	jobs   *task.Group

	doc *document.Document
	// shown follows doc's view, a job behind.
	shown *document.Shown

	// documentJobs are cancelled when the document goes.
	documentJobs                         []*task.Slot
	opening, showing, running, attaching *task.Slot
	saving, preferring, leaving          *task.Slot

	welcome   *welcome
	workspace fyne.CanvasObject
	centre    *container.Split
	methods   *methodPanel
	runs      *runList
	stage     *stage
	notice    *notice
	layouter  *layouter
	tabs      *tabs
	replay    *replay
	walker    *walker
	sweeper   *sweeper
	finder    *finder
	clusters  *clusterPanel
	node      *nodePanel
	status    *status
	tips      *tips
	recovery  *recovery

	modals  []*modal
	menu    menu
	figure  figureChoices
	closing bool
	// writes are the exports that may be under way.
	writes []*task.Slot
}

// The sizes fit a screen of 1280 by 720.
const (
	windowWidth, windowHeight = 1280, 690
	leftWidth, rightWidth     = 236, 224
	// The graph has graphShare of the height, or smallGraphShare while the tabs are enlarged.
	graphShare, smallGraphShare = 0.61, 0.2
)

func (s *shell) newWindow() *Window {
	w := &Window{shell: s, window: s.app.NewWindow(about.Name), figure: defaultFigureChoices()}
	s.windows = append(s.windows, w)
	s.opened++
	w.jobs = task.NewGroup(s.Dispatch, w.showError)
	w.opening, w.saving, w.preferring, w.leaving = w.jobs.Slot(), w.jobs.Slot(), w.jobs.Slot(), w.jobs.Slot()
	w.showing, w.running, w.attaching = w.documentSlot(), w.documentSlot(), w.documentSlot()
	w.menu.retry = w.jobs.Slot()
	w.status, w.recovery, w.notice, w.tips = newStatus(w), newRecovery(w), newNotice(), newTips(w.jobs)
	w.methods, w.runs, w.layouter = newMethodPanel(w), newRunList(w), newLayouter(w)
	w.stage, w.replay, w.walker, w.sweeper = newStage(w), newReplay(w), newWalker(w), newSweeper(w)
	w.tabs, w.clusters, w.node = newTabs(w), newClusterPanel(w), newNodePanel(w)
	w.finder, w.welcome = newFinder(w), newWelcome(w)
	w.window.SetContent(w.arrange())
	w.window.SetPadded(false)
	w.window.SetOnDropped(w.dropped)
	w.window.SetCloseIntercept(func() { w.confirmClose(func() {}) })
	w.window.Canvas().SetOnTypedKey(w.typedKey)
	w.setDocument(nil, nil)
	w.window.Resize(fyne.NewSize(windowWidth, windowHeight))
	w.window.Show()
	return w
}

func (w *Window) arrange() fyne.CanvasObject {
	picture := container.New(flush{}, w.notice.content, w.stage.content)
	w.notice.resized = func() { picture.Layout.Layout(picture.Objects, picture.Size()) }
	w.centre = container.NewVSplit(picture, container.NewBorder(nil, w.replay.content, nil, nil, w.tabs.content))
	w.centre.Offset = graphShare
	left := sidebar(leftWidth, w.methods.above(w.runs.content))
	right := sidebar(rightWidth, container.NewBorder(w.finder.entry, w.node.content, nil, nil,
		container.NewStack(w.clusters.content, w.finder.matches)))
	w.workspace = container.NewBorder(nil, nil, left, right, w.centre)
	return container.NewBorder(nil, container.NewVBox(widget.NewSeparator(), w.status.content), nil, nil,
		container.NewStack(w.workspace, w.welcome.content, w.tips.layer))
}

func (w *Window) tabsEnlarged() bool { return w.centre.Offset < (graphShare+smallGraphShare)/2 }

func (w *Window) toggleTabsEnlarged() {
	if w.tabsEnlarged() {
		w.centre.SetOffset(graphShare)
	} else {
		w.centre.SetOffset(smallGraphShare)
	}
	w.refreshMenu()
}

func (w *Window) documentSlot() *task.Slot {
	slot := w.jobs.Slot()
	w.documentJobs = append(w.documentJobs, slot)
	return slot
}

// setDocument puts a document in the window, or with nil takes it out.
func (w *Window) setDocument(doc *document.Document, shown *document.Shown) {
	for _, slot := range w.documentJobs {
		slot.Cancel()
	}
	if w.doc != nil {
		w.closeModals() // which may have opened while it was being saved
	}
	w.doc, w.shown = doc, shown
	w.layouter.reset()
	w.stage.reset()
	w.finder.reset()
	w.tabs.reset()
	w.replay.stop()
	w.notice.show()
	w.status.say("")
	setVisible(w.workspace, doc != nil)
	setVisible(w.welcome.content, doc == nil)
	if doc == nil {
		w.welcome.refresh()
	}
	w.refresh(everything)
	w.recovery.update()
}

// edited follows any change to the document that can be undone.
func (w *Window) edited() {
	w.status.say("") // such as "Saved", which no longer holds
	w.recovery.update()
	w.refreshChrome()
	w.viewChanged()
}

// viewChanged works out what the document's view now shows, and shows it.
func (w *Window) viewChanged() {
	doc, before := w.doc.Snapshot(), w.shown
	w.showing.Queue(func(ctx context.Context) (func(), error) {
		shown, err := doc.Show(ctx, before)
		return func() { w.setShown(shown) }, err
	})
}

func (w *Window) setShown(shown *document.Shown) {
	before := w.shown
	w.shown = shown
	switch {
	case shown.Run == before.Run && shown.View.Step != before.View.Step && shown.Truth == before.Truth && shown.Graph == before.Graph:
		w.refresh(newStep)
		return
	case shown.Run == nil && before.Run != nil:
		w.notice.show()
	case shown.Run != nil && (before.Run == nil || before.Run.Result != shown.Run.Result):
		w.replay.stop()
		w.notice.show(warningTexts(shown.Run.Result)...)
	}
	w.refresh(everything)
}

// A change says what has happened, so that panels redo only what it touches.
type change int

const (
	newStep change = 1 << iota
	newNode
	newOther
	everything = newStep | newNode | newOther
)

func (w *Window) refresh(what change) {
	w.walker.reset()
	w.stage.refresh()
	w.runs.refresh()
	w.clusters.refresh(what)
	w.node.refresh()
	w.replay.refresh()
	w.tabs.refresh(what)
	w.refreshChrome()
}

// refreshChrome updates what surrounds the panels: title, menus and status line.
func (w *Window) refreshChrome() {
	if title := w.title(); title != w.window.Title() {
		w.window.SetTitle(title)
	}
	w.refreshMenu()
	w.status.refresh()
}

func (w *Window) title() string {
	if w.doc == nil {
		return about.Name
	}
	title := w.doc.Name
	if w.doc.Unsaved() {
		title = "*" + title
	}
	if run := w.shown.Run; run != nil {
		title += fmt.Sprintf(" · run %d, %s", run.Number, run.Title)
	}
	if c := w.stage.comparison; c != nil {
		title += fmt.Sprintf(" beside run %d", c.Rival.Number)
	}
	return title + " – " + about.Name
}

// close ends the window's jobs, lets them clear up, closes it and calls then.
func (w *Window) close(then func()) {
	if w.closing {
		return
	}
	w.closing = true
	w.jobs.Close(func() {
		w.recovery.discard()
		w.shell.windows = slices.DeleteFunc(w.shell.windows, func(other *Window) bool { return other == w })
		w.window.Close()
		then()
	})
}
