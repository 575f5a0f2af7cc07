package room

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"superpilot/disk/source"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/pupil"
)

const thePage, thePlayer = "<p>The lesson itself", "the player"

// sums has no Name card. The answer to each of its questions is that question's number.
func sums(questions int) deck.Deck {
	var cards []deck.Card
	for i := range questions {
		c := deck.New(deck.Number)
		c.Text, c.Answers[0].Text, c.Tries = fmt.Sprintf("What is %d + 1?", i), fmt.Sprint(i+1), 1
		cards = append(cards, c)
	}
	d := deck.Quiz(cards)
	d.Cards = d.Cards[1:]
	return d
}

func textOf(t testing.TB, d deck.Deck) string {
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return text
}

// answering returns the keys that give some answers in practice.
func answering(answers ...string) string { return strings.Join(answers, "\n\n") + "\n\n" }

// A fixture is a class on the loopback address, with a page that only stands for the real one.
type fixture struct {
	testing.TB
	*Class
	src    source.Source
	lesson string
}

func started(t testing.TB, d deck.Deck) *fixture {
	lesson := textOf(t, d)
	return startedOn(t, testkit.Folder(t, testkit.Files{"hello.pilot": lesson, "system.log": ""}), lesson, Options{})
}

func startedOn(t testing.TB, path, lesson string, o Options) *fixture {
	src, r, err := source.Load(path)
	testkit.Must(t, err)
	l, err := Unpublished(roster.All(), r, "Sums <1>")
	testkit.Must(t, err)
	var page bytes.Buffer
	w := gzip.NewWriter(&page)
	_, err = w.Write([]byte(thePage))
	testkit.Must(t, err)
	testkit.Must(t, w.Close())
	l.Page, l.Player = page.Bytes(), []byte(thePlayer)
	o.Listen = "127.0.0.1:0"
	f := &fixture{TB: t, src: src, lesson: lesson}
	f.Class, err = Start(src, l, o)
	testkit.Must(t, err)
	t.Cleanup(func() { f.Stop() })
	return f
}

// restart leaves the disk as a kill would, since stopping writes nothing.
func (f *fixture) restart(pupils ...*pupil.Pupil) {
	f.Stop()
	class, err := CarryOn(f.src, Options{})
	testkit.Must(f, err)
	f.Class = class
	for _, p := range pupils {
		p.CloseIdleConnections()
	}
}

func (f *fixture) newcomer() *pupil.Pupil { return pupil.New(f.Addresses()[0].Link) }

func (f *fixture) joined(name string) *pupil.Pupil {
	f.Helper()
	p := f.newcomer()
	testkit.Equal(f, p.Join(name), pupil.Reply{Status: http.StatusOK, Body: thePage})
	return p
}

func (f *fixture) sit(number int, answers ...string) []string {
	return pupil.Sit(f, f.lesson, number, answering(answers...))
}

func (f *fixture) log() string { return testkit.Text(f, f.src, "system.log") }

// pagesLines returns the log without the entries that name students.
func (f *fixture) pagesLines() (lines []string) {
	for line := range strings.Lines(f.log()) {
		if !strings.Contains(line, "|student|") {
			lines = append(lines, strings.TrimSuffix(line, "\n"))
		}
	}
	return lines
}

func (f *fixture) records(folders ...string) (gradebook.Records, gradebook.Keys) {
	found, err := gradebook.Open(f.src.Path, nil, folders...)
	testkit.Must(f, err)
	return found, gradebook.KeysOf(roster.All(), testkit.Load(f, f.src))
}

// marks returns the markbook, with any work that has been handed in to some folders.
func (f *fixture) marks(folders ...string) (rows []string) {
	found, keys := f.records(folders...)
	for _, sheet := range gradebook.ClassOf(found.Entries).Markbook(keys, found.Notes, gradebook.Usual) {
		for _, r := range sheet.Rows {
			rows = append(rows, fmt.Sprintf("%s %g/%g ×%d", r.Name, r.Got, r.OutOf, len(r.Sittings)))
		}
	}
	return rows
}

func (f *fixture) board() Board {
	found, keys := f.records()
	students := f.Status().Students
	return MarksOf(students, found, keys).Board(students)
}
