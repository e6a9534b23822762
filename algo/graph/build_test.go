package graph_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gyre/algo/graph"
)

// The sizes lie on both sides of those at which rows are sorted in blocks,
// and the last has larger blocks.
func TestRowsAgreeWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i, n := range []int{1, 511, 512, 513, 1024, 1500, 1<<17 + 1} {
		spec := graph.Spec{Directed: i%2 == 0}
		number := random.Perm(n)
		for _, node := range number {
			spec.IDs = append(spec.IDs, strconv.Itoa(node))
		}
		want := map[[2]int]float64{}
		for range min(10*n, 100_000) {
			from, to, weight := random.IntN(n), random.IntN(1+random.IntN(n)), float64(random.IntN(4))
			spec.Edges = append(spec.Edges, graph.Edge{From: int32(from), To: int32(to), Weight: weight})
			if weight > 0 {
				want[[2]int{number[from], number[to]}] += weight
				if !spec.Directed && from != to {
					want[[2]int{number[to], number[from]}] += weight
				}
			}
		}
		g, err := graph.New(spec)
		if err != nil {
			t.Fatal(err)
		}
		got := map[[2]int]float64{}
		for row := range n {
			columns, weights := g.Out().Row(row)
			for j, column := range columns {
				got[[2]int{row, int(column)}] = weights[j]
			}
			if !slices.IsSorted(columns) {
				t.Errorf("of %d nodes, row %d is %v", n, row, columns)
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("the rows of %d nodes differ", n)
		}
	}
}
