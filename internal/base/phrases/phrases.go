// Package phrases is the one catalogue of what a lesson of cards, a student's page and
// Lesson Mode say for themselves, in English, French, Spanish and German.
package phrases

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// text has a paragraph for each phrase, and in that a line for each language. A
// gap, for a name or a cause, is written {}.
//
//go:embed phrases.txt
var text string

// Languages are the languages, in the order of a phrase's lines.
var Languages = []string{"en", "fr", "es", "de"}

const gap = "{}"

// A Key names a phrase. It is the phrase's English, with its gaps empty.
type Key string

// All returns every phrase, in each of the languages.
func All() (all [][]string) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		all = append(all, strings.Split(paragraph, "\n"))
	}
	return all
}

var byKey = sync.OnceValue(func() map[Key][]string {
	index := map[Key][]string{}
	for _, lines := range All() {
		index[Key(lines[0])] = lines
	}
	return index
})

// A Book is the catalogue in one language. The zero Book is English.
type Book struct{ line int }

// LanguageOf returns "fr" for a locale such as "fr-CA" or "fr_FR".
func LanguageOf(locale string) string {
	language, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(locale), "_", "-"), "-")
	return language
}

// In returns the book for a locale, or English if there is none.
func In(locale string) Book { return Book{max(0, slices.Index(Languages, LanguageOf(locale)))} }

// Language returns the book's code, such as "fr".
func (b Book) Language() string { return Languages[b.line] }

// Say returns a phrase, with its gaps filled in. One that the catalogue lacks stays in English.
func (b Book) Say(key Key, fillings ...string) string {
	phrase := string(key)
	if b.line > 0 && byKey()[key] != nil {
		phrase = byKey()[key][b.line]
	}
	var said strings.Builder
	for i, part := range strings.Split(phrase, gap) {
		if i > 0 && i <= len(fillings) {
			said.WriteString(fillings[i-1])
		}
		said.WriteString(part)
	}
	return said.String()
}

// A Saying is a phrase and what goes in its gaps, on the way to someone whose language is not yet known.
type Saying struct {
	Key      Key
	Fillings []string
	// Cause, unless it is nil, goes in the last gap.
	Cause error
}

// Untranslated returns a saying that is the same in every language, such as the report of a crash.
func Untranslated(text string) Saying { return Saying{Key: gap, Fillings: []string{text}} }

// Tell returns a saying in the book's language, and its cause too if that is one of the usual ones.
func (b Book) Tell(s Saying) string {
	if s.Cause == nil {
		return b.Say(s.Key, s.Fillings...)
	}
	cause := s.Cause.Error()
	if byKey()[Key(cause)] != nil {
		cause = b.Say(Key(cause))
	}
	return b.Say(s.Key, append(slices.Clip(s.Fillings), cause)...)
}

// String returns the saying in English.
func (s Saying) String() string { return Book{}.Tell(s) }
