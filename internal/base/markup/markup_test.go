package markup

import (
	"regexp"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

// tagged returns HTML without what every text has. A fraction is [upper|lower].
func tagged(text string) string {
	short := regexp.MustCompile(`<span style="display: inline[^>]*>(.*?)<span[^>]*>(.*?)</span></span>`)
	return regexp.MustCompile(`</?span[^>]*>`).ReplaceAllString(short.ReplaceAllString(HTML(text), "[$1|$2]"), "")
}

func TestSigns(t *testing.T) {
	for _, c := range [][3]string{
		{"a **big** *red* ***hen***.", "a <b>big</b> <i>red</i> <b><i>hen</i></b>.", "a big red hen."},
		{"H~2~O and x~i~", "H<sub>2</sub>O and x<sub>i</sub>", "H₂O and xi"},
		{"x^2 + 10^-3 + a^(n+1).", "x<sup>2</sup> + 10<sup>-3</sup> + a<sup>n+1</sup>.", "x^2 + 10^-3 + a^(n+1)."},
		{"1 3/4, or (a+b)/(2).", "1 [3|4], or [a+b|2].", "1 3/4, or (a+b)/(2)."},
		{"`a<b*c*` \\*x\\* 24\\/7", "<code>a&lt;b*c*</code> *x* 24/7", "a<b*c* *x* 24/7"},
		{"Do:\n```go\nif a {\n  *b* 1/2\n```", "Do:<br><br><code>if a {\n  *b* 1/2</code>", "Do:\nif a {\n  *b* 1/2"},
		{"这是**重要**的", "这是<b>重要</b>的", "这是重要的"},
	} {
		testkit.Equal(t, tagged(c[0]), c[1])
		testkit.Equal(t, Plain(c[0]), c[2])
	}
}

func TestOrdinaryTextStaysAsItIs(t *testing.T) {
	for _, text := range []string{
		"2*3*4 and a * b * c", "int *p, *q;", "(a+b)*c*(d)", "1/2/2020, 05/11 and/or 1.5/2", "about ~5 or ~6",
		"^_^ a ^ b x^yes", `C:\Windows`, "a lone ` and ** too", "3/4th",
	} {
		testkit.Equal(t, tagged(text), text)
		testkit.Equal(t, Plain(text), text)
	}
}

func TestGapsAndDirection(t *testing.T) {
	read := Read("**The " + Gap + " sat**\n\n1. שלום")
	testkit.Equal(t, []bool{read[0].Spans[1].IsGap, read[0].Spans[2].Bold}, []bool{true, true})
	testkit.Equal(t, []bool{read[0].RightToLeft, read[1].RightToLeft}, []bool{false, true})
}

func FuzzNoGapIsLost(f *testing.F) {
	f.Add("**a" + Gap + "** `" + Gap + "` x^(" + Gap + ") 1/2\n```\n" + Gap)
	f.Fuzz(func(t *testing.T, text string) {
		gaps := 0
		for _, p := range Read(text) {
			for _, s := range p.Spans {
				if s.IsGap {
					gaps++
				}
			}
		}
		testkit.Equal(t, gaps, strings.Count(text, Gap))
	})
}
