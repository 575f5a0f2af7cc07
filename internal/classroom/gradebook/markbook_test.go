package gradebook

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

// classOf makes a class of sittings, each written as its lesson and what it kept, parted by semicolons.
func classOf(sittings ...string) Class {
	var entries []records.Entry
	for i, sitting := range sittings {
		lesson, kept, _ := strings.Cut(sitting, ";")
		for text := range strings.SplitSeq(kept, ";") {
			e := records.Entry{Date: time.Unix(int64(i), 0), Run: fmt.Sprint("r", i), Lesson: lesson}
			e.Kind, e.Text = records.Keep, text
			entries = append(entries, e)
		}
	}
	return ClassOf(entries)
}

func csvOf(t *testing.T, table records.Table) string {
	var out strings.Builder
	testkit.Must(t, table.WriteCSV(&out))
	return out.String()
}

func TestWhatIsAMark(t *testing.T) {
	for text, want := range map[string]string{
		"Score: 7 of 10":                    "{Score 7 10}",
		"score:7of10":                       "{score 7 10}",
		"Score: 7 of 10, ending at level 3": "{Score 7 10}",
		"Q1:1 OF 2":                         "{Q1 1 2}",
		"Part  A : .5 of 2.5.":              "{Part A 0.5 2.5}",
		"Guessing: -1 of 4":                 "{Guessing -1 4}",
		"Seen: 3 of 10 planets":             "",
		"Name: 7 of 9":                      "",
		"Score: 7":                          "",
		"Score: 1 of 2e9":                   "",
		"7 of 10":                           "",
	} {
		got := ""
		if m, ok := (records.Entry{Kind: records.Keep, Text: text}).Mark(); ok {
			got = fmt.Sprintf("{%s %g %g}", m.Label, m.Got, m.OutOf)
		}
		if got != want {
			t.Errorf("%q is %q, not %q", text, got, want)
		}
	}
}

func TestMarkbook(t *testing.T) {
	class := classOf(
		"quiz;Name: ada  byron;A: 0 of 1;B: 2 of 2;Score: 2 of 3",
		"quiz;Name: Ada Byron;A: 1 of 1",
		"quiz;Name: ADA BYRON;A: 1 of 1;B: 0 of 2;Score: 1 of 3",
		"quiz;Name: Éric;A: 1 of 1;Score: 1 of 1;B: 0 of 2;Score: 1 of 3;A: 0 of 1",
		"quiz;Name: =Zed",
		"quiz;A: 1 of 1",
		"quiz;A: 0 of 1",
		"spell;Name: Ada Byron;Words: 1 of 4;Words: 3 of 4;A: 1 of 1",
		"poem;Name: Ada Byron",
	)
	book := class.Markbook(nil, Notes{}, Best)
	testkit.Equal(t, csvOf(t, book.Table()), `name,lesson,mark,out_of,percent,sittings,Words,A,B,state
'=Zed,quiz,,,,1,,,,unfinished
Ada Byron,quiz,2,3,66.67,3,,0,2,finished
Éric,quiz,1,3,33.33,1,,1,0,finished
,quiz,1,3,33.33,1,,1,,unfinished
,quiz,0,3,0,1,,0,,unfinished
Ada Byron,spell,4,5,80,1,3,1,,finished
`)
	testkit.Equal(t, book.Means()[0], []string{"Class mean", "quiz", "1", "3", "33.33", "1.4", "", "0.5", "1", ""})
	testkit.Equal(t, book[0].Unfinished(), []string{"=Zed", NoName, NoName})
	testkit.Equal(t, class.Markbook(nil, Notes{}, First)[0].Rows[1].Got, 2)
	testkit.Equal(t, class.Markbook(nil, Notes{}, Latest)[0].Rows[1].Got, 1)
}

func TestColumnsAreInTheLessonsOrder(t *testing.T) {
	sitting := func(numbers ...int) string {
		text := "quiz"
		for _, n := range numbers {
			text += fmt.Sprintf(";Question %d: 1 of 1", n)
		}
		return text
	}
	order := func(sittings ...string) string {
		labels := classOf(sittings...).Markbook(nil, Notes{}, Best).labels()
		return strings.ReplaceAll(strings.Join(labels, " "), "Question ", "")
	}
	testkit.Equal(t, order(sitting(7, 1, 2), sitting(7)), "7 1 2")
	testkit.Equal(t, order(sitting(1, 10, 9, 2), sitting(1, 9, 10, 2), sitting(1, 11, 8, 2), sitting(1, 8, 11)),
		"1 8 9 10 11 2")
}

func noteAt(path string, change func(*Notes)) error {
	s, _, err := source.Load(path)
	if err != nil {
		return err
	}
	return s.Change(func(v disk.Volume) error { return ChangeNotes(v, change) })
}

func notesAt(t *testing.T, path string) Notes {
	_, r, err := source.Load(path)
	testkit.Must(t, err)
	notes, err := ReadNotes(r)
	testkit.Must(t, err)
	return notes
}

func TestJoinsAreKept(t *testing.T) {
	image := filepath.Join(t.TempDir(), "class.dsk")
	testkit.Must(t, diskimage.Create(image, disk.DOS33, "", func(disk.Volume) error { return nil }))
	class := classOf("q;Name: Zoe;Score: 9 of 9", "q;Name: Zoë B;Score: 1 of 9", `q;Name: "z";Score: 2 of 9`)
	for _, path := range []string{t.TempDir(), image} {
		rows := func(change func(Joins)) [][]string {
			testkit.Must(t, noteAt(path, func(n *Notes) { change(n.Joins) }))
			return class.Markbook(nil, notesAt(t, path), Best).Table().Rows
		}
		testkit.Equal(t, len(rows(func(j Joins) { j.Join(`"Z"`, "Zoe") })), 2)
		joined := rows(func(j Joins) { j.Join("Zoe", "Zoë B") })
		testkit.Equal(t, joined, [][]string{{"Zoë B", "q", "9", "9", "100", "3", "finished"}})
		testkit.Equal(t, len(rows(func(j Joins) { j.Part("zoë b") })), 3)
	}
}

func TestDamagedJoinsAreNamedAndLeftAlone(t *testing.T) {
	const damaged = "SUPERPILOT NAMES 1\nal = Alan\n"
	dir := testkit.Folder(t, testkit.Files{records.NamesFile: damaged})
	testkit.Contains(t, fmt.Sprint(noteAt(dir, func(*Notes) {})), "system.names: line 2")
	testkit.Equal(t, string(testkit.Read(t, dir, records.NamesFile)), damaged)
}

func TestJoinsOfVersion1(t *testing.T) {
	testkit.Equal(t, notesAt(t, "../../../testdata/version1/names").Joins.Of("ZOE"), "Zoë Hart")
}

func TestWorkbookHasNumbersAndText(t *testing.T) {
	data, err := classOf("007;Name: =1+1;A: .5 of 2", "007;Name: 12;B: 1 of 1").Markbook(nil, Notes{}, Best).Workbook()
	testkit.Must(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	testkit.Must(t, err)
	rows, err := book.GetRows("007")
	testkit.Must(t, err)
	testkit.Equal(t, rows[1:], [][]string{
		{"12", "007", "1", "2", "50", "1", "", "1", "unfinished"},
		{"=1+1", "007", "0.5", "2", "25", "1", "0.5", "", "finished"},
	})
	for cell, isText := range map[string]bool{
		"A2": true, "A3": true, "B2": true, "C3": false, "E3": false, "G3": false,
	} {
		kind, _ := book.GetCellType("007", cell)
		formula, _ := book.GetCellFormula("007", cell)
		if (kind == excelize.CellTypeSharedString) != isText || formula != "" {
			t.Errorf("%s has the type %v and the formula %q", cell, kind, formula)
		}
	}
}

func TestHardestQuestionsComeFirst(t *testing.T) {
	question := func(kind deck.Kind, text, answer string) deck.Card {
		return deck.Card{
			Kind:    kind,
			Text:    text,
			Points:  2,
			Tries:   2,
			Answers: []deck.Answer{{Text: answer, Right: true}},
		}
	}
	cards, _, err := deck.Write(deck.Quiz([]deck.Card{
		question(deck.Word, "Which river?", "Seine"),
		question(deck.Number, "How many legs?", "8"),
	}))
	testkit.Must(t, err)
	const byHand = "t:Two and two?\na:#n\nk:Sum: #(n=4)  of 1\nt:Yes or no?\na:\nm:yes\nt:Why?\na:\n"
	for _, c := range []struct {
		lesson string
		keys   []string
		want   string
	}{
		{cards, []string{"Al\nseine\nok\n7\n6\n\n\n", "Bo\nLoire\nSeine\n\n8\n\n\n"},
			"50% 2. How many legs? [7 (1, wrong), 6 (1, wrong), 8 (1)]; " +
				"100% 1. Which river? [seine (2), Loire (1, wrong)]"},
		{byHand, []string{"5\nyes\nx\n", "4\nyes\nx\n", "5\nno\nx\n"},
			"33% Two and two? [5 (2, wrong), 4 (1)]; 67% Yes or no? [yes (2), no (1, no Match)]"},
	} {
		files := testkit.Files{"hello.pilot": c.lesson, "system.log": "", records.AnswersFile: "on"}
		keys := KeysOf(roster.All(), testkit.Load(t, testkit.Diskette(t, files)))
		var got []string
		for _, row := range Hardest(ClassOf(taken(t, files, c.keys...)).Questions(keys, nil)).Rows {
			if row[0] != "" {
				got = append(got, fmt.Sprintf("%s %s [%s]", row[0], row[2], row[6]))
			}
		}
		testkit.Equal(t, strings.Join(got, "; "), c.want)
	}
}

func TestMarksAloneGiveThePercentageRight(t *testing.T) {
	rows := Hardest(classOf("q;A: 1 of 1;B: 0 of 1", "q;A: 1 of 1;B: 1 of 1").Questions(nil, nil)).Rows
	testkit.Equal(t, rows, [][]string{{"50%", "q", "B", "2", "", "", ""}, {"100%", "q", "A", "2", "", "", ""}})
}

func TestHalfAPercentIsRoundedUp(t *testing.T) {
	testkit.Equal(t, []string{Percentage(62.5, true), Percentage(12.4, true), Percentage(0, false)},
		[]string{"63%", "12%", ""})
}
