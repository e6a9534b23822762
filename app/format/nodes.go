package format

import (
	"context"
	"os"
	"slices"
	"strings"

	"gyre/algo/graph"
	"gyre/app/format/internal/text"
	"gyre/internal/english"
)

// JoinNodes returns g with the columns of a node table as attributes. Rows match
// by id, or else by label, and the notes name those that do not. A column "label"
// gives the labels; so does "name", where the nodes have none.
//
// Of the options, only Encoding and MaxMemory count.
func JoinNodes(ctx context.Context, path string, g *graph.Graph, o Options) (*graph.Graph, []Note, error) {
	type joined struct {
		graph *graph.Graph
		notes []Note
	}
	result, err := withFile(ctx, path, o.forNodes(), func(in *input) (joined, error) {
		with, err := in.joinTo(g)
		return joined{with, in.finalNotes()}, err
	})
	return result.graph, result.notes, err
}

// forNodes returns the options that also hold for a file that lists nodes.
func (o Options) forNodes() Options { return Options{Encoding: o.Encoding, MaxMemory: o.MaxMemory} }

// nodeTableBytes returns the memory that the node table at a path is unlikely to pass.
func nodeTableBytes(path string) int64 {
	const shortCell, packing = 3, 4
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	bytes := info.Size() * (bytesPerValue + shortCell) / shortCell
	if strings.HasSuffix(strings.ToLower(path), ".gz") {
		bytes *= packing
	}
	return bytes
}

var idHeadings = []string{"id", "nodeid", "node", "key", "vertex", "vertexid", "name", "sharedname", "label"}

// nodeHeadings passes over the header of a table whose rows are nodes, and
// returns it, or nil if there is none. The graph may be nil.
func (t *table) nodeHeadings(g *graph.Graph) []string {
	if t.usual > 1 && t.separator != ' ' || t.sheet != "" {
		t.skipTitle(t.titleRows())
	}
	rows := t.rows()
	isHeading := func(cell string) bool {
		name := plainName(cell)
		return nouns[name] && len(name) > 1 || slices.Contains(idHeadings, name) || slices.Contains(clusterHeadings, name)
	}
	for i, r := range rows[:min(len(rows), mostTitleRows)] {
		below := rows[i+1:]
		if headed(r.cells, "id") >= 0 && (i > 0 || countFunc(r.cells, isHeading) > 1) && !isNode(g, r.cells[0]) && len(r.cells) >= commonestWidth(below) && len(r.cells) <= t.usual+1 {
			return t.takeHeader(i)
		}
		if i > 0 && len(r.cells) == len(rows[i-1].cells) || isNode(g, r.cells[0]) {
			break
		}
	}
	first, below := rows[0], rows[1:]
	switch last := len(first.cells) - 1; {
	case len(below) == 0:
	case isNode(g, first.cells[0]) && (last > 0 && !typesDiffer(first, below, 1) || !slices.ContainsFunc(first.cells, isHeading)):
	case slices.ContainsFunc(first.cells, isHeading) && !slices.Contains(columnOf(below, last), first.cells[last]),
		first.cells[0] == "", typesDiffer(first, below, 0) && len(first.cells) >= t.usual-1:
		return t.takeHeader(0)
	}
	if legend := t.legend.cells; len(legend) == t.usual && isHeading(legend[0]) {
		return legend
	}
	return nil
}

// nodeColumns returns the column that names the nodes, and one with another name for them or -1.
func nodeColumns(headings []string, rows []row) (id, label int) {
	if id = headed(headings, "id"); id < 0 {
		id = 0
		if len(headings) > 2 && headings[0] == "" && areRowNumbers(columnOf(rows, 0)) && (nouns[plainName(headings[1])] || headed(headings[1:2], idHeadings...) == 0) {
			id = 1
		}
	}
	if label = headed(headings, "label", "name"); label == id || label == len(headings)-1 && len(headings) == 2 {
		label = -1
	}
	return id, label
}

func (in *input) joinTo(g *graph.Graph) (*graph.Graph, error) {
	if in.startsWith(npyMagic) && in.text == nil {
		return nil, in.refuseFile("it is a NumPy array, not a table of nodes; save the attributes as CSV")
	}
	in.sheetNames = []string{"nodes", "vertices", "attributes"}
	t, err := in.openTable()
	if err != nil {
		return nil, err
	}
	defer t.close()
	headings := t.nodeHeadings(g)
	if first := t.rows(); headings == nil && len(first) > 1 && !isNode(g, first[0].cells[0]) && indexBy(g, g.Label)(first[0].cells[0]) < 0 {
		headings = t.takeHeader(0)
	}
	id, label := nodeColumns(headings, t.rows())
	width := max(len(headings), t.usual)
	var rows []row
	var ids, labels []string
	err = t.each(func(cells [][]byte) error {
		if len(cells) > width && headings != nil {
			return in.refuse("it has %d fields, but the header has %d; put quotes around any name that holds the separator", len(cells), len(headings))
		}
		r := row{cells: copied(cells)}
		width, rows, ids, labels = max(width, len(cells)), append(rows, r), append(ids, r.cell(id)), append(labels, r.cell(label))
		for _, c := range r.cells {
			in.hold(c)
		}
		return in.afford(in.held, len(rows))
	})
	if err != nil {
		return nil, err
	}
	t.noteSkipped()
	rowOf, err := in.matchRows(g, ids, labels)
	if err != nil {
		return nil, err
	}
	const mostCells = 100_000_000
	if width*g.NumNodes() > mostCells {
		return nil, in.refuseFile("it has %d columns, too many to keep for %d nodes; keep only those that you need", width, g.NumNodes())
	}
	var attributes []graph.Attribute
	for column := range width {
		name := "column " + headingOf(nil, column)
		if cellText(headings, column) != "" {
			name = strings.TrimSpace(headings[column])
		} else if headings != nil && column == 0 {
			continue
		}
		if column != id {
			attributes = append(attributes, graph.Attribute{Name: name, Values: t.valuesOf(rows, rowOf, column)})
		}
	}
	return withColumns(g, attributes)
}

// matchRows returns each node's row, or -1.
func (in *input) matchRows(g *graph.Graph, ids, labels []string) ([]int, error) {
	nodes, how := matchNodes(g, ids, labels)
	rowOf := slices.Repeat([]int{-1}, g.NumNodes())
	var unknown, repeated, missing []string
	for i, node := range nodes {
		switch {
		case node < 0:
			unknown = append(unknown, ids[i])
		case rowOf[node] >= 0:
			repeated = append(repeated, ids[i])
		default:
			rowOf[node] = i
		}
	}
	if len(unknown) == len(ids) {
		return nil, in.refuseFile("none of its rows (%s) is a node's id or label; put those in the first column, or in one headed \"id\"", some(ids))
	}
	for node, r := range rowOf {
		if r < 0 {
			missing = append(missing, g.ID(node))
		}
	}
	if how != "" {
		in.note("The rows of the node table were matched %s", how)
	}
	if len(missing) > 0 {
		in.note("The node table has no row for %s: %s", english.Count(len(missing), "node"), some(missing))
	}
	if len(unknown) > 0 {
		in.note("Left out %s of the node table that no node matches: %s", english.Count(len(unknown), "row"), some(unknown))
	}
	if len(repeated) > 0 {
		in.note("Left out %s of the node table for a node that already had one: %s", english.Count(len(repeated), "row"), some(repeated))
	}
	return rowOf, nil
}

// valuesOf returns a column in the order of the nodes. A column of numbers loses
// its decimal commas and its marks for "no value", so that it is read as numbers.
func (t *table) valuesOf(rows []row, rowOf []int, column int) []string {
	values := make([]string, len(rowOf))
	for node, r := range rowOf {
		if r >= 0 {
			values[node] = rows[r].cell(column)
		}
	}
	given := slices.DeleteFunc(slices.Clone(values), func(v string) bool { return v == "" || absent[v] })
	if !allNumeric(given) {
		return values
	}
	mark := t.decimalMark(given)
	for node, v := range values {
		if absent[v] {
			values[node] = ""
		} else if value, ok := mark.Number([]byte(v)); ok && (strings.Contains(v, ",") || mark == text.Comma && strings.Contains(v, ".")) {
			values[node] = number(value)
		}
	}
	return values
}

func withColumns(g *graph.Graph, attributes []graph.Attribute) (*graph.Graph, error) {
	var names []string
	for _, a := range attributes {
		names = append(names, a.Name)
	}
	if column := headed(names, "label", "name"); column >= 0 {
		labels, isLabel := slices.Clone(attributes[column].Values), plainName(names[column]) == "label"
		for node, label := range labels {
			if label == "" || !isLabel && g.Label(node) != g.ID(node) {
				labels[node] = g.Label(node)
			}
		}
		var err error
		if g, err = g.WithLabels(labels); err != nil {
			return nil, err
		}
		// A "label" that many nodes share is a class, and of use as an attribute too.
		if isLabel && 2*len(setOf(labels)) > len(labels) {
			attributes = slices.Delete(attributes, column, column+1)
		}
	}
	return g.WithAttributes(attributes...)
}
