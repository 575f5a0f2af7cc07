package superpilot_test

import (
	"testing"

	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

func problemsOf(t *testing.T, lesson string) []language.Problem {
	return roster.All().Check(testkit.Load(t, testkit.Diskette(t, testkit.Files{"hello.pilot": lesson})), "")
}

func TestPastedProseIsMendedAtOnce(t *testing.T) {
	problems := problemsOf(t, "t:Hi\nThe Nile is long.\n\nNote: it costs $n$ and #1.\nIt flows north\nq:")
	testkit.Equal(t, len(problems), 4)
	want := language.Mend{
		Label: "Show It as Text",
		Line:  2,
		Lines: 3,
		From:  1,
		To:    15,
		Text:  "t:The Nile is long.\nt:\nt:Note: it costs #(chr(36)) n$ and #1.\nt:It flows north",
	}
	for _, p := range problems[:3] {
		testkit.Equal(t, p.Mend, want)
	}
	testkit.Equal(t, problems[3].Mend, language.Mend{})
}

func TestAWordThatRunsIntoANumberIsWarnedOf(t *testing.T) {
	problems := problemsOf(t, "c:s=5\nt:#s out of 10\nt:#s  out of 10, the #s th, and #s cm")
	testkit.Equal(t, len(problems), 1)
	testkit.Contains(t, problems[0].Message, "5out")
	testkit.Equal(t, problems[0].Mend, language.Mend{Label: "Add the Space", Line: 2, From: 6, To: 6, Text: " "})
}
