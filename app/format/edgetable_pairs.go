package format

import (
	"slices"

	"gyre/algo/graph"
	"gyre/app/format/internal/text"
)

const pairsAtOnce = 256

func (e *edgeTable) readRows() error {
	t, o := e.table, e.options
	source, isText := t.source.(*textRows)
	plain := isText && t.blank == nil && e.source == 0 && e.target == 1 && e.direction < 0 && !e.dictionary && !slices.ContainsFunc(e.headings, text.IsNumber) &&
		(t.usual == 2 && e.weight != 0 && e.weight != 1 || t.usual == 3 && e.weight == 2 && e.mark != text.Comma && o.WeightTransform == "" && !o.Unweighted)
	room := make([]text.Pair, pairsAtOnce)
	return t.each(func(cells [][]byte) error {
		if err := e.row(cells); err != nil || !plain || t.replay < len(t.sample) || e.kinds != nil || t.usual == 2 && e.weights.missing.count == 0 {
			return err
		}
		for pairs := source.Pairs(room, t.usual); len(pairs) > 0; pairs = source.Pairs(room, t.usual) {
			if err := e.addPairs(pairs); err != nil {
				return err
			}
		}
		return nil
	})
}

// addPairs does for many rows of plain numbers what row does for one.
func (e *edgeTable) addPairs(pairs []text.Pair) error {
	if len(e.edges)+len(pairs) > cap(e.edges) {
		e.expect(2 * (len(e.edges) + len(pairs)))
	}
	if err := e.checkSize(e.ids.Len(), e.listed()+len(pairs)); err != nil {
		return err
	}
	var ids [2 * pairsAtOnce]uint32
	var nodes [2 * pairsAtOnce]int32
	for i, p := range pairs {
		ids[2*i], ids[2*i+1] = p.First, p.Second
	}
	e.ids.AddWholes(nodes[:], ids[:2*len(pairs)])
	edges := e.edges
	for i, p := range pairs {
		edge := graph.Edge{From: nodes[2*i], To: nodes[2*i+1], Weight: 1}
		if p.Third > 0 {
			edge.Weight = p.Third
		}
		edges = append(edges, edge)
	}
	if e.edges, e.complete = edges, e.complete+len(pairs); e.table.usual == 3 {
		e.weights.given += len(pairs)
	} else {
		e.weights.missing.count += len(pairs)
	}
	return nil
}
