package workbench

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/testkit"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

func lessonOf(t testing.TB, d deck.Deck) string {
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	return text
}

// cards returns the kind and the first words of each card in front.
func (f fixture) cards() (all []string) {
	d, _ := deck.Read(f.text())
	for _, c := range d.Cards {
		all = append(all, strings.TrimSpace(string(c.Kind)+" "+c.Summary()))
	}
	return all
}

func (f fixture) keys(names ...fyne.KeyName) {
	for _, name := range names {
		f.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	}
}

func TestCardsAreChangedAndMovedInTheLessonsOneHistory(t *testing.T) {
	starter := lessonOf(t, deck.Starter())
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": starter}))
	e := f.tabs.front().cards
	f.keys(fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
	testkit.That(t, e.InCards(), "the lesson is not open in Cards")
	testkit.That(t, !f.tabs.front().dirty(), "moving among the cards changed the lesson")
	test.Type(f.Canvas().Focused(), "Say: ")
	f.keys(fyne.KeyEscape)
	e.Edit(kit.Duplicate{})
	e.MoveBy(-3)
	f.keys(fyne.KeyDown, fyne.KeyDelete)
	const question = "choice Say: Which planet is nearest to the Sun?"
	testkit.Equal(t, f.cards(), []string{question, "name", question, "score"})
	testkit.Contains(t, f.text(), "r:card 5: choice")
	for range 4 {
		e.Edit(&fyne.ShortcutUndo{})
	}
	testkit.Equal(t, f.text(), starter)
	chosen, _ := e.Chosen()
	testkit.Equal(t, chosen, deck.Starter().Cards[2])
}

func TestAQuestionGoesIntoCodeAtTheCursorAndNeverInsideACard(t *testing.T) {
	const code = "t:One\n:and more\nt:Two"
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": code}))
	tab := f.tabs.front()
	testkit.That(t, !tab.inCards(), "a lesson with no cards opens in Cards")
	tab.cards.Insert(deck.New(deck.Word))
	tab.showCode()
	tab.lesson.GoTo(slices.Index(tab.lesson.Lines(), "r:card 1: word")+2, 1)
	tab.cards.Insert(deck.New(deck.Number))
	testkit.Equal(t, f.cards(), []string{"code t:One :and more", "word", "number", "code t:Two"})
	tab.editor.Edit(&fyne.ShortcutUndo{})
	tab.editor.Edit(&fyne.ShortcutUndo{})
	testkit.Equal(t, f.text(), code)
}

func TestAPoolKeepsItsQuestionsWhenOneComesOrGoes(t *testing.T) {
	word := deck.New(deck.Word)
	f := opened(t, testkit.Folder(t, testkit.Files{
		"hello.pilot": lessonOf(t, deck.Quiz([]deck.Card{deck.New(deck.Pool), word, word, word})),
	}))
	f.keys(fyne.KeyDown, fyne.KeyDown)
	f.tabs.front().editor.Edit(kit.Duplicate{})
	testkit.Contains(t, f.text(), "r: among: 3")
	f.keys(fyne.KeyDelete, fyne.KeyDelete)
	testkit.Contains(t, f.text(), "r: among: 1")
}

func TestPastedRowsAndDroppedFilesAreShownBeforeTheyAreAdded(t *testing.T) {
	starter := lessonOf(t, deck.Starter())
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": starter}))
	f.keys(fyne.KeyEnd)
	f.App.Clipboard().SetContent("Capital of France?\tParis\r\nWhy?\t\r\n2+2?\t4\r\n")
	f.tabs.front().editor.Edit(&fyne.ShortcutPaste{})
	testkit.Equal(t, f.text(), starter)
	f.press(t, "Add to hello")
	testkit.Equal(t, f.cards()[3:], []string{"word Capital of France?", "number 2+2?", "score"})

	folder := testkit.Folder(t, testkit.Files{"Rivers.txt": "Which?\nA. x\nB. y\nANSWER: B"})
	f.Import(filepath.Join(folder, "Rivers.txt"))
	f.until(func() bool { return f.Canvas().Overlays().Top() != nil })
	f.press(t, "New Lesson…")
	f.press(t, "Create")
	testkit.Equal(t, f.tabs.front().Text, "rivers")
	testkit.Equal(t, f.cards(), []string{"name", "choice Which?", "score"})
}

func TestChoicesAreShuffledIfTheAnswerWouldAlwaysBeA(t *testing.T) {
	for rows, shuffled := range map[string]int{
		"question\tanswer\twrong 1\nOne?\tyes\tno\nTwo?\tyes\tno": 2,
		"question\tA\tB\tanswer\nOne?\tx\ty\tA\nTwo?\tx\ty\tB":    0,
	} {
		f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Starter())}))
		f.App.Clipboard().SetContent(rows)
		f.tabs.front().editor.Edit(&fyne.ShortcutPaste{})
		f.press(t, "Add to hello")
		testkit.Equal(t, strings.Count(f.text(), "r: shuffled: yes"), shuffled)
	}
}

func TestAnImportedHintGetsATryToBeSeenBefore(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Quiz(nil))}))
	f.App.Clipboard().SetContent("question\tanswer\thint\ttries\nOne?\tx\tLook\nTwo?\tx\nThree?\tx\tLook\t4")
	f.tabs.front().editor.Edit(&fyne.ShortcutPaste{})
	f.press(t, "Add to hello")
	d, _ := deck.Read(f.text())
	testkit.Equal(t, []int{d.Cards[1].Tries, d.Cards[2].Tries, d.Cards[3].Tries}, []int{2, 1, 4})
}

func TestCardsHaveTestAnswersBeneathThemUnlessAnotherTabWasChosen(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Starter())}))
	testkit.Equal(t, f.inspect.tabs.Selected().Text, "Test Answers")
	f.tabs.front().cards.Show(false)
	testkit.Equal(t, f.inspect.tabs.Selected().Text, "Variables")
	f.inspect.tabs.SelectIndex(findTab)
	f.tabs.front().cards.Show(true)
	testkit.Equal(t, f.inspect.tabs.Selected().Text, "Find")
}

func TestAnAnswerFromTheChartChangesItsCardWhereverThatIsNow(t *testing.T) {
	river := deck.New(deck.Word)
	river.Text, river.Answers[0].Text = "Which river?", "Seine"
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Quiz([]deck.Card{river}))}))
	f.classroom.offerMatch(&gradebook.Question{Lesson: "hello", Card: 1}, marking.Answer{Said: []string{"la Seine"}})
	f.press(t, "Accept It as Well")
	f.openLesson("hello")
	testkit.Contains(t, f.text(), "r: right: Seine\nr: right: la Seine\n")
}

func TestProseIsMendedInOneStep(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "The Nile is long.\n\nIt flows north.\ne:"}))
	f.until(func() bool { return len(f.problems.all) == 2 })
	f.press(t, "Show It as Text")
	testkit.Equal(t, f.text(), "t:The Nile is long.\nt:\nt:It flows north.\ne:")
}

func manyCards(b *testing.B, count int) fixture {
	d := deck.Quiz(slices.Repeat(deck.Starter().Cards[2:3], count))
	return opened(b, testkit.Folder(b, testkit.Files{"hello.pilot": lessonOf(b, d)}))
}

func BenchmarkNextCardOf300(b *testing.B) {
	f := manyCards(b, 300)
	for i := 0; b.Loop(); i++ {
		f.keys([]fyne.KeyName{fyne.KeyDown, fyne.KeyUp}[i/300%2])
	}
}

func BenchmarkScrolling300Cards(b *testing.B) {
	list := manyCards(b, 300).Canvas().Focused().(*kit.List)
	list.Resize(fyne.NewSize(190, 500))
	list.ScrollToOffset(1000)
	testkit.Equal(b, list.GetScrollOffset(), 1000)
	for i := 0; b.Loop(); i++ {
		list.ScrollToOffset(float32(i % 150 * 40))
	}
}

func BenchmarkKeystrokeIn300Cards(b *testing.B) {
	f := manyCards(b, 300)
	f.keys(fyne.KeyDown, fyne.KeyReturn)
	for b.Loop() {
		f.Canvas().Focused().TypedRune('x')
		f.keys(fyne.KeyBackspace)
	}
}

func TestAPointingCardTakesItsTargetsFromLabels(t *testing.T) {
	const labelled = "SUPERPILOT GRAF 2\nbackground \"map!\"\n" +
		"label 3 200,400 200,480 \"Hill\"\nlabel 3 240,400 400,480 \"Lake\"\n"
	for shown, want := range map[string][]string{
		"map":  {"110, 31, 130, 51", "182, 3, 224, 19", "90, 31, 110, 51(Hill)", "77, 3, 119, 19(Hill)"},
		"map!": {"110, 31, 130, 51", "90, 31, 110, 51(Hill)"},
	} {
		var d deck.Deck
		d.Insert(0, deck.Card{Kind: deck.Pointing, Text: "Find the lake.", Picture: shown, Points: 1, Tries: 1})
		f := opened(t, testkit.Folder(t, testkit.Files{
			"hello.pilot": lessonOf(t, d),
			"map.graf":    labelled,
			"map!.foto":   strings.Repeat("\x00", 8192),
		}))
		f.press(t, "Take Targets from Its Labels…")
		f.press(t, "Take Them")
		d, _ = deck.Read(f.text())
		var got []string
		for _, a := range d.Cards[0].Answers {
			testkit.Equal(t, a.Right, a.Reply == "")
			got = append(got, a.Text+a.Reply)
		}
		testkit.Equal(t, got, want)
	}
}

func TestUseInLessonPutsAPictureOrATuneOnACard(t *testing.T) {
	onLeft := "\x7f" + strings.Repeat("\x00", 8191)
	f := opened(t, testkit.Folder(t, testkit.Files{
		"hello.pilot": lessonOf(t, deck.Starter()),
		"map!.foto":   onLeft,
		"air.song":    string(sound.Tune{}.Encode()),
	}))
	use := func(name, place string) {
		file, _ := f.catalog.Find(name)
		f.openFile(file)
		f.press(t, "Use in Lesson")
		f.press(t, place)
	}
	use("map!.foto", "Chosen Card")
	use("air.song", "Chosen Card")
	use("map!.foto", "New Pointing Card")
	d, _ := deck.Read(f.text())
	want := deck.Starter().Cards[0]
	want.Picture, want.PictureRows, want.PictureSide, want.Tune = "map!", 1, deck.LeftSide, "air"
	testkit.Equal(t, d.Cards[0], want)
	testkit.Equal(t, []string{string(d.Cards[2].Kind), d.Cards[2].Picture}, []string{"pointing", "map!"})
}

func TestABoxOfTheFlowOpensItsCard(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "l:quiz", "quiz.pilot": lessonOf(t, deck.Starter())}))
	f.showFlow()
	f.until(func() bool {
		f.keys(fyne.KeyRight, fyne.KeyRight, fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn)
		return f.tabs.front().inCards()
	})
	card, _ := f.tabs.front().cards.Chosen()
	testkit.Equal(t, card.Kind, deck.Choice)
}

func TestSeveralCardsAreMovedPutOnAPathAndCopiedTogether(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Starter()), "other.pilot": "t:Hi"}))
	e := f.tabs.front().cards
	e.Edit(&fyne.ShortcutSelectAll{})
	e.CopyToLesson()
	f.press(t, "Copy")
	testkit.Equal(t, len(f.cards()), 5)
	e = f.tabs.front().cards
	e.MoveBy(-1)
	e.PutOnPath()
	testkit.Equal(t, []string{f.cards()[0], f.cards()[5]}, []string{"path", "code t:Hi"})
	testkit.Contains(t, f.text(), "r: among: 4")
}

func TestAnOldLessonIsUpgradedByItsFirstChangeAndOneUndoTakesThatBack(t *testing.T) {
	old := string(testkit.Read(t, "../../../testdata/version1/cards/changed.pilot"))
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": old}))
	f.keys(fyne.KeyDown, fyne.KeyReturn)
	testkit.Equal(t, f.text(), old)
	test.Type(f.Canvas().Focused(), " now")
	testkit.Contains(t, f.text(), "r:language cards", "r: heading: Every kind now", "or nearly?")
	f.tabs.front().editor.Edit(&fyne.ShortcutUndo{})
	testkit.Equal(t, f.text(), old)
}

func TestALessonIsTurnedIntoCodeOnceTheTeacherKnowsWhatIsLost(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Starter())}))
	f.tabs.front().cards.AskTurnLesson()
	f.press(t, "Turn into Code")
	testkit.Contains(t, f.text(), "m:%b%", "ty:Right!")
	testkit.Lacks(t, f.text(), "card")
	testkit.That(t, !f.tabs.front().inCards(), "it is still shown as cards")
}

func TestADroppedPictureIsOnTheCardAndItsOriginalGoesWhereItGoes(t *testing.T) {
	folder := testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Starter()), "holiday.png": "private"})
	f := opened(t, folder)
	f.Import("../../../testdata/water-cycle.png")
	f.until(func() bool { return strings.Contains(f.text(), "r: picture: watercycl!") })
	chosen, _ := f.tabs.front().cards.Chosen()
	testkit.Equal(t, []string{chosen.Heading, chosen.Picture}, []string{"My lesson", "watercycl!"})

	quick, _ := f.catalog.Lookup("watercycl!", disk.QuickDraw)
	testkit.Must(t, f.project.Rename(quick, "rain!"))
	given, err := handout.ForStudents(f.Languages, f.draft())
	testkit.Must(t, err)
	testkit.Equal(t, given.In, []string{"hello.pilot", "rain!.foto", "rain!.png"})
}

func TestASheetInDoubtIsAskedAboutAndItsPictureComes(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": lessonOf(t, deck.Quiz(nil))}))
	folder := testkit.Folder(t, testkit.Files{
		"a.csv":     "question,image,choice1,choice2\nWhich?,water.png,Otter,Trout",
		"water.png": string(testkit.Read(t, "../../../testdata/water-cycle.png")),
	})
	f.Import(filepath.Join(folder, "a.csv"))
	f.see("Choose what each column is.")
	answers := []string{"Right answer", "Wrong answer"}
	for _, o := range f.shown() {
		if menu, ok := o.(*widget.Select); ok && menu.Selected == "A choice" {
			menu.SetSelected(answers[0])
			answers = answers[1:]
		}
	}
	f.see("1 question can be added.")
	f.press(t, "Add to hello")
	f.until(func() bool { return strings.Contains(f.text(), "picture: water!") })
	testkit.Contains(t, f.text(), "right: Otter", "shuffled: yes")
}
