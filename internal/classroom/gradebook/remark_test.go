package gradebook

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

func asking(kind deck.Kind, text string, answers ...string) deck.Card {
	c := deck.Card{Kind: kind, Text: text, Points: 1, Tries: 1}
	for i, answer := range answers {
		c.Answers = append(c.Answers, deck.Answer{Text: answer, Right: i == 0})
	}
	return c
}

// rivers has a Name card, and then these three questions. The key of the last is wrong.
func rivers() deck.Deck {
	d := deck.Quiz([]deck.Card{
		asking(deck.Word, "Which river is in Paris?", "Seine"),
		asking(deck.Choice, "Which river is in Rome?", "Tiber", "Po"),
		asking(deck.Number, "How many rivers are in Eden?", "5"),
	})
	d.Cards[2].Shuffled = false
	return d
}

func filesOf(t testing.TB, d deck.Deck) testkit.Files {
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return testkit.Files{"hello.pilot": text, "system.log": ""}
}

func keysOf(t testing.TB, d deck.Deck) Keys {
	return KeysOf(roster.All(), testkit.Load(t, testkit.Diskette(t, filesOf(t, d))))
}

// practised puts the RETURN that goes on after each answer.
func practised(name string, answers ...string) string {
	return name + "\n" + strings.Join(answers, "\n\n") + "\n\n"
}

// told has each row's name, total, marks and state.
func told(book Markbook) (rows []string) {
	for _, cells := range book.Table().Rows {
		marks := strings.Join(cells[len(markHeadings):], ",")
		rows = append(rows, fmt.Sprintf("%s %s/%s %s", cells[0], cells[2], cells[3], marks))
	}
	return rows
}

func riversClass(t *testing.T, d deck.Deck) Class {
	return ClassOf(taken(t, filesOf(t, d),
		practised("Ada", "Seine", "a", "4"), practised("Bo", "la Seine", "b", "5"), practised("Cy", "Seine")))
}

func TestMarksFollowTheKey(t *testing.T) {
	first := rivers()
	class := riversClass(t, first)
	before := class.Markbook(keysOf(t, first), Notes{}, Usual)
	testkit.Equal(t, told(before), []string{"Ada 2/3 1,1,0,finished", "Bo 1/3 0,0,1,finished", "Cy 1/3 1,,,unfinished"})
	testkit.Equal(t, told(class.Markbook(nil, Notes{}, Usual)), told(before))
	for name, c := range map[string]struct {
		change  func(*deck.Deck)
		ada, bo string
		changed int
	}{
		"a mended number": {func(d *deck.Deck) { d.Cards[3].Answers[0].Text = "4" }, "3/3 1,1,1", "0/3 0,0,0", 2},
		"an accepted answer": {func(d *deck.Deck) {
			d.Cards[1].Answers = append(d.Cards[1].Answers, deck.Answer{Text: "la Seine", Right: true})
		}, "2/3 1,1,0", "2/3 1,0,1", 1},
		"another right option": {func(d *deck.Deck) {
			d.Cards[2].Answers[0].Right, d.Cards[2].Answers[1].Right = false, true
		}, "1/3 1,0,0", "2/3 0,1,1", 2},
		"more points": {func(d *deck.Deck) { d.Cards[2].Points = 3 }, "4/5 1,3,0", "1/5 0,0,1", 2},
		"a dropped question": {
			func(d *deck.Deck) { d.Cards = slices.Delete(d.Cards, 3, 4) }, "2/2 1,1", "0/2 0,0", 2,
		},
		"a moved question": {
			func(d *deck.Deck) { d.Cards[1], d.Cards[3] = d.Cards[3], d.Cards[1] }, "2/3 0,1,1", "1/3 1,0,0", 0,
		},
	} {
		t.Run(name, func(t *testing.T) {
			d, _ := deck.Read(filesOf(t, first)["hello.pilot"])
			c.change(&d)
			after := class.Markbook(keysOf(t, d), Notes{}, Usual)
			testkit.Equal(t, told(after)[:2], []string{"Ada " + c.ada + ",finished", "Bo " + c.bo + ",finished"})
			testkit.Equal(t, after.Changed(before), c.changed)
		})
	}
}

func TestAnAnswerToAnotherQuestionKeepsItsMarkAndSaysWhy(t *testing.T) {
	d := rivers()
	class := riversClass(t, d)
	d.Cards[2].Answers[0].Text = "Arno"
	d.Cards[3].Text, d.Cards[3].Answers[0].Text = "What is 2 and 2?", "4"
	ada := class.Markbook(keysOf(t, d), Notes{}, Usual)[0].Rows[0]
	testkit.Equal(t, []string{ada.Cells[0].Why, ada.Cells[1].Why, ada.Cells[2].Why},
		[]string{"", whyChanged, whyReworded})
	testkit.Equal(t, ada.Got, 2)
}

func TestACellTellsItsStory(t *testing.T) {
	d := rivers()
	d.Cards[2].Tries = 2
	sheet := ClassOf(taken(t, filesOf(t, d), "Ada\nSeine\n\nb\na\n\n")).Markbook(keysOf(t, d), Notes{}, Usual)[0]
	story := sheet.Stories(sheet.Rows[0].Cells[1])[0]
	got := []string{story.Question, strings.Join(story.Options, " "), story.Right}
	for _, try := range story.Tries {
		got = append(got, try.Said+" "+try.Verdict)
	}
	testkit.Equal(t, got, []string{"Which river is in Rome?", "Tiber Po", "Tiber", "Po wrong", "Tiber right"})
}

func TestLessonsOfOneNameAreNotMixed(t *testing.T) {
	lastWeek, thisWeek := rivers(), deck.Quiz([]deck.Card{asking(deck.Word, "Which sea?", "Red")})
	entries := taken(t, filesOf(t, lastWeek), practised("Ada", "Seine", "a", "5"))
	for _, e := range taken(t, filesOf(t, thisWeek), practised("Ada", "Dead")) {
		e.Run += "b"
		entries = append(entries, e)
	}
	book := ClassOf(entries).Markbook(keysOf(t, thisWeek), Notes{}, Usual)
	testkit.Equal(t, told(book), []string{"Ada 3/3 1,1,1,finished", "Ada 0/1 0,,,finished"})
	testkit.Equal(t, book.Term(Roll{Students: []string{"Byron, Ada", "Bo"}}).Rows,
		[][]string{{"Bo", "", "", ""}, {"Byron, Ada", "100%", "0%", "50%"}})
}

func TestASealedTestIsMarkedByItsKey(t *testing.T) {
	d := rivers()
	d.Test = true
	d.Insert(4, asking(deck.Written, "Why do rivers bend?"))
	class := ClassOf(taken(t, filesOf(t, d.Sealed()),
		"Ada\nSeine\na\n5\nErosion.\n\n", "Bo\nLoire\nb\n5\nerosion\n\n", "Ada\nLoire\n", "Cy\nSeine\n"))
	if !class.Markbook(nil, Notes{}, Usual)[0].NeedsKey() {
		t.Error("the answers were marked with no key")
	}
	sheet := class.Markbook(keysOf(t, d), Notes{}, Usual)[0]
	testkit.Equal(t, told(Markbook{sheet}),
		[]string{"Ada 3/4 1,1,1,,to mark", "Bo 1/4 0,0,1,,to mark", "Cy 1/4 1,,,,unfinished"})
	piles, marks, half := sheet.Piles(3), HandMarks{}, Share{2, 4}
	testkit.Equal(t, len(piles), 1)
	for _, r := range piles[0].Rows {
		marks.Amend(Amendment{r.Attempt.ID(), sheet.Columns[3].ID, true, false, HandMark{Mark: &half}})
	}
	testkit.Equal(t, told(class.Markbook(keysOf(t, d), Notes{Marks: marks}, Usual))[:2],
		[]string{"Ada 3.5/4 1,1,1,0.5,finished", "Bo 1.5/4 0,0,1,0.5,finished"})
}

func fileOf(entries []records.Entry) []byte {
	text := records.HandIn.Heading()
	for _, e := range entries {
		text += e.Line()
	}
	return []byte(text)
}

func TestAClassIsRememberedAndHandMarksOutlastMerging(t *testing.T) {
	d := rivers()
	diskette, folder := testkit.Folder(t, filesOf(t, d)), t.TempDir()
	class := riversClass(t, d)
	hand := func(name string, sitting int) {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), fileOf(class.Sittings[sitting].Entries), 0o600))
	}
	look := func() (Sheet, Roll) {
		found, err := Open(diskette, nil)
		testkit.Must(t, err)
		testkit.Equal(t, len(found.Skipped), 0)
		return ClassOf(found.Entries).Markbook(keysOf(t, d), found.Notes, Usual)[0], found.Class
	}
	hand("ada.txt", 0)
	testkit.Must(t, noteAt(diskette, func(n *Notes) {
		n.Class = Roll{ParseStudents("Byron\tAda\r\n\r\nBo Peep\nbo  peep\nDee"), []string{folder}, nil}
	}))
	sheet, roll := look()
	testkit.Equal(t, roll.Missing(sheet), []string{"Bo Peep", "Dee"})

	// Two teachers, at the same moment, amend the same cell.
	one := Share{1, 1}
	var teachers sync.WaitGroup
	for _, isMark := range []bool{true, false} {
		a := Amendment{sheet.Rows[0].Attempt.ID(), sheet.Columns[2].ID, isMark, !isMark, HandMark{&one, "“Yes”\n!"}}
		teachers.Go(func() { testkit.Must(t, noteAt(diskette, func(n *Notes) { n.Marks.Amend(a) })) })
	}
	teachers.Wait()
	hand("ada again.txt", 0)
	hand("bo.txt", 1)
	d.Cards[3].Answers[0].Text = "6"
	sheet, roll = look()
	testkit.Equal(t, told(Markbook{sheet}), []string{"Ada 3/3 1,1,1,finished", "Bo 0/3 0,0,0,finished"})
	testkit.Equal(t, sheet.Rows[0].Cells[2].Comment, "“Yes”\n!")
	testkit.Equal(t, roll.Missing(sheet), []string{"Dee"})
}

func TestRecordsOfRelease11KeepTheirMarksUnlessUnfinished(t *testing.T) {
	const path = "../../../testdata/version1/cards"
	found, err := Open(path, nil)
	testkit.Must(t, err)
	_, key, err := source.Load(path)
	testkit.Must(t, err)
	var totals []string
	for _, cells := range ClassOf(found.Entries).Markbook(KeysOf(roster.All(), key), found.Notes, Usual).Table().Rows {
		totals = append(totals, strings.Join(cells[:5], ","))
	}
	var want []string
	for _, line := range strings.Split(strings.TrimSpace(string(testkit.Read(t, path, "marks.csv"))), "\n")[1:] {
		want = append(want, strings.Join(strings.Split(line, ",")[:5], ","))
	}
	want[slices.Index(want, "Bo,english,2,3,66.67")] = "Bo,english,2,12,16.67"
	testkit.Equal(t, totals, want)
}

func TestNotesOfVersion1(t *testing.T) {
	half := Share{0.5, 1}
	notes := notesAt(t, "../../../testdata/version1/notes")
	testkit.Equal(t, notes.Marks, HandMarks{"r1/zoë/hello/0": {"card 2": {&half, ""}, "card 3": {nil, "Très bien"}}})
	counting := map[string]Choice{"hello": Latest}
	testkit.Equal(t, notes.Class, Roll{[]string{"Zoë Hart"}, []string{`C:\Class 4`}, counting})
}

// BenchmarkMarkingAgain goes from the sittings, of twenty questions each, to the table.
// With "from the disk" it reads the records first, as the window does.
func BenchmarkMarkingAgain(b *testing.B) {
	d := deck.Quiz(slices.Repeat(rivers().Cards[1:3], 10))
	one := taken(b, filesOf(b, d), practised("Ada", slices.Repeat([]string{"Seine", "b"}, 10)...))
	keys := keysOf(b, d)
	for _, size := range []int{1000, 10000} {
		files := testkit.Files{}
		for i := range size {
			entries := slices.Clone(one)
			for j, e := range entries {
				entries[j].Run = fmt.Sprint("r", i)
				entries[j].Text = strings.NewReplacer("Ada", fmt.Sprint("Ada ", i), "Seine", fmt.Sprint("Seine", i%50)).
					Replace(e.Text)
			}
			files[fmt.Sprint(i, ".txt")] = string(fileOf(entries))
		}
		dir := testkit.Folder(b, files)
		read := func() Class {
			found, err := Open(dir, nil)
			testkit.Must(b, err)
			return ClassOf(found.Entries)
		}
		class := read()
		ways := map[string]func() Class{"in memory": func() Class { return class }, "from the disk": read}
		for name, get := range ways {
			b.Run(fmt.Sprint(size, " ", name), func(b *testing.B) {
				for b.Loop() {
					testkit.Equal(b, len(get().Markbook(keys, Notes{}, Usual).Table().Rows), size)
				}
			})
		}
	}
}

func TestTheKeyKnowsTheNumbersThatASealedTestDrew(t *testing.T) {
	product := asking(deck.Number, "What is {a} times 3?", "{a*3}")
	product.Numbers = "a = 2 to 99"
	d := deck.Quiz([]deck.Card{product})
	d.Test = true
	marked := func(answer string) (Cell, Story) {
		class := ClassOf(taken(t, filesOf(t, d.Sealed()), "Ada\n"+answer+"\n\n"))
		sheet := class.Markbook(keysOf(t, d), Notes{}, Usual)[0]
		return sheet.Rows[0].Cells[0], sheet.Stories(sheet.Rows[0].Cells[0])[0]
	}
	wrong, story := marked("1")
	var a int
	_, err := fmt.Sscanf(wrong.Askings[0].last().Asked, "What is %d", &a)
	testkit.Must(t, err)
	right, _ := marked(fmt.Sprint(3 * a))
	testkit.Equal(t, []float64{wrong.Got, right.Got}, []float64{0, 1})
	testkit.Equal(t, story.Right, fmt.Sprint(3*a))
}

func TestTwoStudentsOfOneNameCanBeParted(t *testing.T) {
	d := rivers()
	class := ClassOf(taken(t, filesOf(t, d), practised("Sam", "Seine", "a", "5"), practised("sam", "Po", "a", "5")))
	notes := Notes{Joins: Joins{}}
	marks := func() []string { return told(class.Markbook(keysOf(t, d), notes, Usual)) }
	notes.Class.Count("hello", Latest)
	testkit.Equal(t, marks(), []string{"Sam 2/3 0,1,1,finished"})
	notes.Joins.Rename(class.Sittings[1], "Sam Tan")
	testkit.Equal(t, marks(), []string{"Sam 3/3 1,1,1,finished", "Sam Tan 2/3 0,1,1,finished"})
}
