package workbench

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/importview"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

func (b *importer) askImportQuestions() {
	b.ChooseFile("Choose a file of questions", b.importQuestions)
}

func (b *importer) importQuestions(path string) {
	read := func(o questions.Options) (questions.Found, error) { return questions.Read(path, o) }
	b.say("Reading " + filepath.Base(path) + "…")
	b.Background(func() func() {
		found, err := read(questions.Options{})
		return func() {
			b.say("")
			if !b.closed && (importview.IsWorthShowing(found) || !b.Failed(cannotImportQuestions, err)) {
				b.offerQuestions(importview.Source{Name: filepath.Base(path), Read: read}, path, found, err)
			}
		}
	})
}

const cannotImportQuestions = "The questions cannot be imported"

func (b *importer) pasteQuestions(text string) {
	read := func(o questions.Options) (questions.Found, error) { return questions.ReadText(text, o) }
	if found, err := read(questions.Options{}); importview.IsWorthShowing(found) {
		b.offerQuestions(importview.Source{Name: "the clipboard", Read: read}, "", found, err)
	} else if !b.Failed("The questions cannot be pasted", err) {
		b.say("There are no questions to paste. Copy rows from a spreadsheet, or a numbered list with its answers.")
	}
}

// offerQuestions shows what was found in a file or on the clipboard, before anything is added.
func (b *importer) offerQuestions(from importview.Source, path string, found questions.Found, err error) {
	var uses []importview.Use
	if t := b.tabs.front(); t.inCards() {
		add := func(found questions.Found, cards []deck.Card) {
			b.bringIn(found, cards, func(cards []deck.Card) {
				t.cards.Insert(cards...)
				t.cards.Focus()
			})
		}
		uses = append(uses, importview.Use{Label: "Add to " + shownTitle(t.file()), Do: add})
	}
	asLesson := func(found questions.Found, cards []deck.Card) { b.askNewQuiz(path, found, cards) }
	uses = append(uses, importview.Use{Label: "New Lesson…", Do: asLesson})
	others := []kit.Choice{{Label: "Cancel", Do: b.focusEditor}}
	if strings.EqualFold(filepath.Ext(path), ".txt") {
		asFile := func() { b.importFile(path, plaintext.Encoding{}) }
		others = slices.Insert(others, 0, kit.Choice{Label: "Copy the File", Do: asFile})
	}
	importview.Show(b.Window, from, found, err, uses, others...)
}

// bringIn puts some cards' pictures on the diskette, and calls then with cards that name them.
func (b *importer) bringIn(found questions.Found, cards []deck.Card, then func([]deck.Card)) {
	importview.Convert(b.Window, found, cards, func(batch questions.Batch) {
		var notes []string
		var err error
		if questions.HavePictures(cards) {
			err = b.project.Change(func(v disk.Volume) (err error) {
				cards, notes, err = batch.Put(v)
				return err
			})
			b.saver.refresh()
		}
		if b.Failed(cannotImportQuestions, err) {
			return
		}
		then(cards)
		for _, r := range batch.Notes {
			notes = append(notes, fmt.Sprintf("line %d: %s", r.Line, r.Text))
		}
		if len(notes) > 0 {
			b.Tell("Some pictures are not as they were", plaintext.Sentence(strings.Join(notes, ".\n")))
		}
	})
}

// askNewQuiz makes a lesson that asks the student's name and some questions, and shows the score.
func (b *importer) askNewQuiz(path string, found questions.Found, cards []deck.Card) {
	title := "hello"
	if project.CheckName(b.catalog, title, disk.Lesson) != nil {
		title = either(path == "", "quiz", fmt.Sprintf("%.10s", strings.ToLower(diskimage.Stem(path))))
	}
	b.Prompt(b.filer.namePrompt("New lesson", "Create", title, disk.Lesson), func(title string) {
		b.bringIn(found, cards, func(cards []deck.Card) {
			quiz := deck.Quiz(cards)
			quiz.Tongue = b.Tongue()
			if path != "" {
				quiz.Title = questions.TitleOf(path)
			}
			if text, _, err := deck.Write(quiz); !b.Failed(cannotImportQuestions, err) {
				b.create(project.Edit{Title: title, Kind: disk.Lesson, Data: []byte(text)})
			}
		})
	})
}

func (b *importer) askExportQuestions(e *cardeditor.Editor) {
	endings := []string{".html", ".html", ".xlsx", ".csv", ".xml", ".gift"}
	b.Pick(exportTitle, "Continue", []string{
		"A worksheet and its key, to print from a browser",
		"Several versions of a worksheet, each with its key",
		"An Excel workbook",
		"A CSV file, for any spreadsheet",
		"Moodle XML, with the pictures",
		"A GIFT file, for Moodle",
	}, func(i int) {
		if i != 1 {
			b.exportQuestions(e, endings[i], 1)
			return
		}
		check := func(typed string) error {
			_, err := questions.ParseVersions(typed)
			return err
		}
		question := "Each version has its own numbers, and its own order of options. How many do you want?"
		prompt := kit.Prompt{Title: exportTitle, Question: question, Text: "2", Verb: "Continue", Check: check}
		b.Prompt(prompt, func(typed string) {
			versions, _ := questions.ParseVersions(typed) // it has been checked
			b.exportQuestions(e, endings[i], versions)
		})
	})
}

const exportTitle = "Export questions"

func (b *importer) exportQuestions(e *cardeditor.Editor, ending string, versions int) {
	r, err := b.project.Draft().Load()
	if b.Failed(exportTitle, err) {
		return
	}
	d, _ := cards.Read(string(e.Bytes()))
	lesson := questions.LessonOf(r, shownTitle(b.tabs.lesson.file()), d)
	lesson.Versions = versions
	data, leftOut, err := questions.Write(ending, lesson)
	if b.Failed(exportTitle, err) {
		return
	}
	save := func() { b.Export(exportTitle, lesson.Name+ending, func() ([]byte, error) { return data, nil }) }
	if len(leftOut) == 0 {
		save()
		return
	}
	b.Ask(exportTitle, strings.Join(leftOut, ".\n")+".",
		kit.Choice{Label: "Export the Rest", Do: save}, kit.Choice{Label: "Cancel"})
}
