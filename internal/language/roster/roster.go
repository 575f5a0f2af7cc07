// Package roster is the one list of the languages.
package roster

import (
	"regexp"

	"superpilot/internal/language"
	"superpilot/internal/language/cards"
	"superpilot/internal/language/superpilot"
)

var atari = signs{
	plain: regexp.MustCompile(`(?i)^(\d+ +)?(\*\w+ +)?(gr|so|pos|vnew|tape|tsync|trace)[yn]?( ?\(.*\))?:` +
		`|^\d+ +(\*\w+ *)?([a-z]{1,3}( ?\(.*\))?:|$)`),
	faint: regexp.MustCompile(`(?i)^c[yn]?:.*(\?|@b\d)`),
}

var rpilot = signs{
	plain: regexp.MustCompile(`(?i)^[a-z]+ *\([yn]\) *:|^x[yn]?:|^g[yn]?: *#?\w+ +-?\d+ +-?\d+ *$` +
		`|^d[yn]?: *[$#]+ *$|^#!.*rpilot`),
	faint: regexp.MustCompile(`(?i)^r:.*rpilot`),
}

// All returns the languages, in the order in which they are offered.
func All() language.Table {
	languages := append([]language.Language{superpilot.Language{}}, guests()...)
	return language.NewTable(append(languages, cards.Language{}),
		language.Stranger{Name: "Atari PILOT", Dialect: atari},
		language.Stranger{Name: "RPilot", Dialect: rpilot},
	)
}

// signs are the patterns that give a dialect away.
type signs struct{ plain, faint *regexp.Regexp }

func (s signs) Signs() (plain, faint *regexp.Regexp) {
	return s.plain, s.faint
}
