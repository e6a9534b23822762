package document

import (
	"cmp"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gyre/algo/graph"
	"gyre/app/format"
	"gyre/internal/lists"
)

// A Table is rows and columns whose cells are worked out when they are needed.
type Table struct {
	Rows    int
	Columns []Column
}

// A Column has Text, Number or both. It is shown by its text, and sorted and
// exported by its number, where it has them.
type Column struct {
	Title  string
	Width  float32 // in points
	Text   func(row int) string
	Number func(row int) float64
	// Color, if set, puts a disc before each cell, and makes the text what is exported.
	Color func(row int) color.NRGBA
	// Code is set for codewords, which line up in a fixed-width font.
	Code bool
}

// Width returns the sum of the columns' widths.
func (t *Table) Width() (width float32) {
	for _, column := range t.Columns {
		width += column.Width
	}
	return width
}

// Cell returns the text to show.
func (c Column) Cell(row int) string {
	if c.Text != nil {
		return c.Text(row)
	}
	return Number(c.Number(row))
}

func textColumn(title string, width float32, text func(row int) string) Column {
	return Column{Title: title, Width: width, Text: text}
}

func numberColumn(title string, width float32, number func(row int) float64) Column {
	return Column{Title: title, Width: width, Number: number}
}

// scoreColumn shows its numbers with equally many decimals, so that they line up.
func scoreColumn(title string, width float32, decimals int, number func(row int) float64) Column {
	return Column{Title: title, Width: width, Number: number, Text: func(row int) string { return Fixed(number(row), decimals) }}
}

// Order returns the rows sorted by a column, or as they are if that is negative.
func (t *Table) Order(column int, rising bool) []int32 {
	order := graph.Singletons(t.Rows)
	switch {
	case column < 0:
	case t.Columns[column].Number != nil:
		sortBy(order, lists.Map(order, func(row int32) float64 { return t.Columns[column].Number(int(row)) }), rising)
	default:
		sortBy(order, lists.Map(order, func(row int32) string { return strings.ToLower(t.Columns[column].Text(int(row))) }), rising)
	}
	return order
}

func sortBy[Key cmp.Ordered](order []int32, keys []Key, rising bool) {
	slices.SortFunc(order, func(a, b int32) int {
		if rising {
			return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b))
		}
		return cmp.Or(cmp.Compare(keys[b], keys[a]), cmp.Compare(a, b))
	})
}

// WriteCSV writes the table with its numbers in full.
func (t *Table) WriteCSV(w io.Writer) error {
	out := format.NewCSVWriter(w, ',')
	record := lists.Map(t.Columns, func(c Column) string { return c.Title })
	if err := out.Write(record); err != nil {
		return err
	}
	for row := range t.Rows {
		for i, column := range t.Columns {
			record[i] = column.exported(row)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (c Column) exported(row int) string {
	if c.Number == nil || c.Color != nil {
		return c.Text(row)
	}
	if value := c.Number(row); !math.IsNaN(value) {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return ""
}
