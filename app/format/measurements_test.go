package format_test

import (
	"reflect"
	"strings"
	"testing"

	"gyre/app/format"
)

func TestATableOfResultsIsReadAsPeopleSaveIt(t *testing.T) {
	want := [][]string{{"a", "0.5", "3"}, {"b", "1.25", ""}}
	for _, text := range []string{
		"way,x,Mean score\na,0.5,3\nb,1.25,\n",
		"way, x, mean_score\ra, 0.5, 3\r  \rb, 1.25, NA\r",
		"Results of June\n\nWAY;X;MEAN SCORE\na;0,5;3\nb;1,25;#DIV/0!\n",
		"way\tx\tmean score\na\t0.5\t3\nb\tx\tmean score\nb\t1.25\t\n",
	} {
		table, err := format.ReadTable(t.Context(), strings.NewReader(text), "results.csv", format.Options{})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if column, _ := table.Column("mean score"); column != 2 || !reflect.DeepEqual(table.Rows, want) {
			t.Errorf("%q has the columns %q and the rows %q", text, table.Columns, table.Rows)
		}
	}
	for text, problem := range map[string]string{"": "empty", "x,y\n": "at least one row", "x,y\n1,2\n3,4\n5,6,7\n": "line 4"} {
		_, err := format.ReadTable(t.Context(), strings.NewReader(text), "results.csv", format.Options{})
		checkRefusal(t, err, "results.csv", problem)
	}
}
