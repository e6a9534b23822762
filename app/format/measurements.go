package format

import (
	"cmp"
	"context"
	"io"
	"slices"
)

// ReadTable reads all of a table that has a header, such as one of results, with
// a name as [Read] takes it. Repeats of the header are skipped. A column of numbers
// comes back with decimal points, and with "" for each mark of no value.
func ReadTable(ctx context.Context, r io.Reader, name string, o Options) (*Table, error) {
	return withInput(ctx, r, name, o, readTable)
}

// Column returns the place of the column with a name. Where none has just that
// name, case, spaces and punctuation are ignored.
func (t *Table) Column(name string) (column int, found bool) {
	if column = slices.Index(t.Columns, name); column < 0 && plainName(name) != "" {
		column = headed(t.Columns, plainName(name))
	}
	return column, column >= 0
}

func readTable(in *input) (*Table, error) {
	if in.text == nil && in.startsWith(npyMagic) {
		return nil, in.refuseFile("it is a NumPy array, not a table with a header; save it as CSV")
	}
	t, err := in.openTable()
	if err != nil {
		return nil, err
	}
	defer t.close()
	headings := t.takeHeader(slices.IndexFunc(t.rows(), func(r row) bool { return len(r.cells) >= t.usual }))
	var rows []row
	var order []int
	err = t.each(func(cells [][]byte) error {
		r := row{cells: copied(cells)}
		if len(cells) > len(headings) {
			return in.refuse("it has %d fields, but the header has %d; put quotes around any text that holds the separator", len(cells), len(headings))
		}
		// Whoever joined the tables may have put a column of their own in front.
		if len(cells) > 1 && slices.Equal(r.cells[1:], headings[1:]) || slices.Equal(r.cells, headings) {
			return nil
		}
		rows, order = append(rows, r), append(order, len(order))
		for column := range headings {
			in.hold(r.cell(column))
		}
		return in.afford(copiesOfText*in.held, 0)
	})
	if err != nil || len(rows) == 0 {
		return nil, cmp.Or(err, error(in.refuseFile("a table needs a header and at least one row")))
	}
	t.noteSkipped()
	whole := &Table{Sheets: t.sheets, Sheet: t.sheet, Separator: separatorName(t.separator), Columns: headings, Rows: make([][]string, len(rows))}
	for column := range headings {
		for i, value := range t.valuesOf(rows, order, column) {
			whole.Rows[i] = append(whole.Rows[i], value)
		}
	}
	whole.Notes = in.finalNotes()
	return whole, nil
}
