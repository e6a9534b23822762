package document

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/app/format"
	"gyre/app/internal/memory"
	"gyre/canvas"
	"gyre/internal/lists"
	"gyre/layout"
)

var errNewerProject = errors.New("a newer Gyre saved this project")

// Recover opens a copy that was put aside against a crash, as work still to be saved.
func Recover(ctx context.Context, path string, maxMemory int64) (*Document, error) {
	d, err := openProject(ctx, path, maxMemory)
	if err == nil {
		d.history.saved = -1
	}
	return d, err
}

func openProject(ctx context.Context, path string, maxMemory int64) (*Document, error) {
	d, err := readProject(ctx, path, maxMemory)
	var pathError *fs.PathError
	var tooLarge *method.MemoryError
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.As(err, &pathError):
		return nil, &format.Error{File: path, Problem: "cannot be opened: " + pathError.Err.Error()}
	case errors.As(err, &tooLarge):
		return nil, fmt.Errorf("%s: %w", path, err)
	case errors.Is(err, errNewerProject):
		return nil, &format.Error{File: path, Problem: err.Error() + "; update Gyre to open it"}
	case err != nil:
		return nil, &format.Error{File: path, Problem: fmt.Sprintf("the project is damaged: %v. Open a backup, or the graph's own file", err)}
	}
	return d, nil
}

func readProject(ctx context.Context, path string, maxMemory int64) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	a, err := openArchive(ctx, file, info.Size())
	if err != nil {
		return nil, err
	}
	if need := a.memory(); maxMemory > 0 && need > maxMemory {
		return nil, memory.Shortfall{MemoryError: &method.MemoryError{Need: need, Limit: maxMemory}, Size: a.size()}
	}
	// The version is read alone, since a later one may have changed the rest.
	switch stamp, err := readJSON[storedVersion](a, manifestEntry); {
	case err != nil:
		return nil, err
	case stamp.Format != projectMark || stamp.Version < 1:
		return nil, errors.New("its manifest is not a Gyre project's")
	case stamp.Version > projectVersion:
		return nil, fmt.Errorf("%w, in format %d, and this one reads up to %d", errNewerProject, stamp.Version, projectVersion)
	}
	return a.document()
}

func (a archive) document() (*Document, error) {
	manifest, err := readJSON[storedManifest](a, manifestEntry)
	if err != nil {
		return nil, err
	}
	nodes, err := readJSON[storedNodes](a, nodesEntry)
	if err != nil {
		return nil, err
	}
	g, err := a.graph(manifest, nodes)
	if err != nil {
		return nil, err
	}
	d := New(manifest.Name, &format.File{
		Graph: g, Format: manifest.SourceFormat,
		Notes: lists.Map(manifest.Notes, func(text string) format.Note { return format.Note{Text: text} }),
	})
	d.runBytes = a.size().Spare
	d.Placement = Placement{
		Positions: lists.Map(nodes.Positions, func(p [2]float32) layout.Point { return layout.Point{X: p[0], Y: p[1]} }),
		Pinned:    nodes.Pinned, Unsettled: nodes.Unsettled,
	}
	for i, number := range manifest.Runs {
		if number < 1 || i > 0 && number <= manifest.Runs[i-1] {
			return nil, errors.New("its runs are not numbered in order")
		}
		run, err := a.run(number, g.NumNodes())
		if err != nil {
			return nil, fmt.Errorf("run %d: %w", number, err)
		}
		d.Runs = append(d.Runs, run)
	}
	if t := manifest.Truth; t != nil {
		if len(t.Groups) != g.NumNodes() || !slices.Equal(t.Groups, graph.NewPartition(t.Groups)) {
			return nil, errors.New("its known groups do not fit the nodes")
		}
		d.Truth = &Truth{t.Name, t.Groups, t.Names}
	}
	return d, d.restoreView(manifest.View)
}

func (a archive) graph(manifest storedManifest, nodes storedNodes) (*graph.Graph, error) {
	n := manifest.Nodes
	if err := nodes.check(n); err != nil {
		return nil, err
	}
	edges, err := readRecords(a, edgesEntry, manifest.Edges, edgeBytes, func(b []byte) graph.Edge {
		le := binary.LittleEndian
		return graph.Edge{From: int32(le.Uint32(b)), To: int32(le.Uint32(b[4:])), Weight: math.Float64frombits(le.Uint64(b[8:]))}
	})
	if err != nil {
		return nil, err
	}
	// The nodes go in as their file listed them, so that the graph remembers that order.
	place := make([]int32, n)
	for given, node := range nodes.FileOrder {
		place[node] = int32(given)
	}
	placeOf := func(node int32) int32 {
		if node < 0 || int(node) >= n {
			return -1 // which graph.New refuses
		}
		return place[node]
	}
	inFileOrder := func(values []string) []string {
		return lists.Map(nodes.FileOrder, func(node int32) string { return values[node] })
	}
	for i, e := range edges {
		edges[i].From, edges[i].To = placeOf(e.From), placeOf(e.To)
	}
	spec := graph.Spec{
		IDs: inFileOrder(nodes.IDs), Labels: inFileOrder(nodes.Labels), Edges: edges, Directed: manifest.Directed,
		Attributes: lists.Map(nodes.Attributes, func(a storedAttribute) graph.Attribute {
			return graph.Attribute{Name: a.Name, Values: inFileOrder(a.Values)}
		}),
	}
	if manifest.Trajectories {
		walks, err := readJSON[storedWalks](a, walksEntry)
		if err != nil {
			return nil, err
		}
		spec.Trajectories = &graph.Trajectories{Start: walks.Start, Node: lists.Map(walks.Node, placeOf), Count: walks.Count}
	}
	g, err := graph.New(spec)
	if err == nil && !slices.Equal(g.GivenOrder(), nodes.FileOrder) {
		return nil, errors.New("its nodes are not in the order of their ids")
	}
	return g, err
}

func (s storedNodes) check(n int) error {
	whole := len(s.IDs) == n && len(s.Labels) == n && isPermutation(s.FileOrder, n) &&
		(len(s.Positions) == n || s.Positions == nil && s.Pinned == nil) && allBelow(s.Pinned, n) &&
		!slices.ContainsFunc(s.Attributes, func(a storedAttribute) bool { return len(a.Values) != n })
	if !whole {
		return fmt.Errorf("%s does not describe the %d nodes of the manifest", nodesEntry, n)
	}
	return nil
}

func (d *Document) restoreView(v storedView) error {
	levels, lastStep := 1, AtResult
	if run := d.Run(v.Run); run != nil {
		levels = len(run.Levels)
		if run.Result.History != nil {
			lastStep = run.Result.History.Last()
		}
	} else if v.Run != 0 {
		return fmt.Errorf("it shows run %d, which it lacks", v.Run)
	}
	if v.Level < 0 || v.Level >= levels || v.Step < AtResult || v.Step > lastStep {
		return errors.New("it shows a level or a step that its run lacks")
	}
	d.View = View{Run: v.Run, Level: v.Level, Step: v.Step, Look: Look{
		ColorBy: v.ColorBy, SizeBy: v.SizeBy, LabelBy: v.LabelBy, SizeByFlow: v.SizeByFlow, HideLabels: v.HideLabels,
	}}
	if c := v.Camera; c != nil && c.Zoom > 0 {
		d.View.Camera = &canvas.Camera{X: c.X, Y: c.Y, Zoom: c.Zoom}
	}
	return nil
}

func allBelow(nodes []int32, n int) bool {
	return len(nodes) == 0 || slices.Min(nodes) >= 0 && int(slices.Max(nodes)) < n
}

func isPermutation(nodes []int32, n int) bool {
	return len(nodes) == n && slices.Equal(slices.Sorted(slices.Values(nodes)), graph.Singletons(n))
}
