package mcl

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/internal/testgraph"
)

const (
	fourBlocks = "worked/four-blocks.txt"
	karate     = "networks/karate/karate.gml"
	dolphins   = "networks/dolphins/dolphins.gml"
	football   = "networks/football/football.gml"
	collins    = "networks/protein/collins2007.txt"
	facebook   = "networks/large/facebook_combined.txt"
	enron      = "networks/large/email-Enron.txt.gz"
)

var everything = method.Settings{Curves: true, History: true}

func run(t *testing.T, g *graph.Graph, values method.Values, s method.Settings) *method.Result {
	t.Helper()
	result, err := Method().Run(t.Context(), g, values, s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func curve(t *testing.T, result *method.Result, name string) []float64 {
	t.Helper()
	i := slices.IndexFunc(result.Curves, func(c method.Curve) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("there is no curve %q", name)
	}
	return result.Curves[i].Values
}

func checkBegins(t *testing.T, name string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) < len(want) {
		t.Fatalf("%s is %v, want it to begin %v", name, got, want)
	}
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= tolerance) {
			t.Errorf("%s[%d] is %.7g, want %.7g", name, i, got[i], want[i])
		}
	}
}

func warns(result *method.Result, words string) bool {
	return slices.ContainsFunc(result.Warnings, func(w string) bool { return strings.Contains(w, words) })
}

// The clusters and the change are those that B. Hornung's post "Markov cluster
// algorithm" (2018) prints for this graph. The entropies are from a dense
// evaluation of its formula.
func TestPlainOnFourBlocks(t *testing.T) {
	result := run(t, testgraph.Read(t, fourBlocks), method.Values{"variant": Plain}, everything)
	want := slices.Concat(
		slices.Repeat([]int32{2}, 10), slices.Repeat([]int32{0}, 15),
		slices.Repeat([]int32{1}, 20), slices.Repeat([]int32{0}, 25))
	if !slices.Equal(result.Partition, want) {
		t.Errorf("the clusters are %v", result.Partition)
	}
	checkBegins(t, "change", curve(t, result, "change"), []float64{
		68.620724, 24.576931, 20.133195, 16.248431, 13.053582, 7.580491, 1.265917, 0.126568, 0.001711, 0,
	}, 1e-4)
	entropy := curve(t, result, "entropy")
	checkBegins(t, "entropy", entropy, []float64{
		0.736649, 0.736649, 0.956282, 0.864948, 0.941011, 0.825160, 0.877568, 0.701184, 0.724135,
	}, 1e-3)
	checkBegins(t, "the last entropy", entropy[len(entropy)-1:], []float64{0}, 1e-6)
}

// The counts are from a dense evaluation of the plain loop.
func TestPlainInflationOnFourBlocks(t *testing.T) {
	g := testgraph.Read(t, fourBlocks)
	for inflation, want := range map[string]int{"1": 1, "1.2": 1, "1.5": 1, "2.25": 4, "3": 8, "4": 44} {
		result := run(t, g, method.Values{"variant": Plain, "inflation": inflation}, method.Settings{})
		if got := result.Partition.Count(); got != want || warns(result, "converge") {
			t.Errorf("inflation %s gives %d clusters and %q, want %d", inflation, got, result.Warnings, want)
		}
	}
}

// The counts are those of mcl 22-282.
func TestCountsOfTheMCLProgram(t *testing.T) {
	for _, c := range []struct {
		file, inflation string
		want, slack     int
	}{
		{karate, "1.4", 1, 0}, {karate, "2", 2, 0}, {karate, "4", 7, 0},
		{dolphins, "1.4", 2, 0}, {dolphins, "2", 12, 0}, {dolphins, "4", 35, 0},
		{football, "1.4", 2, 0}, {football, "2", 12, 0}, {football, "4", 94, 0},
		{collins, "2", 300, 0}, {facebook, "2", 10, 0},
		{enron, "2", 2474, 24}, // ties in pruning can fall either way
	} {
		t.Run(c.file+" at "+c.inflation, func(t *testing.T) {
			result := run(t, testgraph.Read(t, c.file), method.Values{"inflation": c.inflation}, method.Settings{})
			if got := result.Partition.Count(); got < c.want-c.slack || got > c.want+c.slack {
				t.Errorf("%d clusters, want %d", got, c.want)
			}
		})
	}
}

func TestMiddleOfAPathIsShared(t *testing.T) {
	for _, lines := range []string{"a b / b c / c d / d e", "e d / d c / c b / b a"} {
		result := run(t, testgraph.Parse(t, lines), nil, method.Settings{})
		// By symmetry both ends draw c equally, and a tie goes to the first attractor.
		if !slices.Equal(result.Partition, graph.Partition{0, 0, 0, 1, 1}) {
			t.Errorf("%s: the clusters are %v", lines, result.Partition)
		}
		if !slices.Equal(result.Shared, []int32{2}) || !warns(result, "1 node is shared") {
			t.Errorf("%s: shared nodes %v, warnings %q", lines, result.Shared, result.Warnings)
		}
	}
}
