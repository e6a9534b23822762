package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gyre/algo/graph"
	"gyre/internal/english"
)

var (
	readDirected   = Remedy{"Read it as directed", "directed", "true"}
	readUndirected = Remedy{"Read it as undirected", "undirected", "true"}
)

func (b *builder) kindOf(edge int) edgeKind {
	kind := b.kind
	if b.kinds != nil {
		kind = b.kinds[edge]
	}
	if kind == unstated {
		return b.fileKind
	}
	return kind
}

// settleDirection decides whether the graph is directed, and leaves each edge
// listed as that needs. It reports open where nobody has said either way.
func (b *builder) settleDirection() (directed, open bool) {
	var has [cell + 1]bool
	has[b.kindOf(0)] = true
	for i := range b.kinds {
		has[b.kindOf(i)] = true
	}
	symmetric := has[cell] && b.mirrored(cell)
	stated := has[arc] || has[cell] && !symmetric
	switch asked := b.options.Directed; {
	case asked == Yes && !stated:
		return true, false
	case asked != No && stated:
		if has[cell] && !has[arc] && asked == Auto {
			b.suggest(readUndirected, "The matrix is not symmetric, so the graph is directed, from row to column")
		}
		b.doubleLinks()
		return true, false
	case symmetric:
		b.dropBackward(cell)
	case b.kinds == nil && !has[link] && b.trajectories == nil && b.mirrored(b.kindOf(0)):
		listed := len(b.edges)
		b.dropBackward(b.kindOf(0))
		if len(b.edges) < listed {
			b.halveLoops()
			b.note("Every link is listed both ways with equal weight, and counts once")
		}
		return false, false
	}
	return false, has[unstated] && b.options.Directed == Auto
}

// mirrored reports whether the edges of a kind that run forward are, weight for
// weight, those that run backward. It compares sums of hashes, which needs no
// memory or sorting, and errs once in 2^64.
func (b *builder) mirrored(kind edgeKind) bool {
	balance := 0
	for i, e := range b.edges {
		if b.kindOf(i) == kind && e.Weight > 0 {
			balance += cmp.Compare(e.From, e.To)
		}
	}
	if balance != 0 {
		return false
	}
	var sum uint64
	for i, e := range b.edges {
		if b.kindOf(i) != kind || e.Weight == 0 {
			continue
		}
		bits := math.Float64bits(e.Weight)
		if kind == cell { // a computed matrix is often symmetric but for its last digits
			bits = (bits + 1<<15) >> 16
		}
		hash := mix(mix(uint64(min(e.From, e.To))<<32|uint64(max(e.From, e.To))) + bits)
		sum += uint64(cmp.Compare(e.From, e.To)) * hash
	}
	return sum == 0
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

func (b *builder) dropBackward(kind edgeKind) {
	kept := b.edges[:0]
	for i, e := range b.edges {
		if e.From <= e.To || b.kindOf(i) != kind {
			kept = append(kept, e)
		}
	}
	b.edges, b.kinds = kept, nil
}

// halveLoops counts self-loops once where a list that has every link both ways
// has every loop twice too.
func (b *builder) halveLoops() {
	listed := map[graph.Edge]int{}
	for _, e := range b.edges {
		if e.From == e.To {
			listed[e]++
		}
	}
	for _, times := range listed {
		if times != 2 {
			return
		}
	}
	b.edges = slices.DeleteFunc(b.edges, func(e graph.Edge) bool {
		if e.From != e.To {
			return false
		}
		listed[e]--
		return listed[e] == 0
	})
}

// doubleLinks turns each undirected edge of a directed graph into two arcs.
func (b *builder) doubleLinks() {
	listed := len(b.edges)
	for i, e := range b.edges {
		if kind := b.kindOf(i); (kind == link || kind == unstated) && e.From != e.To {
			b.edges = append(b.edges, graph.Edge{From: e.To, To: e.From, Weight: e.Weight})
		}
	}
	if len(b.edges) > listed {
		b.suggest(readUndirected, "Some edges are directed, so the graph is; each of the other %d became two arcs", len(b.edges)-listed)
	}
}

func (b *builder) repeats() graph.Combine {
	switch asked := b.options.Duplicates; {
	case asked == "mean":
		return graph.Mean
	case asked == "max", asked == "" && (b.format == "abc" || b.ignoresWeights()):
		return graph.Max
	}
	return graph.Sum
}

func (b *builder) noteRepeats(g *graph.Graph, open bool) {
	repeats := -g.NumEdges()
	for _, e := range b.edges {
		if e.Weight > 0 {
			repeats++
		}
	}
	if repeats == 0 || b.trajectories != nil {
		return
	}
	merged := "Merged " + english.Count(repeats, "repeated edge")
	switch how := b.repeats(); {
	case b.options.Unweighted && how == graph.Max:
		b.note("%s", merged)
	case how == graph.Sum:
		b.suggest(Remedy{"Keep the largest weight", "duplicates", "max"}, "%s by adding the weights", merged)
	case how == graph.Max:
		b.suggest(Remedy{"Add the weights", "duplicates", "sum"}, "%s by keeping the largest weight", merged)
	default:
		b.note("%s by taking the mean weight", merged)
	}
	if open {
		if both := b.countBothWays(); both > 0 {
			b.suggest(readDirected, "It lists %d of its %s both ways, so direction may matter", both, english.Count(g.NumEdges(), "link"))
		}
	}
}

// countBothWays counts the links that are listed from each of their ends.
func (b *builder) countBothWays() (count int) {
	// Each edge is filed under its lower end as its higher one, doubled, plus 1 if it runs downwards.
	ends := make([]int32, b.ids.Len()+1)
	for _, e := range b.edges {
		ends[min(e.From, e.To)+1]++
	}
	for node := range b.ids.Len() {
		ends[node+1] += ends[node]
	}
	filed := make([]int32, len(b.edges))
	for _, e := range b.edges {
		low, entry := e.From, 2*e.To
		if e.From > e.To {
			low, entry = e.To, 2*e.From+1
		}
		if e.Weight == 0 {
			entry = 2 * low // like a loop, which has no other way
		}
		filed[ends[low]] = entry
		ends[low]++
	}
	seen, start := make([]bool, 2*b.ids.Len()), int32(0)
	for _, end := range ends[:b.ids.Len()] {
		for _, entry := range filed[start:end] {
			if !seen[entry] && seen[entry^1] {
				count++
			}
			seen[entry] = true
		}
		for _, entry := range filed[start:end] {
			seen[entry] = false
		}
		start = end
	}
	return count
}

// kindNamed reads a type of edge.
func kindNamed(word string) edgeKind {
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "directed":
		return arc
	case "undirected", "mutual":
		return link
	}
	return unstated
}

// kindIfDirected reads the answer to "directed?".
func kindIfDirected(answer string) edgeKind {
	switch strings.ToLower(strings.TrimSpace(answer)) {
	case "1", "true", "yes", "y":
		return arc
	case "0", "false", "no", "n":
		return link
	}
	return unstated
}
