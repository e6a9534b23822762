package graph_test

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/internal/testgraph"
)

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func ids(g *graph.Graph) (all []string) {
	for node := range g.NumNodes() {
		all = append(all, g.ID(node))
	}
	return all
}

func TestNodesAreOrderedByValueThenText(t *testing.T) {
	g := testgraph.Parse(t, "b / 10 / Inf / 7 / 007 / -1.5 / a")
	equal(t, "ids", ids(g), []string{"-1.5", "007", "7", "10", "Inf", "a", "b"})
	equal(t, "given order", g.GivenOrder(), []int32{6, 3, 4, 2, 1, 0, 5})
	for node, id := range ids(g) {
		if got, found := g.Node(id); !found || got != node {
			t.Errorf("Node(%q) = %d, %v, want %d", id, got, found, node)
		}
	}
	if _, found := g.Node("07"); found {
		t.Error("07 was taken for 7")
	}
}

func TestRepeatsCombine(t *testing.T) {
	for how, want := range map[graph.Combine]float64{graph.Sum: 6, graph.Max: 3, graph.Mean: 2} {
		g, err := graph.New(graph.Spec{
			IDs: []string{"a", "b"}, Repeats: how,
			Edges: []graph.Edge{{0, 1, 2}, {1, 0, 3}, {0, 1, 1}},
		})
		if err != nil {
			t.Fatal(err)
		}
		equal(t, "edges", slices.Collect(g.Edges()), []graph.Edge{{0, 1, want}})
	}
}

func TestBadSpecsAreRefused(t *testing.T) {
	two := []string{"a", "b"}
	for name, spec := range map[string]graph.Spec{
		"repeated id":     {IDs: []string{"a", "a"}},
		"missing node":    {IDs: two, Edges: []graph.Edge{{0, 2, 1}}},
		"negative weight": {IDs: two, Edges: []graph.Edge{{0, 1, -1}}},
		"NaN weight":      {IDs: two, Edges: []graph.Edge{{0, 1, math.NaN()}}},
		"overflowing sum": {IDs: two, Edges: []graph.Edge{{0, 1, 1e308}, {0, 1, 1e308}}},
		"short attribute": {IDs: two, Attributes: []graph.Attribute{{Name: "x"}}},
		"stray walk":      {IDs: two, Trajectories: &graph.Trajectories{Start: []int{0, 1}, Node: []int32{2}, Count: []float64{1}}},
	} {
		if _, err := graph.New(spec); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestOrderOfEdgesDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec := graph.Spec{Directed: rapid.Bool().Draw(t, "directed")}
		for i := range 6 {
			spec.IDs = append(spec.IDs, strconv.Itoa(5-i))
		}
		node := rapid.Int32Range(0, 5)
		spec.Edges = rapid.SliceOf(rapid.Custom(func(t *rapid.T) graph.Edge {
			return graph.Edge{From: node.Draw(t, "from"), To: node.Draw(t, "to"), Weight: rapid.Float64Range(0, 9).Draw(t, "w")}
		})).Draw(t, "edges")
		first, _ := graph.New(spec)
		spec.Edges = rapid.Permutation(spec.Edges).Draw(t, "shuffled")
		second, _ := graph.New(spec)
		if !reflect.DeepEqual(first.Out(), second.Out()) {
			t.Fatalf("%v differs from %v", first.Out(), second.Out())
		}
		if both := first.Undirected().Out(); !reflect.DeepEqual(both, both.Transpose()) {
			t.Fatalf("%v is not symmetric", both)
		}
	})
}

func TestDerivedGraphs(t *testing.T) {
	g := testgraph.ParseDirected(t, "a b 2 / b a 3 / c c 4 / c b / d")
	equal(t, "undirected", slices.Collect(g.Undirected().Edges()), []graph.Edge{{0, 1, 5}, {1, 2, 1}, {2, 2, 4}})
	equal(t, "components", g.Components(), graph.Partition{0, 0, 0, 1})
	part := g.Subgraph([]int32{2, 1})
	equal(t, "subgraph ids", ids(part), []string{"b", "c"})
	equal(t, "subgraph", slices.Collect(part.Edges()), []graph.Edge{{1, 0, 1}, {1, 1, 4}})
	extreme := testgraph.Parse(t, "a b 1e300 / b c 1e-300").Rescaled()
	equal(t, "rescaled", slices.Collect(extreme.Edges()), []graph.Edge{{0, 1, 1}, {1, 2, 1e-30}})
}

func TestClustersAreNumberedBySizeThenFirstNode(t *testing.T) {
	p := graph.NewPartition([]int32{900, 4, 2, 4, -7, 2, 0, 2})
	equal(t, "partition", p, graph.Partition{2, 1, 0, 1, -1, 0, 3, 0})
	equal(t, "members", p.Members(), [][]int32{{2, 5, 7}, {1, 3}, {0}, {6}})
}

func TestAttributeGroups(t *testing.T) {
	groups, names := graph.Attribute{Values: []string{"x", "", "y", "y"}}.Groups()
	equal(t, "groups", groups, graph.Partition{1, -1, 0, 0})
	equal(t, "names", names, []string{"y", "x"})
}

func TestUnevenTree(t *testing.T) {
	tree := &graph.Tree{Children: []*graph.Tree{
		{Nodes: []int32{1, 0}},
		{Children: []*graph.Tree{{Nodes: []int32{2}}, {Nodes: []int32{3, 4}}}},
	}}
	tree.Sort()
	equal(t, "depth", tree.Depth(), 2)
	equal(t, "level 1", tree.Level(5, 1), graph.Partition{1, 1, 0, 0, 0})
	equal(t, "level 2", tree.Level(5, 2), graph.Partition{0, 0, 2, 1, 1})
	equal(t, "paths", tree.Paths(5), [][]int32{{1}, {1}, {0, 1}, {0, 0}, {0, 0}})
}

// The counts are those that the networks' authors give.
func TestPublicNetworks(t *testing.T) {
	for name, want := range map[string][2]int{
		"networks/football/football.gml": {115, 613},
		"networks/brain/Data_83.gml":     {83, 790},
		"worked/sierpinski.json":         {27, 39},
	} {
		g := testgraph.Read(t, name)
		equal(t, name, [2]int{g.NumNodes(), g.NumEdges()}, want)
	}
}
