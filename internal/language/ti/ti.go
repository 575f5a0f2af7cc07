// Package ti is TI PILOT, of the TI-99/4A, with its sprites, voices and speech.
package ti

import (
	"fmt"
	"regexp"

	"superpilot"
	"superpilot/disk"
	"superpilot/internal/language"
)

var reference = superpilot.Manual("ti")

// Language is TI PILOT.
type Language struct{}

// About implements language.Language.
func (Language) About() language.About {
	return language.About{
		ID:        "ti",
		Name:      "TI PILOT",
		Kind:      disk.Lesson,
		Leaving:   []string{"J", "E"},
		Calling:   []string{"U"},
		Reference: reference,
		Remark:    "R:",
		Hint:      "Type an instruction in capitals, such as T: Hello. Ctrl+Space lists them, and F1 explains them.",
		Starter:   language.Mark("ti") + "\nD: N$(20)\nT: Hello! What is your name?\nA: $N$\nT: Welcome, $N$ .\n",
	}
}

// toTheColon is the pattern of what follows an instruction's name.
const toTheColon = `[YNCE\d]*(\(.*\))?: *`

var plainSigns = regexp.MustCompile(`^G` + toTheColon + `(.*; *)?([TP] *(;|$)|[FB]\d+ *(;|$)|[SWV]\d+(,-?\d+){3})|^S` +
	toTheColon + `[1-4] *, *([CHP] *(;|$)|[VTNSWY]\d)`)

var faintSigns = regexp.MustCompile(`^V` + toTheColon + `[A-Z]\d?\$$|^W: *$`)

// Signs implements language.Dialect.
func (Language) Signs() (plain, faint *regexp.Regexp) {
	return plainSigns, faintSigns
}

// Sprite implements language.Patterner.
func (Language) Sprite(code int, quad bool) string {
	size := "X2"
	if quad {
		size = "X3"
	}
	return fmt.Sprintf("G: P;X1;%s;S0,%d,4,20,80,12,0\nAS:\nG: H0\n", size, code)
}
