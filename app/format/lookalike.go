package format

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"gyre/app/format/internal/text"
	"gyre/internal/english"
)

// sameLook gives one spelling to names that look the same: accents composed or
// not, letters of full width, any kind and amount of space.
func sameLook(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || r <= ' ' }) {
		return name
	}
	return strings.Join(strings.Fields(norm.NFKC.String(name)), " ")
}

// sameMeaning also drops case, a full stop at the end, and the ".0" of a whole number.
func sameMeaning(name string) string {
	name = sameLook(name)
	if strings.ContainsAny(name, ".+") {
		if value, ok := text.Number(name); ok && value == float64(int32(value)) {
			return number(value)
		}
	}
	if len(name) < 2 { // "a" and "A" are more often two nodes than one
		return name
	}
	return strings.ToLower(strings.TrimSuffix(name, "."))
}

// absent are the ways in which R, pandas and Excel write that there is no value.
var absent = words("NA N/A n/a NaN nan NULL #N/A <NA> #DIV/0! #REF! #VALUE! #NAME?")

// noteLookalikes points to ids in a typed table that are probably slips. They stay
// apart, since ids are text.
func (b *builder) noteLookalikes(ids []string) {
	var twins, blanks []string
	changed := map[string]string{}
	for _, id := range ids {
		if isPlainWhole(id) {
			continue
		}
		if absent[id] {
			blanks = append(blanks, id)
		}
		key := sameMeaning(id)
		if key == id {
			continue
		}
		if _, found := b.ids.Find([]byte(key)); found {
			twins = append(twins, key, id)
		} else if twin, found := changed[key]; found {
			twins = append(twins, twin, id)
		}
		changed[key] = id
	}
	if len(twins) > 0 {
		b.note("Kept apart %s of nodes whose ids differ only in case, spacing or spelling: %s", english.Count(len(twins)/2, "pair"), some(twins))
	}
	if len(blanks) > 0 {
		b.note("Took %s for a node, though it may mean that a value is missing", some(blanks))
	}
}
