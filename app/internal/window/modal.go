package window

import (
	"errors"
	"log"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynelayout "fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/algo/method"
	"gyre/app/internal/task"
)

// A modal is a dialog. Escape closes it, and Enter takes its last choice.
type modal struct {
	w       *Window
	title   string
	popUp   *widget.PopUp
	choices []choice
	buttons []*widget.Button
	// jobs are cancelled when it closes.
	jobs []*task.Slot
}

// A choice is one of a dialog's buttons.
type choice struct {
	label  string
	action func() // may be nil
	// stays is set where the action itself closes the dialog, if it sees fit.
	stays bool
}

var cancelChoice = choice{label: "Cancel"}

const messageWidth = 460

// ask shows a dialog of the given width.
func (w *Window) ask(title string, width float32, content fyne.CanvasObject, choices ...choice) *modal {
	m := &modal{w: w, title: title, choices: choices}
	row := container.NewHBox(fynelayout.NewSpacer())
	for i, c := range choices {
		button := widget.NewButton(c.label, func() { m.take(i) })
		if i == len(choices)-1 {
			button.Importance = widget.HighImportance
		}
		m.buttons = append(m.buttons, button)
		row.Add(atLeast(84, 30, button))
	}
	top := widget.NewLabelWithStyle(title, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
	top.SizeName, top.Truncation = theme.SizeNameSubHeadingText, fyne.TextTruncateEllipsis
	body := padded(8, 12, container.NewBorder(top, padded(6, 0, row), nil, nil, content))
	m.popUp = widget.NewModalPopUp(body, w.window.Canvas())
	w.modals = append(w.modals, m)
	m.popUp.Show()
	// Wrapped text knows its height only once it has its width, so size it twice.
	for range 2 {
		m.popUp.Resize(fyne.NewSize(width, m.popUp.MinSize().Height))
	}
	return m
}

func (m *modal) take(i int) {
	if m.buttons[i].Disabled() {
		return
	}
	c := m.choices[i]
	if !c.stays {
		m.close()
	}
	if c.action != nil {
		m.w.jobs.Guard(c.action)
	}
}

func (m *modal) confirm() { m.take(len(m.choices) - 1) }

// close closes the dialog, and as Fyne does, any that lie over it.
func (m *modal) close() {
	at := slices.Index(m.w.modals, m)
	if at < 0 {
		return
	}
	for _, closed := range slices.Backward(m.w.modals[at:]) {
		for _, slot := range closed.jobs {
			slot.Cancel()
		}
		closed.popUp.Hide()
	}
	m.w.modals = slices.Delete(m.w.modals, at, len(m.w.modals))
}

func (w *Window) closeModals() {
	if len(w.modals) > 0 {
		w.modals[0].close()
	}
}

func (w *Window) topModal() *modal {
	if len(w.modals) == 0 {
		return nil
	}
	return w.modals[len(w.modals)-1]
}

// message returns text for a dialog, which scrolls if there is much of it.
func message(text string) fyne.CanvasObject {
	const mostAtOnce = 900
	label := paragraph(text)
	label.Selectable = true
	if len(text) > mostAtOnce {
		return atLeast(0, 320, container.NewVScroll(label))
	}
	return label
}

func (w *Window) tell(title, text string) {
	w.ask(title, messageWidth, message(text), choice{label: "OK"})
}

const faultTitle = "Gyre ran into a fault of its own"

func (w *Window) showError(err error) {
	if short, ok := errors.AsType[*method.MemoryError](err); ok {
		w.tell("Not enough memory", w.shortOf(short))
		return
	}
	var fault *task.PanicError
	if !errors.As(err, &fault) {
		w.tell("That did not work", sentence(err.Error()))
		return
	}
	log.Printf("internal error: %s\n%s", fault.Cause, fault.Stack)
	cause, _, _ := strings.Cut(fault.Cause, "\n")
	w.ask(faultTitle, messageWidth,
		message("That step was given up. Your graph and your runs are safe.\n\n"+sentence(cause)),
		choice{label: "Copy Details", action: func() { w.shell.app.Clipboard().SetContent(fault.Cause + "\n" + fault.Stack) }},
		choice{label: "OK"})
}

// A notice is a bar over the graph, for what the user should know but need not answer.
type notice struct {
	content *fyne.Container
	text    *widget.Label
	// resized is called when the bar needs another height.
	resized func()
}

func newNotice() *notice {
	n := &notice{text: paragraph("")}
	dismiss := container.NewVBox(iconButton(theme.CancelIcon(), func() { n.show() }))
	n.content = onGround(theme.ColorNameSelection, 0, padded(0, 4, container.NewBorder(nil, nil, nil, dismiss, n.text)))
	return n
}

func (n *notice) show(sentences ...string) {
	const longest = 420 // the rest is in the run's details
	text := []rune(strings.Join(sentences, " "))
	if len(text) > longest {
		text = append(text[:longest], '…')
	}
	n.text.SetText(string(text))
	setVisible(n.content, len(text) > 0)
	n.resized()
}
