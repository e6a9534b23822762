package graph_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/internal/testgraph"
)

func TestPartitionSurvivesItsTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := graph.NewPartition(rapid.SliceOf(rapid.Int32Range(-1, 6)).Draw(t, "labels"))
		if again := p.Tree().Level(len(p), 1); !slices.Equal(again, p) {
			t.Fatalf("%v became %v", p, again)
		}
	})
}

func TestNodesBesideClustersStandAlone(t *testing.T) {
	tree := &graph.Tree{Children: []*graph.Tree{{Nodes: []int32{1, 2}}}, Nodes: []int32{0, 3}}
	equal(t, "level 1", tree.Level(5, 1), graph.Partition{1, 0, 0, 2, graph.Unassigned})
	equal(t, "level 0", tree.Level(4, 0), graph.Partition{0, 0, 0, 0})
}

func TestSplittingAndJoining(t *testing.T) {
	g := testgraph.ParseDirected(t, "a b / b c / d c / d e")
	parts := g.Connected(graph.Partition{0, 1, 0, 0, 0})
	equal(t, "connected parts", parts, graph.Partition{1, 2, 0, 0, 0})
	equal(t, "joined", parts.Joined([][2]int32{{1, 4}}), graph.Partition{1, 0, 0, 0, 0})
	sources, _ := g.In().Row(2)
	equal(t, "arcs into c", sources, []int32{1, 3})
}
