package player

import (
	"regexp"

	"superpilot/internal/machine"
)

// typing watches the keys for a program in BASIC that has been typed, and not saved.
type typing struct {
	line      []rune
	isUnsaved bool
}

var (
	programLine = regexp.MustCompile(`^ *\d+ *[A-Za-z?].`)
	savingLine  = regexp.MustCompile(`(?i)^ *(SAVE|NEW *$)`)
)

func (t *typing) notice(keys []rune) {
	const enough = 16
	for _, key := range keys {
		switch line := string(t.line); {
		case key == machine.KeyReturn:
			t.isUnsaved = programLine.MatchString(line) || t.isUnsaved && !savingLine.MatchString(line)
			t.line = nil
		case len(t.line) < enough:
			t.line = append(t.line, key)
		}
	}
}
