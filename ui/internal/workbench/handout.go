package workbench

import (
	"fmt"
	"path/filepath"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/host/starting"
	"superpilot/internal/language"
	"superpilot/internal/machine/floppy"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
)

// A destination is where a diskette's lessons are going.
type destination int

const (
	toStudents destination = iota
	// A class knows its students' names. A school's system does too, and takes their marks.
	toClass
	toSchool
)

func (b *classroom) askHandOut() {
	b.checkFirst(toStudents, func(h handout.Handout) {
		choose := func(format disk.Format) func() {
			return func() {
				b.ChooseNew("Make a student copy", "Student copy", func(folder string) { b.handOut(h, format, folder) })
			}
		}
		if !gradebook.KeepsAnswers(b.Languages, h) {
			choose(disk.DOS33)()
			return
		}
		crowding := plaintext.Sentence(handout.Crowding(project.RoomLeft(h)))
		b.Ask("Where should the answers go?", "Every answer is being kept. "+crowding,
			kit.Choice{Label: "Use a Folder", Do: choose(disk.Folder)},
			kit.Choice{Label: "Use a Disk Image", Do: choose(disk.DOS33)},
			kit.Choice{Label: "Cancel"})
	})
}

// A publication is a way of putting a diskette on the web.
type publication struct {
	noun, extension, advice string
	to                      destination
	build                   func(language.Table, handout.Handout, publish.Options) ([]byte, error)
}

var (
	webPage = publication{
		noun:      "page",
		extension: ".html",
		advice:    "Send it to your students, or put it on any web site: it needs no other file.",
		build:     publish.Page,
	}
	scormPackage = publication{
		noun:      "package",
		extension: ".zip",
		advice: "In Moodle, Canvas or your school's own system, add a SCORM activity and upload this file, " +
			"without unpacking it. Marks then go to that system's markbook.",
		to:    toSchool,
		build: publish.Package,
	}
)

func (b *classroom) askPublish(p publication) {
	if p.to != toSchool && starting.Needs(b.Languages, b.project.Path) {
		b.publishImage(p)
		return
	}
	b.checkFirst(p.to, func(h handout.Handout) {
		if p.to != toSchool {
			b.publish(p, h, "")
			return
		}
		b.Prompt(kit.Prompt{
			Title:    "Is there a pass mark?",
			Question: "Type the percentage that passes. Leave it empty if finishing is enough.",
			Verb:     "Continue",
			Check: func(typed string) error {
				_, err := publish.ParsePassMark(typed)
				return err
			},
		}, func(typed string) {
			passMark, _ := publish.ParsePassMark(typed) // it has been checked
			b.publish(p, h, passMark)
		})
	})
}

func (b *classroom) pageOptions() publish.Options {
	return publish.Options{Title: publish.TitleOf(b.project.Path), Language: string(b.Languages.Unmarked().About().ID)}
}

func (b *classroom) publish(p publication, h handout.Handout, passMark string) {
	options := b.pageOptions()
	options.PassMark = passMark
	data, err := p.build(b.Languages, h, options)
	if b.Failed("The "+p.noun+" could not be made", err) {
		return
	}
	b.savePublished(p, data)
}

// publishImage makes a page of a diskette that starts only by itself.
func (b *classroom) publishImage(p publication) {
	bay, err := floppy.Fill(b.project.Path)
	var data []byte
	if err == nil {
		data, err = publish.BootPage(b.Languages, bay, b.pageOptions().Title)
	}
	if !b.Failed("The "+p.noun+" could not be made", err) {
		p.advice += " The whole disk is in it, as it was last saved, with any records and deleted files."
		b.savePublished(p, data)
	}
}

func (b *classroom) savePublished(p publication, data []byte) {
	b.ChooseNew("Publish the "+p.noun, b.pageOptions().Title+p.extension, func(path string) {
		enough := strings.TrimSuffix(p.extension, "l") // .htm will do
		if !strings.HasPrefix(strings.ToLower(filepath.Ext(path)), enough) {
			path += p.extension
		}
		kept, err := transfer.Export(path, "", "publish", data)
		if b.Failed("The "+p.noun+" could not be saved", err) {
			return
		}
		message := "It is at " + path + ". " + p.advice
		if kept != "" {
			message += "\n\n" + kept + "."
		}
		b.Tell("The "+p.noun+" is ready", message)
	})
}

// checkFirst checks the diskette before it goes to students. If their marks would be lost, it offers to keep them.
func (b *classroom) checkFirst(to destination, then func(handout.Handout)) {
	b.offerUpgrade(func() { b.offerRecords(to, then) })
}

// offerUpgrade asks about the lessons whose cards are still marked as release 1.1 marked them.
func (b *classroom) offerUpgrade(then func()) {
	var old []language.Program
	if r := b.draft(); r != nil {
		old = b.Languages.WithOldCards(r)
	}
	if len(old) == 0 {
		then()
		return
	}
	upgrade := func() {
		for _, p := range old {
			if t := b.openLesson(p.File.Name); t != nil {
				t.cards.Upgrade()
			}
		}
		then()
	}
	var titles []string
	for _, p := range old {
		titles = append(titles, strings.ToLower(p.Title))
	}
	b.Ask("Upgrade "+plaintext.Some(titles, 3)+" first?", cardeditor.WhyUpgrade,
		kit.Choice{Label: "Upgrade", Do: upgrade},
		kit.Choice{Label: "Leave as It Is", Do: then},
		kit.Choice{Label: "Cancel"})
}

func (b *classroom) offerRecords(to destination, then func(handout.Handout)) {
	goOn := func() { b.showHandout(to, then) }
	if r := b.draft(); r == nil || to == toSchool || !handout.LosesMarks(b.Languages, r) {
		goOn()
		return
	}
	keep := func() {
		b.keepRecords(true)
		if !b.Covered() { // by the reason why it could not be done
			goOn()
		}
	}
	b.Ask("Do you want the students' marks?",
		"This diskette does not keep records yet. Students would have nothing to hand in, and you would see no marks.",
		kit.Choice{Label: "Keep Their Marks", Do: keep},
		kit.Choice{Label: "Go On Without", Do: goOn},
		kit.Choice{Label: "Cancel"})
}

// showHandout shows what students will get, and whatever is wrong with it.
func (b *classroom) showHandout(to destination, then func(handout.Handout)) {
	r, err := b.project.Draft().Load()
	if b.Failed("The diskette cannot be read", err) {
		return
	}
	gather := handout.ForStudents
	if to == toSchool {
		gather = handout.ForSchool
	}
	h, err := gather(b.Languages, r)
	if b.Failed("It cannot be handed out", err) {
		return
	}
	var doubts []string
	if first, _ := b.Languages.First(r); first.Language == nil {
		doubts = append(doubts, "There is no lesson called hello, so students will choose from a list.")
	}
	if nameless := handout.Nameless(b.Languages, r); nameless != "" && to == toStudents {
		doubts = append(doubts, plaintext.Sentence(nameless))
	}
	for _, p := range b.Languages.Check(r, "") {
		onCard := fmt.Sprintf("%s, %s: %s", p.Lesson, p.Card, p.Message)
		doubts = append(doubts, either(p.Card == "", p.String(), onCard))
	}
	title, verb := "This is what students will get", "Continue"
	var paragraphs []string
	if len(doubts) > 0 {
		title, verb = "The check found something", either(to == toClass, "Start Anyway", "Make It Anyway")
		paragraphs = append(paragraphs, strings.Join(doubts, "\n"))
	}
	for _, sentence := range h.Describe() {
		paragraphs = append(paragraphs, plaintext.Sentence(sentence))
	}
	b.Ask(title, strings.Join(paragraphs, "\n\n"), kit.Choice{Label: verb, Do: func() { then(h) }},
		kit.Choice{Label: "Go Back"})
}

func (b *classroom) handOut(h handout.Handout, format disk.Format, folder string) {
	application, err := project.Application()
	var report source.Report
	if err == nil {
		report, err = project.HandOut(b.Languages, h, format, application, folder)
	}
	if b.Failed("The student copy could not be made", err) {
		return
	}
	advice := fmt.Sprintf("Give each student a copy of the folder %s. They open %s in it, and the lesson starts",
		folder, filepath.Base(application))
	b.Tell("The student copy is ready", strings.Join(append([]string{advice}, report.Altered...), ".\n")+".")
}
