package workbench

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/questions"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

func (b *importer) askImportQuestions() {
	b.ChooseFile("Choose a GIFT, Aiken, CSV or Excel file", b.importQuestions)
}

var programEnding = regexp.MustCompile(`(?i)\.(pilot|tutor|bas)\.txt$`)

// HoldsQuestions reports whether a file that is being imported should become cards.
// A .txt may be a lesson or a program's data, so it must look the part.
func HoldsQuestions(path string) bool {
	if !strings.EqualFold(filepath.Ext(path), ".txt") {
		return questions.IsName(path)
	}
	found, _ := questions.Read(path, plaintext.Encoding{}) // one that cannot be read has none
	return found.Questions() > 0 && !programEnding.MatchString(path)
}

func (b *importer) importQuestions(path string) {
	b.Background(func() func() {
		found, err := questions.Read(path, plaintext.Encoding{})
		return func() {
			if !b.closed && (len(found.LeftOut) > 0 || !b.Failed("The questions cannot be imported", err)) {
				b.offerQuestions(filepath.Base(path), path, found)
			}
		}
	})
}

func (b *importer) pasteQuestions(text string) {
	if found, err := questions.ReadText(text); !b.Failed("The questions cannot be pasted", err) {
		b.offerQuestions("the clipboard", "", found)
	}
}

// offerQuestions shows what was found in a file or on the clipboard, before anything is added.
func (b *importer) offerQuestions(where, path string, found questions.Found) {
	if len(found.Cards)+len(found.LeftOut) == 0 {
		b.say("There are no questions to paste. Copy a column of questions and a column of answers from a spreadsheet.")
		return
	}
	shuffle := widget.NewCheck("Shuffle the choices for each student", nil)
	shuffle.Hidden = !slices.ContainsFunc(found.Cards, func(c deck.Card) bool { return c.Kind == deck.Choice })
	shuffle.Checked = !shuffle.Hidden && firstIsAlwaysRight(found.Cards)
	retry := widget.NewCheck("Allow a second try where there is a hint", nil)
	retry.Checked = slices.ContainsFunc(found.Cards, hidesItsHint)
	retry.Hidden = !retry.Checked
	cards := func() []deck.Card {
		for i, c := range found.Cards {
			if shuffle.Checked && c.Kind == deck.Choice {
				found.Cards[i].Shuffled = true
			}
			if retry.Checked && hidesItsHint(c) {
				found.Cards[i].Tries = 2
			}
		}
		return found.Cards
	}
	var choices []kit.Choice
	if t := b.tabs.front(); t.inCards() && len(found.Cards) > 0 {
		choices = append(choices, kit.Choice{Label: "Add to " + shownTitle(t.file()), Do: func() {
			t.cards.Insert(cards()...)
			t.cards.Focus()
		}})
	}
	if len(found.Cards) > 0 {
		choices = append(choices, kit.Choice{Label: "New Lesson…", Do: func() { b.askNewQuiz(path, cards()) }})
	}
	if strings.EqualFold(filepath.Ext(path), ".txt") {
		choices = append(choices, kit.Choice{
			Label: "Copy the File",
			Do:    func() { b.importFile(path, plaintext.Encoding{}) },
		})
	}
	choices = append(choices, kit.Choice{Label: "Cancel", Do: b.focusEditor})
	b.Offer("Questions from "+where, container.NewVBox(describeFound(found), shuffle, retry), choices...)
}

// hidesItsHint reports whether a card has a hint, and no second try before which to show it.
func hidesItsHint(c deck.Card) bool { return c.Hint != "" && c.Tries == 1 }

// firstIsAlwaysRight reports whether a student could answer every choice with A.
func firstIsAlwaysRight(cards []deck.Card) bool {
	return !slices.ContainsFunc(cards, func(c deck.Card) bool { return c.Kind == deck.Choice && !c.Answers[0].Right })
}

func describeFound(found questions.Found) fyne.CanvasObject {
	const mostRemarks = 100
	summary := plaintext.Count(found.Questions(), "question")
	if pages := len(found.Cards) - found.Questions(); pages > 0 {
		summary += " and " + plaintext.Count(pages, "page")
	}
	list := kit.NewLinks(func() int { return len(found.Cards) }, func(i int) kit.Row {
		return kit.Row{Text: found.Cards[i].Kind.Title() + ": " + found.Cards[i].Summary()}
	}, func(int) {})
	body := container.NewVBox(kit.Heading(summary+" can be added."),
		kit.Sized(list, 0, 24*float32(min(len(found.Cards), 8))))
	var remarks []string
	for _, r := range slices.Concat(found.LeftOut, found.Notes) {
		remarks = append(remarks, fmt.Sprintf("Line %d: %s.", r.Line, r.Text))
	}
	if len(remarks) > 0 {
		text := kit.Paragraph(strings.Join(remarks[:min(len(remarks), mostRemarks)], "\n"))
		lost := len(found.LeftOut)
		body.Add(kit.Heading(either(lost > 0, fmt.Sprintf("%d must be left out.", lost), "Please note")))
		body.Add(kit.Sized(container.NewVScroll(text), 0, 110))
	}
	return body
}

// askNewQuiz makes a lesson that asks the student's name and some questions, and shows the score.
func (b *importer) askNewQuiz(path string, cards []deck.Card) {
	quiz := deck.Quiz(cards)
	quiz.Tongue = b.Tongue()
	if path != "" {
		quiz.Title = questions.TitleOf(path)
	}
	text, _, err := deck.Write(quiz)
	if b.Failed("The questions cannot be imported", err) {
		return
	}
	title := "hello"
	if project.CheckName(b.catalog, title, disk.Lesson) != nil {
		title = either(path == "", "quiz", fmt.Sprintf("%.10s", strings.ToLower(diskimage.Stem(path))))
	}
	b.Prompt(b.filer.namePrompt("New lesson", "Create", title, disk.Lesson), func(title string) {
		b.create(project.Edit{Title: title, Kind: disk.Lesson, Data: []byte(text)})
	})
}

func (b *importer) askExportQuestions(e *cardeditor.Editor) {
	endings := []string{".html", ".html", ".xlsx", ".csv", ".gift"}
	b.Pick(exportTitle, "Continue", []string{
		"A worksheet and its key, to print from a browser",
		"Several versions of a worksheet, each with its key",
		"An Excel workbook",
		"A CSV file, for any spreadsheet",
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
