package cards_test

import (
	"strings"
	"testing"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
	"superpilot/internal/testkit"
)

func card(kind deck.Kind, text string, answers ...deck.Answer) deck.Card {
	return deck.Card{Kind: kind, Points: 1, Tries: 1, Text: text, Answers: answers}
}

func right(text string) deck.Answer { return deck.Answer{Text: text, Right: true} }
func item(text string) deck.Answer  { return deck.Answer{Text: text} }

func with(c deck.Card, change func(*deck.Card)) deck.Card {
	change(&c)
	return c
}

// word returns a question whose answer is x.
func word(question string) deck.Card { return card(deck.Word, question, right("x")) }

func deckOf(all ...deck.Card) (d deck.Deck) {
	d.Insert(0, all...)
	return d
}

func write(t testing.TB, d deck.Deck) string {
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return text
}

// A sitting is a student's run of a lesson.
type sitting struct {
	t        testing.TB
	diskette disk.Diskette
	seed     uint64
	// pace is how long each line takes to type.
	pace time.Duration
	// screens and scenes have those of each wait for a line, and last is the screen at the end.
	screens []string
	scenes  []scene.Scene
	last    string
}

func newSitting(t testing.TB, d deck.Deck) *sitting { return sittingOf(t, write(t, d)) }

func sittingOf(t testing.TB, text string) *sitting {
	files := testkit.Files{"hello.pilot": text, "system.log": "", "map.graf": string(hires.Drawing{}.Encode())}
	return &sitting{t: t, diskette: testkit.Diskette(t, files)}
}

// The answers that are keys of their own.
const up, down = "\x0b", "\x0a"

// run presses RETURN at each pause, and otherwise gives what answer returns. Code has an empty scene.
func (s *sitting) run(answer func(scene.Scene) string) {
	var keys []rune
	host := &batch.Host{Diskettes: machine.Mount(machine.LessonMode, nil, s.diskette), Random: s.seed, Steps: 1e7}
	host.OnFault = func(f machine.Fault) { s.t.Fatal(f, f.Why) }
	host.Began = time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)
	host.Student = func(screen machine.Display, w machine.Wait) (machine.Event, error) {
		if w.Limit > 0 && w.Limit <= s.pace && len(keys) == 0 {
			return batch.Silence(w)
		}
		if len(keys) == 0 {
			keys = s.keysFor(screen, w, answer)
		}
		if w.For == machine.ForPoint {
			dot, _ := marking.ParsePoint(strings.TrimSpace(string(keys)))
			keys = nil
			return machine.Event{Controls: machine.Controls{Connected: true, At: hires.PointAt(dot)}}, nil
		}
		event := machine.Pressed(keys[0])
		if keys = keys[1:]; len(keys) == 0 {
			event.Elapsed = s.pace
		}
		return event, nil
	}
	session := roster.All().Begin(host, machine.LessonMode)
	session.Boot()
	testkit.Must(s.t, session.Run())
	s.last = textOf(session.Display())
	if last := machine.SceneOf(session.Display()); last != nil {
		s.scenes = append(s.scenes, *last)
	}
}

func (s *sitting) keysFor(screen machine.Display, w machine.Wait, answer func(scene.Scene) string) []rune {
	var shown scene.Scene
	if own := machine.SceneOf(screen); own != nil {
		shown = *own
	}
	s.screens, s.scenes = append(s.screens, textOf(screen)), append(s.scenes, shown)
	if w.Asks == machine.AsksToGoOn || strings.HasSuffix(textOf(screen), "go on.") {
		return []rune("\r")
	}
	typed := answer(shown)
	if typed == up || typed == down {
		return []rune(typed)
	}
	return append(keyboard.Answer(typed), machine.KeyReturn)
}

// typing runs the lesson with some answers, in order.
func (s *sitting) typing(answers ...string) *sitting {
	s.run(func(scene.Scene) string {
		if len(answers) == 0 {
			s.t.Fatalf("there is no answer left for:\n%s", s.screens[len(s.screens)-1])
		}
		answer := answers[0]
		answers = answers[1:]
		return answer
	})
	testkit.Equal(s.t, strings.Join(answers, "|"), "")
	return s
}

func textOf(d machine.Display) string { return strings.TrimRight(strings.Join(d.Text(), "\n"), "\n") }

// seen returns all that the student has been shown.
func (s *sitting) seen() string { return strings.Join(append(s.screens, s.last), "\n") }

// entries returns the text of each entry of a kind in the records.
func (s *sitting) entries(kind records.Kind) (texts []string) {
	for _, e := range records.Joined(records.Parse(testkit.Text(s.t, s.diskette, "system.log"))) {
		if e.Kind == kind {
			texts = append(texts, e.Text)
		}
	}
	return texts
}

func (s *sitting) kept() []string { return s.entries(records.Keep) }

func (s *sitting) problems() []language.Problem {
	return roster.All().Check(testkit.Load(s.t, s.diskette), "")
}
