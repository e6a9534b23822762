package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"gyre/internal/english"
)

// An Error refuses a file.
type Error struct {
	File     string
	Place    string // "line 2" or "cell B7"; "" where the whole file is at fault
	Problem  string
	Remedies []Remedy

	cause error
}

// Error names the file, the place, the problem and the flags that may mend it.
func (e *Error) Error() string {
	message := e.File
	if e.Place != "" {
		message += ", " + e.Place
	}
	message += ": " + e.Problem
	for _, remedy := range e.Remedies {
		message += ". " + remedy.advice()
	}
	return message
}

// Unwrap returns the system's error, where there was one.
func (e *Error) Unwrap() error { return e.cause }

func (e *Error) with(remedies ...Remedy) *Error {
	e.Remedies = append(e.Remedies, remedies...)
	return e
}

// A Remedy is another way to read a file. [Options.Set] applies it.
type Remedy struct {
	Label string // for a button: "Drop negative weights"
	Flag  string
	Value string
}

func (r Remedy) advice() string {
	flag := "--" + r.Flag
	switch {
	case strings.ContainsAny(r.Value, " ;|&()<>'\"$*#"):
		flag += " " + strconv.Quote(r.Value)
	case r.Value != "true":
		flag += " " + r.Value
	}
	return fmt.Sprintf("To %s%s, use %s", strings.ToLower(r.Label[:1]), r.Label[1:], flag)
}

// A Note tells of something that was decided, changed or left out.
type Note struct {
	Text   string  // names the remedy's flag too
	Remedy *Remedy // or nil
}

// String returns the text.
func (n Note) String() string { return n.Text }

// notes gathers what a reader or writer has to say.
type notes []Note

func (n *notes) note(format string, args ...any) {
	*n = append(*n, Note{Text: fmt.Sprintf(format, args...)})
}

func (n *notes) suggest(remedy Remedy, format string, args ...any) {
	*n = append(*n, Note{fmt.Sprintf(format, args...) + ". " + remedy.advice(), &remedy})
}

// A tally counts something that happens at places in a file, and keeps the first.
type tally struct {
	count int
	first string
}

func (t *tally) add(place func() string) {
	if t.count++; t.count == 1 {
		t.first = place()
	}
}

// of gives "1 edge (line 2)" or "3 edges (the first at line 2)".
func (t tally) of(noun string) string {
	switch {
	case t.first == "":
		return english.Count(t.count, noun)
	case t.count == 1:
		return fmt.Sprintf("1 %s (%s)", noun, t.first)
	}
	return fmt.Sprintf("%s (the first at %s)", english.Count(t.count, noun), t.first)
}

// quote shows a piece of a file in a message, short and on one line.
func quote[T string | []byte](piece T) string {
	const longest = 60
	if len(piece) <= longest {
		return strconv.Quote(string(piece))
	}
	end := longest
	for end > 0 && !utf8.RuneStart(piece[end]) {
		end--
	}
	return strconv.Quote(string(piece[:end]) + "…")
}

// some shows the first few of a list of names.
func some(names []string) string {
	const most = 12
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, quote(name))
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(names)-most)
	}
	return strings.Join(shown, ", ")
}

func lineAt(number int) string { return "line " + strconv.Itoa(number) }
