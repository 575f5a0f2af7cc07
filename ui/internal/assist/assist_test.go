package assist

import (
	"fmt"
	"strings"
	"testing"

	"superpilot"
	"superpilot/disk"
	"superpilot/internal/testkit"
	"superpilot/interp/syntax"
)

func TestRolesFollowContinuations(t *testing.T) {
	lines := []string{"t:x", "*a cy:n=", " :len(\"é\")+1", "r:a", ":b"}
	var got []string
	for _, roles := range Roles(lines, 1, 5) {
		text := ""
		for _, role := range roles {
			text += string(".ICRLFVNSK"[role])
		}
		got = append(got, text)
	}
	testkit.Equal(t, got, []string{"LL.ICIV.", ".IKKK.SSS..N", "RRR", "RR"})
	testkit.Equal(t, Roles(lines, 2, 3)[0], Roles(lines, 0, 5)[2])
}

func TestCompletion(t *testing.T) {
	c := Completer{ParseReference(superpilot.Reference()), testkit.Load(t, testkit.Diskette(t, testkit.Files{"map.graf": "", "two.pilot": ""})).Catalog()}
	for typed, want := range map[string]string{
		"jy:s": "start", "gx:": "map", "lx:T": "two", "t:Hi $": "$n$ ", "a:#": "#k2 ", "t:plain": "", "t:$n$": "", "f": "", "e:": "",
		"f?": "fox:|fix:|fo:|fi:", "c:k2=k?": "k2",
	} {
		line, asked := strings.CutSuffix(typed, "?")
		var got []string
		for _, item := range c.Complete([]string{"*start d:n$(9)", "c:k2=1", line}, 2, len(line), asked) {
			got = append(got, item.Text)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q gives %q, not %q", typed, got, want)
		}
	}
}

func TestEveryInstructionHasHelp(t *testing.T) {
	topics := ParseReference(superpilot.Reference())
	for name := range strings.FieldsSeq("r t pr a m j u e l xi w d c g gx ts tx s sx ap v k fox fix fo fi") {
		if i := topics.About(syntax.Op(name)); i < 0 || !strings.HasPrefix(topics[i].Summary, name+":") || len(topics[i].Summary) > 160 {
			t.Errorf("%s: has no summary that fits the line of help", name)
		}
	}
}

func TestReferenceAt(t *testing.T) {
	ref, _ := ReferenceAt([]string{"", "l:two,end"}, 1, 3)
	testkit.Equal(t, ref, Reference{"two", disk.Lesson, "end"})
	_, onName := ReferenceAt([]string{"jy:end"}, 0, 1)
	testkit.Equal(t, onName, false)
}

func TestAnswerTester(t *testing.T) {
	tree := syntax.Parse("pr:u\nt:Pet?\na:\nm:CAT\nmy:BLACK\nms:HORSE!CAT\nty:Good\nt:Next?\nax:\nm:no")
	judged := func(line int, response string) (lines []int) {
		q, _ := QuestionAt(tree, line)
		_, takers := q.Judge(response)
		for _, s := range takers {
			lines = append(lines, s.Line)
		}
		return lines
	}
	testkit.Equal(t, fmt.Sprint(judged(2, "black cat"), judged(7, "black horze"), judged(4, "dog"), judged(8, "no")), "[4 5 6] [6] [] [10]")

	// The question may be asked in a subroutine.
	tree = syntax.Parse("as:\nu:ask\nm:cat\nu:ask\nm:cat!dog\ne:\n*ask a:\nm:help\ne:\nm:cat")
	testkit.Equal(t, fmt.Sprint(judged(3, "cat"), judged(5, "dog"), judged(2, "help")), "[3] [5] [8]")
}
