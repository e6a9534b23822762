package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

// dotReader reads Graphviz's language from the tree that gonum parses.
type dotReader struct {
	*builder
	source *dotSource
	strict map[[2]int32]int // each pair's edge, in a strict graph
	tags   *regexp.Regexp
}

// A dotScope is what a graph or subgraph gives to the nodes and edges in it.
type dotScope struct {
	node, edge fields
	cluster    string
}

func readDOT(b *builder) error {
	source, err := prepareDOT(b.input)
	if err != nil {
		return err
	}
	file, err := parseDOT(b.input, source)
	if err != nil {
		return err
	}
	g := file.Graphs[0]
	r := &dotReader{builder: b, source: source, tags: regexp.MustCompile(`<[^>]*>`)}
	if b.fileKind = link; g.Directed {
		b.fileKind = arc
	}
	if g.Strict {
		r.strict = map[[2]int32]int{}
	}
	b.noteOtherGraphs(len(file.Graphs))
	b.place = nowhere
	_, err = r.statements(g.Stmts, dotScope{})
	return err
}

func parseDOT(in *input, source *dotSource) (file *ast.File, err error) {
	defer in.survive(&err)
	if file, err = dot.ParseBytes(source.prepared); err == nil {
		return file, nil
	}
	refusal := in.refuseFile("it is not valid DOT (%.200s); correct it", err.Error())
	if found := regexp.MustCompile(`(?s)^(?:\S*?)(\d+):\d+: error: .*got: (.*)$`).FindStringSubmatch(err.Error()); found != nil {
		refusal.Place = "line " + found[1]
		refusal.Problem = "DOT does not allow " + source.restore(found[2]) + " here; correct the line"
	}
	return nil, refusal
}

// statements reads a graph or subgraph, and returns the nodes that it names.
func (r *dotReader) statements(list []ast.Stmt, scope dotScope) (members []int32, err error) {
	for _, statement := range list {
		var named []int32
		switch s := statement.(type) {
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				scope.node = r.over(scope.node, s.Attrs)
			case ast.EdgeKind:
				scope.edge = r.over(scope.edge, s.Attrs)
			}
		case *ast.NodeStmt:
			if named, err = r.vertex(s.Node, scope); err == nil {
				r.dress(named[0], r.over(nil, s.Attrs))
			}
		case *ast.Subgraph:
			named, err = r.vertex(s, scope)
		case *ast.EdgeStmt:
			named, err = r.chain(s, scope)
		}
		if err != nil {
			return nil, err
		}
		members = append(members, named...)
	}
	slices.Sort(members)
	return slices.Compact(members), r.ctx.Err()
}

// over returns the attributes, and then the defaults that they do not replace.
func (r *dotReader) over(defaults fields, attributes []*ast.Attr) fields {
	var f fields
	for _, a := range slices.Backward(attributes[max(0, len(attributes)-mostDefaults):]) {
		name, value := r.source.value(a.Key), r.source.value(a.Val)
		if name == "label" && r.source.isHTML(a.Val) {
			value = strings.ReplaceAll(strings.Join(strings.Fields(r.tags.ReplaceAllString(value, " ")), " "), `\`, `\\`)
		}
		if name == cmp.Or(r.options.Weight, "weight") {
			line := r.source.line(a.Val)
			r.place = func() string { return lineAt(line) }
		}
		if f.get(name) == "" {
			f = append(f, field{name, value})
		}
	}
	f = withDefaults(f, defaults)
	return f[:min(len(f), mostDefaults)]
}

// vertex returns the nodes that one end of an edge stands for.
func (r *dotReader) vertex(v ast.Vertex, scope dotScope) ([]int32, error) {
	if s, ok := v.(*ast.Subgraph); ok {
		name := r.source.value(s.ID)
		if strings.HasPrefix(name, "cluster") && scope.cluster == "" {
			scope.cluster = name
		}
		return r.statements(s.Stmts, scope)
	}
	known, id := r.ids.Len(), r.source.value(v.(*ast.Node).ID)
	if id == "" {
		return nil, r.refuseFile("a node has an empty name; give it one")
	}
	node := r.node(id)
	if int(node) == known {
		r.dress(node, slices.Clone(scope.node))
	}
	r.attribute(node, "subgraph", scope.cluster)
	return []int32{node}, r.checkSize(r.ids.Len(), 0)
}

// dress gives a node attributes, of which "label" and "pos" have a meaning.
func (r *dotReader) dress(node int32, attributes fields) {
	if label := attributes.take("label"); label != "" {
		if strings.Contains(label, `\`) {
			escapes := strings.NewReplacer(`\\`, `\`, `\N`, string(r.ids.Name(node)), `\n`, "\n", `\l`, "\n", `\r`, "\n")
			label = strings.TrimRight(escapes.Replace(label), "\n")
		}
		r.label(node, unescapeEntities(label))
	}
	if pos := strings.Split(strings.TrimSuffix(attributes.take("pos"), "!"), ","); len(pos) > 1 {
		r.position(node, strings.TrimSpace(pos[0]), strings.TrimSpace(pos[1]), false)
	}
	for _, a := range attributes {
		r.attribute(node, a.name, a.value)
	}
}

// mostImplied bounds the edges that a small file can stand for, with "{a b} -- {c d}".
const mostImplied = 4 << 20

// chain reads "a -> b -> {c d}".
func (r *dotReader) chain(s *ast.EdgeStmt, scope dotScope) (members []int32, err error) {
	from, err := r.vertex(s.From, scope)
	if err != nil {
		return nil, err
	}
	members = slices.Clone(from)
	for e := s.To; e != nil; e = e.To {
		to, err := r.vertex(e.Vertex, scope)
		if err != nil {
			return nil, err
		}
		weight, err := r.weightOf(r.over(scope.edge, s.Attrs))
		if err = cmp.Or(err, r.checkSize(0, r.listed()+len(from)*len(to))); err != nil {
			return nil, err
		}
		if r.listed()+len(from)*len(to) > mostImplied+len(r.source.prepared) {
			return nil, r.refuseFile("its edges between groups of nodes stand for millions more than it lists; export it as an edge list")
		}
		r.place = nowhere
		for _, a := range from {
			for _, b := range to {
				if err := r.link(a, b, weight); err != nil {
					return nil, err
				}
			}
		}
		members, from = append(members, to...), to
	}
	return members, nil
}

// link adds an edge. In a strict graph, naming one again only changes its weight.
func (r *dotReader) link(from, to int32, weight float64) error {
	if r.strict != nil && r.dropped == 0 {
		pair := [2]int32{from, to}
		if r.fileKind == link {
			pair = [2]int32{min(from, to), max(from, to)}
		}
		if earlier, seen := r.strict[pair]; seen {
			if weight >= 0 {
				r.edges[earlier].Weight = weight
			}
			return nil
		}
		r.strict[pair] = len(r.edges)
	}
	return r.edge(from, to, weight, unstated)
}
