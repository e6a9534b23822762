package document

import (
	"context"
	"maps"
	"slices"
	"strings"

	"gyre/algo"
	"gyre/algo/graph"
	"gyre/algo/method"
)

// A SweepValue says which sweep a run belongs to, and where in it.
type SweepValue struct {
	// First is the number of the sweep's first run, which identifies the sweep.
	First            int
	Parameter, Value string
}

// RunSweep makes a run for each value of a parameter.
func RunSweep(ctx context.Context, g *graph.Graph, m method.Method, base method.Values, parameter string, values []string, settings method.Settings, before Level) ([]*Run, error) {
	results, err := algo.Sweep(ctx, m, g, base, parameter, values, settings)
	if err != nil {
		return nil, err
	}
	return SweepRuns(g, m, base, parameter, values, results, before), nil
}

// SweepRuns colours the results of a sweep, each like the one before.
func SweepRuns(g *graph.Graph, m method.Method, base method.Values, parameter string, values []string, results []*method.Result, before Level) []*Run {
	others := maps.Clone(base)
	delete(others, parameter)
	runs, fixed := make([]*Run, len(results)), DescribeValues(m, others)
	for i, result := range results {
		runs[i] = NewRun(g, m.Title, result, before)
		runs[i].Detail, runs[i].Sweep = strings.TrimPrefix(fixed+", "+parameter+" "+values[i], ", "), &SweepValue{Parameter: parameter, Value: values[i]}
		before = runs[i].Levels[0]
	}
	return runs
}

// Sweep returns the runs of the sweep that the run shown belongs to, or else of the last sweep.
func (d *Document) Sweep() []*Run {
	first := 0
	for _, run := range d.Runs {
		if run.Sweep != nil {
			if first = run.Sweep.First; run.Number == d.View.Run {
				break
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(d.Runs), func(run *Run) bool { return run.Sweep == nil || run.Sweep.First != first })
}
