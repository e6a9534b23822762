package cli

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var namedLimit = regexp.MustCompile(`--max-memory (\d+)MiB`)

// refusedForMemory returns the flag that the refusal of some work names.
func refusedForMemory(t *testing.T, line, work string) string {
	t.Helper()
	got := try(t, line)
	if got.status != statusFailed || got.stdout != "" || !strings.HasPrefix(got.stderr, "gyre: "+work+": ") || !namedLimit.MatchString(got.stderr) {
		t.Fatalf("gyre %s: got %+v, want %s refused for its memory", line, got, work)
	}
	return namedLimit.FindString(got.stderr)
}

func TestARefusalToReadNamesALimitForTheWholeCommand(t *testing.T) {
	inFolder(t, "table.csv", "x,y\n1,2\n3,4\n")
	gyre(t, "generate planted --nodes 2000 --degree 20 -o big.csv -o big.gyre -o big.net.gz --truth-out groups.csv")
	for line, work := range map[string]string{
		"info big.csv --nodes groups.csv":                            "big.csv",
		"convert big.net.gz big.gml":                                 "big.net.gz",
		"cluster mcl big.csv -o found.gyre":                          "big.csv",
		"cluster walktrap big.gyre --plot curves.png":                "big.gyre",
		"sweep leiden big.csv --vary resolution=1,2,3 -o sweep.gyre": "big.csv",
		"score big.csv groups.csv --picture big.png":                 "big.csv",
		"distances big.csv --all -o all.npy":                         "big.csv",
		"generate sierpinski --levels 9":                             "generating",
		"compare groups.csv groups.csv --plot alluvial.png":          "alluvial.png",
		"plot table.csv --y y -o table.png":                          "table.png",
	} {
		gyre(t, line+" "+refusedForMemory(t, line+" --max-memory 1MiB", work))
	}
}

func TestMCLIsAskedWhatItNeedsOnceTheGraphIsRead(t *testing.T) {
	inFolder(t, "lone.net", "*Vertices 40000\n")
	// Were each row as long as it can be, two matrices would take 2 * 40,000 * 1,400 * 8 bytes, or 854 MiB.
	named := refusedForMemory(t, "cluster mcl lone.net --max-memory 100MiB", "lone.net")
	if mebibytes, _ := strconv.Atoi(namedLimit.FindStringSubmatch(named)[1]); mebibytes > 200 {
		t.Errorf("a graph without edges is said to need %s", named)
	}
	gyre(t, "cluster mcl lone.net "+named)
}

func TestWorkThatCannotFitIsRefusedBeforeAnyIsDone(t *testing.T) {
	inFolder(t, "lone.net", "*Vertices 40000\n")
	gyre(t, "generate planted --nodes 4000 --degree 10 -o big.csv")
	for line, work := range map[string]string{
		"cluster leiden lone.net -o early.csv -o late.gexf":                      "the layout",
		"cluster leiden graph.txt -o early.csv --picture a.png --size 4000x3000": "a.png",
		"cluster leiden graph.txt -o early.csv --plot b.png --size 4000x3000":    "b.png",
		"sweep walktrap big.csv --vary steps=2,3 -o early.csv":                   "with steps 2",
	} {
		enough := refusedForMemory(t, line+" --max-memory 120MiB", work)
		if os.Remove("early.csv") == nil {
			t.Errorf("gyre %s wrote a file before it was refused", line)
		}
		gyre(t, line+" "+enough)
		if err := os.Remove("early.csv"); err != nil {
			t.Error(err)
		}
	}
}
