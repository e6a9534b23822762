package infomapplus_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gyre/algo/generate"
	"gyre/algo/graph"
	"gyre/algo/infomap"
	"gyre/algo/infomapplus"
	"gyre/algo/method"
	"gyre/internal/testgraph"
)

func benchmarkGraph(b *testing.B, name string) *graph.Graph {
	var (
		g   *graph.Graph
		err error
	)
	switch name {
	case "lfr-100000":
		o := generate.DefaultLFR()
		o.Nodes, o.Degree, o.Mixing, o.MinGroup, o.MaxGroup, o.Shuffle = 100_000, 20, 0.3, 30, 500, true
		g, _, err = generate.LFR(b.Context(), o, 1)
	case "sparse-100000":
		// The hardest case: many small modules, and no two words used equally often.
		if g, _, err = generate.Planted(b.Context(), generate.PlantedOptions{Nodes: 100_000, Groups: 2, Degree: 3, Ratio: 0.1}, 1); err != nil {
			break
		}
		spec, random := graph.Spec{Edges: slices.Collect(g.Edges())}, rand.New(rand.NewPCG(1, 2))
		for node := range g.NumNodes() {
			spec.IDs = append(spec.IDs, g.ID(node))
		}
		for i := range spec.Edges {
			spec.Edges[i].Weight = random.Float64()
		}
		g, err = graph.New(spec)
	default:
		g = testgraph.Read(b, "networks/large/"+name)
	}
	if err != nil {
		b.Fatal(err)
	}
	return g
}

// Each graph is timed under Infomap, under Infomap+, and under the merges alone.
func BenchmarkAgainstInfomap(b *testing.B) {
	for _, name := range []string{"CA-GrQc.txt", "facebook_combined.txt", "CA-CondMat.txt", "email-Enron.txt.gz", "lfr-100000", "sparse-100000"} {
		b.Run(name, func(b *testing.B) {
			g := benchmarkGraph(b, name)
			time := func(name string, m method.Method, start graph.Partition) (result *method.Result) {
				b.Run(name, func(b *testing.B) {
					for b.Loop() {
						var err error
						if result, err = m.Run(b.Context(), g, method.Values{"trials": "1"}, method.Settings{History: true, Start: start}); err != nil {
							b.Fatal(err)
						}
					}
				})
				return result
			}
			time("infomap", infomap.Method(), nil)
			if whole := time("infomap-plus", infomapplus.Method(), nil); whole != nil {
				time("merges", infomapplus.Method(), whole.History.Start)
			}
		})
	}
}
