package leiden_test

import (
	"math"
	"testing"

	"gyre/algo/graph"
	"gyre/algo/leiden"
	"gyre/algo/method"
	"gyre/internal/testgraph"
)

var methods = []method.Method{leiden.Method(), leiden.LouvainMethod()}

func run(t testing.TB, m method.Method, g *graph.Graph, values method.Values, s method.Settings) *method.Result {
	t.Helper()
	result, err := m.Run(t.Context(), g, values, s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// The values are the highest known for these networks.
func TestBestKnownModularity(t *testing.T) {
	for name, best := range map[string]float64{"karate": 0.419790, "dolphins": 0.528519, "football": 0.604570} {
		g := testgraph.Read(t, "networks/"+name+"/"+name+".gml")
		got := run(t, leiden.Method(), g, method.Values{"trials": "100"}, method.Settings{Seed: 1}).Scores[method.Modularity]
		if math.Abs(got-best) > 1e-6 {
			t.Errorf("%s: 100 trials of Leiden reach %.6f, want %.6f", name, got, best)
		}
	}
}

// The values are igraph 0.10.2's means over many seeds: community_leiden with two
// iterations, and community_multilevel. A mean of ours may fall short by chance alone.
func TestOneTrialIsAsGoodAsIgraphs(t *testing.T) {
	for _, c := range []struct {
		name  string
		seeds uint64
		want  [2]float64
	}{
		{"karate", 100, [2]float64{0.419716, 0.414513}},
		{"dolphins", 100, [2]float64{0.525683, 0.521067}},
		{"football", 100, [2]float64{0.604511, 0.603984}},
		{"power", 3, [2]float64{0.938462, 0.936111}},
	} {
		g := testgraph.Read(t, "networks/"+c.name+"/"+c.name+".gml")
		for i, m := range methods {
			mean := 0.0
			for seed := range c.seeds {
				result := run(t, m, g, method.Values{"trials": "1"}, method.Settings{Seed: seed})
				mean += result.Scores[method.Modularity] / float64(c.seeds)
			}
			t.Logf("%s: %s has mean modularity %.6f, and igraph %.6f", c.name, m.Name, mean, c.want[i])
			if mean < c.want[i]-0.002 {
				t.Fail()
			}
		}
	}
}
