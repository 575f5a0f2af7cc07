package handback_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handback"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

func TestEachStudentHasAPageInWhichTheirTextStaysText(t *testing.T) {
	river, sea := deck.New(deck.Word), deck.New(deck.Word)
	river.Text, river.Answers[0].Text, river.Tries = "Which river?", "Seine", 1
	sea.Text, sea.Answers[0].Text = "Which sea?", "Baltic"
	lesson, _, err := deck.Write(deck.Quiz([]deck.Card{river, sea}))
	testkit.Must(t, err)
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
	for i, keys := range []string{"../Al\n<b>Po</b>\n", "Al?\nSeine\n"} {
		s := roster.All().Begin(&batch.Host{
			Diskettes: machine.Mount(machine.LessonMode, nil, d),
			Steps:     1e4,
			Began:     time.Unix(int64(i), 0),
			Student:   batch.Typist(strings.NewReader(keys)),
		}, machine.LessonMode)
		s.Boot()
		_ = s.Run() // each stops early
	}
	r := testkit.Load(t, d)
	entries, err := gradebook.Of(r)
	testkit.Must(t, err)
	class, keys := gradebook.ClassOf(entries), gradebook.KeysOf(roster.All(), r)
	notes := gradebook.Notes{Marks: gradebook.HandMarks{}}
	sheet := class.Markbook(keys, notes, gradebook.Usual)[0]
	comment := gradebook.Amendment{Attempt: sheet.Rows[0].Attempt.ID(), Column: sheet.Columns[0].ID, OfComment: true}
	comment.Comment = "Look at a map & try again"
	notes.Marks.Amend(comment)

	folder := t.TempDir()
	pages, _, err := handback.Write(folder, class.Markbook(keys, notes, gradebook.Usual)...)
	testkit.Must(t, err)
	files, err := os.ReadDir(folder)
	testkit.Must(t, err)
	testkit.Equal(t, []int{pages, len(files)}, []int{2, 2})
	page := string(testkit.Read(t, folder, "hello - Al.html"))
	for _, want := range []string{"0 of 2", "&lt;b&gt;Po&lt;/b&gt;", "Seine", "Baltic", "map &amp; try"} {
		testkit.Contains(t, page, want)
	}
	if strings.Contains(page, "Al?") {
		t.Error("the page has another student on it")
	}
}
