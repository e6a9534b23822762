package format

import (
	"context"
	"slices"
)

// A Table is a table, or the start of one, as the options cut it up.
type Table struct {
	Sheets    []string // of a workbook
	Sheet     string   // the one shown
	Separator string   // of a text, as [Options.Separator] has it
	// Columns are the headings, or numbers where there are none. [Options.Source]
	// and its like take them.
	Columns []string
	// Source, Target and Weight are the columns that an edge list would use, or "".
	Source, Target, Weight string
	// Rows are the rows below any header, each as long as Columns.
	Rows [][]string
	// Notes are those of [ReadTable].
	Notes []Note
}

// Preview returns the start of the table at a path, even one that [ReadFile]
// refuses. It returns nil for a file that is no table.
func Preview(ctx context.Context, path string, o Options) (*Table, error) {
	return withSource(ctx, path, o, func(in *input) (*Table, error) {
		format, err := in.detect()
		if err != nil || format != "" && format != "sif" && readerNamed(format).rows == nil {
			return nil, err
		}
		t, err := in.openSource()
		if err != nil {
			return nil, err
		}
		defer t.close()
		if err := t.takeSample(); err != nil && len(t.sample) == 0 && t.sheet == "" {
			return nil, err
		}
		return t.preview(format), nil
	})
}

func (t *table) preview(format string) *Table {
	const mostRows, mostColumns = 50, 100
	p := &Table{Sheets: t.sheets, Sheet: t.sheet, Separator: separatorName(t.separator)}
	if len(t.sample) == 0 {
		return p
	}
	if format == "" {
		format = t.guessFormat()
	}
	var headings []string
	switch {
	case format == "edgelist" || format == "abc":
		plan, _ := t.planEdges() // a plan that failed still has the headings
		headings, p.Source, p.Target = plan.headings, headingOf(plan.headings, plan.source), headingOf(plan.headings, plan.target)
		if plan.weight >= 0 && len(columnOf(t.rows(), plan.weight)) > 0 {
			p.Weight = headingOf(headings, plan.weight)
		}
	case t.options.Header == Yes || t.options.PathColumn != "":
		headings = t.takeHeader(max(t.findHeader(), 0))
	}
	rows, width := t.rows()[:min(len(t.rows()), mostRows)], len(headings)
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	for column := range min(width, mostColumns) {
		name := headingOf(headings, column)
		if slices.Contains(p.Columns, name) {
			name = headingOf(nil, column)
		}
		p.Columns = append(p.Columns, name)
	}
	for _, r := range rows {
		cells := make([]string, len(p.Columns))
		copy(cells, r.cells)
		p.Rows = append(p.Rows, cells)
	}
	return p
}
