package window

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynelayout "fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/algo/method"
	"gyre/app/internal/document"
	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/canvas"
	"gyre/internal/lists"
	"gyre/layout"
)

const zoomStep = 1.4

// stage is the picture of the graph: by itself, beside another run, or as an
// overview with a disc for each cluster.
type stage struct {
	w       *Window
	content *fyne.Container

	main, beside *side
	sides        *fyne.Container
	pause        *tool
	preparing    *task.Slot

	// rival is the number of the run set beside the one shown, or 0.
	rival      int
	comparison *document.Comparison

	wantOverview   bool
	overview       *canvas.Scene
	overviewCamera *canvas.Camera
}

// A side is a view of the graph under a title.
type side struct {
	*view.Graph
	title   *view.Line
	bar     fyne.CanvasObject
	content fyne.CanvasObject
}

func newStage(w *Window) *stage {
	s := &stage{w: w, preparing: w.documentSlot()}
	s.main, s.beside = s.newSide(), s.newSide()
	s.sides = container.NewGridWithRows(1, s.main.content, s.beside.content)
	s.pause = w.newTool(theme.MediaPauseIcon(), "Pause or resume the layout (P)", w.layouter.toggle)
	tools := onGround(theme.ColorNameBackground, 6, container.NewHBox(
		s.pause, w.newTool(theme.ViewRefreshIcon(), "Lay out afresh", w.layouter.restart), widget.NewSeparator(),
		w.newTool(theme.ZoomInIcon(), "Zoom in (+)", func() { s.main.Zoom(zoomStep) }),
		w.newTool(theme.ZoomOutIcon(), "Zoom out (-)", func() { s.main.Zoom(1 / zoomStep) }),
		w.newTool(theme.ZoomFitIcon(), "Fit the whole graph (F)", s.fit)))
	corner := container.NewVBox(fynelayout.NewSpacer(), container.NewHBox(fynelayout.NewSpacer(), tools))
	s.content = container.NewStack(s.sides, padded(6, 6, corner))
	return s
}

func (s *stage) newSide() *side {
	v := &side{Graph: view.NewGraph(s.w.jobs), title: heading("")}
	v.OnCamera = func(camera canvas.Camera) { s.setCamera(&camera) }
	v.OnTap, v.OnMenu = s.tapped, s.showMenu
	v.bar = container.NewBorder(nil, nil, nil, iconButton(theme.CancelIcon(), s.showAlone), v.title)
	v.content = container.New(flush{}, v.bar, v.Graph)
	return v
}

func (s *stage) reset() {
	s.rival, s.comparison, s.wantOverview, s.overview = 0, nil, false, nil
	s.main.Clear()
	s.beside.Clear()
}

// showAlone leaves the comparison or the overview.
func (s *stage) showAlone() {
	s.rival, s.wantOverview = 0, false
	s.w.refresh(newOther)
}

func (s *stage) compareWith(number int) {
	s.rival, s.wantOverview = number, false
	s.w.doc.View.Camera = nil
	s.w.tabs.choose(differencesTab)
	s.w.refresh(newOther)
}

func (s *stage) setOverview(on bool) {
	if on != s.wantOverview {
		s.rival, s.wantOverview, s.overviewCamera = 0, on, nil
		s.w.refresh(newOther)
	}
}

// refresh follows a change in what is shown.
func (s *stage) refresh() {
	w := s.w
	if w.doc == nil {
		return
	}
	if s.comparison != nil && w.shown.Run != nil && s.rival == w.shown.Run.Number && s.rival != s.comparison.Shown.Run.Number {
		s.rival = s.comparison.Shown.Run.Number // the other side was chosen, so they change places
	}
	shown, rival, positions := w.shown, w.doc.Run(s.rival), w.doc.Placement.Positions
	switch {
	case shown.Run != nil && rival != nil && rival.Number != shown.Run.Number:
		s.preparing.Queue(func(context.Context) (func(), error) {
			comparison := shown.Compare(rival)
			return func() { s.arrange(comparison, nil) }, nil
		})
	case shown.Run != nil && s.wantOverview:
		w.work(s.preparing, "Overview", func(ctx context.Context, _ func(method.Progress)) (func(), error) {
			overview, err := shown.Overview(ctx, positions)
			return func() { s.arrange(nil, overview) }, err
		})
	default:
		s.rival, s.wantOverview = 0, false
		s.preparing.Cancel()
		s.arrange(nil, nil)
	}
}

func (s *stage) arrange(comparison *document.Comparison, overview *canvas.Scene) {
	rearranged := (comparison != nil) != s.beside.content.Visible() || (comparison != nil || overview != nil) != s.main.bar.Visible()
	compared := comparison != s.comparison
	s.comparison, s.overview = comparison, overview
	s.main.OnDrag, s.beside.OnDrag = s.w.layouter.drag, s.w.layouter.drag
	switch {
	case comparison != nil:
		s.main.title.SetText(comparison.Shown.Run.Label())
		s.beside.title.SetText(comparison.Rival.Label())
	case overview != nil:
		s.main.title.SetText("Overview: click a cluster to open it")
		s.main.OnDrag = nil
	}
	if rearranged {
		setVisible(s.beside.content, comparison != nil)
		setVisible(s.main.bar, comparison != nil || overview != nil)
		s.beside.Clear()
		s.sides.Refresh()
	}
	s.draw()
	if compared {
		s.w.tabs.invalidate(differencesTab)
		s.w.refreshChrome()
	}
}

// scenes returns what the two sides show; nil where one shows nothing.
func (s *stage) scenes() (main, beside *canvas.Scene) {
	doc := s.w.doc
	switch {
	case doc == nil:
		return nil, nil
	case s.overview != nil:
		scene := *s.overview
		if cluster := s.w.selectedCluster(); cluster != noCluster && cluster < len(scene.Positions) {
			scene.Selected = []int32{int32(cluster)}
		}
		return &scene, nil
	case s.comparison != nil:
		main, beside = s.comparison.Scenes(doc.Placement, doc.Selection)
	default:
		main = s.w.shown.Scene(doc.Placement, doc.Selection)
	}
	for _, node := range s.w.walker.trail() {
		main.Trail = append(main.Trail, doc.Placement.Positions[node])
	}
	return main, beside
}

func (s *stage) camera() **canvas.Camera {
	if s.overview != nil {
		return &s.overviewCamera
	}
	return &s.w.doc.View.Camera
}

func (s *stage) draw() {
	s.update(func(v *side, scene *canvas.Scene) { v.SetScene(scene, *s.camera()) })
}

// retouch is draw for a change of the selection or the walker alone.
func (s *stage) retouch() { s.update(func(v *side, scene *canvas.Scene) { v.Retouch(scene) }) }

func (s *stage) update(show func(*side, *canvas.Scene)) {
	main, beside := s.scenes()
	if main != nil {
		show(s.main, main)
	}
	if beside != nil {
		show(s.beside, beside)
	}
}

func (s *stage) setCamera(camera *canvas.Camera) {
	*s.camera() = camera
	s.draw()
}

func (s *stage) fit() { s.setCamera(nil) }

// reveal pans to a node that is out of sight.
func (s *stage) reveal(node int) {
	camera, positions, v := s.w.doc.View.Camera, s.w.doc.Placement.Positions, s.main.View().Viewport
	if camera == nil {
		return
	}
	const margin = 30
	at := positions[node]
	if x, y := camera.ToScreen(v, at); x < margin || y < margin || x > v.Width-margin || y > v.Height-margin {
		s.setCamera(&canvas.Camera{X: float64(at.X), Y: float64(at.Y), Zoom: camera.Zoom})
	}
}

func (s *stage) tapped(node int) {
	s.w.unfocus()
	switch {
	case s.overview == nil:
		s.w.selectNode(node)
	case node != view.NoNode && node < len(s.w.shown.Members):
		s.openCluster(s.w.shown.Members[node])
	}
}

// openCluster leaves the overview for a close look at some nodes.
func (s *stage) openCluster(members []int32) {
	w := s.w
	w.doc.View.Camera = nil
	if len(members) > 1 {
		positions := lists.Map(members, func(node int32) layout.Point { return w.doc.Placement.Positions[node] })
		camera := canvas.Fit(&canvas.Scene{Graph: w.doc.Graph.Subgraph(members), Positions: positions}, s.main.View().Viewport)
		camera.Zoom *= 0.8 // to show some of what is around it
		w.doc.View.Camera = &camera
	}
	s.setOverview(false)
	w.focusOn(members)
}

func (s *stage) showMenu(node int, at fyne.Position) {
	w := s.w
	if node == view.NoNode || s.overview != nil {
		w.popUpMenu(w.layoutCommands(), at)
		return
	}
	w.selectNode(node)
	unpin := command{label: "Unpin Node", enabled: slices.Contains(w.doc.Placement.Pinned, int32(node)), action: func() { w.layouter.unpin(node) }}
	w.popUpMenu(append(w.clusterCommands(), unpin), at)
}
