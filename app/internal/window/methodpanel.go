package window

import (
	"context"
	"errors"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/algo"
	"gyre/algo/method"
	"gyre/app/internal/document"
	"gyre/internal/lists"
)

// methodPanel is where a method is chosen, set and run.
type methodPanel struct {
	w       *Window
	methods []method.Method
	forms   []*form
	chosen  int

	showMore, startFromShown bool

	choice *widget.Select
	form   *container.Scroll
	column *fyne.Container
}

func newMethodPanel(w *Window) *methodPanel {
	p := &methodPanel{w: w, methods: algo.Methods(), form: container.NewVScroll(container.NewVBox())}
	for _, m := range p.methods {
		p.forms = append(p.forms, w.newForm(m.Parameters, p.run))
	}
	p.choice = w.newSelect(lists.Map(p.methods, func(m method.Method) string { return m.Title }), 0, func(i int) {
		p.chosen = i
		p.fill()
		w.refreshMenu()
	})
	return p
}

// above returns the panel over the list of runs, which takes the room that it leaves.
func (p *methodPanel) above(runs fyne.CanvasObject) fyne.CanvasObject {
	run := &widget.Button{Text: "Run", Icon: theme.MediaPlayIcon(), Importance: widget.HighImportance, OnTapped: p.run}
	p.column = container.New(formOverRuns{}, p.form, padded(4, 0, atLeast(0, 32, run)), runs)
	p.fill()
	return container.NewBorder(container.NewVBox(heading("Method"), p.choice), nil, nil, nil, p.column)
}

func (p *methodPanel) fill() {
	m, form := p.methods[p.chosen], p.forms[p.chosen]
	more := &widget.Button{
		Text: "More", Icon: theme.MenuExpandIcon(), Importance: widget.LowImportance, Alignment: widget.ButtonAlignLeading,
		OnTapped: func() {
			p.showMore = !p.showMore
			p.fill()
		},
	}
	rows := container.NewVBox(newCaption(m.Summary+" "+m.GoodFor).RichText, form.rows(false), more)
	if p.showMore {
		more.Icon = theme.MenuDropDownIcon()
		if m.TakesStart {
			rows.Add(p.w.newCheck("Start from the run shown", p.startFromShown, func(on bool) { p.startFromShown = on }))
		}
		rows.Add(form.rows(true))
	}
	p.form.Content = rows
	p.form.Refresh()
	p.column.Refresh()
}

// request reads a method's form.
func (p *methodPanel) request(i int) (method.Values, method.Settings, error) {
	values, seed, err := p.forms[i].read()
	settings := method.Settings{Seed: seed, Curves: true, History: true}
	if p.methods[i].TakesStart && p.startFromShown {
		settings.Start = p.w.shown.Partition
	}
	return values, settings, err
}

func (p *methodPanel) run() {
	p.w.unfocus()
	p.runInTurn([]int{p.chosen}, p.w.shown.Level, nil)
}

func (p *methodPanel) runAll() {
	all := make([]int, len(p.methods))
	for i := range all {
		all[i] = i
	}
	p.w.tabs.choose(compareTab)
	p.runInTurn(all, p.w.shown.Level, nil)
}

// runInTurn runs methods one after another, all coloured like before or, failing
// that, like the first. One that fails does not stop the rest, and is told at the end.
func (p *methodPanel) runInTurn(queue []int, before document.Level, failures error) {
	w := p.w
	if len(queue) == 0 {
		if failures != nil {
			w.showError(failures)
		}
		return
	}
	m := p.methods[queue[0]]
	failed := func(err error) {
		p.runInTurn(queue[1:], before, errors.Join(failures, fmt.Errorf("%s: %w", m.Title, err)))
	}
	values, settings, err := p.request(queue[0])
	if err != nil {
		failed(err)
		return
	}
	g := w.doc.Graph
	w.work(w.running, m.Title, func(ctx context.Context, report func(method.Progress)) (func(), error) {
		settings.Progress, settings.MaxMemory = report, w.room()
		run, err := document.RunMethod(ctx, g, m, values, settings, before)
		return func() {
			if err != nil {
				failed(err)
				return
			}
			w.addRun(run)
			w.status.say(fmt.Sprintf("%s took %s s", m.Title, document.Fixed(max(run.Elapsed.Seconds(), 0.01), 2)))
			if before.Partition == nil {
				before = run.Levels[0]
			}
			p.runInTurn(queue[1:], before, failures)
		}, nil
	})
}

func (w *Window) addRun(runs ...*document.Run) {
	w.doc.AddRun(runs...)
	w.edited()
}

// formOverRuns lays out a scrolling form, the Run button and the list of runs.
// The form is as tall as it likes, so long as a few runs stay in sight.
type formOverRuns struct{}

const leastRunsHeight = 132

func (formOverRuns) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 2*leastRunsHeight) }

func (formOverRuns) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	form, button, runs := objects[0].(*container.Scroll), objects[1], objects[2]
	// Wrapped text knows its height only once it has its width.
	form.Content.Resize(fyne.NewSize(size.Width, form.Content.Size().Height))
	buttonHeight := button.MinSize().Height
	formHeight := min(form.Content.MinSize().Height, size.Height-buttonHeight-leastRunsHeight)
	form.Resize(fyne.NewSize(size.Width, formHeight))
	button.Move(fyne.NewPos(0, formHeight))
	button.Resize(fyne.NewSize(size.Width, buttonHeight))
	runs.Move(fyne.NewPos(0, formHeight+buttonHeight))
	runs.Resize(fyne.NewSize(size.Width, size.Height-formHeight-buttonHeight))
}
