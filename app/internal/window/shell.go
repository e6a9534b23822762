// Package window is Gyre's Fyne shell, with a file for each panel. It is handed
// a [fyne.App], so it builds and is tested without cgo.
//
// All its state belongs to the UI thread. Slow work runs as jobs of package task,
// on snapshots of the document.
package window

import (
	"time"

	"fyne.io/fyne/v2"

	"gyre/app/format"
	"gyre/assets"
)

// Config is what the windows need from outside.
type Config struct {
	// Dispatch has the UI thread call a function.
	Dispatch func(func())
	// RecoveryFolder keeps unsaved work safe from a crash. Empty turns that off.
	RecoveryFolder string
	// PreferencesFile keeps the theme and the recent files. Empty turns that off.
	PreferencesFile string
	// MaxMemory is the most that the program may hold; with 0 it takes most of what is free.
	MaxMemory int64
}

// A shell is the open windows of one program.
type shell struct {
	Config
	app         fyne.App
	preferences preferences
	windows     []*Window
	opened      int // windows so far
	// hurried drops the pauses that only serve the eye, for tests.
	hurried bool
}

// Start shows the first window, on the graph at path if that is not empty.
func Start(app fyne.App, config Config, path string, options format.Options) *Window {
	s := &shell{Config: config, app: app, preferences: loadPreferences(config.PreferencesFile)}
	app.SetIcon(fyne.NewStaticResource("gyre.png", assets.Icon()))
	s.applyTheme()
	w := s.newWindow()
	if path != "" {
		w.load(path, options)
	}
	w.offerRecovery()
	return w
}

func (s *shell) pause(usual time.Duration) time.Duration {
	if s.hurried {
		return 0
	}
	return usual
}

// quit closes the windows one by one, and stops at one that the user keeps.
func (s *shell) quit() {
	if len(s.windows) > 0 {
		s.windows[len(s.windows)-1].confirmClose(s.quit)
	}
}
