package live_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
	"superpilot/internal/host/live"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

type student struct {
	*live.Host
	chimes *int
}

// sit begins a lesson in the Modern look. Each card is its kind and its remarks, parted by bars.
func sit(t *testing.T, remarks string, cards ...string) student {
	lesson := "r:language cards\nr: version: 2\nr: id: 01\n" + remarks
	for i, card := range cards {
		lesson += fmt.Sprintf("\nr:card %d: %s\nv:card %[1]d\n", i+1, strings.ReplaceAll(card, "|", "\nr: "))
	}
	chimes := new(int)
	host, _ := begin(t, lesson, live.Options{Clip: func(machine.Clip) { *chimes++ }})
	t.Cleanup(host.Stop)
	host.SetLook(live.TeachersLook)
	synctest.Wait()
	return student{host, chimes}
}

func (s student) give(r modern.Reply) *modern.Card {
	time.Sleep(time.Second)
	s.Reply(s.View().Card, r)
	synctest.Wait()
	return s.View().Card
}

func typed(texts ...string) modern.Reply { return modern.Reply{Typed: texts} }

func verdicts(c *modern.Card) (all []scene.Verdict) {
	for _, m := range c.Marks {
		all = append(all, m.Verdict)
	}
	return all
}

func TestALongPageIsOneCardAndASecondClickIsASlip(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		long := "text: " + strings.Repeat("This sentence takes some room. ", 90)
		s := sit(t, "", "page|"+long, "word|"+long+"|right: x", "score")
		page := s.View().Card
		question := s.give(modern.Reply{})
		testkit.Equal(t, question.Progress, "1 of 1")
		s.Reply(page, typed("stale"))
		testkit.That(t, s.give(typed(" ")) == question, "an empty answer was given")
		marked := s.give(typed("x"))
		s.Reply(marked, modern.Reply{})
		synctest.Wait()
		testkit.Equal(t, s.View().Card.Verdict, scene.Right)
		testkit.Equal(t, *s.give(modern.Reply{}).Share, 1)
		testkit.Equal(t, *s.chimes, 1)
	})
}

func TestGapsAreMarkedTogether(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := sit(t, "", "gaps|text: [a] [b] [c] [d]")
		c := s.give(typed("a", "x", "c", "d"))
		testkit.Equal(t, c.Reply.Typed, []string{"a", "x", "c", "d"})
		testkit.Equal(t, verdicts(c), []scene.Verdict{scene.Right, scene.Wrong, scene.Right, scene.Right})
		testkit.Equal(t, []any{c.Verdict, c.Open, *s.chimes}, []any{scene.Partly, false, 1})
	})
}

func TestInATestAnyGapCanBeChangedOnTheWayBackOrOn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := sit(t, "r: test: yes\n", "word|text: One|right: 1", "gaps|text: [a] [b] [c]", "word|text: Three|right: 3")
		s.give(modern.Reply{Move: modern.Skip})
		testkit.Equal(t, s.give(typed("a", "", "z")).Progress, "3 of 3")
		testkit.Equal(t, s.give(modern.Reply{Move: modern.Back}).Reply.Typed, []string{"a", "", "z"})
		testkit.Equal(t, s.give(modern.Reply{Typed: []string{"x", "b", "c"}, Move: modern.Back}).Progress, "1 of 3")
		testkit.Equal(t, s.give(typed("1")).Reply.Typed, []string{"x", "b", "c"})
		testkit.Equal(t, *s.chimes, 0)
	})
}

func TestAPointLandsOnItsVeryDot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := sit(t, "", "pointing|text: Where?|picture: map|right: 10, 20, 30, 40|tries: 2")
		miss, hit := image.Pt(9, 20), image.Pt(10, 20)
		c := s.give(modern.Reply{At: &miss})
		testkit.Equal(t, []any{c.Verdict, *c.Reply.At, c.Target == nil}, []any{scene.Wrong, miss, true})
		testkit.Equal(t, s.give(modern.Reply{At: &hit}).Verdict, scene.Right)
	})
}

func TestTheTeacherChoosesTheLookAndTheStudentCanSwitch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := sit(t, "r: apple look: yes\n", "word|text: **Say** H~2~O|right: x")
		testkit.That(t, s.View().Card == nil, "the card is in the Modern look")
		testkit.Contains(t, strings.Join(s.View().Text(), "\n"), "Say H₂O")
		s.Type('q')
		s.SetLook(live.ModernLook)
		testkit.Equal(t, s.give(typed("x")).Verdict, scene.Right)
	})
}
