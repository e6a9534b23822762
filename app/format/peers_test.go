package format_test

import (
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gyre/algo/graph"
	"gyre/app/format"
	"gyre/layout"
)

// peer runs another program, and skips the test where it is not installed.
func peer(t *testing.T, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	var failure strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stderr, command.Env = &failure, append(os.Environ(), "PYTHONUTF8=1")
	output, err := command.Output()
	if strings.Contains(failure.String(), "ModuleNotFoundError") {
		t.Skipf("a Python package is not installed: %s", &failure)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &failure)
	}
	return string(output)
}

func python(t *testing.T, script string, args ...string) string {
	t.Helper()
	return peer(t, "/usr/bin/python3", append([]string{"-c", script}, args...)...)
}

// written saves two triangles with awkward names in every format, as g.EXTENSION.
func written(t *testing.T) (stem string, g *graph.Graph) {
	g = read(t, "f.csv", lines(`source,target,weight / Zoë,a b,2 / a b,<&>,2 / <&>,Zoë,2 / <&>,x,0.5 / x,y,2 / y,北京,2 / 北京,x,2`), "").Graph
	o := format.Output{Graph: g, Partition: graph.Partition{0, 0, 0, 1, 1, 1}, Colors: []color.NRGBA{{R: 255, A: 255}, {B: 255, A: 255}}}
	for node := range g.NumNodes() {
		o.Positions = append(o.Positions, layout.Point{X: float32(node), Y: 0.5})
	}
	stem = filepath.Join(t.TempDir(), "g")
	for _, extension := range format.GraphExtensions() {
		must(0, os.WriteFile(stem+extension, []byte(graphText(extension, o)), 0o644))
	}
	return stem, g
}

func TestPythonLibrariesReadOurFiles(t *testing.T) {
	stem, _ := written(t)
	got := python(t, `
import csv, json, sys, igraph, networkx as nx, scipy.io
stem = sys.argv[1]
for g in [nx.read_gml(stem + '.gml'), nx.read_graphml(stem + '.graphml'), nx.read_gexf(stem + '.gexf'), nx.read_pajek(stem + '.net'),
          nx.read_weighted_edgelist(stem + '.txt', delimiter='\t')]:
    print(len(g), g.number_of_edges(), g.size('weight'), g.is_directed(), g.has_edge('Zoë', '<&>') and g.has_edge('北京', 'x'))
for g in [igraph.Graph.Read_GML(stem + '.gml'), igraph.Graph.Read_GraphML(stem + '.graphml'), igraph.Graph.Read_Pajek(stem + '.net'),
          igraph.Graph.Read_Ncol(stem + '.ncol', directed=False)]:
    print(g.vcount(), g.ecount(), sum(g.es['weight']), g.is_directed(), g.is_connected())
data = json.load(open(stem + '.json'))
print(len(data['nodes']), len(data['links']), sum(e['weight'] for e in data['links']), data['directed'], data['nodes'][1]['id'] == 'Zoë')
print(scipy.io.mmread(stem + '.mtx').sum(), [r['source'] for r in csv.DictReader(open(stem + '.csv'))][0])
y = nx.read_gexf(stem + '.gexf').nodes['y']
print(y['cluster'], y['viz']['color']['b'], y['viz']['position']['x'])
y = igraph.Graph.Read_GraphML(stem + '.graphml').vs.find(id='y')
print(y['cluster'], y['color'], y['x'])`, stem)
	if want := strings.Repeat("6 7 12.5 False True\n", 10) + "25.0 <&>\n2 255 4.0\n2.0 #0000FF 4.0\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestGraphvizReadsOursAndWeReadItsDOT(t *testing.T) {
	stem, g := written(t)
	file := read(t, "laid out", peer(t, "neato", "-Tdot", stem+".dot"), "")
	if sketch(file.Graph) != sketch(g) || fmt.Sprint(labelsOf(file.Graph)) != fmt.Sprint(labelsOf(g)) || len(file.Positions) != 6 {
		t.Errorf("got %s with labels %q", sketch(file.Graph), labelsOf(file.Graph))
	}
}

func TestMCLReadsOurEdgesAndWeReadItsClusters(t *testing.T) {
	stem, g := written(t)
	peer(t, "mcl", stem+".abc", "--abc", "-o", stem+".I20")
	if c := must(format.ReadPartition(t.Context(), stem+".I20", g, format.Options{})); fmt.Sprint(c.Partition) != "[0 0 0 1 1 1]" {
		t.Errorf("got %v", c.Partition)
	}
}
