package window

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/document"
	"gyre/app/internal/memory/need"
	"gyre/app/internal/task"
	"gyre/app/internal/view"
	"gyre/canvas"
	"gyre/internal/lists"
)

// The grounds of a figure.
const (
	asOnScreen = iota - 1
	whiteGround
	darkGround
	noGround
)

// figureChoices are kept from one export to the next.
type figureChoices struct {
	format             int
	width, height, dpi string
	ground             int
	legend             bool
}

func defaultFigureChoices() figureChoices {
	return figureChoices{width: "2400", height: "1800", dpi: "300", ground: asOnScreen, legend: true}
}

var figureExtensions = []string{".png", ".svg", ".pdf"}

const previewWidth, previewHeight = 600, 450

// A subject is something that a figure can be made of.
type subject struct {
	name string
	// isGraph is set where labels and the frame can be chosen.
	isGraph bool
	// draw is called on the UI thread, and what it returns off it.
	draw func() drawing
}

type drawing func(ctx context.Context, w io.Writer, f canvas.Figure) (warnings []string, err error)

// figureDialog exports the graph or any chart, with a preview.
type figureDialog struct {
	w        *Window
	dialog   *modal
	subjects []subject
	chosen   int

	labels, whole, selection bool
	graphOnly                *fyne.Container
	drawing                  *task.Slot
	preview                  *fynecanvas.Image
	remark                   caption
}

// askFigure opens the export dialog on the chart of a tab, or with nil on the graph.
func (w *Window) askFigure(first *tab) {
	w.replay.stop()
	w.walker.stop()
	d := &figureDialog{
		w: w, selection: true, labels: !w.doc.View.HideLabels, whole: *w.stage.camera() == nil, drawing: w.jobs.Slot(),
		preview: &fynecanvas.Image{FillMode: fynecanvas.ImageFillContain}, remark: newCaption(""),
	}
	d.listSubjects(first)
	preview := onGround(theme.ColorNameButton, 4, padded(8, 8, atLeast(previewWidth, previewHeight, d.preview)))
	d.dialog = w.ask("Export a figure", 930, container.NewBorder(nil, nil, atLeast(270, 0, padded(0, 6, d.controls())), nil, preview),
		cancelChoice, choice{label: "Export…", stays: true, action: d.export})
	d.dialog.jobs = append(d.dialog.jobs, d.drawing)
	d.update()
}

func (d *figureDialog) listSubjects(first *tab) {
	w := d.w
	main, beside := w.stage.scenes()
	d.subjects = []subject{d.graphSubject("Graph", main)}
	if beside != nil {
		d.subjects = []subject{d.graphSubject("Left graph", main), d.graphSubject("Right graph", beside)}
	}
	for _, b := range w.tabs.suiting() {
		if !b.charted {
			continue
		}
		if b == first {
			d.chosen = len(d.subjects)
		}
		work, g := b.prepare(), w.doc.Graph
		d.subjects = append(d.subjects, subject{name: b.name, draw: func() drawing {
			cluster, node := noCluster, document.NoNode
			if d.selection {
				cluster, node = w.selectedCluster(), w.doc.Selection.Node
			}
			return func(ctx context.Context, file io.Writer, f canvas.Figure) ([]string, error) {
				if err := w.reserve(need.Figure(g.Size(), f)); err != nil {
					return nil, err
				}
				made, err := work(ctx)
				if err != nil {
					return nil, err
				} else if made.chart == nil {
					return nil, errors.New("there is no chart here yet. " + made.note)
				}
				return made.highlighted(cluster, node).Export(ctx, file, f)
			}
		}})
	}
}

func (d *figureDialog) graphSubject(name string, shown *canvas.Scene) subject {
	onScreen := d.w.stage.main.View()
	return subject{name: name, isGraph: true, draw: func() drawing {
		scene, frame := *shown, &onScreen
		if scene.HideLabels, scene.Pinned = !d.labels, nil; d.whole {
			frame = nil
		}
		if !d.selection {
			scene.Selected, scene.Focus = nil, nil
		}
		return func(ctx context.Context, file io.Writer, f canvas.Figure) ([]string, error) {
			if err := d.w.reserve(need.Figure(scene.Graph.Size(), f)); err != nil {
				return nil, err
			}
			return canvas.Export(ctx, file, &scene, frame, f)
		}
	}}
}

func (d *figureDialog) controls() fyne.CanvasObject {
	w, c := d.w, &d.w.figure
	pick := func(options []string, shown int, value *int) *widget.Select {
		return w.newSelect(options, shown, func(i int) {
			*value = i
			d.update()
		})
	}
	number := func(value *string) *entry {
		input := w.newEntry(*value)
		input.OnSubmitted = func(string) { d.dialog.confirm() }
		input.OnChanged = func(text string) {
			*value = strings.TrimSpace(text)
			d.update()
		}
		return input
	}
	tick := func(label string, value *bool) *widget.Check {
		return w.newCheck(label, *value, func(on bool) {
			*value = on
			d.update()
		})
	}
	d.graphOnly = container.NewVBox(tick("Legend", &c.legend), tick("Labels", &d.labels), tick("The whole graph, not just what is in view", &d.whole))
	selection := tick("Highlight the selection", &d.selection)
	selection.Hidden = w.doc.Selection.Node == document.NoNode && w.doc.Selection.Focus == nil
	return container.NewVBox(widget.NewForm(
		widget.NewFormItem("Figure", pick(lists.Map(d.subjects, func(s subject) string { return s.name }), d.chosen, &d.chosen)),
		widget.NewFormItem("Format", pick([]string{"PNG", "SVG", "PDF"}, c.format, &c.format)),
		widget.NewFormItem("Width", number(&c.width)),
		widget.NewFormItem("Height", number(&c.height)),
		widget.NewFormItem("Dots per inch", number(&c.dpi)),
		widget.NewFormItem("Ground", pick([]string{"White", "Dark", "Transparent"}, c.groundNow(), &c.ground)),
	), d.graphOnly, selection, d.remark.RichText)
}

func (c figureChoices) groundNow() int {
	switch {
	case c.ground != asOnScreen:
		return c.ground
	case view.Theme() == canvas.Dark():
		return darkGround
	default:
		return whiteGround
	}
}

func (c figureChoices) figure() (canvas.Figure, error) {
	width, widthErr := strconv.Atoi(c.width)
	height, heightErr := strconv.Atoi(c.height)
	dpi, dpiErr := strconv.Atoi(c.dpi)
	if errors.Join(widthErr, heightErr, dpiErr) != nil || dpi == 0 {
		return canvas.Figure{}, errors.New("the width, the height and the dots per inch must be whole numbers above 0")
	}
	f := canvas.Figure{
		Format: canvas.PNG, Width: width, Height: height, DPI: float64(dpi),
		Theme: canvas.Light(), Transparent: c.groundNow() == noGround, Legend: c.legend,
	}
	if c.groundNow() == darkGround {
		f.Theme = canvas.Dark()
	}
	return f, f.Check()
}

func (d *figureDialog) problem(err error) {
	setEnabled(d.dialog.buttons[1], false)
	d.remark.set(sentence(err.Error()), theme.ColorNameError)
}

// update draws the preview with the code that writes the file, only smaller.
func (d *figureDialog) update() {
	setVisible(d.graphOnly, d.subjects[d.chosen].isGraph)
	figure, err := d.w.figure.figure()
	if err != nil {
		d.drawing.Cancel()
		d.problem(err)
		return
	}
	setEnabled(d.dialog.buttons[1], true)
	const centimetresPerInch = 2.54
	onPaper := fmt.Sprintf("%d × %d pixels: %.1f × %.1f cm on paper.", figure.Width, figure.Height,
		float64(figure.Width)/figure.DPI*centimetresPerInch, float64(figure.Height)/figure.DPI*centimetresPerInch)
	shrink := 2 * float64(d.w.window.Canvas().Scale()) * min(previewWidth/float64(figure.Width), previewHeight/float64(figure.Height))
	figure.Width, figure.Height = max(int(float64(figure.Width)*shrink), canvas.MinSide), max(int(float64(figure.Height)*shrink), canvas.MinSide)
	draw := d.subjects[d.chosen].draw()
	d.drawing.Replace(func(ctx context.Context) (func(), error) {
		picture, warnings, err := draw.toImage(ctx, figure)
		return func() {
			d.preview.Image = picture
			d.preview.Refresh()
			if err != nil {
				d.problem(err)
				return
			}
			d.remark.set(strings.Join(slices.Insert(warnings, 0, onPaper), "\n"), theme.ColorNamePlaceHolder)
		}, nil
	})
}

func (draw drawing) toImage(ctx context.Context, figure canvas.Figure) (picture image.Image, warnings []string, err error) {
	var file bytes.Buffer
	if warnings, err = draw(ctx, &file, figure); err != nil {
		return nil, nil, err
	}
	picture, err = png.Decode(&file)
	return picture, warnings, err
}

func (d *figureDialog) export() {
	w, chosen := d.w, d.subjects[d.chosen]
	figure, err := w.figure.figure()
	if err != nil {
		d.problem(err)
		return
	}
	stem, draw := w.doc.Stem()+"-"+strings.ReplaceAll(strings.ToLower(chosen.name), " ", "-"), chosen.draw()
	w.askPathToSave("Export the figure", stem, preferring(figureExtensions[w.figure.format], figureExtensions), func(path string) {
		d.dialog.close()
		w.write(path, func(ctx context.Context, file io.Writer) (warnings []string, err error) {
			if figure.Format, err = canvas.FormatOf(path); err != nil {
				return nil, err
			}
			return draw(ctx, file, figure)
		})
	})
}
