package interp

import (
	"fmt"
	"strings"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/machine"
	"superpilot/interp/syntax"
)

// Values of the program counter that are not instructions. A use level can
// hold atImmediate, so a subroutine returns to the prompt that called it.
const (
	atImmediate = -1
	atTitlePage = -2
)

// immediate is the state of instructions that are not part of a lesson.
type immediate struct {
	resume    int              // where Ctrl-I goes back to; atImmediate if nowhere
	outer     []int            // resume for each prompt that awaits a subroutine
	fromTitle bool             // it was entered from the title page
	previous  string           // the last instruction typed
	made      map[string]*step // recent instructions, by their text
	caller    *step            // the outermost XI: that is running
}

// StartImmediate puts a machine with no lesson into Immediate Mode.
func (m *Machine) StartImmediate() { m.pc = atImmediate }

func (m *Machine) enterImmediate() {
	if m.pc == atImmediate {
		return
	}
	if waiting := m.waitingPrompts(); waiting > 0 {
		m.outer = append(m.outer[:min(len(m.outer), waiting-1)], m.resume)
	}
	m.resume, m.pc = m.pc, atImmediate
}

// waitingPrompts counts the U: instructions typed at a prompt that have not ended.
func (m *Machine) waitingPrompts() (n int) {
	for _, back := range m.uses {
		if back == atImmediate {
			n++
		}
	}
	return n
}

// backToTitlePage leaves an Immediate Mode that has no lesson behind it for
// the title page, if it came from there.
func (m *Machine) backToTitlePage() bool {
	if !m.fromTitle || m.pc != atImmediate || m.lesson.file.Name != "" {
		return false
	}
	m.screen.SetViewport(hires.FullScreen())
	m.screen.Erase(hires.Black1)
	m.pc = atTitlePage
	return true
}

// immediateStep carries out a typed instruction as if it stood at the Accept
// where the lesson was left, whatever subroutines have run since.
func (m *Machine) immediateStep() {
	if waiting := m.waitingPrompts(); waiting < len(m.outer) {
		m.resume, m.outer = m.outer[waiting], m.outer[:waiting]
	}
	if m.resume != atImmediate {
		m.at = m.resume - 1
	}
	if column, _ := m.screen.Cursor(); column > 0 {
		m.newLine()
	}
	m.show(">")
	text, end := m.readLine(lineRequest{
		longest:   syntax.MaxInstruction,
		template:  m.previous,
		immediate: m.resume != atImmediate,
		asks:      machine.AsksText,
	})
	switch end.Key {
	case KeyQuit:
		if !m.backToTitlePage() {
			m.quitLesson()
		}
	case KeyImmediate:
		m.pc = m.resume
	default:
		m.previous, m.key = text, 0
		m.perform(m.typed(text))
	}
}

// Boot starts as a student's Apple does: with the hello lesson, or with a
// title page that asks which lesson to run.
func (m *Machine) Boot() {
	if m.Start("hello") != nil {
		m.pc, m.screen.Font = atTitlePage, m.defaultFont()
	}
}

func (m *Machine) titlePage() {
	catalog := m.library.Catalog()
	m.listLessons(catalog)
	for {
		m.show("Run which lesson? ")
		name, end := m.readLine(lineRequest{longest: MaxResponse, immediate: true})
		name = strings.TrimSpace(name)
		switch {
		case end.Key == KeyQuit:
			m.quitLesson()
			return
		case end.Key == KeyImmediate:
			m.screen.Erase(hires.Black1)
			m.pc, m.fromTitle = atImmediate, true
			return
		case name == "":
			continue
		}
		err := m.Start(lessonNamed(catalog, name))
		if err == nil {
			m.memory = memory{}
			m.response = response{lastAccept: -1}
			m.made = nil
			m.screen.SetViewport(hires.FullScreen())
			m.screen.Erase(hires.Black1)
			m.openLog()
			return
		}
		why, _ := plaintext.Tidy(err.Error())
		m.show("Sorry, " + why + ".")
		m.newLine()
	}
}

// lessonNamed lets a student choose a lesson by its number on the title page.
func lessonNamed(catalog disk.Catalog, name string) string {
	if _, exists := catalog.Lookup(name, disk.Lesson); !exists {
		for i, f := range catalog.OfKind(disk.Lesson) {
			if name == fmt.Sprint(i+1) {
				return f.Title
			}
		}
	}
	return name
}

func (m *Machine) listLessons(catalog disk.Catalog) {
	const listRows = 14
	line := func(text string) {
		text, _ = plaintext.Tidy(text)
		m.show(text)
		m.newLine()
	}
	line("SuperPILOT diskette " + catalog.Volume)
	line("")
	lessons := catalog.OfKind(disk.Lesson)
	across := min(max(1, (len(lessons)+listRows-1)/listRows), 3)
	down := min((len(lessons)+across-1)/across, listRows)
	width := hires.Columns / across
	for row := range down {
		text := ""
		for i := row; i < min(len(lessons), across*down); i += down {
			text += fmt.Sprintf("%2d %-*.*s", i+1, width-3, width-3, strings.ToLower(lessons[i].Title))
		}
		line(strings.TrimRight(text, " "))
	}
	if more := len(lessons) - across*down; more > 0 {
		line(fmt.Sprintf("and %d more", more))
	}
	if len(lessons) == 0 {
		line("There are no lessons on this diskette.")
	}
	line("")
	if m.host.Mode == AuthorMode { // the key works for a student too, who is not invited to try it
		line("(Press CTRL-I for immediate mode)")
		line("")
	}
}
