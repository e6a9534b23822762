package window

import (
	"fmt"
	"strings"

	"gyre/algo/method"
	"gyre/app/internal/memory"
	"gyre/internal/english"
)

// room returns how many bytes the next piece of work may take. It is too slow for the UI thread.
func (w *Window) room() int64 { return memory.Room(w.shell.MaxMemory) }

// reserve refuses work that would not fit.
func (w *Window) reserve(bytes int64) error {
	return method.Settings{MaxMemory: w.room()}.Reserve(bytes, "")
}

// shortOf explains a refusal.
func (w *Window) shortOf(short *method.MemoryError) string {
	mebibytes := func(bytes int64) int { return int(bytes >> 20) }
	text := fmt.Sprintf("This may need %s MiB of memory, and %s MiB is left. ",
		english.Whole(mebibytes(short.Need)+1), english.Whole(mebibytes(short.Limit)))
	if w.shell.MaxMemory > 0 {
		// What the window holds varies from one start to the next.
		enough := (memory.Held() + short.Need) / 4 * 5
		text += fmt.Sprintf("Start Gyre with --max-memory %dMiB, or ask for less", mebibytes(enough)+1)
	} else {
		text += "Close other programs, or ask for less"
	}
	if short.Remedy != "" {
		text += ": " + strings.ReplaceAll(short.Remedy, "--", "") + " would fit"
	}
	return text + "."
}
