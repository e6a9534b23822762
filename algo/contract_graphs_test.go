package algo_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"gyre/algo/graph"
	"gyre/internal/testgraph"
)

func awkwardGraphs(t *testing.T) map[string]*graph.Graph {
	var many, star, path strings.Builder
	for i := range 500 {
		fmt.Fprintf(&many, "a%[1]d b%[1]d / c%[1]d d%[1]d / d%[1]d e%[1]d / e%[1]d c%[1]d /", i)
	}
	for i := range 40 {
		fmt.Fprintln(&star, "hub", i)
		fmt.Fprintln(&path, i, i+1)
	}
	weighted := func(weight string) string { return strings.ReplaceAll(twoTriangles+" /", " /", " "+weight+" /") }
	graphs := map[string]*graph.Graph{"groups": build(t, groupsSpec(false, 4)), "trajectories": build(t, trajectoriesSpec())}
	for name, text := range map[string]string{
		"no nodes":              "",
		"one node":              "a",
		"one loop":              "a a",
		"one edge":              "a b",
		"no edges":              "a / b / c",
		"only loops":            "a a 2 / b b / c c 0.5",
		"loops and isolates":    twoTriangles + " / a a 3 / d d / x x / y / z w 0",
		"a thousand components": many.String(),
		"star":                  star.String(),
		"path":                  path.String(),
		"bipartite":             "a x / a y / a z / b x / b y / b z",
		"huge weights":          weighted("1e300"),
		"tiny weights":          weighted("1e-300"),
		"all weights":           "a b 1e300 / b c 1e300 / c a 1 / c d 1e-300 / d e 1e-300 / e f 1e-150 / f d 1e150 / f f 1e-300 / x y 1e-300",
	} {
		graphs[name] = testgraph.Parse(t, text)
		graphs[name+", directed"] = testgraph.ParseDirected(t, text)
	}
	return graphs
}

// groupsSpec has groups of 25 nodes, with uneven weights, whose sums show any change in their order.
func groupsSpec(directed bool, groups int32) graph.Spec {
	const size, arcsPerNode = 25, 5
	random := rand.New(rand.NewPCG(1, 2))
	spec := graph.Spec{Directed: directed}
	for node := range groups * size {
		spec.IDs = append(spec.IDs, strconv.Itoa(int(node)))
		for range arcsPerNode {
			to := node/size*size + random.Int32N(size)
			if random.Float64() < 0.15 {
				to = random.Int32N(groups * size)
			}
			spec.Edges = append(spec.Edges, graph.Edge{From: node, To: to, Weight: 0.5 + random.Float64()})
		}
	}
	return spec
}

// trajectoriesSpec has a walk of one node, a walk that stays put, and a node that none visits.
func trajectoriesSpec() graph.Spec {
	spec := graph.Spec{IDs: strings.Fields("a b c d e f g h"), Directed: true, Trajectories: &graph.Trajectories{}}
	for i, nodes := range [][]int32{{0, 1, 2, 0, 1}, {3, 4, 5, 3}, {2, 3}, {4, 4, 5}, {6}} {
		count := float64(5 - i)
		spec.Trajectories.Add(nodes, count)
		for at := range len(nodes) - 1 {
			spec.Edges = append(spec.Edges, graph.Edge{From: nodes[at], To: nodes[at+1], Weight: count})
		}
	}
	return spec
}

func build(t *testing.T, spec graph.Spec) *graph.Graph {
	t.Helper()
	g, err := graph.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}
