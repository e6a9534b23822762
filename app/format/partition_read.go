package format

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"

	"gyre/algo/graph"
	"gyre/app/format/internal/text"
	"gyre/internal/english"
)

const leadingComments = `^(?:\s|[#%][^\n]*\n)*`

// How the formats of partitions start.
var (
	jsonGraph     = lazily(`"(?:nodes|elements)"\s*:\s*[\[{]`)
	jsonList      = lazily(`^\s*\[\s*[\d"-]`)
	pajekLabels   = lazily(leadingComments + `(?i:\*(?:partition[^\n]*\s*\*)?vertices)[^\n]*\s*-?\d+[ \t]*(?:\n|$)`)
	infomapTree   = lazily(leadingComments + `\d+(?::\d+)+[ \t]+\S+[ \t]+"`)
	infomapLegend = lazily(`(?m)^# *(?:node|node_id|state_id) +(?:module|cluster)`)
)

// readListing reads a partition in any format. The graph, which may be nil, only
// helps to tell a header from a node, and a table from a cluster a line.
func readListing(in *input, g *graph.Graph) (*listing, error) {
	l := &listing{input: in}
	if err := l.read(g); err != nil {
		return nil, err
	}
	if len(l.ids) == 0 {
		return nil, in.refuseFile("it lists no nodes; choose a file of nodes and their clusters")
	}
	l.place = nowhere
	return l, nil
}

func (l *listing) read(g *graph.Graph) error {
	if l.text == nil {
		if l.startsWith(npyMagic) {
			return l.readArray()
		}
		return l.readTable(g)
	}
	head := wholeLines(l.text, true)
	if err := l.text.Err(); err != nil {
		return err
	}
	matches := func(pattern func() *regexp.Regexp) bool { return pattern().Match(head[:min(len(head), headSize)]) }
	l.renumbered = bytes.HasPrefix(head, []byte(numberedRemark))
	switch format := signatureOf(head); {
	case l.extension == ".mcl":
		return l.readClusterLines(g)
	case format == "json" && !matches(jsonGraph) || matches(jsonList):
		return l.readJSON()
	case matches(pajekLabels):
		return l.readPajekLabels()
	case format != "" || l.extension == ".json":
		return l.readGraphAttribute()
	case l.extension == ".tree" || l.extension == ".ftree" || matches(infomapTree):
		return l.readInfomapTree()
	case l.extension == ".nwk":
		return l.refuseFile("Newick is written but not read; use the clusters as .csv, .json or .tree")
	}
	l.infomap = l.extension == ".clu" || matches(infomapLegend)
	return l.readTable(g)
}

// readGraphAttribute takes the clusters of a whole graph that was written with them.
func (l *listing) readGraphAttribute() error {
	b := &builder{input: l.input}
	b.options.Unweighted = true
	if err := b.read(); err != nil {
		return err
	}
	l.notes = nil // they are about the edges
	attributes := b.attributes()
	var names []string
	for _, a := range attributes {
		names = append(names, a.Name)
	}
	column := headed(names, clusterHeadings...)
	if column < 0 {
		return l.refuseFile(`it is a graph whose nodes have no attribute "cluster"; choose a file of nodes and their clusters`)
	}
	for node, id := range b.ids.Names() {
		cluster, path := attributes[column].Values[node], ""
		if c := headed(names, "path"); c >= 0 {
			path = attributes[c].Values[node]
		}
		if err := l.addAt(id, cellText(b.labels, node), 0, pathOf(cluster, path)...); err != nil {
			return err
		}
	}
	return nil
}

// pathOf takes a path such as "2:1" only where it starts in the node's cluster.
func pathOf(cluster, path string) []string {
	if strings.HasPrefix(path, cluster+":") {
		return strings.Split(path, ":")
	}
	return []string{cluster}
}

// readJSON reads nested lists of ids, an object from id to cluster, or either
// of those within the result that the command line prints.
func (l *listing) readJSON() error {
	l.byLine()
	s := &jsonScanner{input: l.input}
	var err error
	if s.peek() == '[' {
		err = l.readLists(s, &l.root)
	} else {
		err = l.readMembership(s)
	}
	if err != nil {
		return err
	}
	return s.end()
}

func (l *listing) readLists(s *jsonScanner, home *group) error {
	return s.array(func() error {
		if s.peek() == '[' {
			if len(home.children) == mostNodes {
				return l.refuse("it lists more than 10 million clusters, which is the limit; check that it is a partition")
			}
			return l.readLists(s, home.nextChild())
		}
		id, err := s.scalar()
		return cmp.Or(err, l.add(id, "", l.text.Number(), home))
	})
}

func (l *listing) readMembership(s *jsonScanner) error {
	wrapped, hasTree := false, false
	return s.object(func(key string) error {
		switch next := s.peek(); {
		case key == "tree" && next == '[':
			*l, wrapped, hasTree = listing{input: l.input}, true, true
			return l.readLists(s, &l.root)
		case key == "membership" && next == '{' && !hasTree:
			*l, wrapped = listing{input: l.input}, true
			return l.readMembership(s)
		case wrapped || next == '{':
			return s.skip()
		case next == '[':
			return l.readLists(s, l.root.child(key))
		}
		cluster, err := s.scalar()
		return cmp.Or(err, l.addAt(key, "", l.text.Number(), cluster))
	})
}

// readPajekLabels reads "*Vertices n" and a label a line.
func (l *listing) readPajekLabels() error {
	l.unnamed = true
	claimed := 0
	err := l.eachLine(func(line []byte, number int) error {
		words := strings.Fields(string(line))
		switch {
		case line[0] == '*' && len(l.ids) == 0:
			claimed, _ = text.Whole(cellText(words, 1))
			return nil
		case len(words) > 1 || line[0] == '*':
			return l.refuse("found %s where a Pajek partition has one label; correct the line", quote(line))
		}
		return l.addAt("", "", number, words[0])
	})
	if err == nil && claimed > len(l.ids) {
		return l.refuseFile("it announces %d vertices but has %s, so it seems cut short; copy it again", claimed, english.Count(len(l.ids), "label"))
	}
	return err
}

// readInfomapTree reads lines such as: 1:2:3 0.05 "name" 17. The last number of
// the path is the node's rank in its cluster.
func (l *listing) readInfomapTree() error {
	l.infomap = true
	inLinks := false
	return l.eachLine(func(line []byte, number int) error {
		if inLinks = inLinks || line[0] == '*'; inLinks { // an .ftree goes on with its links
			return nil
		}
		s := string(line)
		words := strings.Fields(s)
		path, name, after := strings.Split(words[0], ":"), cellText(words, 2), words[min(3, len(words)):]
		if open, end := strings.Index(s, `"`), strings.LastIndex(s, `"`); open >= 0 {
			if end == open {
				return l.refuse("a name's quotes do not close; correct the line, or copy the file again if it was cut short")
			}
			name, after = s[open+1:end], strings.Fields(s[end+1:])
		}
		if _, isPath := text.Whole(strings.Join(path, "")); !isPath || len(words) < 3 || len(after) == 0 && l.text.Unended() && len(l.labels) > 0 {
			return l.refuse(`found %s where Infomap's tree has a line such as: 1:2 0.05 "name" 17; correct the line`, quote(line))
		}
		if len(after) > 1 {
			return l.refuse("it is the tree of a state or multilayer network, which Gyre does not have; use Infomap's tree of physical nodes")
		}
		home := &l.root
		if len(path) > 1 {
			var err error
			if home, err = l.at(path[:len(path)-1]...); err != nil {
				return err
			}
		}
		if len(after) == 0 {
			return l.add(name, "", number, home)
		}
		return l.add(after[0], name, number, home)
	})
}

// readClusterLines reads mcl's output, which has tabs between ids, and HipMCL's,
// which has spaces. Neither has quotes or comments.
func (l *listing) readClusterLines(g *graph.Graph) error {
	head, _ := l.text.Head(text.LongestPiece / 8)
	tabs := bytes.IndexByte(head, '\t') >= 0
	l.byLine()
	for {
		number := l.text.Number()
		line, ok := l.text.Line()
		if !ok {
			return l.text.Err()
		}
		ids := strings.Split(string(line), "\t")
		if !tabs && !isNode(g, ids[0]) {
			ids = strings.Fields(ids[0])
		}
		var home *group
		for _, id := range ids {
			if !isNode(g, id) {
				id = strings.TrimSpace(id)
			}
			if id == "" {
				continue
			}
			if home == nil {
				home = l.root.nextChild()
			}
			if err := l.add(id, "", number, home); err != nil {
				return err
			}
		}
	}
}

func isNode(g *graph.Graph, id string) bool {
	if g == nil {
		return false
	}
	_, found := g.Node(id)
	return found
}
