package check_test

import (
	"strings"
	"testing"

	"superpilot/internal/testkit"
	"superpilot/interp/check"
)

func TestMends(t *testing.T) {
	problems := func(lesson string) []check.Problem {
		files := testkit.Files{"hello.pilot": lesson, "quiz.pilot": "*start", "fanfare.song": "SUPERPILOT SONG 1\n"}
		return check.Diskette(testkit.Load(t, testkit.Diskette(t, files)))
	}
	for lesson, want := range map[string]string{
		"r:Title\n*top a:$n$":        "r:Title\nd:n$(40)\n*top a:$n$",
		"*top\nr:x\nt:$n$":           "d:n$(40)\n*top\nr:x\nt:$n$",
		"d:n$(9)\nt:“Hi” $n$, there": "d:n$(9)\nt:“Hi” $n$ , there",
		"c:n1=1\nt:#n1.":             "c:n1=1\nt:#n1 .",
		"t:#(1+1).":                  "t:#(1+1) .",
		"pr:u\na:\nm:“cafe”!tea":     "pr:u\na:\nm:“CAFE”!TEA",
		"pr:ls\na:\nm:New York":      "pr:ls\na:\nm:newyork",
		"pr:s\na:\nm:a b":            "pr:s\na:\nm:ab",
		"*again\n*other j:agian":     "*again\n*other j:again",
		"*again j:*again":            "*again j:again",
		"l:quizz":                    "l:quiz",
		"l:quiz,strat":               "l:quiz,start",
		"sx:fanfair":                 "sx:fanfare",
		"*ask1\n*ask2 j:ask":         "",
		"*again j:nowhere":           "",
	} {
		m, got := problems(lesson)[0].Mend, ""
		if m.Label != "" {
			lines := strings.Split(lesson, "\n")
			line := []rune(lines[m.Line-1])
			lines[m.Line-1] = string(line[:m.From-1]) + m.Text + string(line[m.To-1:])
			got = strings.Join(lines, "\n")
			testkit.Equal(t, problems(got), nil)
		}
		testkit.Equal(t, got, want)
	}
}
