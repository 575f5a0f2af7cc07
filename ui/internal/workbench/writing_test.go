package workbench

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/host/debugger"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/project"
)

func (f fixture) text() string { return string(f.tabs.front().editor.Bytes()) }

func (f fixture) enter(text string) {
	test.Type(f.Canvas().Focused(), text)
	f.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
}

func TestProblemsAreWalkedAndMended(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "*again t:Hi\nj:agian\nq:", "two.pilot": "a:$n$"}))
	f.problems.scope.SetChecked(true)
	f.until(func() bool { return len(f.problems.all) == 3 })
	var visited []string
	for _, way := range []int{1, 1, 1, 1, -1, -1} {
		f.problems.next(way)
		visited = append(visited, fmt.Sprint(f.tabs.front().Text, f.tabs.lesson.lesson.Line()))
	}
	testkit.Equal(t, strings.Join(visited, " "), "hello2 hello3 two1 hello2 two1 hello3")
	f.press(t, "Add d:n$(40)")
	testkit.Equal(t, f.text(), "d:n$(40)\na:$n$")
}

func TestRenamingAndFindingAcrossTheDiskette(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "*menu l:two", "two.pilot": "t:Bye\nl:hello,menu"}))
	f.tabs.lesson.lesson.GoTo(1, 3)
	f.askRenameAll(f.tabs.lesson.lesson)
	f.enter("top")
	f.findEverywhere()
	f.enter(",TOP")
	testkit.Equal(t, fmt.Sprint(f.tabs.front().Text, f.tabs.lesson.lesson.Line(), f.text()), "two •2t:Bye\nl:hello,top")
}

func TestAnExampleIsFoundAndTriedOnADisketteOfItsOwn(t *testing.T) {
	dir := testkit.Folder(t, testkit.Files{"hello.pilot": "t:Hi"})
	f := opened(t, dir)
	f.showReference()
	f.enter("create file")
	f.press(t, "Try It")
	f.until(func() bool { return f.runner.status.Phase == debugger.Ended })
	f.runner.screen.Redraw()
	testkit.Equal(t, strings.TrimSpace(f.runner.screen.Text()), "remember me")
	testkit.Equal(t, len(testkit.Load(t, f.project).Catalog().Files), 1)
}

func TestTheLayoutAndTheTabsAreRemembered(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:1\nt:2", "air.song": "SUPERPILOT SONG 1\n"}))
	f.tabs.lesson.lesson.GoTo(2, 1)
	f.panes.catalog.Fold(true)
	if f.panes.side.Unwanted {
		t.Error("the screen is put away")
	}
	f.openFile(f.catalog.OfKind(disk.Sound)[0])
	if !f.panes.side.Unwanted {
		t.Error("the screen is still on show")
	}
	if !f.panes.labels.Unwanted {
		t.Error("the labels are still on show")
	}
	f.Leave(func() {})
	again := Open(f.Window, f.shell, f.project.Source)
	testkit.Equal(t, fmt.Sprintln(again.tabs.front().Text, again.tabs.lesson.lesson.Line(),
		again.panes.catalog.Folded()), "air 2 true\n")
}

func TestFiguresAreKeptBesideTheirCharacterSet(t *testing.T) {
	for _, format := range []disk.Format{disk.Folder, disk.DOS33, disk.Pascal} {
		path := filepath.Join(t.TempDir(), map[disk.Format]string{
			disk.Folder: "a",
			disk.DOS33:  "a.dsk",
			disk.Pascal: "a.po",
		}[format])
		testkit.Must(t, source.New(path, format, ""))
		f := opened(t, path)
		f.create(project.Edit{Title: "longername", Kind: disk.CharacterSet, Data: new(charset.Standard()).Encode()})
		f.press(t, "New Figure")
		if !f.saver.save(f.tabs.front()) {
			t.Errorf("it was not saved: %s", f.words())
		}
		testkit.Must(t, f.project.Rename(f.tabs.front().file(), "bird"))
		f.filer.delete(f.tabs.front().file())
		f.filer.undelete()
		testkit.Equal(t, len(testkit.Text(t, f.project, "bird.font")), 1024)
		testkit.Equal(t, len(f.files.rows), 2)
		f.openFile(f.files.rows[1])
		testkit.Begins(t, f.text()[1024:], "SUPERPILOT FIGS 2\n")
	}
}

func TestAnUnmatchedAnswerBecomesAMatch(t *testing.T) {
	answer := records.Answer{Line: 2, Question: "Bees make?", Typed: "wax", Judged: true}
	entry := records.Entry{Date: time.Now(), Run: "r1", Lesson: "hello", Kind: records.Answered, Text: answer.String()}
	f := opened(t,
		testkit.Folder(t, testkit.Files{"hello.pilot": "t:Bees make?\na:\nm:honey\n", "system.log": entry.Line()}))
	f.classroom.showRecords()
	f.see(gradebook.NoMarks)
	f.recordsPage(3)
	f.press(t, "Accept This Answer…")
	f.press(t, "Add It to Line 3")
	testkit.Equal(t, f.tabs.front().lesson.Lines()[2], "m:honey!%wax%")

	f.classroom.keepAnswers(true)
	if !gradebook.KeepsEveryAnswer(f.catalog) {
		t.Error("answers are not being kept")
	}
	f.classroom.keepAnswers(false)
	if gradebook.KeepsEveryAnswer(f.catalog) {
		t.Error("answers are still being kept")
	}
}

func TestALessonInDoubtIsSavedAsUnicode(t *testing.T) {
	dir := testkit.Folder(t, testkit.Files{"hello.pilot": "t:\xcf\xf0\xe8\xe2\xe5\xf2, \xec\xe8\xf0\n"})
	f := opened(t, dir)
	f.press(t, "Use This")
	f.saver.save(f.tabs.open...)
	testkit.Equal(t, string(testkit.Read(t, dir, "hello.pilot")), "t:Привет, мир\n")
}

func TestFunctionKeysWorkInAnEntry(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "a:"}))
	f.inspect.answers.typed.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF5})
	if f.runner.debugger == nil {
		t.Error("the lesson did not start")
	}
}

func TestLessonsOfEveryLanguageAreListedTogetherAndShareNoTitle(t *testing.T) {
	f := opened(t,
		testkit.Folder(t, testkit.Files{"hello.tutor": "unit u", "a.pilot": "t:", "z.pilot": "t:", "p.bas": "1 END"}))
	var listed []string
	for _, g := range groups(f.Languages, f.catalog) {
		for _, file := range g.files {
			listed = append(listed, g.heading+" "+file.Name)
		}
	}
	testkit.Equal(t, listed, []string{"Lessons a.pilot", "Lessons hello.tutor", "Lessons z.pilot", "Programs p.bas"})
	testkit.Equal(t, fmt.Sprint(f.filer.namePrompt("", "", "", disk.Lesson).Check("hello")), "that name is taken")
}
