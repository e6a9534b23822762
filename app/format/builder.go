package format

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gyre/algo/graph"
	"gyre/app/format/internal/intern"
	"gyre/internal/english"
)

// A builder takes nodes and edges from any reader, and applies the rules that
// all formats share.
type builder struct {
	*input
	format string

	ids        intern.Table
	labels     []string
	columns    []*column
	columnOf   map[string]*column
	points     []point
	declared   []bool
	redeclared tally

	edges []graph.Edge
	kinds []edgeKind // nil while all are of one kind
	kind  edgeKind
	// fileKind is what the file says of edges that do not say for themselves.
	fileKind     edgeKind
	trajectories *graph.Trajectories

	weights weightLog

	idsHeld       int // how many ids have their text counted in held
	numberedNodes int // that a header announced
	dropped       int // edges that were only counted, for want of memory
}

// An edgeKind is what a file says of an edge's direction.
type edgeKind uint8

const (
	unstated edgeKind = iota
	arc
	link
	cell // of a square matrix: an arc, unless the matrix is symmetric
)

// A column is a node attribute, holding only the values that were given.
type column struct {
	name   string
	nodes  []int32
	values []string
}

// node returns the number of the node with an id, making it if need be.
func (b *builder) node(id string) int32 { return b.ids.Add([]byte(id)) }

// numbered makes count nodes whose ids run from first.
func (b *builder) numbered(first, count int) error {
	if err := b.checkClaim(count, 0); err != nil {
		return err
	}
	var id []byte
	for i := range count {
		id = strconv.AppendInt(id[:0], int64(first+i), 10)
		b.ids.Add(id)
	}
	b.numberedNodes = b.ids.Len()
	return b.ctx.Err()
}

// declare adds a node from a list of nodes, with its label and attributes.
func (b *builder) declare(id string, attributes fields) (int32, error) {
	if id == "" {
		return 0, b.refuse("a node has no id; give it one")
	}
	node := b.node(id)
	if b.declared = reach(b.declared, node); b.declared[node] {
		b.redeclared.add(b.place)
	}
	b.declared[node] = true
	b.describe(node, attributes)
	return node, b.checkSize(b.ids.Len(), 0)
}

// describe keeps a node's attributes. Its label is "label", or else "name".
func (b *builder) describe(node int32, attributes fields) {
	b.label(node, cmp.Or(attributes.take("label"), attributes.get("name")))
	for _, a := range attributes {
		b.attribute(node, a.name, a.value)
	}
}

func (b *builder) label(node int32, label string) {
	if label != "" {
		b.labels = reach(b.labels, node)
		b.labels[node] = label
		b.hold(label)
	}
}

func (b *builder) attribute(node int32, name, value string) {
	if name == "" || value == "" {
		return
	}
	c := b.columnOf[name]
	if c == nil {
		if b.columnOf == nil {
			b.columnOf = map[string]*column{}
		}
		c = &column{name: name}
		b.columnOf[name], b.columns = c, append(b.columns, c)
	}
	c.nodes, c.values = append(c.nodes, node), append(c.values, value)
	b.hold(value)
}

// position places a node, if x and y are numbers. Screens count y downwards.
func (b *builder) position(node int32, x, y string, downwards bool) {
	if p := pointOf(x, y); p.known {
		if downwards {
			p.y = 0 - p.y
		}
		b.points = reach(b.points, node)
		b.points[node] = p
	}
}

// reach lengthens s until it has the index i.
func reach[T any](s []T, i int32) []T {
	if short := int(i) + 1 - len(s); short > 0 {
		s = append(s, make([]T, short)...)
	}
	return s
}

// noWeight stands for the weight of an edge that has none.
var noWeight = math.NaN()

// edge adds an edge whose weight came from [builder.weigh].
func (b *builder) edge(from, to int32, weight float64, kind edgeKind) error {
	const checkEvery = 256
	if len(b.edges) == cap(b.edges) || len(b.edges)%checkEvery == 0 {
		if err := cmp.Or(b.checkSize(b.ids.Len(), b.listed()+1), b.ctx.Err()); err != nil {
			return err
		}
		if len(b.edges) == cap(b.edges) {
			b.expect(max(2*len(b.edges), checkEvery))
		}
	}
	if kind != b.kind && b.kinds == nil {
		if len(b.edges) > 0 {
			b.kinds = slices.Repeat([]edgeKind{b.kind}, len(b.edges))
		}
		b.kind = kind
	}
	if b.kinds != nil {
		b.kinds = append(b.kinds, kind)
	}
	if math.IsNaN(weight) {
		weight = 1
		b.weights.missing.add(b.place)
	}
	b.edges = append(b.edges, graph.Edge{From: from, To: to, Weight: weight})
	return nil
}

// expect makes room for a number of edges in all, or for as many as may be read.
func (b *builder) expect(edges int) {
	if edges = min(edges, int(min(b.room()/bytesPerEdge, mostEdges))); edges > cap(b.edges) {
		b.edges = append(make([]graph.Edge, 0, edges), b.edges...)
	}
}

// renumber turns the numbers that a reader gave the ends of its edges into nodes.
func (b *builder) renumber(from, to []int32) {
	for i, e := range b.edges {
		b.edges[i].From, b.edges[i].To = from[e.From], to[e.To]
	}
}

// noteUndeclared is for formats that list their nodes apart from their edges.
func (b *builder) noteUndeclared() {
	var strangers []string
	for node := range int32(b.ids.Len()) {
		if int(node) >= len(b.declared) || !b.declared[node] {
			strangers = append(strangers, string(b.ids.Name(node)))
		}
	}
	if len(strangers) > 0 && len(b.declared) > 0 {
		b.note("Added %s that edges name but the list of nodes lacks: %s", english.Count(len(strangers), "node"), some(strangers))
	}
	if b.redeclared.count > 0 {
		b.note("Merged %s with an earlier node of the same id", b.redeclared.of("node"))
	}
}

// attributes spreads the columns over all nodes. A file in which every node has
// an attribute of its own would need the square of its size, so the emptiest go.
func (b *builder) attributes() []graph.Attribute {
	n, cells := b.ids.Len(), 4<<20
	for _, c := range b.columns {
		cells += 16 * len(c.nodes)
	}
	if fit := max(cells/max(n, 1), 2); len(b.columns) > fit {
		slices.SortStableFunc(b.columns, func(c, d *column) int { return len(d.nodes) - len(c.nodes) })
		b.note("Left out %s that very few nodes have", english.Count(len(b.columns)-fit, "attribute"))
		b.columns = b.columns[:fit]
	}
	var attributes []graph.Attribute
	for _, c := range b.columns {
		values := make([]string, n)
		for i, node := range c.nodes {
			values[node] = c.values[i]
		}
		attributes = append(attributes, graph.Attribute{Name: c.name, Values: values})
	}
	return attributes
}

// build makes the graph.
func (b *builder) build() (*graph.Graph, error) {
	b.place = nowhere
	if b.ids.Len() == 0 {
		return nil, b.refuse("it has no nodes or edges; choose a file that holds a network")
	}
	if err := cmp.Or(b.checkWhole(), b.noteWeights(), b.ctx.Err()); err != nil {
		return nil, err
	}
	spec := graph.Spec{IDs: b.ids.Names(), Attributes: b.attributes(), Repeats: b.repeats(), Trajectories: b.trajectories}
	if readerNamed(b.format).rows != nil {
		b.noteLookalikes(spec.IDs)
	}
	if b.labels != nil {
		spec.Labels = reach(b.labels, int32(len(spec.IDs)-1))
	}
	directed, open := b.settleDirection()
	spec.Edges, spec.Directed = b.edges, directed
	g, err := graph.New(spec)
	if err != nil {
		return nil, b.refuse("%v", err)
	}
	b.noteRepeats(g, open)
	b.edges = nil
	return g, nil
}
