// Package testgraph gives the tests of the methods and the layout their graphs.
//
// It reads the public networks with a few lines of its own, so that those
// tests do not depend on the readers in app/format.
package testgraph

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"gyre/algo/graph"
)

// Path returns where a file of the public data is, given its path below
// ../shared/data. It skips the test where that folder is absent.
func Path(t testing.TB, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	folder := filepath.Join(filepath.Dir(here), "../../../shared/data")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the public networks are not in ../shared/data")
	}
	return filepath.Join(folder, name)
}

// Read returns a public edge list, GML file or list of JSON triples, undirected.
// A link that is listed both ways counts once.
func Read(t testing.TB, name string) *graph.Graph {
	t.Helper()
	return read(t, name, graph.Spec{Repeats: graph.Max})
}

// ReadDirected is [Read] for arcs.
func ReadDirected(t testing.TB, name string) *graph.Graph {
	t.Helper()
	return read(t, name, graph.Spec{Directed: true})
}

// Parse returns the undirected graph of a text such as "a b / b c 2.5 / d", in
// which d is a node without edges.
func Parse(t testing.TB, text string) *graph.Graph {
	t.Helper()
	return build(t, graph.Spec{}, strings.ReplaceAll(text, "/", "\n"))
}

// ParseDirected is [Parse] for arcs.
func ParseDirected(t testing.TB, text string) *graph.Graph {
	t.Helper()
	return build(t, graph.Spec{Directed: true}, strings.ReplaceAll(text, "/", "\n"))
}

func read(t testing.TB, name string, spec graph.Spec) *graph.Graph {
	t.Helper()
	text := contents(t, Path(t, name))
	switch filepath.Ext(name) {
	case ".gml":
		return fromGML(t, spec, text)
	case ".json":
		text = strings.NewReplacer("[", "\n", "]", "\n", ",", " ").Replace(text)
	}
	return build(t, spec, text)
}

func contents(t testing.TB, path string) string {
	t.Helper()
	file, err := os.Open(path)
	check(t, err)
	defer file.Close()
	var source io.Reader = file
	if filepath.Ext(path) == ".gz" {
		source, err = gzip.NewReader(file)
		check(t, err)
	}
	text, err := io.ReadAll(source)
	check(t, err)
	return string(text)
}

func build(t testing.TB, spec graph.Spec, lines string) *graph.Graph {
	t.Helper()
	place := map[string]int32{}
	node := func(id string) int32 {
		if _, seen := place[id]; !seen {
			place[id] = int32(len(spec.IDs))
			spec.IDs = append(spec.IDs, id)
		}
		return place[id]
	}
	for line := range strings.Lines(lines) {
		fields := strings.Fields(line)
		switch {
		case len(fields) == 0 || fields[0][0] == '#':
		case len(fields) == 1:
			node(fields[0])
		default:
			weight, err := strconv.ParseFloat(append(fields, "1")[2], 64)
			check(t, err)
			spec.Edges = append(spec.Edges, graph.Edge{From: node(fields[0]), To: node(fields[1]), Weight: weight})
		}
	}
	g, err := graph.New(spec)
	check(t, err)
	return g
}

var (
	gmlItem = regexp.MustCompile(`\b(node|edge)\s*\[((?:[^\[\]]|\[[^\]]*\])*)\]`)
	gmlPair = regexp.MustCompile(`(?m)^\s*(\w+) +"?([^"\r\n]*)`)
)

// fromGML keeps each key of a node, "label" too, as an attribute.
func fromGML(t testing.TB, spec graph.Spec, text string) *graph.Graph {
	t.Helper()
	var lines strings.Builder
	columns := map[string][]string{}
	var names []string
	for _, item := range gmlItem.FindAllStringSubmatch(text, -1) {
		keys := map[string]string{}
		for _, pair := range gmlPair.FindAllStringSubmatch(item[2], -1) {
			keys[pair[1]] = pair[2]
			if item[1] == "node" {
				if columns[pair[1]] == nil {
					names = append(names, pair[1])
				}
				columns[pair[1]] = append(columns[pair[1]], pair[2])
			}
		}
		if item[1] == "node" {
			lines.WriteString(keys["id"] + "\n")
		} else {
			lines.WriteString(keys["source"] + " " + keys["target"] + " " + keys["value"] + "\n")
		}
	}
	for _, name := range names {
		if len(columns[name]) == len(columns["id"]) {
			spec.Attributes = append(spec.Attributes, graph.Attribute{Name: name, Values: columns[name]})
		}
	}
	return build(t, spec, lines.String())
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
