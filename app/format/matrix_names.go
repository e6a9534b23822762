package format

import (
	"cmp"
	"slices"
	"strconv"

	"gyre/internal/english"
)

// nameMatrix makes the nodes that the rows and columns stand for. Either list of names may be nil.
func (b *builder) nameMatrix(rows, columns int, rowNames, columnNames []string) error {
	for _, names := range [][]string{rowNames, columnNames} {
		if slices.Contains(names, "") {
			return b.refuse("a row or column of the matrix has no name, though others have; name it")
		}
		if sorted := slices.Sorted(slices.Values(names)); !distinct(names) {
			return b.refuse("two rows or two columns of the matrix are named %s; give each a name of its own", quote(firstRepeat(sorted)))
		}
	}
	spelling := map[string]string{}
	for _, name := range rowNames {
		spelling[sameLook(name)] = name
	}
	exact := setOf(rowNames)
	for i, name := range columnNames {
		if !exact[name] {
			columnNames[i] = cmp.Or(spelling[sameLook(name)], name)
		}
	}
	known := setOf(columnNames)
	shared := countFunc(rowNames, func(name string) bool { return known[name] })
	twoMode := b.options.TwoMode
	switch {
	case twoMode:
	case rows == columns && shared == rows:
	case rows == columns && (rowNames == nil || columnNames == nil || areStandIns(columnNames, rowNames)):
		if rowNames == nil || columnNames != nil && areRowNumbers(rowNames) && !areStandIns(columnNames, rowNames) {
			rowNames = columnNames
		}
		columnNames = rowNames
	case rows == columns && areRowNumbers(rowNames):
		rowNames = columnNames
		b.doubt(readTwoMode, "The numbered rows were taken for the nodes that head the columns")
	case shared == 0:
		twoMode = true
		b.note("The rows and the columns are different nodes, so the graph is two-mode: %d and %d nodes", rows, columns)
	case rows < columns && slices.Equal(rowNames, columnNames[:rows]):
		return b.refuse("the matrix has %d columns but stops after %s, so it seems cut short; copy it again", columns, english.Count(rows, "row")).with(readTwoMode)
	default:
		b.doubt(readTwoMode, "Only %d of the rows' names also head a column; equal names were taken for one node", shared)
	}
	if err := b.checkClaim(max(rows, columns), 0); err != nil {
		return err
	}
	from := b.matrixNodes(rows, rowNames, 0, false)
	if twoMode {
		b.renumber(from, b.matrixNodes(columns, columnNames, rows, true))
		b.markTwoMode(rows)
		b.kind = link
	} else {
		b.renumber(from, b.matrixNodes(columns, columnNames, 0, false))
	}
	return nil
}

// matrixNodes returns the nodes of one side. Those without names are numbered from first.
func (b *builder) matrixNodes(count int, names []string, first int, apart bool) []int32 {
	ids := slices.Clone(names)
	for i := len(ids); i < count; i++ {
		ids = append(ids, strconv.Itoa(first+i))
	}
	for apart && slices.ContainsFunc(ids, func(id string) bool { _, taken := b.ids.Find([]byte(id)); return taken }) {
		for i, id := range ids {
			ids[i] = "column " + id
		}
	}
	nodes := make([]int32, count)
	for i, id := range ids {
		nodes[i] = b.node(id)
	}
	return nodes
}

// markTwoMode gives the first nodes the mode 1, and the rest the mode 2.
func (b *builder) markTwoMode(first int) {
	for node := range b.ids.Len() {
		mode := "1"
		if node >= first {
			mode = "2"
		}
		b.attribute(int32(node), "mode", mode)
	}
}

// areStandIns reports whether the column names are what R or pandas makes of the
// row names, or puts where there are none: X1, New.York, V3, 0.
func areStandIns(columnNames, rowNames []string) bool {
	for i, name := range columnNames {
		column, row := plainName(name), plainName(rowNames[i])
		if column != row && column != "x"+row && column != "v"+strconv.Itoa(i+1) && column != "x"+strconv.Itoa(i+1) && column != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

func firstRepeat(sorted []string) string {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return sorted[i]
		}
	}
	return ""
}
