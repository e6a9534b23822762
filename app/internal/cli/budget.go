package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"

	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/app/internal/document"
	"gyre/app/internal/memory"
	"gyre/app/internal/memory/need"
	"gyre/canvas"
)

// A budget holds a command to --max-memory. The command plans its steps before
// it reads anything, so that it is refused before any work is done, and so that
// a refusal at any step names a limit that is enough for all of them.
type budget struct {
	limit int64 // for the whole process; 0 for none
	// size is that of the document, once it is open.
	size    graph.Size
	demands []demand
	// result, if set, returns the bytes that each of so many runs leaves in memory.
	result func(graph.Size) int64
	runs   int
}

// A demand is the memory that a step takes beside the document.
type demand struct {
	work, remedy string
	bytes        func(graph.Size) int64
	// ceiling is set where the step may take far less, and refuses by itself if it must.
	ceiling bool
	// ask, if set, returns what such a step says that it needs for a graph.
	ask func(context.Context, *graph.Graph) int64
}

// set holds the process to a limit, or to most of what is free if that is 0, until release is called.
func (b *budget) set(limit int64) (release func()) {
	var ballast []byte
	if b.limit = limit; limit == 0 {
		// The collector paces itself by the heap, and would spend a tenth of a short
		// run on a small one. Pages that are never touched take no memory.
		ballast = make([]byte, 16<<20)
		if free := memory.Free(); free > 0 {
			b.limit = memory.Program + free
		}
	}
	unconfine := memory.Confine(cmp.Or(b.limit, math.MaxInt64))
	return func() {
		unconfine()
		runtime.KeepAlive(ballast)
	}
}

func (b *budget) plan(work string, bytes func(graph.Size) int64) {
	b.demands = append(b.demands, demand{work: work, bytes: bytes})
}

// planClusters plans to read, score, colour and write clusters or the graph.
func (b *budget) planClusters() { b.plan("", need.Handling) }

// planFigures plans the figures at paths that have been checked.
func (b *budget) planFigures(f paper, paths ...string) {
	for _, path := range paths {
		kind, _ := canvas.FormatOf(path)
		bytes := func(size graph.Size) int64 { return need.Figure(size, f.figure(kind)) }
		b.demands = append(b.demands, demand{work: path, remedy: "a smaller --size", bytes: bytes})
	}
}

func (b *budget) planLayout() { b.plan("the layout", need.Layout) }

// planRuns plans to run a method once with each of the values, and to keep the results.
func (b *budget) planRuns(m method.Method, s method.Settings, runs ...method.Values) {
	b.runs, b.result = len(runs), func(size graph.Size) int64 { return need.Run(size, m, runs[0], s) }
	for _, values := range runs {
		b.demands = append(b.demands, demand{
			ceiling: true,
			bytes:   func(size graph.Size) int64 { return m.Memory(size, values, s) },
			ask: func(ctx context.Context, g *graph.Graph) int64 {
				starved := s
				starved.MaxMemory = 1
				_, err := m.Run(ctx, g, values, starved)
				if short, ok := errors.AsType[*method.MemoryError](err); ok {
					return short.Need
				}
				return 0 // the run fails, whatever the memory
			},
		})
	}
}

// held returns what is in memory beside the last run.
func (b *budget) held(size graph.Size) int64 {
	bytes := memory.Program + size.Bytes() + need.Result(size) // known groups, or those to start from
	if b.runs > 1 {
		bytes += int64(b.runs-1) * b.result(size)
	}
	return bytes
}

// of returns what a step takes beyond what is held.
func (b *budget) of(d demand, size graph.Size) int64 {
	if b.runs > 0 && !d.ceiling {
		return d.bytes(size) + b.result(size)
	}
	return d.bytes(size)
}

// room returns what a step may take, or 0 for no limit.
func (b *budget) room() int64 {
	if b.limit == 0 {
		return 0
	}
	return max(b.limit-b.held(b.size), 1)
}

// open takes note of a document's size, and refuses if a step would not fit.
func (b *budget) open(ctx context.Context, d *document.Document) error {
	b.size = d.Size()
	return b.check(ctx, d.Name, d.Graph)
}

// check refuses if a step would not fit. The graph may be nil where no run is planned.
func (b *budget) check(ctx context.Context, name string, g *graph.Graph) error {
	var worst demand
	var most, others int64
	for _, d := range b.demands {
		if bytes := b.of(d, b.size); !d.ceiling && bytes > most {
			worst, most, others = d, bytes, max(others, most)
		} else if d.ask == nil {
			others = max(others, bytes)
		}
	}
	if b.limit == 0 || b.held(b.size)+most <= b.limit {
		return nil
	}
	for _, d := range b.demands {
		if d.ask != nil && d.bytes(b.size) > others {
			others = max(others, d.ask(ctx, g))
		}
	}
	if b.held(b.size)+others > b.limit {
		worst.remedy = "" // it would not be enough
	}
	return fmt.Errorf("%s: %w", cmp.Or(worst.work, name), &method.MemoryError{Need: max(most, others), Limit: b.room(), Remedy: worst.remedy})
}

// restate turns a refusal of one step, in the room that it had, into one of the whole command.
func (b *budget) restate(err error) error {
	step, ok := errors.AsType[*method.MemoryError](err)
	if !ok {
		return err
	}
	whole := &method.MemoryError{Need: b.held(b.size) + step.Need, Limit: b.limit, Remedy: step.Remedy}
	size, unread := b.size, false
	if short, ok := errors.AsType[memory.Shortfall](err); ok {
		if unread = true; b.size == (graph.Size{}) {
			size = short.Size
		}
	}
	whole.Need = max(whole.Need, b.held(size))
	for _, d := range b.demands {
		if unread || !d.ceiling {
			whole.Need = max(whole.Need, b.held(size)+b.of(d, size))
		}
	}
	return fmt.Errorf("%s%w", strings.TrimSuffix(err.Error(), step.Error()), whole)
}

// clear collects what the last step left, where the next might not fit beside it.
func (b *budget) clear() {
	const ample = 8 // times the document, which no step but a method comes near
	if b.limit > 0 && b.limit < ample*b.held(b.size) {
		runtime.GC()
	}
}
