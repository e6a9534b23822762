package format_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gyre/app/format"
)

// npyFile follows NumPy's description of the format, version 1.
func npyFile(dtype, shape string, fortran bool, data string) string {
	order := map[bool]string{false: "False", true: "True"}[fortran]
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", dtype, order, shape)
	return "\x93NUMPY\x01\x00" + string(binary.LittleEndian.AppendUint16(nil, uint16(len(header)))) + header + data
}

func TestArraysOfEveryType(t *testing.T) {
	folder := t.TempDir()
	python(t, `
import numpy, sys
m = numpy.array([[0, 3, 0], [0, 0, 1], [100, 0, 0]])
for i, t in enumerate(['<f8', '>f8', 'f4', 'f2', 'longdouble', 'i1', '>i2', 'i4', 'i8', 'u1', 'u2', '>u4', 'u8', 'bool']):
    numpy.save(f'{sys.argv[1]}/{i}.npy', m.astype(t, order='CF'[i % 2]))
numpy.save(sys.argv[1] + '/labels.npy', numpy.array(['x', 'é', 'x']))`, folder)
	for i := range 14 {
		want := "0>1:3 1>2 2>0:100"
		if i == 13 {
			want = "0>1 1>2 2>0"
		}
		g := must(format.ReadFile(t.Context(), fmt.Sprintf("%s/%d.npy", folder, i), format.Options{})).Graph
		if got := sketch(g); got != want {
			t.Errorf("type %d: got %s", i, got)
		}
		if c := must(format.ReadPartition(t.Context(), folder+"/labels.npy", g, format.Options{})); fmt.Sprint(c.Partition, c.Names) != "[0 1 0] [x é]" {
			t.Errorf("the labels gave %v %v", c.Partition, c.Names)
		}
	}
}

func TestBadArrays(t *testing.T) {
	for text, want := range map[string]string{
		npyFile("|i1", "(2, 2)", false, "\x00\x01\x01"):    "cut short",
		npyFile("|i1", "(2, 2)", true, "\x00\xff\x01\x00"): "entry [1, 0]",
		npyFile("|i1", "(4,)", false, "\x00\x01\x01\x00"):  "partition",
		npyFile("|O", "(1, 1)", false, "pickle"):           "type",
		npyFile("<c16", "(1, 1)", false, ""):               "type",
		"\x93NUMPY\x01\x00\x04\x00abcd":                    "damaged",
	} {
		_, err := format.Read(t.Context(), strings.NewReader(text), "f", format.Options{})
		checkRefusal(t, err, want)
	}
}

func workbook() string {
	book := excelize.NewFile()
	defer book.Close()
	for _, sheet := range []struct {
		name string
		rows [][]any
	}{
		{"Sheet1", [][]any{{"Id", "Team"}, {"a", "red"}, {7, "blue"}}},
		{"Ties", [][]any{{"Our ties"}, {}, {" From", "To ", "Weight"}, {"a", 7, 2.5}, {7, "b c", 1234}}},
		{"Grid", [][]any{{nil, "a", "b"}, {"a", nil, 3}, {"b", -3}}},
	} {
		must(book.NewSheet(sheet.name))
		for i, row := range sheet.rows {
			must(0, book.SetSheetRow(sheet.name, fmt.Sprint("B", i+2), &row))
		}
	}
	must(0, book.SetColStyle("Ties", "D", must(book.NewStyle(&excelize.Style{NumFmt: 3})))) // shown as 3 and 1,234
	return must(book.WriteToBuffer()).String()
}

func TestWorkbooks(t *testing.T) {
	book := workbook()
	path := save(t, "f.xlsx", book)
	file := must(format.ReadFile(t.Context(), path, format.Options{Nodes: path}))
	teams, _ := file.Graph.Attribute("Team")
	if got := sketch(file.Graph) + fmt.Sprint(teams.Values); got != "7-a:2.5 7-b c:1234[blue red ]" || !file.Ambiguous || !strings.Contains(said(file.Notes), "--sheet") {
		t.Errorf("got %s and notes %q", got, said(file.Notes))
	}
	if got := sketch(read(t, "f", gzipped(book), "sheet=3 negative=abs").Graph); got != "a-b:3" {
		t.Errorf("the matrix is %s", got)
	}
	_, err := format.ReadFile(t.Context(), path, format.Options{Sheet: "grid"})
	checkRefusal(t, err, `cell C4 of sheet "Grid"`, "negative")
	_, err = format.ReadFile(t.Context(), path, format.Options{Sheet: "Other"})
	checkRefusal(t, err, `"Sheet1", "Ties", "Grid"`)
	if table := must(format.Preview(t.Context(), path, format.Options{})); fmt.Sprint(table.Sheets, table.Columns) != "[Sheet1 Ties Grid] [From To Weight]" {
		t.Errorf("the preview is %v", table)
	}
}

func TestNumbersTypedAsTextInASheet(t *testing.T) {
	for weight, want := range map[any]string{"1.200": "a-b:2.5 b-c:1200", 0.25: "a-b:2.5 b-c:0.25"} {
		book := excelize.NewFile()
		must(0, book.SetSheetRow("Sheet1", "A1", &[]any{"a", "b", "2,5"}))
		must(0, book.SetSheetRow("Sheet1", "A2", &[]any{"b", "c", weight}))
		if got := sketch(read(t, "f.xlsx", must(book.WriteToBuffer()).String(), "").Graph); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		book.Close()
	}
}

func TestDamagedWorkbooks(t *testing.T) {
	book := workbook()
	withSheet := func(change func(xml string) string) string {
		var b bytes.Buffer
		w := zip.NewWriter(&b)
		for _, part := range must(zip.NewReader(strings.NewReader(book), int64(len(book)))).File {
			content := string(must(io.ReadAll(must(part.Open()))))
			if strings.HasSuffix(part.Name, "sheet2.xml") {
				content = change(content)
			}
			must(io.WriteString(must(w.Create(part.Name)), content))
		}
		must(0, w.Close())
		return b.String()
	}
	for text, want := range map[string]string{
		book[:len(book)/2]: "cut short",
		withSheet(func(xml string) string { return xml[:strings.LastIndex(xml, "<row")] }):                         "cut short",
		withSheet(func(string) string { return strings.Repeat("<a>", 100_000) }):                                   "256 deep",
		withSheet(func(xml string) string { return strings.Replace(xml, `<row r="6"`, `<row r="6000000000"`, 1) }): "damaged",
	} {
		_, err := format.Read(t.Context(), strings.NewReader(text), "f.xlsx", format.Options{})
		checkRefusal(t, err, want)
	}
}
