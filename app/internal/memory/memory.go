// Package memory says how much memory work may take.
package memory

import (
	"runtime/debug"
	"runtime/metrics"

	"gyre/algo/graph"
	"gyre/algo/method"
)

const (
	// Program is what Gyre holds before it has read anything: its code and
	// libraries, its fonts, and the runtime's own tables.
	Program = code + 32<<20
	code    = 48 << 20
)

// Free returns most of the memory that is free, in bytes, or 0 where that is not known.
func Free() int64 { return free() / 10 * 8 }

// Confine has the collector keep the whole process within a limit, until the
// function that it returns is called.
func Confine(limit int64) (release func()) {
	before := debug.SetMemoryLimit(max(limit, Program) - code)
	return func() { debug.SetMemoryLimit(before) }
}

// Room returns what more a process may take under a limit or, if that is 0, what is [Free].
func Room(limit int64) int64 {
	if limit <= 0 {
		return Free()
	}
	return max(limit-Held(), 1)
}

// Held returns what the process held when the collector last looked.
func Held() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return Program + int64(live[0].Value.Uint64())
}

// A Shortfall refuses to read a graph, and says how large it is at most, so that
// a command can name the memory for all of its work.
type Shortfall struct {
	*method.MemoryError
	Size graph.Size
}

func (s Shortfall) Unwrap() error { return s.MemoryError }
