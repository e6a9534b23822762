package document

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"time"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/internal/lists"
)

// deepestTree is the nesting that any of Gyre's readers takes.
const deepestTree = 256

// run reads a run over n nodes, and checks every index in it, so that nothing
// that draws or replays it need do so.
func (a archive) run(number, n int) (*Run, error) {
	s, err := readJSON[storedRun](a, fmt.Sprintf(runEntry, number))
	if err != nil {
		return nil, err
	}
	result := &method.Result{
		Method: s.Method, Parameters: s.Parameters, Seed: s.Seed,
		Partition: s.Clusters, Shared: s.Shared, Warnings: s.Warnings,
		Scores: map[string]float64{},
		Curves: lists.Map(s.Curves, func(c storedCurve) method.Curve {
			return method.Curve{
				Name: c.Name, Title: c.Title, XLabel: c.XLabel, YLabel: c.YLabel, Log: c.Log, First: c.First, Stride: c.Stride,
				Values: lists.Map(c.Values, func(v storedNumber) float64 { return float64(v) }),
			}
		}),
	}
	for name, value := range s.Scores {
		result.Scores[name] = float64(value)
	}
	if !isPartition(s.Clusters, n) || !allBelow(s.Shared, n) {
		return nil, errors.New("its clusters do not fit the nodes")
	}
	if err := checkFlow(s.Parameters); err != nil {
		return nil, err
	}
	if s.Tree != nil {
		if result.Tree = restoreTree(s.Tree); result.Tree.Depth() > deepestTree || !isPermutation(result.Tree.Members(), n) {
			return nil, errors.New("its tree does not fit the nodes")
		}
	}
	if s.History != nil {
		if result.History, err = a.history(number, s.History, n); err != nil {
			return nil, err
		}
	}
	levels, err := restoreLevels(s.Levels, levelPartitions(result))
	elapsed := time.Duration(math.Round(s.Seconds * float64(time.Second)))
	return &Run{Number: number, Title: s.Title, Detail: s.Detail, Result: result, Elapsed: elapsed, Sweep: (*SweepValue)(s.Sweep), Levels: levels}, err
}

// checkFlow checks the parameters that the views work out the run's flow from.
func checkFlow(values method.Values) error {
	for _, p := range new(score.FlowOptions).Fields().Parameters() {
		if value, set := values[p.Name]; set {
			if err := p.Check(value); err != nil {
				return err
			}
		}
	}
	return nil
}

func isPartition(clusters []int32, n int) bool {
	return len(clusters) == n && allBelow(clusters, n) && slices.Equal(clusters, graph.NewPartition(clusters))
}

func restoreTree(s *storedTree) *graph.Tree {
	if s == nil {
		return &graph.Tree{}
	}
	return &graph.Tree{Children: lists.Map(s.Children, restoreTree), Nodes: s.Nodes}
}

func restoreLevels(stored []storedLevel, partitions []graph.Partition) ([]Level, error) {
	fits := func(s storedLevel, p graph.Partition) bool {
		return len(s.Colors) == p.Count() && len(s.Names) == p.Count()
	}
	if !slices.EqualFunc(stored, partitions, fits) {
		return nil, errors.New("its colours and names do not fit its clusters")
	}
	levels := make([]Level, len(stored))
	for i, s := range stored {
		colors := lists.Map(s.Colors, func(c [4]uint8) color.NRGBA { return color.NRGBA{R: c[0], G: c[1], B: c[2], A: c[3]} })
		levels[i] = Level{partitions[i], colors, s.Names}
	}
	return levels, nil
}

func (a archive) history(number int, s *storedHistory, n int) (*method.History, error) {
	h := &method.History{Start: s.Start, Divisive: s.Divisive, Chosen: s.Chosen}
	valid := len(s.Start) == n && allBelow(s.Start, n) && (len(s.Merges) == 0 || len(s.Frames) == 0)
	h.Merges = lists.Map(s.Merges, func(m [4]int32) method.Merge {
		valid = valid && allBelow(m[:2], n)
		return method.Merge{A: m[0], B: m[1], SizeA: m[2], SizeB: m[3]}
	})
	perFrame, flowCount := n*method.FlowWidth, 0
	h.Frames = lists.Map(s.Frames, func(f storedFrame) method.Frame {
		if f.Flow {
			flowCount += perFrame
		}
		return method.Frame{Caption: f.Caption, Moves: lists.Map(f.Moves, func(m [2]int32) method.Move {
			valid = valid && allBelow(m[:1], n) && m[1] >= 0
			return method.Move{Node: m[0], Label: m[1]}
		})}
	})
	flows, err := readRecords(a, fmt.Sprintf(flowEntry, number), flowCount, flowBytes, func(b []byte) method.Flow {
		flow := method.Flow{To: int32(binary.LittleEndian.Uint32(b)), Share: math.Float32frombits(binary.LittleEndian.Uint32(b[4:]))}
		valid = valid && (flow.Share == 0 || flow.Share > 0 && flow.Share < 2 && flow.To >= 0 && int(flow.To) < n)
		return flow
	})
	if err != nil {
		return nil, err
	}
	for i, f := range s.Frames {
		if f.Flow {
			h.Frames[i].Flow, flows = flows[:perFrame:perFrame], flows[perFrame:]
		}
	}
	if !valid || h.Chosen < 0 || h.Chosen > h.Last() {
		return nil, errors.New("its replay does not fit the nodes")
	}
	return h, nil
}
