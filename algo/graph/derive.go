package graph

import (
	"math"
	"slices"
)

// Undirected returns g with the two directions of each link added together, or
// g itself where it is undirected.
func (g *Graph) Undirected() *Graph {
	if !g.directed {
		return g
	}
	return g.undirected()
}

func (g *Graph) addDirections() *Graph {
	arcs := slices.AppendSeq(make([]Edge, 0, g.edges), g.Edges())
	return assemble(g.nodes, buildRows(arcs, Singletons(g.NumNodes()), false, Sum), false)
}

// Weights within these bounds can be multiplied and summed, even as float32,
// without overflowing or vanishing.
const (
	smallestSafeWeight = 1e-30
	largestSafeWeight  = 1e30
)

// Rescaled returns a graph whose weights are safe to compute with: g itself
// where all lie between 1e-30 and 1e30, and otherwise a copy with each divided
// by the largest, and raised to 1e-30 if it is then below.
func (g *Graph) Rescaled() *Graph {
	largest, safe := g.largestWeight()
	if safe {
		return g
	}
	weights := make([]float64, len(g.out.Weight))
	for i, w := range g.out.Weight {
		weights[i] = max(w/largest, smallestSafeWeight)
	}
	scaled := assemble(g.nodes, Rows{g.out.Start, g.out.Node, weights}, g.directed)
	scaled.trajectories = g.trajectories
	return scaled
}

// largestWeight also reports whether all the weights are within the safe bounds.
func (g *Graph) largestWeight() (largest float64, safe bool) {
	if !g.weighted {
		return 1, true
	}
	smallest := math.Inf(1)
	for _, w := range g.out.Weight {
		smallest, largest = min(smallest, w), max(largest, w)
	}
	return largest, smallest >= smallestSafeWeight && largest <= largestSafeWeight
}

// Subgraph returns the given nodes with the edges among them. The nodes keep
// their order, ids, labels and attributes. Trajectories are left behind.
func (g *Graph) Subgraph(members []int32) *Graph {
	members = slices.Compact(slices.Sorted(slices.Values(members)))
	place := slices.Repeat([]int32{-1}, g.NumNodes())
	for i, node := range members {
		place[node] = int32(i)
	}
	n := &nodes{
		ids:        pick(g.ids, members),
		labels:     pick(g.labels, members),
		attributes: pickAttributes(g.attributes, members),
		givenOrder: slices.DeleteFunc(pick(place, g.givenOrder), func(node int32) bool { return node < 0 }),
	}
	rows := Rows{Start: make([]int, 1, len(members)+1)}
	for _, node := range members {
		targets, weights := g.out.Row(int(node))
		for i, to := range targets {
			if place[to] >= 0 {
				rows.Node = append(rows.Node, place[to])
				rows.Weight = append(rows.Weight, weights[i])
			}
		}
		rows.Start = append(rows.Start, len(rows.Node))
	}
	return assemble(n, rows, g.directed)
}
