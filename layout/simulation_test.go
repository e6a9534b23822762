package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gyre/algo/graph"
	"gyre/internal/testgraph"
)

// lines repeats a format for each number below n, which it may use as %[1]d, and
// the next as %[2]d.
func lines(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

func TestOddGraphsAreFiniteAndSpreadOut(t *testing.T) {
	nan, inf := float32(math.NaN()), float32(math.Inf(1))
	for name, text := range map[string]string{
		"no nodes":        "",
		"one node":        "a",
		"no edges":        lines(50, "n%[1]d"),
		"only loops":      "a a / b b / c c",
		"one edge":        "a b",
		"star":            lines(300, "hub n%[1]d"),
		"path":            lines(300, "%[1]d %[2]d"),
		"many components": lines(250, "a%[1]d b%[1]d / b%[1]d c%[1]d / d%[1]d"),
		"extreme weights": "a b 1e-300 / b c 1e300 / c d 1 / d a 1e-300 / d e 5e-324 / e e 1e300",
	} {
		for _, directed := range []bool{false, true} {
			g := testgraph.Parse(t, text)
			if directed {
				g = testgraph.ParseDirected(t, text)
			}
			n := g.NumNodes()
			repeat := func(points ...Point) []Point { return slices.Repeat(points, n)[:n] }
			for variant, o := range map[string]Options{
				"afresh":      {},
				"coincident":  {Start: repeat(Point{7, 7})},
				"two spots":   {Start: repeat(Point{}, Point{100, 0})},
				"not finite":  {Start: repeat(Point{nan, 0}, Point{0, inf}, Point{0, 0}, Point{100, 100})},
				"vast":        {Start: repeat(Point{1e35, 0}, Point{0, -1e35})},
				"one cluster": {Clusters: make(graph.Partition, n)},
				"any labels":  {Clusters: slices.Repeat(graph.Partition{7, graph.Unassigned, 1 << 30}, n)[:n]},
			} {
				s := New(g, o)
				for settled := false; !settled; {
					var err error
					settled, err = s.Step(t.Context())
					check(t, err)
					if p := s.Positions(); len(p) != n || slices.ContainsFunc(p, func(p Point) bool { return !p.usable() }) {
						t.Fatalf("%s, %s: positions %v", name, variant, p)
					}
				}
				p := s.Positions()
				// Evenly spread points are about 2.7 radii over the root of n apart.
				if gap := closestPair(p); n > 1 && !(gap > 0.2*float64(discOf(p).radius)/math.Sqrt(float64(n))) {
					t.Errorf("%s, %s: two nodes are only %g apart", name, variant, gap)
				}
			}
		}
	}
}

func TestOptionsOfTheWrongLengthAreRefused(t *testing.T) {
	g := testgraph.Parse(t, "a b / b c")
	for want, o := range map[string]Options{
		"2 start positions for 3 nodes": {Start: make([]Point, 2)},
		"cover 4 nodes":                 {Clusters: make(graph.Partition, 4)},
	} {
		if _, err := Compute(t.Context(), g, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestBytesDependOnTheSeedAndNotOnTheCores(t *testing.T) {
	g := testgraph.Read(t, "networks/large/CA-GrQc.txt")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := compute(t, g, Options{Seed: 1})
	runtime.GOMAXPROCS(5)
	if !slices.Equal(compute(t, g, Options{Seed: 1}), want) {
		t.Error("five cores give another layout than one")
	}
	if slices.Equal(compute(t, g, Options{Seed: 2}), want) {
		t.Error("another seed gives the same layout")
	}
}

// impatient is a context that is cancelled once it has been asked so many times.
type impatient struct {
	context.Context
	patience atomic.Int64
}

func (c *impatient) Err() error {
	if c.patience.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestWatchingAndInterruptingChangeNothing(t *testing.T) {
	g := testgraph.Read(t, "networks/protein/collins2007.txt")
	s := New(g, Options{Seed: 3})
	for step, settled := 0, false; !settled; step++ {
		ctx := &impatient{Context: t.Context()}
		ctx.patience.Store(int64(step * 7 % 40))
		if _, err := s.Step(ctx); err != nil && !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		clear(s.Positions())
		var err error
		settled, err = s.Step(t.Context())
		check(t, err)
	}
	if !slices.Equal(s.Positions(), compute(t, g, Options{Seed: 3})) {
		t.Error("stepping gives another layout than Compute")
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	steps := 0
	_, err := Compute(ctx, grid(t, 20), Options{Progress: func(float64) {
		if steps++; steps == 5 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || steps != 5 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestItSettlesInASteadyFrame(t *testing.T) {
	for _, name := range []string{"karate/karate.gml", "protein/collins2007.txt"} {
		g := testgraph.Read(t, "networks/"+name)
		final := discOf(compute(t, g, Options{}))
		var s *Simulation
		last := 0.0
		s = New(g, Options{Progress: func(done float64) {
			d := discOf(s.Positions())
			if ratio := d.radius / final.radius; ratio < 0.7 || ratio > 1.4 || distance(d.centre, final.centre) > 0.3*float64(final.radius) {
				t.Fatalf("%s at %.2f: the picture fills %v, and in the end %v", name, done, d, final)
			}
			if done < last {
				t.Errorf("%s: progress falls from %g to %g", name, last, done)
			}
			last = done
		}})
		if steps := settle(t, s); steps < 30 || last != 1 {
			t.Errorf("%s: settled after %d steps, at progress %g", name, steps, last)
		}
		before := s.Positions()
		if settle(t, s) != 1 || !slices.Equal(s.Positions(), before) {
			t.Errorf("%s: a settled layout moves", name)
		}
	}
}

func TestStartIsContinued(t *testing.T) {
	g := testgraph.Read(t, "networks/football/football.gml")
	start := compute(t, g, Options{Seed: 1})
	for node, p := range start { // mirrored and in another unit, like a map's degrees
		start[node] = Point{51 - p.X/100, p.Y / 100}
	}
	s := New(g, Options{Seed: 2, Start: start})
	if !slices.Equal(s.Positions(), start) {
		t.Error("the first picture is not the start")
	}
	settle(t, s)
	moved := 0.0
	for node, p := range s.Positions() {
		moved += distance(p, start[node]) / float64(len(start))
	}
	if radius := float64(discOf(start).radius); moved > 0.2*radius {
		t.Errorf("nodes moved by %g in a picture of radius %g", moved, radius)
	}
}

func TestDraggingMovesOnlyTheNeighbourhood(t *testing.T) {
	const side, held = 30, 15*30 + 15
	g := grid(t, side)
	start := compute(t, g, Options{})
	s := New(g, Options{Start: start, Settled: true})
	if settle(t, s) != 1 || !slices.Equal(s.Positions(), start) {
		t.Fatal("a start that is settled moves")
	}
	const drag = 10
	to := start[held].plus(Point{drag, 0})
	s.Pin(held, to)
	s.Pin(-1, to)
	s.Pin(0, Point{float32(math.NaN()), 0})
	if s.Positions()[held] != to {
		t.Error("the node is not at its pin")
	}
	settle(t, s)
	after := s.Positions()
	for node, p := range after {
		hops := math.Abs(float64(node/side-15)) + math.Abs(float64(node%side-15))
		share := distance(p, start[node]) / drag
		if hops == 0 && p != to || hops == 1 && (share < 0.15 || share > 0.8) || hops >= 10 && share != 0 {
			t.Errorf("a node %g hops away went %g of the way", hops, share)
		}
	}
	s.Unpin(held)
	settle(t, s)
	for node, p := range s.Positions() {
		if distance(p, after[node]) > 1e-4 {
			t.Fatalf("unpinning moved node %d", node)
		}
	}
}

func TestAPinHoldsWhileTheLayoutSettles(t *testing.T) {
	var s *Simulation
	at := Point{3, -4}
	s = New(grid(t, 10), Options{Progress: func(float64) {
		if got := s.Positions()[5]; got != at {
			t.Fatalf("the pinned node is at %v", got)
		}
	}})
	s.Pin(5, at)
	settle(t, s)
}
