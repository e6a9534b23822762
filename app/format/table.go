package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"gyre/internal/english"
)

// A table is the rows of a text or a sheet, tidied: no blank rows or columns and
// no comments. Its first rows can be studied before they are read.
type table struct {
	*input
	source    rowSource
	separator byte // 0 for a sheet
	sheets    []string
	sheet     string

	sample []row
	whole  bool     // the sample is the whole table
	legend row      // the last comment above the first row, which may name the columns
	blank  []bool   // the columns that are taken out
	hidden tally    // comments that look like rows
	usual  int      // the commonest width in the sample
	now    rowPlace // of the last row read
	replay int
	cells  [][]byte
}

// A rowSource yields rows, and nil after the last.
type rowSource interface {
	next() ([][]byte, rowPlace, error)
	close()
}

type rowPlace struct {
	line    int
	width   int  // with any blank cells at the end
	unended bool // the text stops here without a line end
}

type row struct {
	rowPlace
	cells []string
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func cellAt(cells [][]byte, column int) []byte {
	if uint(column) >= uint(len(cells)) {
		return nil
	}
	return cells[column]
}

func (in *input) openSource() (*table, error) {
	t := &table{input: in}
	if in.text != nil {
		t.openText()
	} else if err := t.openSheet(); err != nil {
		return nil, err
	}
	in.place = func() string { return t.placeOf(t.now.line) }
	return t, nil
}

func (in *input) openTable() (*table, error) {
	t, err := in.openSource()
	if err != nil {
		return nil, err
	}
	if err := t.takeSample(); err != nil {
		t.close()
		return nil, err
	}
	return t, nil
}

func (t *table) close() { t.source.close() }

func (t *table) placeOf(line int) string {
	if t.sheet != "" {
		return "row " + strconv.Itoa(line) + " of sheet " + quote(t.sheet)
	}
	return lineAt(line)
}

// cellPlace names a cell of the last row, given its column among those that were kept.
func (t *table) cellPlace(column int) string {
	for i := 0; i <= column && i < len(t.blank); i++ {
		if t.blank[i] {
			column++
		}
	}
	if t.sheet != "" {
		return "cell " + cellName(column, t.now.line) + " of sheet " + quote(t.sheet)
	}
	return lineAt(t.now.line) + ", column " + strconv.Itoa(column+1)
}

func copied(cells [][]byte) []string {
	texts := make([]string, len(cells))
	for i, c := range cells {
		texts[i] = string(c)
	}
	return texts
}

func (t *table) takeSample() error {
	const mostRows, mostCells = 500, 50_000
	for cells := 0; len(t.sample) < mostRows && (cells < mostCells || len(t.sample) < 3); {
		next, err := t.fromSource()
		if err != nil {
			return err
		}
		if next == nil {
			t.whole = true
			break
		}
		t.sample, cells = append(t.sample, row{t.now, copied(next)}), cells+len(next)
	}
	if len(t.sample) == 0 {
		if t.hidden.count > 0 {
			return t.refuseFile("every line starts with # or %%, as a comment does").with(Remedy{"Read such lines as data", "no-comments", "true"})
		}
		return t.empty()
	}
	t.dropBlankColumns()
	t.usual = commonestWidth(t.sample)
	return nil
}

func commonestWidth(rows []row) (width int) {
	counts := map[int]int{}
	for _, r := range rows {
		if counts[len(r.cells)]++; counts[len(r.cells)] >= counts[width] {
			width = len(r.cells)
		}
	}
	return width
}

func (t *table) dropBlankColumns() {
	var blank []bool
	for _, r := range t.sample {
		for column, c := range r.cells {
			if column == len(blank) {
				blank = append(blank, true)
			}
			blank[column] = blank[column] && c == ""
		}
	}
	if !slices.Contains(blank, true) {
		return
	}
	t.blank, t.legend = blank, row{}
	for i, r := range t.sample {
		t.sample[i].cells = withoutBlank(r.cells, blank)
		t.sample[i].width -= len(r.cells) - len(t.sample[i].cells)
	}
}

func withoutBlank[T string | []byte](cells []T, blank []bool) []T {
	kept := cells[:0]
	for column, c := range cells {
		if column >= len(blank) || !blank[column] {
			kept = append(kept, c)
		}
	}
	return kept
}

// next returns the next row, which lasts until the call after, or nil at the end.
func (t *table) next() ([][]byte, error) {
	if t.replay >= len(t.sample) {
		return t.fromSource()
	}
	r := t.sample[t.replay]
	t.replay++
	t.now, t.cells = r.rowPlace, t.cells[:0]
	for _, c := range r.cells {
		t.cells = append(t.cells, []byte(c))
	}
	return t.cells, nil
}

func (t *table) fromSource() ([][]byte, error) {
	for {
		cells, place, err := t.source.next()
		if cells == nil || err != nil {
			return nil, err
		}
		t.now = place
		if t.blank != nil {
			for column, c := range cells[:min(len(cells), len(t.blank))] {
				if t.blank[column] && len(c) > 0 {
					return nil, t.refuse("%s stands in a column that is blank and unnamed above; give that column a heading, or clear it", quote(c))
				}
			}
			cells = withoutBlank(cells, t.blank)
			t.now.width = len(cells)
		}
		for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
			cells = cells[:len(cells)-1]
		}
		// A table copied from Markdown brings its fences along.
		if len(cells) > 1 || len(cells) == 1 && !bytes.HasPrefix(cells[0], []byte("```")) {
			return cells, nil
		}
	}
}

// each hands every row that is left to use.
func (t *table) each(use func(cells [][]byte) error) error {
	for {
		cells, err := t.next()
		if cells == nil {
			return err
		}
		if err := use(cells); err != nil {
			return err
		}
	}
}

// rows returns the part of the sample that has not been read or skipped.
func (t *table) rows() []row { return t.sample[t.replay:] }

// skipTitle passes over rows that stand above the table.
func (t *table) skipTitle(rows int) {
	if rows > 0 {
		title := t.rows()[0]
		t.note("Skipped %s above the table, starting with %s", english.Count(rows, "row"), quote(strings.Join(title.cells, " ")))
		t.replay += rows
	}
}
