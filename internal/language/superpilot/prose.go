package superpilot

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"superpilot/internal/cards/code"
	"superpilot/internal/language"
)

// prose matches a line of several words that does not begin as an instruction does.
var prose = regexp.MustCompile(`^\s*[^*:\s][^:(\s]*,? +[^:(\s]|^\s*\pL{4,}(: +\S+ |[.!?]?\s*$)`)

// offerToType gives each error in a passage of prose a mend that types the whole passage.
func offerToType(text string, problems []language.Problem) {
	if len(problems) == 0 {
		return
	}
	lines := strings.Split(text, "\n")
	isProse := map[int]bool{}
	for _, p := range problems {
		if p.Severity == language.Error && p.Line <= len(lines) && prose.MatchString(lines[p.Line-1]) {
			isProse[p.Line] = true
		}
	}
	var mend language.Mend
	for i, p := range problems {
		if !isProse[p.Line] {
			continue
		}
		if p.Line > mend.Line+mend.Lines {
			last := p.Line
			for n := last + 1; n <= len(lines) && (isProse[n] || strings.TrimSpace(lines[n-1]) == ""); n++ {
				if isProse[n] {
					last = n
				}
			}
			mend = language.Mend{
				Label: "Show It as Text",
				Line:  p.Line,
				Lines: last - p.Line,
				From:  1,
				To:    utf8.RuneCountInString(lines[last-1]) + 1,
				Text:  code.Typed(lines[p.Line-1 : last]),
			}
		}
		problems[i].Mend = mend
	}
}
