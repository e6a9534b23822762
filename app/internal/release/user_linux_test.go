//go:build cgo

package release

import (
	"encoding/json"
	"image/png"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"gyre/app/internal/about"
)

// A user has an installed program, an empty home folder, and nothing of the developer's environment.
type user struct {
	t             *testing.T
	program, home string
}

func newUser(t *testing.T, program string) user { return user{t, program, t.TempDir()} }

func (u user) gyre(args string) *exec.Cmd {
	c := command(u.home, u.program, strings.Fields(args)...)
	c.Env = []string{"HOME=" + u.home, "LANG=C.UTF-8"}
	return c
}

// runCommands goes from a graph to its clusters, a picture and a project.
func (u user) runCommands() {
	t := u.t
	t.Helper()
	if got := output(t, u.gyre("--version")); got != "gyre "+about.Version+"\n" {
		t.Errorf("--version printed %q", got)
	}
	output(t, u.gyre("convert sample:karate club.graphml"))
	var result struct {
		Clusters int
		Scores   struct{ Modularity float64 }
	}
	text := output(t, u.gyre("cluster leiden club.graphml --json -o clusters.csv -o club.gyre --picture club.png --size 400x300"))
	if err := json.Unmarshal([]byte(text), &result); err != nil {
		t.Fatal(err)
	}
	// The karate club's greatest modularity, as igraph's community_optimal_modularity finds it.
	if result.Clusters != 4 || math.Abs(result.Scores.Modularity-0.41979) > 1e-5 {
		t.Errorf("got %+v, want 4 clusters of modularity 0.41979", result)
	}
	if lines := strings.Count(read(t, u.home, "clusters.csv"), "\n"); lines != 1+34 {
		t.Errorf("clusters.csv has %d lines, want a heading and the 34 members", lines)
	}
	checkPNG(t, read(t, u.home, "club.png"), 400, 300)

	said, err := u.gyre("").CombinedOutput()
	if err == nil || !strings.Contains(string(said), "gyre --help") {
		t.Errorf("with no display, it should fail and point to the commands: %v, %q", err, said)
	}
}

// patience only keeps a broken test from hanging.
const patience = 3 * time.Minute

// openWindow opens the project that runCommands saved, and waits for its run to appear in the title.
func (u user) openWindow(display string) {
	t := u.t
	t.Helper()
	window := u.gyre("club.gyre")
	window.Env = append(window.Env, display)
	window.Stderr = t.Output()
	if err := window.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = window.Wait() // the outcome is in ProcessState
		close(ended)
	}()
	defer func() {
		_ = window.Process.Kill()
		<-ended
	}()
	for limit := time.After(patience); ; {
		// The launcher's StartupWMClass relies on this class.
		search := exec.Command("xdotool", "search", "--onlyvisible", "--class", "^"+about.Name+"$", "getwindowname")
		search.Env = append(os.Environ(), display)
		title, _ := search.Output() // it fails until there is a window
		if strings.HasPrefix(string(title), "club") && strings.Contains(string(title), "Leiden") {
			return
		}
		select {
		case <-ended:
			t.Fatalf("the window closed: %v", window.ProcessState)
		case <-limit:
			t.Fatalf("the title is still %q", title)
		case <-time.After(200 * time.Millisecond):
		}
	}
}

func checkPNG(t *testing.T, file string, width, height int) {
	t.Helper()
	picture, err := png.Decode(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if size := picture.Bounds().Size(); size.X != width || size.Y != height {
		t.Errorf("a picture is %v, want %d by %d", size, width, height)
	}
}
