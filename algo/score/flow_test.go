package score_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/internal/testgraph"
)

// The values are the one-level codelengths that Infomap 2.15.1 prints.
func TestOneClusterOfDirectedNetworks(t *testing.T) {
	for name, want := range map[string][2]float64{
		"celegans/C-elegans-frontal.txt":  {6.231412, 6.601752},
		"email-Eu-core/email-Eu-core.txt": {9.224334, 9.248709},
		"london-bikes/edges.txt":          {9.176115, 9.175574},
	} {
		g := testgraph.ReadDirected(t, "networks/"+name)
		near(t, name+", directed", flowOn(t, g, score.AutoFlow).OneCluster(), want[0], 1e-6)
		near(t, name+", rawdir", flowOn(t, g, score.RawFlow).OneCluster(), want[1], 1e-6)
	}
}

// The values are a literal evaluation of the map equation.
func TestWorkedCodelengths(t *testing.T) {
	triangles := flowOn(t, testgraph.Parse(t, twoTriangles), score.AutoFlow)
	near(t, "two triangles", triangles.Codelength(evenTree(2, 3)), 2.320730, 1e-6)
	near(t, "as one cluster", triangles.Codelength(evenTree(1, 6)), 2.556657, 1e-6)

	sierpinski := flowOn(t, testgraph.Read(t, "worked/sierpinski.json"), score.AutoFlow)
	near(t, "one", sierpinski.Codelength(evenTree(27)), 4.745437, 1e-6)
	near(t, "nine", sierpinski.Codelength(evenTree(9, 3)), 3.572286, 1e-6)
	near(t, "three", sierpinski.Codelength(evenTree(3, 9)), 3.682183, 1e-6)
	nested := evenTree(3, 3, 3)
	near(t, "nested", sierpinski.Codelength(nested), 3.484190, 1e-6)
	// Infomap 2.15.1 finds this uneven tree: one third's triangles stand at the top.
	uneven := &graph.Tree{Children: slices.Concat(nested.Children[:2], nested.Children[2].Children)}
	near(t, "uneven", sierpinski.Codelength(uneven), 3.46227, 1e-5)
}

// The values are those of Infomap 2.15.1 with --cluster-data and --no-infomap. The
// graph has a self-loop, a pair linked both ways, a dead end and a node never reached.
func TestUnevenTreeUnderEachFlow(t *testing.T) {
	g := testgraph.ParseDirected(t, "1 2 2 / 2 3 / 3 1 3 / 3 4 / 4 5 2 / 5 4 / 5 6 / 6 7 4 / 7 6 2 / 7 7 3 / 7 8 / 6 1 / 9 1 2")
	tree := &graph.Tree{Children: []*graph.Tree{
		{Nodes: []int32{0, 1, 2, 8}},
		{Children: []*graph.Tree{{Nodes: []int32{3, 4}}, {Nodes: []int32{5, 6, 7}}}},
	}}
	for options, want := range map[score.FlowOptions]float64{
		{score.UndirectedFlow, 0.15, 1}:   2.307166107,
		{score.UndirectedFlow, 0.15, 0.5}: 1.92999085,
		{score.DirectedFlow, 0.15, 1}:     2.094699957,
		{score.DirectedFlow, 0.4, 1}:      2.077408495,
		{score.DirectedFlow, 0.15, 2}:     2.618946731,
		{score.RawFlow, 0.15, 1}:          2.028633832,
	} {
		flow, err := score.NewFlow(t.Context(), g, options)
		if err != nil {
			t.Fatal(err)
		}
		near(t, fmt.Sprint(options), flow.Codelength(tree), want, 1e-8)
	}
}

func TestDirectedFlowIsPageRank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		options := score.DefaultFlow()
		options.Model, options.Teleport = score.DirectedFlow, rapid.SampledFrom([]float64{0.001, 0.15, 1}).Draw(t, "teleport")
		flow, err := score.NewFlow(context.Background(), g, options)
		if err != nil {
			t.Fatal(err)
		}
		for node, want := range solveVisits(t, g, options.Teleport) {
			near(t, "a visit rate", flow.Visits[node], want, 1e-8)
		}
	})
}

// solveVisits finds PageRank, up to a factor, as the x with x = strength + (1 - teleport) P'x.
func solveVisits(t *rapid.T, g *graph.Graph, teleport float64) []float64 {
	n := g.NumNodes()
	strengths, steps, system := mat.NewVecDense(n, nil), mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for from := range n {
		targets, weights := g.Out().Row(from)
		strengths.SetVec(from, floats.Sum(weights))
		for i, to := range targets {
			steps.Set(int(to), from, weights[i]/strengths.AtVec(from))
		}
	}
	system.Scale(teleport-1, steps)
	for node := range n {
		system.Set(node, node, system.At(node, node)+1)
	}
	var rank, visits mat.VecDense
	if err := rank.SolveVec(system, strengths); err != nil {
		t.Fatal(err)
	}
	visits.MulVec(steps, &rank)
	visits.ScaleVec(1/mat.Sum(&visits), &visits)
	return visits.RawVector().Data
}

func TestScaleOfWeightsDoesNotMatter(t *testing.T) {
	for _, model := range []string{score.UndirectedFlow, score.DirectedFlow, score.RawFlow} {
		bits := func(unit string) float64 {
			g := testgraph.ParseDirected(t, strings.ReplaceAll("a b 1U / b a 2U / b c 3U / c d 4U / d c 5U", "U", unit))
			return flowOn(t, g, model).Codelength(evenTree(2, 2))
		}
		near(t, model+", huge", bits("e300"), bits(""), 1e-12)
		near(t, model+", tiny", bits("e-300"), bits(""), 1e-12)
	}
}

func TestFlowRefusesBadOptionsAndStops(t *testing.T) {
	g := testgraph.ParseDirected(t, "a b / b c")
	var refusal *method.ParameterError
	if _, err := score.NewFlow(t.Context(), g, score.FlowOptions{}); !errors.As(err, &refusal) {
		t.Errorf("empty options gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := score.NewFlow(ctx, g, score.DefaultFlow()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}
