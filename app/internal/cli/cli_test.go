package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"gyre/algo"
	"gyre/app/format"
	"gyre/app/internal/about"
)

func TestRefusals(t *testing.T) {
	inFolder(t, "negative.txt", "a b 1\nb c -0.5\n", "twice.json", `[["a","b"],["b","c"]]`, "edges.csv", "a,b\n", "x.mcl", "x\n", "y.mcl", "y\n")
	for _, c := range []struct {
		status     int
		line, says string
	}{
		{2, "clustr", "did you mean cluster"},
		{2, "frobnicate graph.txt", "not a command"},
		{2, "--no-such-flag", "--no-such-flag"},
		{2, "cluster", "walktrap"},
		{2, "cluster mlc graph.txt -I 2", `"mlc" is not a method`},
		{2, "cluster mcl", "FILE is missing"},
		{2, "cluster mcl graph.txt --steps 3", "--steps"},
		{2, "cluster mcl graph.txt -I 0.5", "--inflation must be a number"},
		{2, "cluster mcl graph.txt -I NaN", "--inflation must be a number"},
		{2, "cluster walktrap graph.txt --loops false", "--loops=false"},
		{2, "cluster mcl graph.txt --duplicates most", "sum, max or mean"},
		{2, "cluster mcl graph.txt --threads -1", "--threads"},
		{2, "cluster mcl graph.txt --max-memory lots", "500MB"},
		{2, "cluster mcl graph.txt --json -o -", "standard output"},
		{2, "cluster mcl graph.txt --truth a --truth-attribute b", "truth-attribute"},
		{2, "cluster mcl edges.csv -o edges.csv", "would be lost"},
		{2, "sweep mcl graph.txt", "--vary"},
		{2, "sweep mcl graph.txt --vary inflation=0:2:1", "inflation"},
		{2, "sweep mcl graph.txt --vary inflation=2,3 -I 2", "both"},
		{2, "distances graph.txt", "--from"},
		{2, "draw graph.txt", "-o"},
		{2, "draw graph.txt -o g.png --size 20000x100", "16384"},
		{2, "draw graph.txt -o g.png --size big", "1600x1200"},
		{2, "draw graph.txt -o g.png --chart sizes", "--partition"},
		{2, "generate planted --nodes 10 --degree 50", "--degree"},
		// The graph is not there, so these name the output only if that is checked first.
		{2, "cluster mcl absent.txt -o clusters.docx", ".csv"},
		{2, "cluster mcl absent.txt --picture graph.bmp", ".png"},
		{1, "cluster mcl absent.txt -o nowhere/clusters.csv", "nowhere"},
		{1, "sweep mcl absent.txt --vary inflation=2 --plot nowhere/sweep.png", "nowhere"},
		{1, "convert absent.txt nowhere/graph.gml", "nowhere"},
		{1, "info absent.txt", "absent.txt"},
		{1, "info negative.txt", "line 2"},
		{1, "score graph.txt twice.json", "twice.json"},
		{1, "compare x.mcl y.mcl", "y.mcl"},
		{1, "cluster mcl sample:karate --truth-attribute team", "faction"},
		{1, "cluster walktrap sample:karate --max-memory 100B", "--max-memory"},
		{1, "distances graph.txt --from z", `"z"`},
		{1, "plot edges.csv --y b -o g.png", "header"},
	} {
		got := try(t, c.line)
		if got.status != c.status || got.stdout != "" || !strings.Contains(got.stderr, c.says) {
			t.Errorf("gyre %s should end with %d and say %q, but gives %+v", c.line, c.status, c.says, got)
		}
	}
	if files, _ := os.ReadDir("."); len(files) != 6 {
		t.Errorf("refusals left files behind: %v", files)
	}
}

func TestTheWindowGetsTheFileAndHowToReadIt(t *testing.T) {
	var stderr bytes.Buffer
	status := Main(t.Context(), []string{"graph.csv", "--weight", "score"}, nil, io.Discard, &stderr, func(path string, o format.Options) error {
		if path != "graph.csv" || o.Get("weight") != "score" {
			t.Errorf("the window gets %q and %+v", path, o)
		}
		return errors.New("there is no display")
	})
	if status != 1 || stderr.String() != "gyre: there is no display\n" {
		t.Errorf("status %d and %q", status, &stderr)
	}
}

func TestAPanicIsAPlainError(t *testing.T) {
	var stderr bytes.Buffer
	status := Main(t.Context(), nil, nil, io.Discard, &stderr, func(string, format.Options) error { panic("boom\ngoroutine 7 [running]") })
	if text := stderr.String(); status != 1 || !strings.Contains(text, "boom") || strings.Contains(text, "goroutine") {
		t.Errorf("status %d and %q", status, text)
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for _, m := range algo.Methods() {
		help := gyre(t, "cluster "+m.Name+" --help")
		for _, p := range m.Parameters {
			if !strings.Contains(help, "--"+p.Name) {
				t.Errorf("%s's help lacks --%s", m.Name, p.Name)
			}
		}
	}
	for line, want := range map[string]string{
		"--version":                          "gyre " + about.Version,
		"cluster walktrap --help":            "(default 4)",
		"help cluster mcl":                   "--inflation",
		"completion bash":                    "complete",
		"samples":                            "sample:karate",
		"__complete cluster walk":            "walk-modularity",
		"__complete cluster mcl --variant p": "plain",
		"__complete info sam":                "sample:karate",
	} {
		if got := gyre(t, line); !strings.Contains(got, want) {
			t.Errorf("gyre %s lacks %q:\n%s", line, want, got)
		}
	}
}

func TestCancellingStopsAWaitForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stdin, typed := io.Pipe()
	defer typed.Close()
	go func() {
		_, _ = io.WriteString(typed, "a b\n") // returns once the command is reading
		cancel()
	}()
	if status := Main(ctx, []string{"info", "-"}, stdin, io.Discard, io.Discard, nil); status != 130 {
		t.Errorf("status %d", status)
	}
}

func TestCtrlCLeavesTheOldFile(t *testing.T) {
	inFolder(t, "clusters.csv", "old")
	command := exec.Command(installed(t), "cluster", "mcl", "-", "-o", "clusters.csv")
	stdin, err := command.StdinPipe()
	if err = errors.Join(err, command.Start()); err != nil {
		t.Fatal(err)
	}
	// More than a pipe holds, so the program is reading by the time that this returns.
	if _, err := io.WriteString(stdin, strings.Repeat("a b\n", 100_000)); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); command.ProcessState.ExitCode() != 130 || contents(t, "clusters.csv") != "old" {
		t.Errorf("ended with %v, leaving %q", err, contents(t, "clusters.csv"))
	}
}

// A stuckWriter is a pipe that nobody reads. It interrupts the program, and then blocks until the test ends.
type stuckWriter struct {
	interrupt func()
	end       <-chan struct{}
}

func (w stuckWriter) Write([]byte) (int, error) {
	w.interrupt()
	<-w.end
	return 0, io.ErrClosedPipe
}

func TestCtrlCDoesNotWaitForAStepThatIsStuck(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var stderr bytes.Buffer
	status := Main(ctx, []string{"convert", "sample:karate", "-", "--quiet"}, nil, stuckWriter{interrupt, t.Context().Done()}, &stderr, nil)
	if status != statusInterrupted || stderr.String() != "gyre: interrupted\n" {
		t.Errorf("ended with %d and %q", status, &stderr)
	}
}

// A dyingReader is the next program of a pipeline, which the same Ctrl+C ends.
type dyingReader struct{ interrupt func() }

func (r dyingReader) Write([]byte) (int, error) {
	r.interrupt()
	return 0, syscall.EPIPE
}

func TestCtrlCInAPipelineIsNoSuccess(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if status := Main(ctx, []string{"convert", "sample:karate", "-"}, nil, dyingReader{interrupt}, io.Discard, nil); status != statusInterrupted {
		t.Errorf("ended with %d", status)
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	inFolder(t)
	command := exec.Command(installed(t), "generate", "planted", "--nodes", "10000", "-o", "-", "-o", "whole.csv")
	var stderr bytes.Buffer
	command.Stderr = &stderr
	stdout, err := command.StdoutPipe()
	if err = errors.Join(err, command.Start()); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(stdout).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	stdout.Close()
	if err := command.Wait(); err != nil || strings.Contains(stderr.String(), "pipe") {
		t.Errorf("ended with %v and %q", err, &stderr)
	}
	if nodes := decoded[struct{ Nodes int }](t, "info whole.csv").Nodes; nodes != 10000 {
		t.Errorf("the file has %d nodes", nodes)
	}
}

// BenchmarkStart is the work that every command does before its own.
func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		Main(b.Context(), []string{"--version"}, nil, io.Discard, io.Discard, nil)
	}
}

func TestByteSizes(t *testing.T) {
	for text, want := range map[string]byteSize{"2GB": 2e9, "1.5 GiB": 3 << 29, "512m": 1 << 29, "4096": 4096, "0": 0, "-1G": 0, "1e30": 0, "2XB": 0} {
		var got byteSize
		if err := got.Set(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%q gives %d and %v", text, got, err)
		}
	}
}

func TestAProjectIsNotMistakenForAGraphFile(t *testing.T) {
	inFolder(t)
	gyre(t, "convert graph.txt work.gyre")
	gyre(t, "convert graph.txt work.csv")
	for line, ignored := range map[string]bool{"info work.gyre --directed": true, "info work.gyre": false, "info work.csv --directed": false} {
		if got := try(t, line); got.status != statusDone || strings.Contains(got.stderr, "were ignored") != ignored {
			t.Errorf("gyre %s: %+v", line, got)
		}
	}
	if got := try(t, "score graph.txt work.gyre"); got.status != statusFailed || !strings.Contains(got.stderr, "Gyre project") {
		t.Errorf("a project as a partition: %+v", got)
	}
}

func TestReplacingAProjectIsToldApartFromAddingToIt(t *testing.T) {
	inFolder(t)
	for _, c := range []struct {
		file string
		told bool
	}{{"graph.txt", false}, {"work.gyre", false}, {"graph.txt", true}} {
		if got := try(t, "cluster leiden "+c.file+" -o work.gyre"); got.status != statusDone || strings.Contains(got.stderr, "will be replaced") != c.told {
			t.Errorf("from %s: %+v", c.file, got)
		}
	}
}
