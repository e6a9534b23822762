package window

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/algo"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/app/internal/document"
	"gyre/app/internal/memory/need"
	"gyre/canvas/chart"
	"gyre/internal/lists"
)

// The ways to look at a sweep.
const (
	sweepScores = iota
	sweepCurves
	sweepTable
)

// sweeper runs a method once for each value of a parameter.
type sweeper struct {
	w     *Window
	tools fyne.CanvasObject
	look  int
}

func newSweeper(w *Window) *sweeper {
	s := &sweeper{w: w}
	s.tools = atLeast(150, 0, w.newSelect([]string{"Clusters and scores", "Curves overlaid", "Table"}, sweepScores, func(look int) {
		s.look = look
		w.tabs.invalidate(sweepTab)
	}))
	return s
}

func (s *sweeper) done() bool { return len(s.w.doc.Sweep()) > 0 }

// ask asks which parameter of the chosen method to vary.
func (s *sweeper) ask() {
	w := s.w
	index := w.methods.chosen
	m := w.methods.methods[index]
	parameter, values, help := m.Parameters[0], w.newEntry(suggestSweep(m.Parameters[0])), newCaption("")
	describe := func() {
		help.set(fmt.Sprintf("%s Each value must be %s. Give a list such as 1,4,8, or first:last:step.", parameter.Help, parameter.Range()), theme.ColorNamePlaceHolder)
	}
	describe()
	which := w.newSelect(lists.Map(m.Parameters, func(p method.Parameter) string { return p.Label }), 0, func(i int) {
		parameter = m.Parameters[i]
		values.SetText(suggestSweep(parameter))
		describe()
	})
	var dialog *modal
	fields := widget.NewForm(widget.NewFormItem("Vary", which), widget.NewFormItem("Values", values))
	dialog = w.ask("Sweep "+m.Title, messageWidth, container.NewVBox(fields, atLeast(0, 64, help.RichText)), cancelChoice,
		choice{label: "Sweep", stays: true, action: func() {
			if err := s.start(index, parameter.Name+"="+strings.ReplaceAll(values.Text, " ", "")); err != nil {
				help.set(sentence(err.Error()), theme.ColorNameError)
				return
			}
			dialog.close()
		}})
	values.OnSubmitted = func(string) { dialog.confirm() }
	w.focusAll(values)
}

// suggestSweep returns values worth trying, as they would be typed.
func suggestSweep(p method.Parameter) string {
	switch {
	case p.Kind == method.Switch:
		return "true,false"
	case p.Kind == method.Choice:
		return strings.Join(p.Choices, ",")
	case p.UsualMax <= p.UsualMin:
		return p.Default
	}
	const mostValues = 14
	steps := []float64{0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100}
	fits := slices.IndexFunc(steps, func(step float64) bool {
		return (p.UsualMax-p.UsualMin)/step < mostValues && (p.Kind == method.Real || step >= 1)
	})
	if fits < 0 {
		return fmt.Sprintf("%g,%g", p.UsualMin, p.UsualMax)
	}
	// Starting on a multiple of the step takes in round values, as defaults are.
	return fmt.Sprintf("%.6g:%g:%g", math.Ceil(p.UsualMin/steps[fits]-1e-9)*steps[fits], p.UsualMax, steps[fits])
}

func (s *sweeper) start(index int, vary string) error {
	w := s.w
	m, g, before := w.methods.methods[index], w.doc.Graph, w.shown.Level
	base, settings, err := w.methods.request(index)
	if err != nil {
		return err
	}
	name, values, err := algo.ParseSweep(m, vary)
	if err != nil {
		return err
	}
	w.work(w.running, "Sweep", func(ctx context.Context, report func(method.Progress)) (func(), error) {
		kept := int64(len(values)-1) * need.Run(g.Size(), m, base, settings)
		if settings.Progress, settings.MaxMemory = report, w.room(); settings.MaxMemory > 0 {
			settings.MaxMemory = max(settings.MaxMemory-kept, 1)
		}
		runs, err := document.RunSweep(ctx, g, m, base, name, values, settings, before)
		if short, ok := errors.AsType[*method.MemoryError](err); ok {
			return nil, &method.MemoryError{Need: short.Need + kept, Limit: w.room(), Remedy: short.Remedy}
		}
		return func() {
			w.addRun(runs...)
			w.tabs.choose(sweepTab)
		}, err
	})
	return nil
}

func (s *sweeper) content() makeContent {
	runs, look, shown := s.w.doc.Sweep(), s.look, s.w.shown
	return func(context.Context) (content, error) {
		parameter, chosen := runs[0].Sweep.Parameter, slices.Index(runs, shown.Run)
		values := lists.Map(runs, func(r *document.Run) string { return r.Sweep.Value })
		results := lists.Map(runs, func(r *document.Run) *method.Result { return r.Result })
		show := func(i int) { s.w.showRun(runs[i].Number) }
		c := content{note: fmt.Sprintf("%s over %s. Click a value to show its run.", runs[0].Title, parameter), picks: show, selects: show}
		switch look {
		case sweepScores:
			c.chart = chart.Sweep(parameter, values, scoredAgainst(results, shown.Truth), chosen)
		case sweepCurves:
			c.chart = chart.Overlay(parameter, values, results, chosen)
		default:
			c.table, c.marked = document.SweepTable(runs, shown.Truth), func(row int) bool { return row == chosen }
		}
		return c, nil
	}
}

// scoredAgainst returns copies of results that also have their NMI with a truth.
func scoredAgainst(results []*method.Result, truth *document.Truth) []*method.Result {
	if truth == nil {
		return results
	}
	return lists.Map(results, func(r *method.Result) *method.Result {
		scored := *r
		scored.Scores = maps.Clone(r.Scores)
		scored.Scores["nmi"] = score.Compare(r.Partition, truth.Partition).NMI
		return &scored
	})
}
