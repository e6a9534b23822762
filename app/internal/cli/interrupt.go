package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// grace is how long interrupted work may take to stop by itself.
const grace = 100 * time.Millisecond

// untilInterrupted does work until Ctrl+C. Work that is then in a step which
// cannot be broken off, such as a write to a full pipe, is left behind: it has
// no half-written file to clear away, and the program is about to end.
func untilInterrupted(ctx context.Context, work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()

	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- panicError(cause)
			}
		}()
		done <- work(ctx)
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			return ctx.Err()
		}
	}
	if closedPipe(err) {
		// Ctrl+C goes to a whole pipeline, and the reader may die of it before we hear.
		select {
		case <-ctx.Done():
		case <-time.After(grace / 4):
		}
	}
	if err != nil {
		return errors.Join(err, ctx.Err())
	}
	return nil
}
