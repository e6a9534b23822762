package window

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"gyre/algo"
	"gyre/algo/method"
	"gyre/app/format"
	"gyre/internal/lists"
)

// flagOrQuote matches quoted text too, so that a flag is not looked for in a user's words.
var flagOrQuote = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\B--[a-z]+(?:-[a-z]+)*`)

// withLabels names the parameters in a message as the window's forms do, not by their flags.
func withLabels(text string, parameters []method.Parameter) string {
	return flagOrQuote.ReplaceAllStringFunc(text, func(match string) string {
		for _, p := range parameters {
			if match == "--"+p.Name {
				return "“" + p.Label + "”"
			}
		}
		return match
	})
}

// readingText words a reader's message for the window.
func readingText(text string) string { return sentence(withLabels(text, format.Flags())) }

// warningTexts words the warnings of a run for the window.
func warningTexts(result *method.Result) []string {
	m, _ := algo.Find(result.Method) // clusters that were given have no method, and no parameters
	return lists.Map(result.Warnings, func(text string) string { return withLabels(text, m.Parameters) })
}

func noteTexts(notes []format.Note) []string { return lists.Map(notes, noteText) }

// noteText leaves off the sentence that names a note's remedy by its flag, since
// in the window a remedy is a button or a control.
func noteText(note format.Note) string {
	text := note.Text
	if end := strings.LastIndex(text, ". To "); note.Remedy != nil && end >= 0 && strings.Contains(text[end:], "--"+note.Remedy.Flag) {
		text = text[:end]
	}
	return readingText(text)
}

// sentence dresses an error's text for a dialog. A leading file name keeps its case.
func sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if first, size := utf8.DecodeRuneInString(text); size > 0 && !strings.ContainsAny(word, `./\:`) {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if !strings.HasSuffix(text, ".") {
		text += "."
	}
	return text
}
