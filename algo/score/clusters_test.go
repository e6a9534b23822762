package score_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/algo/score"
	"gyre/internal/testgraph"
)

// Newman's matrix form, with a self-loop of weight w as A_ii = 2w.
func TestModularityMatchesItsMatrixForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		p := drawPartition(t, g.NumNodes(), 4)
		adjacency, degrees, total := map[[2]int]float64{}, make([]float64, len(p)), 0.0
		for e := range g.Edges() {
			for _, pair := range [][2]int{{int(e.From), int(e.To)}, {int(e.To), int(e.From)}} {
				adjacency[pair] += e.Weight
				degrees[pair[0]] += e.Weight
				total += e.Weight
			}
		}
		want := 0.0
		for i := range p {
			for j := range p {
				if p[i] == p[j] {
					want += (adjacency[[2]int{i, j}] - degrees[i]*degrees[j]/total) / total
				}
			}
		}
		near(t, "modularity", score.Modularity(g, p), want, 1e-12)
	})
}

func TestModularityAtTheEdges(t *testing.T) {
	if q := score.Modularity(testgraph.Parse(t, "a / b"), graph.Singletons(2)); !math.IsNaN(q) {
		t.Errorf("no edges give %v, want NaN", q)
	}
	near(t, "unassigned", score.Modularity(testgraph.Parse(t, "a b / b c / c a"), graph.Partition{-1, -1, 0}), -1.0/3, 1e-15)
	for _, text := range []string{"a b 1e300 / c d 1e300", "a b 1e-300 / c d 1e-300"} {
		near(t, text, score.Modularity(testgraph.Parse(t, text), graph.Partition{0, 0, 1, 1}), 0.5, 1e-15)
	}
}

// Counted with pencil and paper: the volumes are 9, 5 and 0.
func TestClusters(t *testing.T) {
	g := testgraph.Parse(t, "a b / b c 2 / c a / c d / d e 2 / z")
	clusters := score.Clusters(g, graph.Partition{0, 0, 0, 1, 1, 2}, flowOn(t, g, score.AutoFlow))
	for i, want := range []score.Cluster{
		{Size: 3, Inner: 4, Outer: 1, Conductance: 1.0 / 5, Flow: 9.0 / 14, Top: []int32{2, 1, 0}},
		{Size: 2, Inner: 2, Outer: 1, Conductance: 1.0 / 5, Flow: 5.0 / 14, Top: []int32{3, 4}},
	} {
		got := clusters[i]
		if got.Size != want.Size || got.Inner != want.Inner || got.Outer != want.Outer || !slices.Equal(got.Top, want.Top) {
			t.Errorf("cluster %d is %+v, want %+v", i, got, want)
		}
		near(t, "conductance", got.Conductance, want.Conductance, 1e-15)
		near(t, "flow", got.Flow, want.Flow, 1e-15)
	}
	if !math.IsNaN(clusters[2].Conductance) {
		t.Errorf("an isolated node has conductance %v, want NaN", clusters[2].Conductance)
	}
}
