package walktrap_test

import (
	"fmt"
	"math"
	"testing"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/algo/walktrap"
	"gyre/internal/testgraph"
)

const (
	karate   = "networks/karate/karate.gml"
	dolphins = "networks/dolphins/dolphins.gml"
	football = "networks/football/football.gml"
	facebook = "networks/large/facebook_combined.txt"
	condMat  = "networks/large/CA-CondMat.txt"
)

func run(t testing.TB, g *graph.Graph, values method.Values) *method.Result {
	t.Helper()
	result, err := walktrap.Method().Run(t.Context(), g, values, method.Settings{Seed: 1, History: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func curve(result *method.Result, name string) []float64 {
	for _, c := range result.Curves {
		if c.Name == name {
			return c.Values
		}
	}
	return nil
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

// The values come from a dense, literal evaluation of Pons and Latapy's formulas.
func TestExactValuesOnPublicNetworks(t *testing.T) {
	for _, c := range []struct {
		file                           string
		steps                          int
		loops                          bool
		clusters                       int
		modularity, lastCost, distance float64
	}{
		{karate, 4, true, 4, 0.419790, 2.030787e-3, 0.081834},
		{karate, 6, false, 4, 0.375164, 1.108601e-3, 0.060981},
		{dolphins, 4, true, 4, 0.488845, 2.000547e-3, 0.076541},
		{dolphins, 6, false, 5, 0.498991, 2.022887e-3, 0.038920},
		{football, 4, true, 10, 0.602914, 2.188946e-4, 0.037868},
	} {
		t.Run(fmt.Sprint(c.file, " ", c.steps), func(t *testing.T) {
			g := testgraph.Read(t, c.file)
			o := walktrap.Defaults()
			o.Steps, o.Loops = c.steps, c.loops
			result := run(t, g, o.Fields().Values())
			if got := result.Partition.Count(); got != c.clusters {
				t.Errorf("%d clusters, want %d", got, c.clusters)
			}
			near(t, "modularity", result.Scores[method.Modularity], c.modularity, 5e-7)
			near(t, "last cost", curve(result, "cost")[g.NumNodes()-2], c.lastCost, 1e-6*c.lastCost)
			distances, err := walktrap.DistancesFrom(t.Context(), g, o, 0)
			if err != nil {
				t.Fatal(err)
			}
			near(t, "distance from first to last", distances[g.NumNodes()-1], c.distance, 5e-7)
		})
	}
}

// The scores are those of the dense evaluation's clusters.
func TestFootballAgainstItsConferences(t *testing.T) {
	g := testgraph.Read(t, football)
	conferences, _ := g.Attribute("value")
	truth, _ := conferences.Groups()
	agreement := score.Compare(run(t, g, nil).Partition, truth)
	near(t, "NMI", agreement.NMI, 0.887360, 5e-7)
	near(t, "AMI", agreement.AMI, 0.856150, 5e-7)
	near(t, "ARI", agreement.ARI, 0.815443, 5e-7)
}

// The counts are those of the dense evaluation. Nine of the clusters are isolated nodes.
func TestBrainFallsIntoItsHemispheres(t *testing.T) {
	g := testgraph.Read(t, "networks/brain/Data_83.gml")
	hemispheres, _ := g.Attribute("dn_hemisphere")
	for _, steps := range []string{"6", "8"} {
		p := run(t, g, method.Values{"steps": steps, "clusters": "11"}).Partition
		truth, _ := hemispheres.Groups()
		for node, cluster := range p {
			if cluster > 1 {
				truth[node] = graph.Unassigned
			}
		}
		if sizes, misplaced := p.Sizes(), score.Misplaced(p, truth); sizes[0] != 37 || sizes[1] != 37 || len(misplaced) != 2 {
			t.Errorf("%s steps: sizes %v, misplaced %v", steps, sizes, misplaced)
		}
	}
}

// The modularities to reach are those of igraph's community_walktrap.
func TestLargeNetworksComeWithinAHundredthOfIgraph(t *testing.T) {
	for _, c := range []struct {
		file, mode string
		igraph     float64
	}{{facebook, walktrap.Exact, 0.812}, {facebook, walktrap.Sketch, 0.812}, {condMat, walktrap.Sketch, 0.550}} {
		result := run(t, testgraph.Read(t, c.file), method.Values{"mode": c.mode})
		if got := result.Scores[method.Modularity]; got < c.igraph-0.01 {
			t.Errorf("%s, %s: modularity %.4f, and igraph's %.3f", c.file, c.mode, got, c.igraph)
		}
	}
}
