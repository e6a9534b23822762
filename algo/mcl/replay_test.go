package mcl

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"gyre/algo/generate"
	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/internal/testgraph"
)

func dense(rows graph.Rows) *mat.Dense {
	m := mat.NewDense(rows.Len(), rows.Len(), nil)
	for i := range rows.Len() {
		columns, values := rows.Row(i)
		for k, j := range columns {
			m.Set(i, int(j), values[k])
		}
	}
	return m
}

func matrix(t *testing.T, g *graph.Graph, values method.Values, step int) *mat.Dense {
	t.Helper()
	rows, err := Method().Matrix(t.Context(), g, values, step)
	if err != nil {
		t.Fatal(err)
	}
	return dense(rows)
}

// denseSteps follows the plain loop literally, in float64, and returns the
// matrix at the start and after each half round.
func denseSteps(links graph.Rows, o Options, rounds int) []*mat.Dense {
	m, n := dense(links), links.Len()
	var steps []*mat.Dense
	record := func() {
		for i := range n {
			floats.Scale(1/floats.Sum(m.RawRowView(i)), m.RawRowView(i))
		}
		steps = append(steps, mat.DenseCopyOf(m))
	}
	for i := range n {
		m.Set(i, i, o.LoopWeight)
	}
	record()
	for range rounds {
		m.Apply(func(_, _ int, p float64) float64 {
			if p = math.Pow(p, o.Inflation); p >= o.Threshold {
				return p
			}
			return 0
		}, m)
		record()
		m.Pow(steps[len(steps)-1], o.Expansion)
		record()
	}
	return steps
}

// planted returns a graph that is large enough to go through panels.
func planted(t *testing.T, nodes int) *graph.Graph {
	t.Helper()
	o := generate.PlantedOptions{Nodes: nodes, Groups: nodes / 40, Degree: 14, Ratio: 0.02, Shuffle: true}
	g, _, err := generate.Planted(t.Context(), o, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestMatricesFollowTheFormula(t *testing.T) {
	const within = 1e-4
	arcs := testgraph.ParseDirected(t, "a b 2 / b c / c a 3 / c d 0.5 / d e / e d 4 / e f / b b 9")
	for _, c := range []struct {
		name   string
		g      *graph.Graph
		values method.Values
	}{
		{"both directions", arcs, method.Values{"loop-weight": "2.5"}},
		{"along the arcs", arcs, method.Values{"follow-direction": "true"}},
		{"three steps", planted(t, 80), method.Values{"expansion": "3", "inflation": "2.5", "threshold": "1e-12"}},
		{"panels", planted(t, 320), method.Values{"threshold": "0"}},
		{"panels of three steps", planted(t, 320), method.Values{"expansion": "3", "inflation": "3", "threshold": "0"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.values["variant"] = Plain
			o := Defaults()
			if err := o.fields().Set(c.values); err != nil {
				t.Fatal(err)
			}
			links := c.g.Undirected().Out()
			if o.FollowDirection {
				links = c.g.Out()
			}
			steps := denseSteps(links, o, 3)
			for step, want := range steps {
				if !mat.EqualApprox(matrix(t, c.g, c.values, step), want, within) {
					t.Errorf("step %d differs from the dense loop", step)
				}
			}
			var changes []float64
			for step := 2; step < len(steps); step += 2 {
				changes = append(changes, floats.Distance(steps[step].RawMatrix().Data, steps[step-1].RawMatrix().Data, 1))
			}
			result := run(t, c.g, c.values, method.Settings{})
			checkBegins(t, "change", curve(t, result, "change"), changes, within*float64(links.Len()))
		})
	}
}

func TestStandardLoopIsTheHeaviestEdge(t *testing.T) {
	g := testgraph.Parse(t, "a b 3 / b c 1 / c c 50 / d")
	want := mat.NewDense(4, 4, []float64{
		0.5, 0.5, 0, 0,
		3.0 / 7, 3.0 / 7, 1.0 / 7, 0,
		0, 0.5, 0.5, 0,
		0, 0, 0, 1,
	})
	if got := matrix(t, g, nil, 0); !mat.EqualApprox(got, want, 1e-7) {
		t.Errorf("the start is\n%v", mat.Formatted(got))
	}
}

func TestFramesShowTheMatrices(t *testing.T) {
	g := planted(t, 320)
	for variant, first := range map[string]string{Standard: "round 1, expanded", Plain: "round 1, inflated"} {
		values := method.Values{"variant": variant}
		result := run(t, g, values, everything)
		h, rounds := result.History, len(curve(t, result, "change"))
		if h.Last() != 2*rounds || len(curve(t, result, "entropy")) != 2*rounds+1 || h.Caption(1) != first {
			t.Fatalf("%s: %d rounds have %d steps, the first %q", variant, rounds, h.Last(), h.Caption(1))
		}
		if h.At(0).Count() != g.NumNodes() || !slices.Equal(h.At(h.Chosen), result.Partition) {
			t.Errorf("%s: the replay does not lead from singletons to the result", variant)
		}
		for _, step := range []int{0, 3, 8, h.Last() - 1} {
			if err := checkFrame(h, step, matrix(t, g, values, step)); err != nil {
				t.Errorf("%s, step %d: %v", variant, step, err)
			}
		}
	}
}

func checkFrame(h *method.History, step int, m *mat.Dense) error {
	clusters := h.At(step)
	for node := range clusters {
		largest := slices.Sorted(slices.Values(m.RawRowView(node)))
		slices.Reverse(largest)
		flows := h.Frames[step].Flow[method.FlowWidth*node:][:method.FlowWidth]
		for k, f := range flows {
			if math.Abs(float64(f.Share)-largest[k]) > 1e-6 || f.Share > 0 && m.At(node, int(f.To)) != largest[k] {
				return fmt.Errorf("node %d has flows %v, want %v", node, flows, largest[:len(flows)])
			}
		}
		if m.At(node, node) < largest[0]*0.999 && clusters[node] != clusters[flows[0].To] {
			return fmt.Errorf("node %d is not with node %d, where most of its walkers go", node, flows[0].To)
		}
	}
	return nil
}

func TestMatrixOfALargeGraphIsRefused(t *testing.T) {
	if _, err := Method().Matrix(t.Context(), star(t, matrixNodes), nil, 0); err == nil {
		t.Error("there is no error")
	}
}
