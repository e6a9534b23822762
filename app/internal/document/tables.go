package document

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/algo/score"
	"gyre/internal/lists"
)

// clusterColumn shows the cluster of each row with its colour.
func (l Level) clusterColumn(title string, clusterOf func(row int) int) Column {
	return Column{
		Title: title, Width: 90,
		Text:   func(row int) string { return l.Names[clusterOf(row)] },
		Number: func(row int) float64 { return float64(clusterOf(row)) },
		Color:  func(row int) color.NRGBA { return l.Colors[clusterOf(row)] },
	}
}

// ClusterTable has a row for each cluster shown.
func (s *Shown) ClusterTable(ctx context.Context) (*Table, error) {
	flow, err := s.Run.Flow(ctx, s.Graph)
	if err != nil {
		return nil, err
	}
	clusters := score.Clusters(s.Graph, s.Partition, flow)
	return &Table{len(clusters), []Column{
		s.clusterColumn("Cluster", func(row int) int { return row }),
		numberColumn("Size", 55, func(row int) float64 { return float64(clusters[row].Size) }),
		numberColumn("Inner weight", 105, func(row int) float64 { return clusters[row].Inner }),
		numberColumn("Outer weight", 105, func(row int) float64 { return clusters[row].Outer }),
		scoreColumn("Conductance", 108, 3, func(row int) float64 { return clusters[row].Conductance }),
		scoreColumn("Flow", 62, 4, func(row int) float64 { return clusters[row].Flow }),
		textColumn("Top nodes", 190, func(row int) string { return strings.Join(s.Labels(clusters[row].Top), ", ") }),
	}}, nil
}

// Labels returns the names of some nodes.
func (s *Shown) Labels(nodes []int32) []string {
	return lists.Map(nodes, func(node int32) string { return s.Label(int(node)) })
}

// Degree returns how many edges a node has and their weight, in both directions.
func Degree(g *graph.Graph, node int) (edges int, weight float64) {
	sides := []graph.Rows{g.Out()}
	if g.Directed() {
		sides = append(sides, g.In())
	}
	for _, rows := range sides {
		_, weights := rows.Row(node)
		edges += len(weights)
		for _, w := range weights {
			weight += w
		}
	}
	return edges, weight
}

// NodeTable has a row for each node, with its attributes.
func (s *Shown) NodeTable(ctx context.Context) (*Table, error) {
	g := s.Graph
	flow, err := s.Run.Flow(ctx, g)
	if err != nil {
		return nil, err
	}
	columns := s.nodeColumns(func(row int) int { return row })
	columns = append(columns, numberColumn("Degree", 72, func(node int) float64 { edges, _ := Degree(g, node); return float64(edges) }))
	if g.Weighted() {
		columns = append(columns, numberColumn("Strength", 82, func(node int) float64 { _, weight := Degree(g, node); return weight }))
	}
	columns = append(columns, scoreColumn("Flow", 76, 5, func(node int) float64 { return flow.Visits[node] }))
	for _, attribute := range g.Attributes() {
		column := textColumn(attribute.Name, min(max(8*float32(len(attribute.Name))+24, 100), 200), func(node int) string { return attribute.Values[node] })
		if numbers, numeric := attribute.Numbers(); numeric {
			column.Number = func(node int) float64 { return numbers[node] }
		}
		columns = append(columns, column)
	}
	return &Table{g.NumNodes(), columns}, nil
}

// nodeColumns name the node of each row, and its cluster where a run is shown.
func (s *Shown) nodeColumns(nodeOf func(row int) int) []Column {
	columns := []Column{textColumn("Node", 140, func(row int) string { return s.Label(nodeOf(row)) })}
	for node := range s.Graph.NumNodes() {
		if s.Label(node) != s.Graph.ID(node) {
			columns = append(columns, textColumn("Id", 70, func(row int) string { return s.Graph.ID(nodeOf(row)) }))
			break
		}
	}
	if s.Run != nil {
		columns = append(columns, s.clusterColumn("Cluster", func(row int) int { return int(s.Partition[nodeOf(row)]) }))
	}
	return columns
}

// MisplacedTable has a row for each of s.Misplaced.
func (s *Shown) MisplacedTable() *Table {
	nodeOf := func(row int) int { return int(s.Misplaced[row]) }
	group := textColumn("Known group", 140, func(row int) string { return s.Truth.Group(nodeOf(row)) })
	return &Table{len(s.Misplaced), append(s.nodeColumns(nodeOf), group)}
}

// RunTable has a row for each run, with its scores against a truth if there is one.
func RunTable(runs []*Run, truth *Truth) *Table {
	results := lists.Map(runs, func(r *Run) *method.Result { return r.Result })
	name := textColumn("Run", 190, func(row int) string { return runs[row].Label() })
	seconds := scoreColumn("Time (s)", 76, 3, func(row int) float64 {
		if runs[row].Elapsed == 0 {
			return math.NaN()
		}
		return runs[row].Elapsed.Seconds()
	})
	return &Table{len(runs), slices.Concat([]Column{name}, resultColumns(results), []Column{seconds}, truthColumns(results, truth))}
}

// SweepTable has a row for each run of a sweep.
func SweepTable(runs []*Run, truth *Truth) *Table {
	results := lists.Map(runs, func(r *Run) *method.Result { return r.Result })
	value := textColumn(runs[0].Sweep.Parameter, 90, func(row int) string { return runs[row].Sweep.Value })
	return &Table{len(runs), slices.Concat([]Column{value}, resultColumns(results), truthColumns(results, truth))}
}

func resultColumns(results []*method.Result) []Column {
	counts := lists.Map(results, func(r *method.Result) float64 { return float64(r.Partition.Count()) })
	return []Column{
		numberColumn("Clusters", 76, func(row int) float64 { return counts[row] }),
		scoreColumn("Modularity", 94, 4, func(row int) float64 { return results[row].Scores[method.Modularity] }),
		scoreColumn("Codelength", 96, 4, func(row int) float64 { return results[row].Scores[method.Codelength] }),
	}
}

func truthColumns(results []*method.Result, truth *Truth) []Column {
	if truth == nil {
		return nil
	}
	scores := lists.Map(results, func(r *method.Result) score.Agreement { return score.Compare(r.Partition, truth.Partition) })
	return []Column{
		scoreColumn("NMI", 54, 3, func(row int) float64 { return scores[row].NMI }),
		scoreColumn("AMI", 54, 3, func(row int) float64 { return scores[row].AMI }),
		scoreColumn("ARI", 54, 3, func(row int) float64 { return scores[row].ARI }),
		scoreColumn("VI", 54, 3, func(row int) float64 { return scores[row].VI }),
	}
}

// Code builds the Huffman codebooks of the clusters shown.
func (s *Shown) Code(ctx context.Context) (*score.Flow, *score.Code, error) {
	flow, err := s.Run.Flow(ctx, s.Graph)
	if err != nil {
		return nil, nil, err
	}
	return flow, score.NewCode(flow, s.Tree(), score.Huffman), nil
}

func pathName(path []int32) string {
	return strings.Join(lists.Map(path, func(child int32) string { return fmt.Sprint(child + 1) }), ":")
}

// CodeTable has a row for each word of each codebook, and returns those words.
func (s *Shown) CodeTable(code *score.Code) (*Table, []score.Word) {
	var words []score.Word
	for _, book := range code.Books {
		words = append(words, book.Words...)
	}
	meaning := func(row int) string {
		switch word := words[row]; word.Kind {
		case score.Enter:
			return "enter " + pathName(code.Books[word.Target].Path)
		case score.Exit:
			return "leave " + pathName(code.Books[word.Book].Path)
		default:
			return s.Label(word.Target)
		}
	}
	return &Table{len(words), []Column{
		textColumn("Codebook", 84, func(row int) string { return cmp.Or(pathName(code.Books[words[row].Book].Path), "index") }),
		textColumn("Meaning", 110, meaning),
		scoreColumn("Rate", 64, 5, func(row int) float64 { return words[row].Rate }),
		{Title: "Codeword", Width: 100, Code: true, Text: func(row int) string { return words[row].Bits }},
		numberColumn("Bits", 44, func(row int) float64 { return float64(len(words[row].Bits)) }),
	}}, words
}
