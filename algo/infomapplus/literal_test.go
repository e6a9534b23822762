package infomapplus_test

import (
	"cmp"
	"context"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/algo/infomapplus"
	"gyre/algo/method"
	"gyre/internal/testgraph"
)

// A word is a symbol of a codebook. The index is book -1, and an exit symbol -1.
type word struct{ book, symbol int32 }

func spell(nodes []int32, p graph.Partition) (words []word) {
	for i, node := range nodes {
		if i > 0 && p[node] != p[nodes[i-1]] {
			words = append(words, word{p[nodes[i-1]], -1})
		}
		if i == 0 || p[node] != p[nodes[i-1]] {
			words = append(words, word{-1, p[node]})
		}
		words = append(words, word{p[node], node})
	}
	return words
}

// huffmanLengths joins the two lightest trees until one is left, older trees first on a tie.
func huffmanLengths(counts []float64) []float64 {
	type tree struct {
		count  float64
		leaves []int
	}
	var trees []tree
	for i, count := range counts {
		trees = append(trees, tree{count, []int{i}})
	}
	lengths := make([]float64, len(counts))
	for len(trees) > 1 {
		slices.SortStableFunc(trees, func(a, b tree) int { return cmp.Compare(a.count, b.count) })
		joined := tree{trees[0].count + trees[1].count, slices.Concat(trees[0].leaves, trees[1].leaves)}
		for _, leaf := range joined.leaves {
			lengths[leaf]++
		}
		trees = append(trees[2:], joined)
	}
	lengths[0] = max(lengths[0], 1)
	return lengths
}

// literalCodelength writes out every trajectory and measures it, as equations
// 9, 10 and 13 of Kawamoto (2023) say.
func literalCodelength(walks *graph.Trajectories, p graph.Partition, coding string, lambda float64) float64 {
	counts, shares, books := map[word]float64{}, map[word]float64{}, map[int32][]word{}
	var trajectories, visits float64
	for i := range walks.Len() {
		nodes, count := walks.Walk(i)
		trajectories, visits = trajectories+count, visits+count*float64(len(nodes))
		for _, w := range spell(nodes, p) {
			if counts[w] == 0 {
				books[w.book] = append(books[w.book], w)
			}
			counts[w] += count
			shares[w] += count / float64(len(nodes))
		}
	}
	length := map[word]float64{}
	for book, words := range books {
		slices.SortFunc(words, func(a, b word) int {
			return cmp.Or(cmp.Compare(counts[a], counts[b]), cmp.Compare(shares[a], shares[b]))
		})
		rising, total := make([]float64, len(words)), 0.0
		for i, w := range words {
			rising[i], total = counts[w], total+counts[w]
		}
		for i, bits := range huffmanLengths(rising) {
			if coding == infomapplus.LowerBound {
				bits = math.Log2(total / rising[i])
			}
			if book == -1 {
				bits *= lambda
			}
			length[words[i]] = bits
		}
	}
	mean, joined := 0.0, 0.0
	for i := range walks.Len() {
		nodes, count := walks.Walk(i)
		for _, w := range spell(nodes, p) {
			mean += count * length[w] / float64(len(nodes)) / trajectories
			joined += count * length[w] / visits
		}
	}
	if coding == infomapplus.LowerBound {
		return joined
	}
	return mean
}

func graphOf(ids []string, walks *graph.Trajectories) (*graph.Graph, error) {
	spec := graph.Spec{IDs: ids, Directed: true, Trajectories: walks}
	for i := range walks.Len() {
		nodes, count := walks.Walk(i)
		for at := range len(nodes) - 1 {
			spec.Edges = append(spec.Edges, graph.Edge{From: nodes[at], To: nodes[at+1], Weight: count})
		}
	}
	return graph.New(spec)
}

// literalMerge returns p after the next merge, or nil if no two modules are linked.
func literalMerge(g *graph.Graph, p graph.Partition) graph.Partition {
	exchanged := map[int32]map[int32]float64{}
	for e := range g.Edges() {
		for _, ends := range [][2]int32{{p[e.From], p[e.To]}, {p[e.To], p[e.From]}} {
			if ends[0] != ends[1] {
				if exchanged[ends[0]] == nil {
					exchanged[ends[0]] = map[int32]float64{}
				}
				exchanged[ends[0]][ends[1]] += e.Weight
			}
		}
	}
	if len(exchanged) == 0 {
		return nil
	}
	members := p.Members()
	smaller := func(a, b int32) int { return cmp.Or(cmp.Compare(len(members[a]), len(members[b])), cmp.Compare(a, b)) }
	from := slices.MinFunc(slices.Collect(maps.Keys(exchanged)), smaller)
	into := slices.MinFunc(slices.Collect(maps.Keys(exchanged[from])), func(a, b int32) int {
		return cmp.Or(cmp.Compare(exchanged[from][b], exchanged[from][a]), smaller(a, b))
	})
	return p.Joined([][2]int32{{members[from][0], members[into][0]}})
}

func TestEveryMergeAndCodelengthIsTheLiteralOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ids := make([]string, rapid.IntRange(1, 24).Draw(t, "nodes"))
		for node := range ids {
			ids[node] = strconv.Itoa(node)
		}
		node, walks := rapid.Int32Range(0, int32(len(ids)-1)), &graph.Trajectories{}
		for _, nodes := range rapid.SliceOfN(rapid.SliceOfN(node, 1, 7), 1, 30).Draw(t, "walks") {
			walks.Add(nodes, float64(rapid.IntRange(1, 4).Draw(t, "count")))
		}
		g, err := graphOf(ids, walks)
		if err != nil {
			t.Fatal(err)
		}
		o := options(rapid.SampledFrom([]string{infomapplus.Huffman, infomapplus.LowerBound}).Draw(t, "coding"),
			rapid.Float64Range(0, 3).Draw(t, "lambda"))
		start := graph.NewPartition(rapid.SliceOfN(node, len(ids), len(ids)).Draw(t, "start"))
		result, err := infomapplus.Cluster(context.Background(), g, o, method.Settings{History: true, Start: start})
		if err != nil {
			t.Fatal(err)
		}
		curve, p := result.Curves[0].Values, result.History.At(0)
		for step, got := range curve {
			if !slices.Equal(result.History.At(step), p) {
				t.Fatalf("step %d is %v, want %v", step, result.History.At(step), p)
			}
			if want := literalCodelength(walks, p, o.Coding, o.Lambda); !(math.Abs(got-want) < 1e-9) {
				t.Fatalf("step %d costs %v, want %v", step, got, want)
			}
			p = literalMerge(g, p)
		}
		if p != nil {
			t.Fatal("the merges stopped while two modules were linked")
		}
		if got := result.Scores[method.TrajectoryCodelength]; !(math.Abs(got-slices.Min(curve)) < 1e-9) {
			t.Fatalf("the result costs %v, but the curve is %v", got, curve)
		}
	})
}

func readFlights(t testing.TB) *graph.Graph {
	t.Helper()
	text, err := os.ReadFile(testgraph.Path(t, "networks/paths/US_flights_train.ngram"))
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	place, walks := map[string]int32{}, &graph.Trajectories{}
	for _, line := range strings.Fields(string(text)) {
		var nodes []int32
		for airport := range strings.SplitSeq(line, ",") {
			if _, seen := place[airport]; !seen {
				place[airport], ids = int32(len(ids)), append(ids, airport)
			}
			nodes = append(nodes, place[airport])
		}
		walks.Add(nodes, 1)
	}
	g, err := graphOf(ids, walks)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFlights(t *testing.T) {
	g := readFlights(t)
	result := cluster(t, g, infomapplus.Defaults(), blocks(g.NumNodes(), 20))
	for _, step := range []int{0, result.History.Chosen} {
		want := literalCodelength(g.Trajectories(), result.History.At(step), infomapplus.Huffman, 1)
		near(t, "codelength", result.Curves[0].Values[step], want, 1e-9)
	}
}
