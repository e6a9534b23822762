package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"gyre/algo/method"
)

// The exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// A usageError is a fault in the command line rather than in a file.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(message string, args ...any) error { return usageError{fmt.Errorf(message, args...)} }

// panicError keeps the first line of a panic; one that came from a worker has its stack after that.
func panicError(cause any) error {
	first, _, _ := strings.Cut(fmt.Sprint(cause), "\n")
	return fmt.Errorf("stopped by a fault in Gyre itself: %s", first)
}

// exit reports how a command ended, and returns the exit status.
func (p *program) exit(command *cobra.Command, err error) int {
	parameter, badParameter := errors.AsType[*method.ParameterError](err)
	_, badUsage := errors.AsType[usageError](err)
	switch {
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(p.stderr, "gyre: interrupted")
		return statusInterrupted
	case err == nil || closedPipe(err):
		return statusDone
	case badParameter && command.Flags().Lookup(parameter.Name) != nil:
		err = fmt.Errorf("--%w", parameter)
	}
	for line := range strings.Lines("gyre: " + err.Error()) {
		fmt.Fprintln(p.stderr, printable(strings.TrimSuffix(line, "\n")))
	}
	if badParameter || badUsage {
		fmt.Fprintf(p.stderr, "See '%s --help'.\n", command.CommandPath())
		return statusUsage
	}
	return statusFailed
}

// closedPipe reports whether the reader of standard output has had enough.
func closedPipe(err error) bool {
	const brokenPipe, noData syscall.Errno = 109, 232 // what Windows says
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
