package format

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gyre/app/format/internal/text"
)

// mtxReader reads the Matrix Market exchange format (Boisvert, Pozo and
// Remington, 1996). Nodes have the numbers of the rows, from 1; in a rectangular
// matrix the columns are further nodes.
type mtxReader struct {
	*builder
	dense, pattern  bool
	symmetry        string
	sized           bool
	rows, columns   int
	claimed, listed int
	row, column     int // of the next entry of an array
}

func readMatrixMarket(b *builder) error {
	b.text.SkipSpace()
	b.byLine()
	head, _ := b.text.Head(headSize)
	banner, _, _ := bytes.Cut(head, []byte{'\n'})
	words := strings.Fields(strings.ToLower(string(banner[:min(len(banner), 200)])))
	r := &mtxReader{builder: b, dense: cellText(words, 2) == "array", pattern: cellText(words, 3) == "pattern", symmetry: cmp.Or(cellText(words, 4), "general")}
	switch {
	case cellText(words, 3) == "complex" || r.symmetry == "hermitian":
		return b.refuse("the matrix is complex, but weights are real; save its absolute values")
	case len(words) < 4 || strings.TrimLeft(words[0], "%") != "matrixmarket" || words[1] != "matrix" || !r.dense && words[2] != "coordinate" ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric"}, r.symmetry):
		return b.refuse(`found %s where a line such as "%%%%MatrixMarket matrix coordinate real general" should be`, quote(banner)).
			with(readAs("an edge list", "edgelist"))
	}
	f := text.Fields{Scanner: b.text, Separator: text.Space, Comment: func([]byte, int) {}}
	b.place = func() string { return lineAt(f.Start) }
	for {
		cells, err := f.Next()
		switch {
		case err != nil:
		case cells == nil:
			return r.finish()
		case !r.sized:
			err = r.size(cells)
		case r.dense:
			err = r.values(cells)
		default:
			err = r.coordinate(cells)
		}
		if err != nil {
			return err
		}
	}
}

func (r *mtxReader) size(cells [][]byte) error {
	var sizes [3]int
	wanted := 3
	if r.dense {
		wanted = 2
	}
	for i := range wanted {
		var ok bool
		if sizes[i], ok = text.Whole(cellAt(cells, i)); !ok || len(cells) != wanted {
			return r.refuse("found %s where the matrix's %d sizes should be; correct the line", quote(bytes.Join(cells, []byte{' '})), wanted)
		}
	}
	r.sized, r.rows, r.columns, r.claimed = true, sizes[0], sizes[1], sizes[2]
	edges := r.claimed
	if r.symmetry == "skew-symmetric" {
		edges = 2 * min(edges, mostEdges) // an entry stands for two arcs
	}
	if err := r.checkClaim(r.nodes(), edges); err != nil {
		return err
	}
	if r.rows != r.columns && r.symmetry != "general" {
		return r.refuse("a %s matrix must be square, not %d by %d; correct the line", r.symmetry, r.rows, r.columns)
	}
	if r.dense {
		r.claimed = map[string]int{"general": r.rows * r.columns, "symmetric": r.rows * (r.rows + 1) / 2, "skew-symmetric": r.rows * (r.rows - 1) / 2}[r.symmetry]
		r.row = r.topOfColumn()
	}
	if r.claimed > mostUnpacked/2 {
		return r.refuse("it claims %d entries, which is over the limit of 8 GiB; save the network as coordinates", r.claimed)
	}
	return nil
}

func (r *mtxReader) twoMode() bool {
	return r.rows != r.columns || r.options.TwoMode && r.symmetry == "general"
}

func (r *mtxReader) nodes() int {
	if r.twoMode() {
		return r.rows + r.columns
	}
	return r.rows
}

// topOfColumn is the first row that an array lists of the present column.
func (r *mtxReader) topOfColumn() int {
	switch r.symmetry {
	case "symmetric":
		return r.column
	case "skew-symmetric":
		return r.column + 1
	}
	return 0
}

func (r *mtxReader) values(cells [][]byte) error {
	for _, value := range cells {
		if err := r.add(r.row, r.column, value); err != nil {
			return err
		}
		if r.row++; r.row == r.rows {
			r.column++
			r.row = r.topOfColumn()
		}
	}
	return nil
}

func (r *mtxReader) coordinate(cells [][]byte) error {
	row, okRow := text.Whole(cells[0])
	column, okColumn := text.Whole(cellAt(cells, 1))
	if !okRow || !okColumn || len(cells) > 3 || len(cells) < 3 && !r.pattern {
		return r.refuse("found %s where a row, a column and any value should be; correct the line, or copy the file again if it was cut short", quote(bytes.Join(cells, []byte{' '})))
	}
	if row < 1 || row > r.rows || column < 1 || column > r.columns {
		return r.refuse("row %d, column %d is outside the matrix, which is %d by %d and counted from 1; correct the line", row, column, r.rows, r.columns)
	}
	return r.add(row-1, column-1, cellAt(cells, 2))
}

func (r *mtxReader) add(row, column int, entry []byte) error {
	if r.listed++; r.listed > r.claimed {
		return r.refuse("there are more entries than the %d announced; correct the line of sizes", r.claimed)
	}
	kind := link
	if r.twoMode() {
		column += r.rows
	} else if r.symmetry != "symmetric" {
		kind = cell
	}
	if entry == nil {
		return r.edge(int32(row), int32(column), noWeight, kind)
	}
	value, ok := text.Either.Number(entry)
	if !ok {
		return r.refuse("the entry %s is not a number; correct it", quote(entry))
	}
	if value == 0 && !r.dense {
		r.weights.zero.add(r.place)
	}
	err := r.entry(int32(row), int32(column), value, kind)
	if err == nil && r.symmetry == "skew-symmetric" {
		err = r.entry(int32(column), int32(row), -value, kind)
	}
	return err
}

func (r *mtxReader) finish() error {
	if !r.sized {
		return r.cutShort("before its line of sizes")
	}
	if r.listed < r.claimed {
		return r.cutShort(fmt.Sprintf("after %d of its %d entries", r.listed, r.claimed))
	}
	if err := r.numbered(1, r.nodes()); err != nil {
		return err
	}
	if r.twoMode() {
		r.markTwoMode(r.rows)
		r.note("The rows and the columns are different nodes, so the graph is two-mode: the columns are nodes %d to %d", r.rows+1, r.nodes())
	}
	return nil
}
