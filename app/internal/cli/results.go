package cli

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"gyre/algo/graph"
	"gyre/app/internal/document"
	"gyre/canvas/chart"
)

// results is a table whose first row is its header.
type results struct {
	name string
	rows [][]string
}

func (p *program) readResults(ctx context.Context, path string) (results, error) {
	t := results{name: document.NameOf(path)}
	var text io.Reader
	if path == standardStream {
		text = p.standardInput(ctx)
	} else {
		file, err := os.Open(path)
		if err != nil {
			return t, err
		}
		defer file.Close()
		text = file
	}
	reader := csv.NewReader(text)
	if extension(path) == ".tsv" {
		reader.Comma = '\t'
	}
	// Rows that do not fit are only counted.
	const bytesPerCell = 256 // with the point that is made of it
	var size graph.Size
	for room := p.budget.room(); ; {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err = cmp.Or(err, ctx.Err()); err != nil {
			return t, fmt.Errorf("%s: %w", t.name, err)
		}
		for _, text := range row {
			size.Text += bytesPerCell + int64(len(text))
		}
		if room == 0 || size.Text <= room {
			t.rows = append(t.rows, row)
		}
	}
	if err := p.budget.open(t.name, size); err != nil {
		return t, err
	}
	if len(t.rows) < 2 {
		return t, fmt.Errorf("%s: a table needs a header and at least one row", t.name)
	}
	t.rows[0][0] = strings.TrimPrefix(t.rows[0][0], "\ufeff")
	return t, nil
}

// series returns the mean of column y at each value of column x, for each value of column by if that is named.
func (t results) series(x, y, by string) ([]chart.Series, error) {
	header := t.rows[0]
	for _, name := range []string{x, y, cmp.Or(by, x)} {
		if !slices.Contains(header, name) {
			return nil, fmt.Errorf("%s has no column %q; it has %s", t.name, name, strings.Join(header, ", "))
		}
	}
	var series []chart.Series
	samples := map[string]map[float64][]float64{}
	for i, row := range t.rows {
		if slices.Equal(row[1:], header[1:]) && (i == 0 || len(row) > 1) {
			continue
		}
		var point [2]float64
		for axis, column := range []string{x, y} {
			text := strings.TrimSpace(row[slices.Index(header, column)])
			var err error
			if point[axis], err = strconv.ParseFloat(cmp.Or(text, "NaN"), 64); err != nil {
				return nil, fmt.Errorf("%s, row %d: %s is %q, which is not a number", t.name, i+1, column, text)
			}
		}
		var name string
		if by != "" {
			name = row[slices.Index(header, by)]
		}
		if samples[name] == nil {
			samples[name], series = map[float64][]float64{}, append(series, chart.Series{Name: name})
		}
		if !math.IsNaN(point[0] + point[1]) {
			samples[name][point[0]] = append(samples[name][point[0]], point[1])
		}
	}
	for i := range series {
		s := &series[i]
		s.X = slices.Sorted(maps.Keys(samples[s.Name]))
		for _, at := range s.X {
			s.Y = append(s.Y, stat.Mean(samples[s.Name][at], nil))
		}
	}
	return series, nil
}
