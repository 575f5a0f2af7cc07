package richtext

import (
	"strings"
	"testing"
	"unicode/utf8"

	"superpilot/internal/testkit"
)

var texts = []struct {
	format       Format
	source, want string
}{
	{HTML, "log<sub>2</sub>8 and 2<sup>n+1</sup>, x<sub>n</sub>, 1<sup>st</sup>", "log₂8 and 2^(n+1), x~n~, 1st"},
	{HTML, "<p>It is <b>not </b><i>so</i>.</p>\n<p>Why?&nbsp;</p>", "It is **not** *so*.\n\nWhy?"},
	{HTML, "un<b>happy</b>", "unhappy"},
	{HTML, "a *b* and 2*3", `a \*b\* and 2\*3`},
	{HTML, "Try<pre><code>if a &lt; b:\n    go()</code></pre>or <code>x</code>",
		"Try\n```\nif a < b:\n    go()\n```\nor `x`"},
	{HTML, "if a:<br>&nbsp; go()", "if a:\n\u00a0\u00a0go()"},
	{HTML, "<ol><li>a<li>b</ol><table><tr><td><p>1</p><td>2</table>", "1. a\n2. b\n1 | 2"},
	{HTML, `Hear <audio src="a.mp3">this</audio><script>x</script><img src="b.png" alt="B">`, "Hear [b.png] [a sound]"},
	{HTML, `<img data-equation-content="x^2" src="/e">`, "x²"},
	{Markdown, "Is **this** $a_1 * b_2$?", "Is **this** a₁ * b₂?"},
	{Loose, `\(2\frac12x + \frac{a+b}{2} \le \sqrt{x^{n}} \times 90^\circ\)`, "2 1/2 x + (a+b)/(2) ≤ √(x^(n)) × 90°"},
	{Loose, `$$\int_0^1 x$$`, `$$\int_0^1 x$$ [the layout of a formula in LaTeX (\int)]`},
	{Loose, "Is $5 + $6 = $11, if a < b?", "Is $5 + $6 = $11, if a < b?"},
	{Plain, `<b>a</b> \(x\)`, `<b>a</b> \(x\)`},
}

func TestTextKeepsItsMeaning(t *testing.T) {
	for _, c := range texts {
		read := Read(c.source, c.format)
		for _, p := range read.Pictures {
			read.Marked += " [" + p.Source + "]"
		}
		for _, lost := range read.Lost {
			read.Marked += " [" + lost + "]"
		}
		testkit.Equal(t, read.Marked, c.want)
	}
}

func TestAKeyHasNoMarkup(t *testing.T) {
	for source, want := range map[string]string{
		"<p><strong>Lima</strong></p>": "Lima", "H<sub>2</sub>O": "H₂O", "<br>": "<br>",
		"*gas*": "*gas*", "R&amp;D": "R&D",
	} {
		testkit.Equal(t, Typed(source, HTML), want)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range texts {
		f.Add(c.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		for _, format := range []Format{HTML, Markdown, Loose} {
			marked := Read(strings.ToValidUTF8(source, ""), format).Marked
			testkit.That(t, utf8.ValidString(marked), "a character has been cut in two")
		}
	})
}
