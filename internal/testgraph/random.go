package testgraph

import (
	"strconv"

	"pgregory.net/rapid"

	"gyre/algo/graph"
)

// Random draws a graph of up to the given number of nodes for a property test.
// It has loose groups inside groups, and may have direction, weights, loops,
// repeated edges and several components.
func Random(t *rapid.T, mostNodes int) *graph.Graph {
	n := rapid.IntRange(1, mostNodes).Draw(t, "nodes")
	spec := graph.Spec{Directed: rapid.Bool().Draw(t, "directed")}
	for node := range n {
		spec.IDs = append(spec.IDs, strconv.Itoa(node))
	}
	heaviest := rapid.SampledFrom([]int{1, 9}).Draw(t, "heaviest")
	reach := rapid.SampledFrom([]int{4, 4, 4, 4, 4, 4, 16, 16, 16, n})
	for from := range n {
		for range rapid.IntRange(0, 5).Draw(t, "links") {
			group := reach.Draw(t, "reach")
			to := (from/group*group + rapid.IntRange(0, group-1).Draw(t, "to")) % n
			weight := float64(rapid.IntRange(1, heaviest).Draw(t, "weight"))
			spec.Edges = append(spec.Edges, graph.Edge{From: int32(from), To: int32(to), Weight: weight})
		}
	}
	g, err := graph.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}
