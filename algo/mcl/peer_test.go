package mcl

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/internal/testgraph"
)

// peerClusters returns the clusters that the mcl program finds in g, which must
// have no isolated node.
func peerClusters(t *testing.T, g *graph.Graph, flags ...string) graph.Partition {
	t.Helper()
	if _, err := exec.LookPath("mcl"); err != nil {
		t.Skip("the mcl program is not installed")
	}
	var edges strings.Builder
	for e := range g.Edges() {
		fmt.Fprintf(&edges, "%s\t%s\t%g\n", g.ID(int(e.From)), g.ID(int(e.To)), e.Weight)
	}
	peer := exec.CommandContext(t.Context(), "mcl", append([]string{"-", "--abc", "-o", "-"}, flags...)...)
	peer.Stdin = strings.NewReader(edges.String())
	output, err := peer.Output()
	if err != nil {
		t.Fatal(err)
	}
	labels := slices.Repeat([]int32{graph.Unassigned}, g.NumNodes())
	for cluster, line := range strings.Split(string(output), "\n") {
		for id := range strings.FieldsSeq(line) {
			node, _ := g.Node(id)
			labels[node] = int32(cluster)
		}
	}
	if slices.Contains(labels, graph.Unassigned) {
		t.Fatal("the mcl program left out a node")
	}
	return graph.NewPartition(labels)
}

func TestSameClustersAsTheMCLProgram(t *testing.T) {
	for _, c := range []struct {
		file, inflation string
		// misplaced allows for nodes that are torn between clusters.
		misplaced int
	}{
		{karate, "2", 0}, {dolphins, "2", 0}, {football, "3", 0},
		{"networks/lesmis/lesmis.gml", "1.7", 0},
		{collins, "1.4", 0}, {collins, "2", 0},
		{"networks/large/CA-GrQc.txt", "2", 5},
	} {
		t.Run(c.file+" at "+c.inflation, func(t *testing.T) {
			g := testgraph.Read(t, c.file)
			want := peerClusters(t, g, "-I", c.inflation)
			got := run(t, g, method.Values{"inflation": c.inflation}, method.Settings{}).Partition
			if misplaced := score.Misplaced(got, want); len(misplaced) > c.misplaced {
				t.Errorf("nodes %v are in other clusters", misplaced)
			}
		})
	}
}

// The values are those that mcl 22-282 prints, to two places.
func TestChaosOfTheMCLProgram(t *testing.T) {
	result := run(t, testgraph.Read(t, football), nil, method.Settings{})
	checkBegins(t, "chaos", curve(t, result, "chaos"), []float64{4.88, 12.05, 19.72, 13.98, 3.10, 2.41, 2.58, 1.84, 1.10, 0.50, 0.11, 0.01, 0.00}, 0.006)
}
