package walktrap

import (
	"context"
	"math"
	"slices"

	"gyre/algo/graph"
	"gyre/algo/internal/lanes"
	"gyre/algo/parallel"
)

// A link stands for all the edges between two clusters.
//
// Most links are never the cheapest, so a distance that would have to come from
// the rows is left as a lower bound until it might be. The merges are the same
// as if all were measured.
type link struct {
	// The owner is the end that changed last, and answers for the link in the
	// queue. It is none while the link waits, and once it has gone.
	owner, other int32
	weight       float64
	distance     float64
	exact        bool
	// next is the link that waits for this one to be merged, or none. Leaves that
	// hang from one node by equal weights are all as far from its cluster, so
	// they take turns. That keeps the time for a star linear.
	next int32
}

const none = -1

// across returns the end of the link that is not the given one.
func (l *link) across(cluster int32) int32 { return l.owner ^ l.other ^ cluster }

// A merger holds the clusters as they merge. Each goes by one of its nodes.
type merger struct {
	rows   rows
	links  []link
	around [][]int32 // each cluster's links, some of which may have gone
	size   []int32
	volume []float64 // the share of all the edges' ends, by weight

	// linkTo is scratch for merge: by cluster, the absorbed one's link to it, or none.
	linkTo []int32
}

func mergerBytes(size graph.Size) int64 { return 56*int64(size.Edges) + 112*int64(size.Nodes) }

// newMerger returns the single nodes, with their links measured, and their modularity.
func newMerger(ctx context.Context, g *graph.Graph, r rows) (m *merger, modularity float64, err error) {
	n, out := g.NumNodes(), g.Out()
	m = &merger{
		rows:   r,
		links:  make([]link, 0, g.NumEdges()),
		around: make([][]int32, n),
		size:   slices.Repeat([]int32{1}, n),
		volume: make([]float64, n),
		linkTo: slices.Repeat([]int32{none}, n),
	}
	room := make([]int32, len(out.Node))
	for node := range n {
		m.around[node] = room[out.Start[node]:out.Start[node]:out.Start[node+1]]
	}
	inside, lastLeaves := 0.0, map[stalk]int32{}
	for e := range g.Edges() {
		if len(m.links)%4096 == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		m.volume[e.From] += e.Weight
		m.volume[e.To] += e.Weight
		if e.From == e.To {
			inside += e.Weight
		} else {
			m.addLink(e, out, lastLeaves)
		}
	}
	modularity = inside / g.TotalWeight()
	for node := range m.volume {
		m.volume[node] /= 2 * g.TotalWeight()
		modularity -= m.volume[node] * m.volume[node]
	}
	return m, modularity, parallel.For(ctx, len(m.links), r.chunk(), func(_, lo, hi int) {
		for id := lo; id < hi; id++ {
			if l := &m.links[id]; l.owner != none {
				m.measure(l)
			}
		}
	})
}

// A stalk is how a leaf hangs from the rest of the graph.
type stalk struct {
	from   int32
	weight float64
}

// addLink has the link to a leaf wait behind the last one with the same stalk.
func (m *merger) addLink(e graph.Edge, out graph.Rows, lastLeaves map[stalk]int32) {
	l, id := link{owner: e.From, other: e.To, weight: e.Weight, next: none}, int32(len(m.links))
	if out.Degree(int(l.owner)) == 1 {
		l.owner, l.other = l.other, l.owner
	}
	if out.Degree(int(l.other)) == 1 {
		key := stalk{l.owner, l.weight}
		if before, found := lastLeaves[key]; found {
			m.links[before].next, l.owner = id, none
		}
		lastLeaves[key] = id
	}
	m.links = append(m.links, l)
	m.around[l.other] = append(m.around[l.other], id)
	if l.owner != none {
		m.around[l.owner] = append(m.around[l.owner], id)
	}
}

func (m *merger) measure(l *link) {
	l.distance, l.exact = m.rows.distance(l.owner, l.other), true
}

// cost is the cost of merging across a link, but for a common factor. It is a
// lower bound where the distance is.
func (m *merger) cost(l *link) float64 {
	a, b := float64(m.size[l.owner]), float64(m.size[l.other])
	return l.distance * l.distance * a * b / (a + b)
}

// cheapest returns the cheapest link that a cluster owns, or nil.
func (m *merger) cheapest(cluster int32) (best *link, least float64) {
	least = math.Inf(1)
	// The exact links go first, to spare measuring as many others as can be.
	for _, exact := range [...]bool{true, false} {
		for _, id := range m.around[cluster] {
			l := &m.links[id]
			if l.owner != cluster || l.exact != exact || m.cost(l) >= least {
				continue
			}
			if !exact {
				m.measure(l)
			}
			if cost := m.cost(l); cost < least {
				best, least = l, cost
			}
		}
	}
	return best, least
}

// merge has the owner of a link absorb its other end, and returns a lower bound
// on the cost of the new cluster's links.
func (m *merger) merge(joining *link) (least float64) {
	a, b, gap := joining.owner, joining.other, joining.distance
	joining.owner = none
	m.size[a] += m.size[b]
	m.volume[a] += m.volume[b]
	shareB := float64(m.size[b]) / float64(m.size[a])
	shareA := 1 - shareB
	lanes.MoveTowards(m.rows.of(a), m.rows.of(b), float32(shareB))

	least = math.Inf(1)
	kept := m.around[a][:0]
	keep := func(id, neighbour int32, distance float64, exact bool) {
		l := &m.links[id]
		l.owner, l.other, l.distance, l.exact = a, neighbour, distance, exact
		least = min(least, m.cost(l))
		kept = append(kept, id)
	}
	for _, id := range m.around[b] {
		if l := &m.links[id]; l.owner != none {
			m.linkTo[l.across(b)] = id
		}
	}
	for _, id := range m.around[a] {
		l := &m.links[id]
		if l.owner == none {
			continue
		}
		neighbour := l.across(a)
		if m.linkTo[neighbour] == none {
			// The distance falls by no more than the row has moved.
			keep(id, neighbour, max(0, l.distance-shareB*gap), l.exact && gap == 0)
			continue
		}
		// The cost update of Pons and Latapy, written for distances.
		twin := &m.links[m.linkTo[neighbour]]
		squared := shareA*l.distance*l.distance + shareB*twin.distance*twin.distance - shareA*shareB*gap*gap
		keep(id, neighbour, math.Sqrt(max(0, squared)), l.exact && twin.exact)
		l.weight += twin.weight
		twin.owner, m.linkTo[neighbour] = none, none
	}
	for _, id := range m.around[b] {
		if l := &m.links[id]; l.owner != none {
			neighbour := l.across(b)
			m.linkTo[neighbour] = none
			keep(id, neighbour, max(0, l.distance-shareA*gap), l.exact && gap == 0)
		}
	}
	if joining.next != none {
		leaf := m.links[joining.next].other
		keep(joining.next, leaf, m.rows.distance(a, leaf), true)
	}
	m.around[a], m.around[b] = kept, nil
	return least
}
