package document

import (
	"os"
	"slices"
)

// undoDepth bounds the memory that old positions and deleted runs hold.
const undoDepth = 100

// An edit exchanges part of the document with a value kept aside, so the same
// call both undoes and redoes it.
type edit struct {
	name string
	swap func()
	// revision identifies the document as this edit leaves it.
	revision int
}

type history struct {
	done, undone []edit
	// base is the revision with every edit in done undone.
	base, latest, saved int
}

// change sets a field of d as an edit that can be undone.
func change[T any](d *Document, name string, field *T, value T) {
	h := &d.history
	h.latest++
	e := edit{name, func() { *field, value = value, *field }, h.latest}
	e.swap()
	h.done, h.undone = append(h.done, e), nil
	if len(h.done) > undoDepth {
		h.base = h.done[0].revision
		h.done = slices.Delete(h.done, 0, 1)
	}
}

// joinLastTwo makes one edit, with the first's name, of two that touch different fields.
func (h *history) joinLastTwo() {
	last := len(h.done) - 1
	first, second := h.done[last-1], h.done[last]
	h.done = append(h.done[:last-1], edit{first.name, func() { first.swap(); second.swap() }, second.revision})
}

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() { d.replay(&d.history.done, &d.history.undone) }

// Redo makes the last edit that was undone again, if there is one.
func (d *Document) Redo() { d.replay(&d.history.undone, &d.history.done) }

func (d *Document) replay(from, to *[]edit) {
	if len(*from) == 0 {
		return
	}
	last := len(*from) - 1
	e, before := (*from)[last], d.Runs
	*from, *to = (*from)[:last], append(*to, e)
	e.swap()
	// A run that has come back or changed is shown, so that the edit is seen.
	if i := slices.IndexFunc(d.Runs, func(run *Run) bool { return !slices.Contains(before, run) }); i >= 0 && d.Runs[i].Number != d.View.Run {
		d.ShowRun(d.Runs[i].Number)
	}
	d.keepViewValid()
}

// UndoName names the edit that Undo would take back, or is empty.
func (d *Document) UndoName() string { return lastName(d.history.done) }

// RedoName names the edit that Redo would make, or is empty.
func (d *Document) RedoName() string { return lastName(d.history.undone) }

func lastName(edits []edit) string {
	if len(edits) == 0 {
		return ""
	}
	return edits[len(edits)-1].name
}

// Revision identifies the edits made so far.
func (d *Document) Revision() int {
	if done := d.history.done; len(done) > 0 {
		return done[len(done)-1].revision
	}
	return d.history.base
}

// MarkSaved records that a revision is safe in the project file at path.
func (d *Document) MarkSaved(path string, revision int) {
	d.Path, d.Name, d.history.saved = path, NameOf(path), revision
	d.onDisk, _ = os.Stat(path) // without it, no change is noticed
}

// ChangedOnDisk reports whether something else has written the project file since it was opened or saved.
func (d *Document) ChangedOnDisk() bool {
	now, err := os.Stat(d.Path)
	return err == nil && d.onDisk != nil && (now.Size() != d.onDisk.Size() || !now.ModTime().Equal(d.onDisk.ModTime()))
}

// Unsaved reports whether closing the document would lose work.
func (d *Document) Unsaved() bool { return d.Revision() != d.history.saved }
