package workbench

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

// withClass opens a test of a Number and a Written card, and merges the work of students who have each typed some keys.
func withClass(t *testing.T, keys ...string) fixture {
	legs, why := deck.New(deck.Number), deck.New(deck.Written)
	legs.Text, legs.Answers[0].Text = "How many legs has a spider?", "6"
	why.Text, why.Points = "Why?", 2
	d := deck.Quiz([]deck.Card{legs, why})
	d.Test = true
	handed := testkit.Files{}
	for i, typed := range keys {
		own := testkit.Diskette(t, testkit.Files{"hello.pilot": lessonOf(t, d.Sealed()), "system.log": ""})
		s := roster.All().Begin(&batch.Host{
			Diskettes: machine.Mount(machine.LessonMode, nil, own),
			Steps:     1e4,
			Began:     time.Unix(int64(i), 0),
			Student:   batch.Typist(strings.NewReader(typed)),
		}, machine.LessonMode)
		s.Boot()
		_ = s.Run() // a student may stop early
		handed[fmt.Sprint(i, ".txt")] = records.HandIn.Heading() + testkit.Text(t, own, "system.log")
	}
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, d)}))
	f.classroom.merge(testkit.Folder(t, handed))
	f.see(fmt.Sprint(len(keys), " students"))
	return f
}

func (f fixture) see(text string) { f.until(func() bool { return strings.Contains(f.words(), text) }) }

func (f fixture) recordsPage(index int) {
	for _, o := range f.shown() {
		if pages, ok := o.(*container.AppTabs); ok && pages.Items[0].Text == "Marks" {
			pages.SelectIndex(index)
		}
	}
}

func (f fixture) clickMark(row, question int) {
	for _, o := range f.shown() {
		if grid, ok := o.(*widget.Table); ok {
			grid.Select(widget.TableCellID{Row: row, Col: 4 + question})
		}
	}
}

// marks returns what the diskette, as it stands, would export.
func (f fixture) marks(t *testing.T) (rows []string) {
	found, err := gradebook.Open(f.project.Path, nil)
	testkit.Must(t, err)
	keys := gradebook.KeysOf(f.Languages, f.draft())
	book := gradebook.ClassOf(found.Entries).Markbook(keys, found.Notes, gradebook.Usual)
	for _, r := range book[0].Rows {
		rows = append(rows, fmt.Sprint(r.Name, " ", r.Got, "/", r.OutOf, " ", r.State(), r.Cells[0].Comment))
	}
	return rows
}

func TestAcceptingAnAnswerMarksTheClassAgainAndCanBeUndone(t *testing.T) {
	f := withClass(t, "Ada\n8\n", "Bo\n8\n", "Cy\n7\n")
	f.clickMark(0, 1)
	f.see("“8” (wrong)")
	f.press(t, "Accept This Answer…")
	f.press(t, "Accept It as Well")
	f.see("2 marks changed")
	testkit.Equal(t, f.marks(t), []string{"Ada 1/3 unfinished", "Bo 1/3 unfinished", "Cy 0/3 unfinished"})
	f.press(t, "Undo")
	f.see("mean of 0%")
	testkit.Equal(t, f.marks(t)[0], "Ada 0/3 unfinished")
}

func TestAMarkAndACommentAreKeptWithoutReturn(t *testing.T) {
	f := withClass(t, "Ada\n8\n", "Bo\n8\n")
	typeIn := func(hint, text string) {
		for _, o := range f.shown() {
			if e, ok := o.(interface {
				fyne.Focusable
				SetPlaceHolder(string)
			}); ok && strings.Contains(fmt.Sprintf("%+v", o), "PlaceHolder:"+hint) {
				f.Canvas().Focus(e)
				test.Type(e, text)
				return
			}
		}
		t.Fatalf("there is no field with the hint %q", hint)
	}
	f.clickMark(0, 1)
	typeIn("0", "0,5")
	typeIn("A comment", ", near")
	f.clickMark(1, 1)
	typeIn("0", "5")
	f.keys(fyne.KeyReturn)
	f.see("type a mark from 0 to 1")
	f.see("0.5 ✎")
	testkit.Equal(t, f.marks(t), []string{"Ada 0.5/3 unfinished, near", "Bo 0/3 unfinished"})
}

func TestWrittenAnswersAreMarkedByOneKeyEach(t *testing.T) {
	f := withClass(t, "Ada\n6\nTo walk.\n\n", "Bo\n6\nDunno\n\n", "Cy\n6\nto walk\n\n")
	f.recordsPage(1)
	f.see("2 to mark")
	f.until(func() bool { return f.Canvas().Focused() != nil })
	f.keys(fyne.Key0)
	f.see("From Ada, Cy")
	f.keys(fyne.Key7, fyne.Key2)
	f.see("All are marked")
	testkit.Equal(t, f.marks(t), []string{"Ada 3/3 finished", "Bo 1/3 finished", "Cy 3/3 finished"})
	f.press(t, "Undo")
	testkit.Equal(t, f.marks(t), []string{"Ada 1/3 to mark", "Bo 1/3 finished", "Cy 1/3 to mark"})

	f.until(func() bool { return f.Canvas().Focused() != nil })
	f.keys(fyne.Key1, fyne.KeyPeriod)
	test.Type(f.Canvas().Focused(), ".5")
	f.keys(fyne.KeyReturn)
	testkit.Equal(t, f.marks(t), []string{"Ada 2.5/3 finished", "Bo 1/3 finished", "Cy 2.5/3 finished"})
}

func TestTheClassListShowsWhoIsMissingAndNamesCanBeJoined(t *testing.T) {
	f := withClass(t, "Ada\n6\n", "Ada B\n7\n")
	f.press(t, "Class List…")
	f.Canvas().Focused().(interface{ SetText(string) }).SetText("Ada B\nDee Dee")
	f.press(t, "Keep")
	f.see("Not handed in: Dee Dee.")
	f.press(t, "Join Names…")
	var chosen int
	for _, o := range f.shown() {
		if names, ok := o.(*widget.Select); ok {
			names.SetSelectedIndex(chosen)
			chosen++
		}
	}
	f.press(t, "Join")
	testkit.Equal(t, f.marks(t), []string{"Ada B 1/3 unfinished"})
	f.press(t, "Undo")
	testkit.Equal(t, len(f.marks(t)), 2)
}

func TestAClassIsMergedEvenIfTheDisketteCannotRememberIt(t *testing.T) {
	const entry = "2026-01-05 09:00:00|r1|quiz|keep|Score: 3 of 4\n"
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:", records.RollFile: "damaged"}))
	f.classroom.merge(testkit.Folder(t, testkit.Files{"a.txt": records.HandIn.Heading() + entry}))
	testkit.Contains(t, f.words(), "could not be kept")
	f.keys(fyne.KeyReturn)
	f.see("a mean of 75%")
}
