package window

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"gyre/algo"
	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/algo/walktrap"
	"gyre/app/internal/document"
	"gyre/canvas/chart"
	"gyre/internal/english"
)

// The tabs that other panels bring to the front.
const (
	curveTab       = "Curve"
	walkerTab      = "Walker"
	compareTab     = "Compare"
	differencesTab = "Differences"
	misplacedTab   = "Misplaced"
	sweepTab       = "Sweep"
)

func (w *Window) insights() []insight {
	hasRun := func() bool { return w.shown.Run != nil }
	hasMerges := func() bool {
		return hasRun() && w.shown.Run.Result.History != nil && len(w.shown.Run.Result.History.Merges) > 0
	}
	runAll := container.NewHBox(widget.NewButton("Run All Methods", w.methods.runAll))
	return []insight{
		{name: curveTab, charted: true, prepare: w.curveContent},
		{name: "Dendrogram", charted: true, uses: newStep, suits: hasMerges, prepare: w.dendrogramContent},
		{name: differencesTab, charted: true, suits: func() bool { return w.stage.comparison != nil }, prepare: w.differencesContent},
		{name: sweepTab, charted: true, suits: w.sweeper.done, prepare: w.sweeper.content, tools: w.sweeper.tools},
		{name: misplacedTab, uses: newStep, suits: func() bool { return hasRun() && w.shown.Truth != nil }, prepare: w.misplacedContent},
		{name: "Sizes", charted: true, uses: newStep, suits: hasRun, prepare: w.sizesContent},
		{name: "Matrix", charted: true, uses: newStep, prepare: w.matrixContent},
		{name: "Clusters", uses: newStep, suits: hasRun, prepare: w.clustersContent},
		{name: "Nodes", uses: newStep, prepare: w.nodesContent},
		{name: "Codebooks", charted: true, uses: newStep, suits: hasRun, prepare: w.codebooksContent},
		{name: walkerTab, charted: true, uses: newStep, suits: hasRun, prepare: w.walker.content, tools: w.walker.tools},
		{name: "Distances", charted: true, uses: newNode, prepare: w.distancesContent},
		{name: compareTab, prepare: w.compareContent, tools: runAll},
	}
}

func charted(level document.Level) chart.Clusters { return chart.Clusters(level) }

func justChart(draw func() *chart.Chart) makeContent {
	return func(context.Context) (content, error) { return content{chart: draw()}, nil }
}

func (w *Window) curveContent() makeContent {
	run := w.shown.Run
	switch {
	case run == nil:
		return justNote("Press Run. The method's curve appears here, and you can drag along it to watch the clusters form.")
	case len(run.Result.Curves) == 0:
		return justNote("These clusters were given rather than found, so they have no curve.")
	case len(run.Result.Curves[0].Values) == 1:
		curve := run.Result.Curves[0]
		return justNote(fmt.Sprintf("The method found no step to take from its start, so its curve is one point: %s %s.",
			document.Words(curve.Name), document.Number(curve.Values[0])))
	}
	chosen := -1
	if run.Result.History != nil {
		chosen = run.Result.History.Chosen
	}
	return justChart(func() *chart.Chart { return chart.Curves(run.Result.Curves, chosen) })
}

func (w *Window) dendrogramContent() makeContent {
	s := w.shown
	return justChart(func() *chart.Chart {
		return chart.Dendrogram(s.Graph, s.Run.Result.History, charted(s.Level), s.Step())
	})
}

func (w *Window) sizesContent() makeContent {
	s := w.shown
	return justChart(func() *chart.Chart { return chart.Sizes(charted(s.Level)) })
}

// mostForStepMatrix is the most nodes for which a step's whole matrix is worked out again.
const mostForStepMatrix = 2000

func (w *Window) matrixContent() makeContent {
	s := w.shown
	return func(ctx context.Context) (content, error) {
		adjacency := chart.Matrix("Adjacency", s.Graph, s.Graph.Out(), charted(s.Level))
		if s.Run == nil || s.Run.Result.History == nil {
			return content{chart: adjacency}, nil
		}
		result, step := s.Run.Result, s.Step()
		title := "Transitions, " + result.History.Caption(step)
		var transitions graph.Rows
		if m, _ := algo.Find(result.Method); m.Matrix != nil && s.Graph.NumNodes() <= mostForStepMatrix {
			var err error
			if transitions, err = m.Matrix(ctx, s.Graph, result.Parameters, step); err != nil {
				return content{}, err
			}
		} else if frames := result.History.Frames; step < len(frames) && frames[step].Flow != nil {
			title, transitions = "Strongest transitions, "+result.History.Caption(step), flowRows(frames[step].Flow)
		} else {
			return content{chart: adjacency}, nil
		}
		return content{chart: chart.Join(adjacency, chart.Matrix(title, s.Graph, transitions, charted(s.Run.Levels[0])))}, nil
	}
}

// flowRows returns a step's strongest flows as a matrix.
func flowRows(flows []method.Flow) graph.Rows {
	rows := graph.Rows{Start: []int{0}}
	for row := range slices.Chunk(flows, method.FlowWidth) {
		for _, flow := range row {
			if flow.Share > 0 {
				rows.Node, rows.Weight = append(rows.Node, flow.To), append(rows.Weight, float64(flow.Share))
			}
		}
		rows.Start = append(rows.Start, len(rows.Node))
	}
	return rows.Transpose().Transpose() // which puts each row in order
}

func (w *Window) clustersContent() makeContent {
	s := w.shown
	return func(ctx context.Context) (content, error) {
		table, err := s.ClusterTable(ctx)
		return content{table: table, selects: w.selectCluster, marked: func(row int) bool { return row == w.selectedCluster() }}, err
	}
}

// nodeRows returns content whose table has a node in each row.
func (w *Window) nodeRows(table *document.Table, nodeOf func(row int) int) content {
	return content{
		table:   table,
		selects: func(row int) { w.revealNode(nodeOf(row)) },
		marked:  func(row int) bool { return nodeOf(row) == w.doc.Selection.Node },
	}
}

func (w *Window) nodesContent() makeContent {
	s := w.shown
	return func(ctx context.Context) (content, error) {
		table, err := s.NodeTable(ctx)
		return w.nodeRows(table, func(row int) int { return row }), err
	}
}

func (w *Window) misplacedContent() makeContent {
	s, comparing := w.shown, w.stage.rival != 0
	return func(context.Context) (content, error) {
		if len(s.Misplaced) == 0 {
			return content{note: fmt.Sprintf("Every node is in the cluster that matches its group in “%s”.", s.Truth.Name)}, nil
		}
		c := w.nodeRows(s.MisplacedTable(), func(row int) int { return int(s.Misplaced[row]) })
		c.note = fmt.Sprintf("%s outside the cluster that best matches the group in “%s”.", english.Count(len(s.Misplaced), "node"), s.Truth.Name)
		if comparing {
			c.note += " The red rings now mark where the two runs differ."
		} else {
			c.note = "Ringed in red: " + c.note
		}
		return c, nil
	}
}

func (w *Window) codebooksContent() makeContent {
	s := w.shown
	return func(ctx context.Context) (content, error) {
		flow, code, err := s.Code(ctx)
		if err != nil {
			return content{}, err
		}
		table, words := s.CodeTable(code)
		return content{
			note: fmt.Sprintf("These Huffman codewords spend %s bits a step. The map equation's bound is %s, and %s with one codebook.",
				document.Fixed(code.MeanBits(), 3), document.Fixed(flow.Codelength(s.Tree()), 3), document.Fixed(flow.OneCluster(), 3)),
			chart: chart.Codebooks(s.Graph, code, charted(s.Level)),
			table: table,
			selects: func(row int) {
				if words[row].Kind == score.Visit {
					w.revealNode(words[row].Target)
				}
			},
			marked: func(row int) bool { return words[row].Kind == score.Visit && words[row].Target == w.doc.Selection.Node },
		}, nil
	}
}

func (w *Window) distancesContent() makeContent {
	s, node := w.shown, w.doc.Selection.Node
	if node == document.NoNode {
		return justNote("Click a node to chart its Walktrap distance to every other, against the number of hops.")
	}
	return func(ctx context.Context) (content, error) {
		options := walktrap.Defaults()
		if s.Run != nil && s.Run.Result.Method == walktrap.Method().Name {
			if err := options.Fields().Set(s.Run.Result.Parameters); err != nil {
				return content{}, err
			}
		}
		distances, err := walktrap.DistancesFrom(ctx, s.Graph, options, node)
		if err != nil {
			return content{}, err
		}
		return content{chart: chart.Distances(s.Graph, node, distances, s.Graph.Undirected().Hops(node), charted(s.Level)), undimmed: true}, nil
	}
}

func (w *Window) compareContent() makeContent {
	runs, truth := w.doc.Runs, w.doc.Truth
	if len(runs) == 0 {
		return justNote("Every run gets a row here, with its scores.")
	}
	return func(context.Context) (content, error) {
		return content{
			note:    "Click a row to show its run. Run > Compare With sets two side by side.",
			table:   document.RunTable(runs, truth),
			selects: func(row int) { w.showRun(runs[row].Number) },
			marked:  func(row int) bool { return runs[row].Number == w.shown.View.Run },
		}, nil
	}
}

func (w *Window) differencesContent() makeContent {
	c := w.stage.comparison
	return func(context.Context) (content, error) {
		made := w.nodeRows(c.Table(), func(row int) int { return int(c.Differing[row]) })
		made.chart = chart.Alluvial(c.Shown.Run.Caption(), charted(c.Shown.Level), c.Rival.Caption(), charted(c.Level))
		made.note = fmt.Sprintf("NMI %s, ARI %s. Ringed in red: %s that the two runs place differently.",
			document.Fixed(c.Agreement.NMI, 3), document.Fixed(c.Agreement.ARI, 3), english.Count(len(c.Differing), "node"))
		if len(c.Differing) == 0 {
			made.table, made.note = nil, "NMI 1: the two runs have the same clusters."
		}
		return made, nil
	}
}
