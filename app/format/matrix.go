package format

import (
	"slices"
	"strings"

	"gyre/app/format/internal/text"
	"gyre/internal/english"
)

// A matrixLayout says where a table's names and entries are.
type matrixLayout struct {
	header      bool
	cornerBlank bool // the header has no word above the row names
	first       int  // the column of the first entry: 1 where rows have names
	columns     int
	columnNames []string
}

func isTruthValue(cell string) bool {
	return strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

func isBlankEntry(cell string) bool { return cell == "" || cell == "-" }

func isName(cell string) bool {
	return !isBlankEntry(cell) && !isWeightLike(cell) && !isTruthValue(cell)
}

func matrixLayoutOf(rows []row, header Answer) (m matrixLayout) {
	top, below := rows[0], rows[1:]
	width := 0
	for _, r := range below {
		width = max(width, len(r.cells))
	}
	hasRowNames := func(rows []row) bool { return 2*countFunc(columnOf(rows, 0), isName) > len(rows) }
	oneShort := len(below) > 0 && len(top.cells) == width-1 && top.width < width && top.cells[0] != "" && distinct(top.cells)
	names := top.cells[1:]
	switch {
	case header == No || len(below) == 0:
	case top.cells[0] == "" && !slices.Contains(names, "") && distinct(names) && len(columnOf(below, 0)) == len(below):
		return matrixLayout{true, true, 1, len(names), names}
	case oneShort && (top.cells[0] == below[0].cells[0] && len(below) > 1 && top.cell(1) == below[1].cells[0] || !slices.ContainsFunc(top.cells, isWeightLike) && hasRowNames(below)):
		return matrixLayout{true, true, 1, len(top.cells), top.cells}
	case isName(top.cells[0]) && len(names) > 1 && names[0] == below[0].cells[0] && distinct(names) && len(top.cells) >= width:
		return matrixLayout{true, false, 1, len(names), names}
	case header == Yes || len(names) > 0 && 2*countFunc(names, isName) > len(names):
		if hasRowNames(below) || len(below) == len(names) && distinct(columnOf(below, 0)) && len(names) > 2 {
			return matrixLayout{true, false, 1, len(names), names}
		}
		return matrixLayout{true, false, 0, len(top.cells), top.cells}
	case len(below) == len(top.cells) && len(below) > 2 && areRowNumbers(top.cells): // as pandas heads unnamed columns
		return matrixLayout{true, false, 0, len(top.cells), top.cells}
	}
	if hasRowNames(rows) {
		m.first = 1
	}
	m.columns = max(width, len(top.cells)) - m.first
	return m
}

// readMatrix reads an adjacency matrix from a table.
func readMatrix(b *builder, t *table) error {
	t.skipTitle(t.titleRows())
	m := matrixLayoutOf(t.rows(), b.options.Header)
	if m.header {
		t.replay++
	}
	var entries []string
	for _, r := range t.rows() {
		entries = append(entries, r.cells[min(m.first, len(r.cells)):]...)
	}
	mark := t.decimalMark(entries)
	var rowNames []string
	rows, column := int32(0), 0
	rowPlace := b.place
	cellPlace := func() string { return t.cellPlace(m.first + column) }
	err := t.each(func(cells [][]byte) error {
		b.place = rowPlace
		if width := m.first + m.columns; len(cells) > width || t.sheet == "" && t.now.width < width {
			return b.refuse("the row has %d entries, but the matrix has %d columns; complete or correct it", max(len(cells), t.now.width)-m.first, m.columns)
		}
		if m.first == 1 {
			rowNames = append(rowNames, string(cells[0]))
		}
		b.place = cellPlace
		for column = range cells[m.first:] {
			if err := b.textEntry(rows, int32(column), cells[m.first+column], mark); err != nil {
				return err
			}
		}
		rows++
		return b.checkSize(int(rows), 0)
	})
	if err != nil {
		return err
	}
	b.place = nowhere
	if int(rows) != m.columns && m.first == 0 && b.options.Format == "" && !b.options.TwoMode {
		return b.refuse("the matrix has %s and %s; if it was cut short, copy it again", english.Count(int(rows), "row"), english.Count(m.columns, "column")).
			with(readTwoMode, readAs("an edge list", "edgelist"))
	}
	return b.nameMatrix(int(rows), m.columns, rowNames, m.columnNames)
}

var readTwoMode = Remedy{"Take rows and columns for different nodes", "two-mode", "true"}

func (b *builder) textEntry(row, column int32, entry []byte, mark text.Decimal) error {
	value, ok := mark.Number(entry)
	switch {
	case ok:
	case isBlankEntry(string(entry)) || strings.EqualFold(string(entry), "false"):
	case strings.EqualFold(string(entry), "true"):
		value = 1
	default:
		return b.refuse("the entry %s is not a number; correct it, or write 0 for no edge", quote(entry))
	}
	return b.entry(row, column, value, cell)
}

// entry adds what a matrix holds at a row and a column, where 0 is no edge.
func (b *builder) entry(row, column int32, value float64, kind edgeKind) error {
	if value == 0 {
		return nil
	}
	weight, err := b.weigh(value)
	if err != nil {
		return err
	}
	return b.edge(row, column, weight, kind)
}
