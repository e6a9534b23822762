package score_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gyre/algo/graph"
	"gyre/algo/score"
	"gyre/internal/testgraph"
)

// The Huffman code of these rates is worked with pencil and paper.
func TestCodebookOfFourRates(t *testing.T) {
	flow := flowOn(t, testgraph.Parse(t, "a a 10 / b b 70 / c c 5 / d d 15"), score.AutoFlow)
	code := score.NewCode(flow, nil, score.Huffman)
	for node, want := range []int{3, 1, 3, 2} {
		if word, found := code.Word(node); !found || len(word.Bits) != want {
			t.Errorf("node %d has the word %q, want %d bits", node, word.Bits, want)
		}
	}
	near(t, "mean", code.Books[0].MeanBits, 1.45, 1e-12)
	near(t, "entropy", code.Books[0].Entropy, 1.319035, 1e-6)
}

func TestNoWordIsEmptyAndUnvisitedNodesHaveNone(t *testing.T) {
	flow := flowOn(t, testgraph.Parse(t, "a a / b"), score.AutoFlow)
	for _, coding := range []string{score.Huffman, score.ShannonFano} {
		code := score.NewCode(flow, nil, coding)
		near(t, coding, code.MeanBits(), 1, 0)
		if word, found := code.Word(1); found {
			t.Errorf("b has the word %q", word.Bits)
		}
	}
}

func drawCode(t *rapid.T) (flow *score.Flow, tree *graph.Tree, coding string) {
	g := drawGraph(t)
	model := rapid.SampledFrom([]string{score.UndirectedFlow, score.DirectedFlow, score.RawFlow}).Draw(t, "model")
	return flowOn(t, g, model), drawTree(t, g.NumNodes()), rapid.SampledFrom([]string{score.Huffman, score.ShannonFano}).Draw(t, "coding")
}

func TestCodebooksArePrefixFreeAndNearTheirEntropy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flow, tree, coding := drawCode(t)
		code, bound := score.NewCode(flow, tree, coding), 0.0
		for _, book := range code.Books {
			for i, word := range book.Words {
				for j, other := range book.Words {
					if i != j && strings.HasPrefix(other.Bits, word.Bits) {
						t.Fatalf("%q starts %q", word.Bits, other.Bits)
					}
				}
			}
			if excess := book.MeanBits - book.Entropy; excess < -1e-9 || coding == score.Huffman && excess > 1+1e-9 {
				t.Fatalf("a mean of %v bits against an entropy of %v", book.MeanBits, book.Entropy)
			}
			bound += book.Rate * book.Entropy
		}
		near(t, "the books' rate times entropy", bound, flow.Codelength(tree), 1e-9)
		for node, path := range tree.Paths(len(flow.Visits)) {
			if word, found := code.Word(node); found && !slices.Equal(code.Books[word.Book].Path, path) {
				t.Fatalf("node %d is at %v, but its word is in the book of %v", node, path, code.Books[word.Book].Path)
			}
		}
	})
}

func TestCodedWalkDecodesToItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flow, tree, coding := drawCode(t)
		code, walker := score.NewCode(flow, tree, coding), score.NewWalker(flow, rapid.Uint64().Draw(t, "seed"))
		var walks [][]int32 // a new one after each jump
		at := -1
		for range 50 {
			from, to, _ := walker.Next()
			if from != at {
				walks = append(walks, []int32{int32(from)})
			}
			walks[len(walks)-1], at = append(walks[len(walks)-1], int32(to)), to
		}
		if flow.Symmetric && len(walks) > 1 {
			t.Fatalf("the walker jumped on an undirected graph: %v", walks)
		}
		for _, walk := range walks {
			bits, err := code.Encode(walk)
			if err != nil {
				t.Fatal(err)
			}
			if decoded, err := code.Decode(int(walk[0]), bits); err != nil || !slices.Equal(decoded, walk) {
				t.Fatalf("%v became %s and then %v, %v", walk, bits, decoded, err)
			}
		}
	})
}

func TestLongWalkSpendsTheMeanBits(t *testing.T) {
	const steps = 100_000
	flow := flowOn(t, testgraph.ParseDirected(t, "1 2 3 / 2 3 / 3 1 2 / 3 4 / 4 5 / 5 6 / 6 4 4 / 6 1 / 5 7 / 8 1 9"), score.DirectedFlow)
	for name, tree := range map[string]*graph.Tree{"one codebook": nil, "nested": evenTree(2, 2, 2)} {
		code, walker, bits := score.NewCode(flow, tree, score.Huffman), score.NewWalker(flow, 1), 0
		for range steps {
			from, to, _ := walker.Next()
			words, _ := code.Step(from, to)
			for _, word := range words {
				bits += len(word.Bits)
			}
		}
		near(t, name, float64(bits)/steps, code.MeanBits(), 0.02)
	}
}

func TestWhatCannotBeCodedIsRefused(t *testing.T) {
	apart := score.NewCode(flowOn(t, testgraph.Parse(t, "a b / c d"), score.AutoFlow), evenTree(2, 2), score.Huffman)
	for _, walk := range [][]int32{{0, 2}, {0, 4}, {-1, 0}} {
		if bits, err := apart.Encode(walk); err == nil {
			t.Errorf("%v was coded as %s", walk, bits)
		}
	}
	code := score.NewCode(flowOn(t, testgraph.Parse(t, twoTriangles), score.AutoFlow), evenTree(2, 3), score.Huffman)
	across, _ := code.Encode([]int32{2, 3})
	for cut := 1; cut < len(across); cut++ {
		if walk, err := code.Decode(2, across[:cut]); err == nil {
			t.Errorf("%d bits of %s were read as %v", cut, across, walk)
		}
	}
	if _, err := code.Decode(6, ""); err == nil {
		t.Error("a start outside the graph was accepted")
	}
	if _, _, ok := score.NewWalker(flowOn(t, testgraph.Parse(t, "a / b"), score.AutoFlow), 1).Next(); ok {
		t.Error("a walker moved on a graph without edges")
	}
}
