package graph_test

import (
	"slices"
	"testing"

	"gyre/internal/testgraph"
)

func TestHopsTakeTheShortestPathEitherWayAlongArcs(t *testing.T) {
	g := testgraph.ParseDirected(t, "a b 9 / b c / c d / d a / d e / f f")
	if got, want := g.Hops(0), []int32{0, 1, 2, 1, 2, -1}; !slices.Equal(got, want) {
		t.Errorf("hops from a = %v, want %v", got, want)
	}
}
