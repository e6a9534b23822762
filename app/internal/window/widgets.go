package window

import (
	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	fynelayout "fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/view"
)

func setVisible(object fyne.CanvasObject, visible bool) {
	switch {
	case visible == object.Visible():
	case visible:
		object.Show()
	default:
		object.Hide()
	}
}

func setEnabled(object fyne.Disableable, enabled bool) {
	switch {
	case enabled != object.Disabled():
	case enabled:
		object.Enable()
	default:
		object.Disable()
	}
}

// atLeast gives content a least size.
func atLeast(width, height float32, content fyne.CanvasObject) *fyne.Container {
	room := fynecanvas.NewRectangle(nil)
	room.SetMinSize(fyne.NewSize(width, height))
	return container.NewStack(room, content)
}

func padded(vertical, horizontal float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(fynelayout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), content)
}

func sidebar(width float32, content fyne.CanvasObject) fyne.CanvasObject {
	return atLeast(width, 0, padded(6, 6, content))
}

func heading(text string) *view.Line {
	return &view.Line{Text: text, Style: fyne.TextStyle{Bold: true}}
}

func paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// A caption is wrapped small print.
type caption struct{ *widget.RichText }

func newCaption(text string) caption {
	c := caption{widget.NewRichText(&widget.TextSegment{Text: text, Style: widget.RichTextStyle{
		ColorName: theme.ColorNamePlaceHolder, SizeName: theme.SizeNameCaptionText,
	}})}
	c.Wrapping = fyne.TextWrapWord
	return c
}

func (c caption) set(text string, color fyne.ThemeColorName) {
	segment := c.Segments[0].(*widget.TextSegment)
	if segment.Text != text || segment.Style.ColorName != color {
		segment.Text, segment.Style.ColorName = text, color
		c.Refresh()
	}
}

func iconButton(icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Icon: icon, OnTapped: tapped, Importance: widget.LowImportance}
}

// An entry passes Escape on to the window, which Fyne's own would swallow.
type entry struct {
	widget.Entry
	escape func()
}

func (w *Window) newEntry(text string) *entry {
	e := &entry{escape: w.escape}
	e.Text, e.Wrapping, e.Scroll = text, fyne.TextWrap(fyne.TextTruncateClip), container.ScrollHorizontalOnly
	e.ExtendBaseWidget(e)
	return e
}

func (e *entry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		e.escape()
		return
	}
	e.Entry.TypedKey(key)
}

// focusAll focuses an entry with its text selected, so that typing replaces it.
func (w *Window) focusAll(e *entry) {
	w.window.Canvas().Focus(e)
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// unfocus hands the keys back to the window after a click on a list or a control.
func (w *Window) unfocus() { w.window.Canvas().Unfocus() }

// newSelect returns a drop-down list that reports the place of what is chosen.
func (w *Window) newSelect(options []string, selected int, chosen func(int)) *widget.Select {
	s := &widget.Select{Options: options, PlaceHolder: " "}
	if selected >= 0 && selected < len(options) {
		s.Selected = options[selected]
	}
	s.OnChanged = func(string) {
		w.unfocus()
		chosen(s.SelectedIndex())
	}
	return s
}

func (w *Window) newCheck(label string, checked bool, changed func(bool)) *widget.Check {
	return &widget.Check{Text: label, Checked: checked, OnChanged: func(on bool) {
		w.unfocus()
		changed(on)
	}}
}

// flush stacks its objects without gaps, and gives the last all the room left.
type flush struct{}

func (flush) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, object := range objects {
		if object.Visible() {
			size = fyne.NewSize(max(size.Width, object.MinSize().Width), size.Height+object.MinSize().Height)
		}
	}
	return size
}

func (flush) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	y := float32(0)
	for i, object := range objects {
		height := size.Height - y
		if i < len(objects)-1 {
			if !object.Visible() {
				continue
			}
			// Wrapped text knows its height only once it has its width.
			object.Resize(fyne.NewSize(size.Width, object.Size().Height))
			height = object.MinSize().Height
		}
		object.Move(fyne.NewPos(0, y))
		object.Resize(fyne.NewSize(size.Width, height))
		y += height
	}
}

// A ground is a rectangle in a colour of the theme.
type ground struct {
	widget.BaseWidget
	color  fyne.ThemeColorName
	radius float32
}

func onGround(color fyne.ThemeColorName, radius float32, content fyne.CanvasObject) *fyne.Container {
	g := &ground{color: color, radius: radius}
	g.ExtendBaseWidget(g)
	return container.NewStack(g, content)
}

func (g *ground) CreateRenderer() fyne.WidgetRenderer {
	rectangle := &fynecanvas.Rectangle{FillColor: theme.Color(g.color), CornerRadius: g.radius}
	return groundRenderer{widget.NewSimpleRenderer(rectangle), g, rectangle}
}

type groundRenderer struct {
	fyne.WidgetRenderer
	ground    *ground
	rectangle *fynecanvas.Rectangle
}

func (r groundRenderer) Refresh() {
	r.rectangle.FillColor = theme.Color(r.ground.color)
	r.rectangle.Refresh()
}
