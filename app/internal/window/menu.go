package window

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"gyre/app/internal/document"
	"gyre/app/internal/task"
	"gyre/internal/lists"
)

// A command is an item of a menu. The menus, the keys and the help on keys all
// derive from the one list of them.
type command struct {
	label            string // empty for a separator
	key              fyne.KeyboardShortcut
	enabled, checked bool
	action           func()
	items            []command
}

var separator = command{}

func submenu(label string, items []command) command {
	return command{label: label, enabled: len(items) > 0, items: items}
}

func plain(key fyne.KeyName) fyne.KeyboardShortcut { return &desktop.CustomShortcut{KeyName: key} }

func ctrl(key fyne.KeyName) fyne.KeyboardShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func ctrlShift(key fyne.KeyName) fyne.KeyboardShortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// visit calls f for each command at any depth, with the labels that lead to it.
func visit(commands []command, path string, f func(path string, c command)) {
	for _, c := range commands {
		f(path+"/"+c.label, c)
		visit(c.items, path+"/"+c.label, f)
	}
}

// menu remembers what the menu bar looks like, since setting it closes any open menu.
type menu struct {
	appearance string
	retry      *task.Slot
}

func (w *Window) refreshMenu() {
	commands := w.commands()
	var appearance strings.Builder
	visit(commands, "", func(path string, c command) { fmt.Fprintln(&appearance, path, c.enabled, c.checked, c.key != nil) })
	if appearance.String() == w.menu.appearance {
		return
	}
	// Fyne does not say whether a menu is open, but its title then has the focus.
	if strings.HasSuffix(fmt.Sprintf("%T", w.window.Canvas().Focused()), "menuBarItem") {
		w.menu.retry.Queue(task.After(progressEvery, w.refreshMenu))
		return
	}
	w.menu.appearance = appearance.String()
	w.window.SetMainMenu(fyne.NewMainMenu(lists.Map(commands, func(c command) *fyne.Menu {
		return newMenu(c, "", func(path string, c command) func() {
			return func() { w.perform(func(p string, _ command) bool { return p == path }, c.key) }
		})
	})...))
}

func newMenu(parent command, path string, action func(path string, c command) func()) *fyne.Menu {
	path += "/" + parent.label
	return fyne.NewMenu(parent.label, lists.Map(parent.items, func(c command) *fyne.MenuItem {
		item := &fyne.MenuItem{Label: c.label, IsSeparator: c.label == "", IsQuit: c.label == quitLabel, Disabled: !c.enabled, Checked: c.checked}
		if c.key != nil {
			item.Shortcut = c.key
		}
		if len(c.items) > 0 {
			item.ChildMenu = newMenu(c, path, action)
		} else {
			item.Action = action(path+"/"+c.label, c)
		}
		return item
	})...)
}

// perform carries out the first enabled command that matches. It looks at the
// commands as they are now, since Fyne fires the keys of disabled items too,
// and under a dialog or a drop-down list.
func (w *Window) perform(matches func(path string, c command) bool, key fyne.Shortcut) {
	canvas := w.window.Canvas()
	if typing, ok := canvas.Focused().(fyne.Shortcutable); ok {
		switch key.(type) {
		case *fyne.ShortcutUndo, *fyne.ShortcutRedo, *fyne.ShortcutCopy:
			typing.TypedShortcut(key)
			return
		}
	}
	if canvas.Overlays().Top() != nil || w.closing {
		return
	}
	var action func()
	visit(w.commands(), "", func(path string, c command) {
		if action == nil && c.enabled && matches(path, c) {
			action = c.action
		}
	})
	if action != nil {
		w.jobs.Guard(action)
	}
}

func (w *Window) popUpMenu(commands []command, at fyne.Position) {
	doc, shown := w.doc, w.shown
	widget.ShowPopUpMenuAtPosition(newMenu(command{items: commands}, "", func(_ string, c command) func() {
		return func() {
			if w.doc == doc && w.shown == shown {
				c.action()
			}
		}
	}), w.window.Canvas(), at)
}

// typedKey takes the keys that no control has the focus for.
func (w *Window) typedKey(e *fyne.KeyEvent) {
	switch top := w.topModal(); {
	case e.Name == fyne.KeyEscape:
		w.escape()
	case top != nil && (e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter):
		top.confirm()
	default:
		name := e.Name
		if name == fyne.KeyEqual { // the key that has the plus, on many keyboards
			name = fyne.KeyPlus
		}
		w.perform(func(_ string, c command) bool { return c.key != nil && c.key.Mod() == 0 && c.key.Key() == name }, nil)
	}
}

// escape ends the nearest thing that can be ended.
func (w *Window) escape() {
	switch top := w.topModal(); {
	case top != nil:
		top.close()
	case w.status.cancelAll() || w.doc == nil:
	case w.replay.playing || w.walker.playing:
		w.replay.stop()
		w.walker.stop()
	case w.window.Canvas().Focused() != nil:
		w.unfocus()
	case w.doc.Selection.Node != document.NoNode || w.doc.Selection.Focus != nil:
		w.selectNode(document.NoNode)
	case w.stage.rival != 0 || w.stage.wantOverview:
		w.stage.showAlone()
	}
}
