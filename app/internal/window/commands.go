package window

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"gyre/algo/graph"
	"gyre/app/internal/document"
	"gyre/assets"
	"gyre/internal/lists"
)

const quitLabel = "Quit"

var compareKey = ctrl(fyne.KeyD)

func (w *Window) commands() []command {
	return []command{
		submenu("File", w.fileCommands()), submenu("Edit", w.editCommands()), submenu("View", w.viewCommands()),
		submenu("Run", w.runCommands()),
		submenu("Help", []command{
			{label: "Keys and Mouse", key: plain(fyne.KeyF1), enabled: true, action: w.showKeys},
			{label: "About Gyre", enabled: true, action: w.showAbout},
		}),
	}
}

func (w *Window) hasRun() bool { return w.doc != nil && w.shown.Run != nil }

func (w *Window) fileCommands() []command {
	open, front := w.doc != nil, w.tabs.front()
	recent := lists.Map(w.shell.preferences.Recent, func(path string) command {
		return command{label: path, enabled: true, action: func() { w.open(path) }}
	})
	samples := lists.Map(assets.Samples(), func(s assets.Sample) command {
		return command{label: s.Title, enabled: true, action: func() { w.open(document.SamplePath(s)) }}
	})
	return []command{
		{label: "Open…", key: ctrl(fyne.KeyO), enabled: true, action: w.askOpen},
		submenu("Open Recent", recent), submenu("Open Sample", samples),
		{label: "Generate…", key: ctrl(fyne.KeyG), enabled: true, action: w.askGenerate},
		{label: "Reopen with Options…", key: ctrlShift(fyne.KeyO), enabled: open && w.doc.CanReopen(), action: func() { w.askOptions(w.doc.Source, w.doc.Options, cancelChoice) }},
		{label: "What Was Read", key: ctrl(fyne.KeyI), enabled: open, action: w.showNotes},
		separator,
		{label: "Add Node Table…", enabled: open, action: w.askNodeTable},
		{label: "Add Partition as a Run…", key: ctrl(fyne.KeyP), enabled: open, action: w.askPartition},
		separator,
		{label: "Save Project", key: ctrl(fyne.KeyS), enabled: open, action: func() { w.save(func() {}) }},
		{label: "Save Project As…", key: ctrlShift(fyne.KeyS), enabled: open, action: func() { w.saveAs(func() {}) }},
		separator,
		{label: "Export Picture…", key: ctrl(fyne.KeyE), enabled: w.doc != nil, action: func() { w.askFigure(nil) }},
		{label: "Export Chart…", key: ctrlShift(fyne.KeyE), enabled: front != nil && front.charted, action: func() { w.askFigure(w.tabs.front()) }},
		{label: "Export Table…", enabled: front != nil && front.shown.table != nil, action: w.exportTable},
		{label: "Export Clusters…", key: ctrlShift(fyne.KeyC), enabled: w.hasRun(), action: w.exportClusters},
		{label: "Export Graph…", enabled: open, action: w.exportGraph},
		separator,
		{label: "Close", key: ctrl(fyne.KeyW), enabled: open, action: w.closeDocument},
		{label: quitLabel, key: ctrl(fyne.KeyQ), enabled: true, action: w.shell.quit},
	}
}

func (w *Window) editCommands() []command {
	open, undo, redo := w.doc != nil, "", ""
	if open {
		undo, redo = w.doc.UndoName(), w.doc.RedoName()
	}
	return slices.Concat([]command{
		{label: strings.TrimSpace("Undo " + undo), key: &fyne.ShortcutUndo{}, enabled: undo != "", action: func() { w.undoOrRedo(w.doc.Undo) }},
		{label: strings.TrimSpace("Redo " + redo), key: &fyne.ShortcutRedo{}, enabled: redo != "", action: func() { w.undoOrRedo(w.doc.Redo) }},
		separator,
		{label: "Find a Node", key: ctrl(fyne.KeyF), enabled: open, action: func() { w.focusAll(w.finder.entry) }},
		separator,
	}, w.clusterCommands(), []command{
		separator,
		{label: "Delete Run", enabled: w.hasRun(), action: func() {
			w.doc.DeleteRun()
			w.edited()
		}},
	})
}

func (w *Window) clusterCommands() []command {
	members, _ := w.selectedMembers()
	editable := w.selectedCluster() != noCluster && !w.shown.Replaying()
	return []command{
		{label: "Copy Cluster's Members", key: &fyne.ShortcutCopy{}, enabled: len(members) > 0, action: w.copyMembers},
		{label: "Open Cluster as a Graph", enabled: len(members) > 0, action: w.openMembers},
		{label: "Rename Cluster…", key: plain(fyne.KeyF2), enabled: editable, action: w.renameCluster},
		{label: "Recolour Cluster…", enabled: editable, action: w.recolorCluster},
	}
}

func (w *Window) viewCommands() []command {
	themeCommand := func(label, choice string) command {
		return command{label: label, enabled: true, checked: w.shell.preferences.Theme == choice, action: func() { w.setTheme(choice) }}
	}
	var levels []command
	if w.hasRun() && len(w.shown.Run.Levels) > 1 {
		for level := range w.shown.Run.Levels {
			levels = append(levels, command{label: "Level " + strconv.Itoa(level+1), enabled: true, checked: level == w.shown.View.Level, action: func() { w.showLevel(level) }})
		}
	}
	return slices.Concat([]command{
		{label: "Fit", key: plain(fyne.KeyF), enabled: w.doc != nil, action: w.stage.fit},
		{label: "Zoom In", key: plain(fyne.KeyPlus), enabled: w.doc != nil, action: func() { w.stage.main.Zoom(zoomStep) }},
		{label: "Zoom Out", key: plain(fyne.KeyMinus), enabled: w.doc != nil, action: func() { w.stage.main.Zoom(1 / zoomStep) }},
		separator,
	}, w.lookCommands(), []command{
		submenu("Level", levels),
		{label: "Overview of Clusters", key: plain(fyne.KeyO), enabled: w.hasRun(), checked: w.stage.wantOverview, action: func() { w.stage.setOverview(!w.stage.wantOverview) }},
		separator,
	}, w.layoutCommands(), []command{
		separator,
		submenu("Tab", lists.Map(w.tabs.suiting(), func(b *tab) command {
			return command{label: b.name, enabled: true, checked: b == w.tabs.front(), action: func() { w.tabs.choose(b.name) }}
		})),
		{label: "Next Tab", key: plain(fyne.KeyT), enabled: w.doc != nil, action: w.tabs.next},
		{label: "Enlarge the Tabs", key: plain(fyne.KeyE), enabled: w.doc != nil, checked: w.tabsEnlarged(), action: w.toggleTabsEnlarged},
		submenu("Theme", []command{themeCommand("Follow the System", ""), themeCommand("Light", lightTheme), themeCommand("Dark", darkTheme)}),
	})
}

// attributeCommands returns a command for each attribute, or each numeric one.
func (w *Window) attributeCommands(current string, numeric bool, choose func(graph.Attribute)) []command {
	var commands []command
	for _, attribute := range w.shown.Graph.Attributes() {
		if !numeric || slices.Contains(w.shown.Numeric, attribute.Name) {
			commands = append(commands, command{label: attribute.Name, enabled: true, checked: attribute.Name == current, action: func() { choose(attribute) }})
		}
	}
	if len(commands) > 0 {
		commands = slices.Insert(commands, 0, separator)
	}
	return commands
}

func (w *Window) lookCommands() []command {
	var colors, sizes, labels []command
	if w.doc != nil {
		look, now := &w.doc.View.Look, w.doc.View.Look
		set := func(change func()) func() {
			return func() {
				change()
				w.viewChanged()
			}
		}
		colors = append([]command{
			{label: "Cluster", enabled: true, checked: now.ColorBy == "", action: set(func() { look.ColorBy = "" })},
		}, w.attributeCommands(now.ColorBy, false, func(a graph.Attribute) { set(func() { look.ColorBy = a.Name })() })...)
		sizes = append([]command{
			{label: "Degree", enabled: true, checked: now.SizeBy == "" && !now.SizeByFlow, action: set(func() { look.SizeBy, look.SizeByFlow = "", false })},
			{label: "Flow", enabled: true, checked: now.SizeByFlow, action: set(func() { look.SizeBy, look.SizeByFlow = "", true })},
		}, w.attributeCommands(now.SizeBy, true, func(a graph.Attribute) { set(func() { look.SizeBy, look.SizeByFlow = a.Name, false })() })...)
		labels = append([]command{
			{label: "Name", enabled: true, checked: now.LabelBy == "" && !now.HideLabels, action: set(func() { look.LabelBy, look.HideLabels = "", false })},
			{label: "No Labels", key: plain(fyne.KeyL), enabled: true, checked: now.HideLabels, action: set(func() { look.HideLabels = !look.HideLabels })},
		}, w.attributeCommands(now.LabelBy, false, func(a graph.Attribute) { set(func() { look.LabelBy, look.HideLabels = a.Name, false })() })...)
	}
	return []command{submenu("Colour By", colors), submenu("Size By", sizes), submenu("Label By", labels)}
}

func (w *Window) layoutCommands() []command {
	l, pause := w.layouter, "Resume Layout"
	if l.running || !l.canToggle() {
		pause = "Pause Layout"
	}
	return []command{
		{label: pause, key: plain(fyne.KeyP), enabled: l.canToggle(), action: l.toggle},
		{label: "Restart Layout", key: ctrl(fyne.KeyL), enabled: w.doc != nil, action: l.restart},
		{label: "Draw Clusters Apart", key: ctrlShift(fyne.KeyL), enabled: w.hasRun(), action: l.drawClustersApart},
		{label: "Position by Attributes…", enabled: w.doc != nil && len(w.shown.Numeric) >= 2, action: w.askPositions},
		{label: "Unpin All Nodes", enabled: w.doc != nil && len(w.doc.Placement.Pinned) > 0, action: l.unpinAll},
	}
}

func (w *Window) runCommands() []command {
	open, p, r := w.doc != nil, w.methods, w.replay
	var methods []command
	for i, m := range p.methods {
		methods = append(methods, command{label: m.Title, enabled: open, checked: i == p.chosen, action: func() { p.choice.SetSelectedIndex(i) }})
		if i < 9 {
			methods[i].key = ctrl(fyne.KeyName(strconv.Itoa(i + 1)))
		}
	}
	replayable := r.history() != nil
	return []command{
		{label: "Run", key: ctrl(fyne.KeyR), enabled: open, action: p.run},
		submenu("Method", methods),
		{label: "Run All Methods", key: ctrlShift(fyne.KeyR), enabled: open, action: p.runAll},
		{label: "Sweep a Parameter…", key: ctrl(fyne.KeyU), enabled: open, action: w.sweeper.ask},
		{label: "Cancel", key: plain(fyne.KeyEscape), enabled: true, action: func() { w.status.cancelAll() }},
		separator,
		submenu("Show Run", w.runChoices(false)), submenu("Compare With", w.runChoices(true)), submenu("Known Groups", w.truthCommands()),
		{label: "Details of This Run", enabled: w.hasRun(), action: w.showRunDetails},
		separator,
		{label: "Play or Pause", key: plain(fyne.KeySpace), enabled: replayable, action: r.toggle},
		{label: "Step Back", key: plain(fyne.KeyLeft), enabled: replayable, action: func() { r.stepBy(-1) }},
		{label: "Step Forward", key: plain(fyne.KeyRight), enabled: replayable, action: func() { r.stepBy(1) }},
		{label: "Go to the Start", key: plain(fyne.KeyHome), enabled: replayable, action: func() { r.scrub(0) }},
		{label: "Go to the Result", key: plain(fyne.KeyEnd), enabled: replayable, action: r.showResult},
		{label: "Keep This Step", key: ctrl(fyne.KeyK), enabled: r.canKeep(), action: r.keepStep},
		separator,
		{label: "Start or Pause the Walker", key: plain(fyne.KeyW), enabled: w.hasRun(), action: w.walker.toggle},
	}
}

// runChoices lists the runs, to show one or else to set one beside that shown.
func (w *Window) runChoices(beside bool) []command {
	if !w.hasRun() {
		return nil
	}
	shown := w.shown.Run.Number
	if !beside {
		return lists.Map(w.doc.Runs, func(run *document.Run) command {
			return command{label: run.Label(), enabled: true, checked: run.Number == shown, action: func() { w.showRun(run.Number) }}
		})
	}
	commands := []command{{label: "Nothing", enabled: true, checked: w.stage.rival == 0, action: w.stage.showAlone}}
	for _, run := range w.doc.Runs {
		if run.Number != shown {
			commands = append(commands, command{label: run.Label(), enabled: true, checked: run.Number == w.stage.rival, action: func() { w.stage.compareWith(run.Number) }})
		}
	}
	if len(commands) == 1 {
		return nil
	}
	commands[len(commands)-1].key = compareKey
	return commands
}

func (w *Window) truthCommands() []command {
	if w.doc == nil {
		return nil
	}
	current := ""
	if w.doc.Truth != nil {
		current = w.doc.Truth.Name
	}
	return append([]command{
		{label: "None", enabled: true, checked: w.doc.Truth == nil, action: func() { w.setTruth(nil) }},
		{label: "From a File…", key: ctrl(fyne.KeyT), enabled: true, action: w.askTruth},
	}, w.attributeCommands(current, false, func(a graph.Attribute) { w.setTruth(document.TruthOf(a)) })...)
}
