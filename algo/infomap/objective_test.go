package infomap

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/generate"
	"gyre/algo/graph"
	"gyre/algo/internal/optimise"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/internal/testgraph"
)

func TestPlogp(t *testing.T) {
	for p := 1e-300; p < 1e4; p *= 1.003 {
		if got, want := plogp(p), p*math.Log2(p); math.Abs(got-want) > 1e-11*p {
			t.Fatalf("plogp(%g) = %g, want %g", p, got, want)
		}
	}
	if plogp(0) != 0 || math.Abs(plogp(-1e-17)) > 1e-14 {
		t.Errorf("plogp is %g at 0 and %g just below", plogp(0), plogp(-1e-17))
	}
}

// checkRunningCodelength runs one trial, and holds every value that the search
// kept up to date to one that package score works out from nothing.
func checkRunningCodelength(t rapid.TB, g *graph.Graph, o score.FlowOptions, e effort, seed uint64) {
	const tolerance = 2e-6 // the search holds flows in single precision
	ctx := context.Background()
	flow, err := score.NewFlow(ctx, g, o)
	if err != nil {
		t.Fatal(err)
	}
	net, err := optimise.NewNetwork(ctx, flow.Links, !flow.Symmetric, 1, flow.Visits)
	if err != nil {
		t.Fatal(err)
	}
	search := func(twoLevel bool) (outcome, *optimise.Trace) {
		found, trace, err := optimise.BestOf(ctx, 1, g.NumNodes(), method.Settings{Seed: seed, History: true}, problem{net, twoLevel, e}.solve)
		if err != nil {
			t.Fatal(err)
		}
		return found, trace
	}

	_, flat := search(true)
	for step, running := range flat.Values {
		if fresh := flow.Codelength(flat.History.At(step).Tree()); math.Abs(running-fresh) > tolerance {
			t.Fatalf("%s: the running codelength is %.9f, and afresh %.9f", flat.History.Caption(step), running, fresh)
		}
	}
	if whole := flow.Codelength(g.Components().Tree()); flat.Last() > whole+tolerance {
		t.Fatalf("%.9f bits, where a module for each component has %.9f", flat.Last(), whole)
	}

	found, nested := search(false)
	if fresh := flow.Codelength(found.root.tree(found.original)); math.Abs(nested.Last()-fresh) > tolerance {
		t.Fatalf("the tree's running codelength is %.9f, and afresh %.9f", nested.Last(), fresh)
	}
	for step := 1; step < len(nested.Values); step++ {
		if nested.Values[step] > nested.Values[step-1]+tolerance {
			t.Fatalf("%s: the codelength rose in %v", nested.History.Caption(step), nested.Values)
		}
	}
}

func TestRunningCodelength(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		o := score.DefaultFlow()
		o.Model = rapid.SampledFrom([]string{score.UndirectedFlow, score.DirectedFlow, score.RawFlow}).Draw(t, "model")
		o.MarkovTime = rapid.SampledFrom([]float64{1, 0.5, 2}).Draw(t, "time")
		e := rapid.SampledFrom([]effort{quick, thorough}).Draw(t, "effort")
		checkRunningCodelength(t, testgraph.Random(t, 200), o, e, rapid.Uint64().Draw(t, "seed"))
	})
}

func TestRunningCodelengthOfADeepTree(t *testing.T) {
	checkRunningCodelength(t, testgraph.Read(t, "networks/power/power.gml"), score.DefaultFlow(), thorough, 1)
}

// The graph is large enough to be renumbered, and for its nodes to be moved in batches.
func TestRunningCodelengthOfALargeGraph(t *testing.T) {
	g, _, err := generate.Planted(t.Context(), generate.PlantedOptions{Nodes: 66_000, Groups: 3000, Degree: 4, Ratio: 2e-5, Shuffle: true}, 1)
	if err != nil {
		t.Fatal(err)
	}
	checkRunningCodelength(t, g, score.DefaultFlow(), quick, 1)
}
