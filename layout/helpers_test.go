package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gyre/algo/graph"
	"gyre/internal/testgraph"
)

// grid returns a square lattice, numbered row by row.
func grid(t testing.TB, side int) *graph.Graph {
	var lines strings.Builder
	for node := range side * side {
		if node%side > 0 {
			lines.WriteString(strconv.Itoa(node) + " " + strconv.Itoa(node-1) + "\n")
		}
		if node >= side {
			lines.WriteString(strconv.Itoa(node) + " " + strconv.Itoa(node-side) + "\n")
		}
	}
	return testgraph.Parse(t, lines.String())
}

func compute(t testing.TB, g *graph.Graph, o Options) []Point {
	t.Helper()
	positions, err := Compute(t.Context(), g, o)
	check(t, err)
	return positions
}

// settle steps a simulation to its end, and returns the number of steps.
func settle(t testing.TB, s *Simulation) int {
	t.Helper()
	for steps := 1; steps < 5000; steps++ {
		settled, err := s.Step(t.Context())
		check(t, err)
		if settled {
			return steps
		}
	}
	t.Fatal("the layout does not settle")
	return 0
}

func distance(a, b Point) float64 {
	return math.Hypot(float64(a.X)-float64(b.X), float64(a.Y)-float64(b.Y))
}

// closestPair returns the least distance between two points.
func closestPair(points []Point) float64 {
	least := math.Inf(1)
	for i, p := range points {
		for _, q := range points[:i] {
			least = min(least, distance(p, q))
		}
	}
	return least
}

// nearest returns the k nodes that lie nearest to a node.
func nearest(positions []Point, node, k int) []int32 {
	var found []int32
	var squares []float32
	for other, p := range positions {
		d := p.minus(positions[node])
		if square := d.dot(d); other != node && (len(found) < k || square < squares[k-1]) {
			at, _ := slices.BinarySearch(squares, square)
			keep := min(len(found)+1, k)
			found, squares = slices.Insert(found, at, int32(other))[:keep], slices.Insert(squares, at, square)[:keep]
		}
	}
	return found
}

// neighbourShare returns the mean share of a node's d neighbours that are among its
// d nearest points, over every stride-th node.
func neighbourShare(g *graph.Graph, positions []Point, stride int) float64 {
	sum, count := 0.0, 0.0
	for node := 0; node < g.NumNodes(); node += stride {
		row, _ := g.Out().Row(node)
		row = slices.DeleteFunc(slices.Clone(row), func(other int32) bool { return int(other) == node })
		if len(row) == 0 {
			continue
		}
		for _, other := range nearest(positions, node, len(row)) {
			if _, linked := slices.BinarySearch(row, other); linked {
				sum += 1 / float64(len(row))
			}
		}
		count++
	}
	return sum / count
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
