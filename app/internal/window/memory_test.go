package window

import "testing"

func TestTheWindowHeedsMaxMemory(t *testing.T) {
	u := newUser(t)
	path := u.file("graph.txt", "a b\nb c\nc a\n")
	u.openFile(path)
	u.shell.MaxMemory = 1 << 20
	for what, begin := range map[string]func(){
		"a run":   func() { u.runMethod("Leiden") },
		"reading": func() { u.open(path); u.settle() },
	} {
		begin()
		u.contains(what, u.dialogText(), "Start Gyre with --max-memory")
		u.press("OK")
	}
	expect(u, "the runs", len(u.doc.Runs), 0)
	u.shell.MaxMemory = 1 << 40
	u.runMethod("Leiden")
	expect(u, "the runs", len(u.doc.Runs), 1)
}
