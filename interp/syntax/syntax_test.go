package syntax

import (
	"strings"
	"testing"
	"unicode/utf8"

	"superpilot/internal/testkit"
)

func TestPositionsSurviveFoldingAndContinuation(t *testing.T) {
	s := Parse("\n*a  t:“…”\n  :é#(1+)\n").Statements[0]
	testkit.Equal(t, s.Text, `t:"..."e#(1+)`)
	testkit.Equal(t, []Pos{s.Pos(0), s.Pos(6), s.Pos(s.Fault.At)}, []Pos{{2, 5}, {2, 9}, {3, 9}})
	testkit.Equal(t, []int{s.Line, s.EndLine}, []int{2, 3})
}

func FuzzParse(f *testing.F) {
	f.Add("*a t(n>1):#n $s$ #(1+2)\n:more\ng:*3(d10;ta)\nc:a$(1,2)=\"x\";/a$ u\npr:t5\nfox:1,a\ns:1,2")
	f.Fuzz(func(t *testing.T, text string) {
		lines := strings.Split(text, "\n")
		for _, s := range Parse(text).Statements {
			if p := s.Pos(0); p.Line != s.Line || p.Column > utf8.RuneCountInString(lines[p.Line-1])+1 {
				t.Fatalf("%q starts at %v", s.Text, p)
			}
			if s.Op == "" && s.Fault == nil {
				t.Fatalf("%q is neither an instruction nor a fault", s.Text)
			}
			for _, span := range s.Spans {
				if span.At < 0 || span.End > len(s.Text) {
					t.Fatalf("%q has the span %v", s.Text, span)
				}
			}
		}
	})
}
