// Package lessoneditor is the code editor for lessons.
package lessoneditor

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/textbuffer"
)

// An Editor edits one lesson. Lines and columns in its methods count from 1.
type Editor struct {
	// OnCursor is called when the cursor moves or a breakpoint changes.
	OnCursor func()
	// OnFollow is called for a Ctrl-click on the name of a file.
	OnFollow func(language.Name)
	// ValueOf, if it is not nil, describes a variable as it is written. It gives "" for one that has no value.
	ValueOf func(written string) string

	bench    kit.Bench
	dialect  func(firstLine string) language.Language
	topics   language.Reference // of the language that has topicsOf
	topicsOf language.ID
	catalog  func() disk.Catalog
	buffer   *textbuffer.Buffer
	rows     rows
	goal     int  // the column that moving up and down aims for
	unplaced bool // the cursor is to be revealed once the editor has a size
	code     *code
	scroll   *container.Scroll
	find     *findBar
	help     *widget.Label
	content  *fyne.Container

	problems     map[int][]language.Problem // by line, from 0
	running      int                        // the line to be carried out next; 0 for none
	fault        int                        // the line of the last error in a run; 0 for none
	faultMessage string
	completion   completion
}

// New returns an editor on a lesson's text. dialect says which language the
// lesson is in, given its first line.
func New(bench kit.Bench, text []byte, dialect func(string) language.Language, catalog func() disk.Catalog) *Editor {
	e := &Editor{
		bench:   bench,
		dialect: dialect,
		catalog: catalog,
		buffer:  textbuffer.New(string(text)),
		help:    kit.Paragraph(""),
	}
	e.OnCursor, e.OnFollow = func() {}, func(language.Name) {}
	e.rows.update(e.Lines(), hires.Columns)
	e.code = newCode(e)
	e.scroll = container.NewVScroll(e.code)
	e.scroll.OnScrolled = func(fyne.Position) { e.code.Refresh() }
	e.find = newFindBar(e)
	e.help.Truncation = fyne.TextTruncateEllipsis
	const twoLines = 50
	e.content = container.NewBorder(e.find.content, kit.Sized(e.help, 0, twoLines), nil, nil,
		container.New(viewLayout{layout.NewStackLayout(), e.code}, e.scroll))
	e.showHelp()
	return e
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return []byte(e.buffer.Text()) }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	e.buffer.SetText(string(data))
	e.edited()
	return nil
}

// Rewrite replaces the text, and puts the cursor on a line. With join, that is
// undone together with the last change.
func (e *Editor) Rewrite(text string, line int, join bool) {
	e.buffer.Rewrite(text, join)
	e.buffer.MoveTo(textbuffer.Pos{Line: line - 1}, false)
	e.edited()
}

// Edit implements kit.Editor.
func (e *Editor) Edit(shortcut fyne.Shortcut) { e.code.TypedShortcut(shortcut) }

// Focus implements kit.Editor.
func (e *Editor) Focus() { e.bench.Focus(e.code) }

// Close implements kit.Editor.
func (*Editor) Close() {}

// Lines returns the text, which must not be changed.
func (e *Editor) Lines() []string { return e.buffer.Lines() }

// Line returns the cursor's line.
func (e *Editor) Line() int { return e.buffer.Cursor.Line + 1 }

// Column returns the cursor's column.
func (e *Editor) Column() int { return e.buffer.Cursor.Column + 1 }

// Language returns the language that the lesson is in.
func (e *Editor) Language() language.Language {
	first := slices.IndexFunc(e.Lines(), func(line string) bool { return strings.TrimSpace(line) != "" })
	return e.dialect(e.Lines()[max(0, first)])
}

// Topics returns the reference of the lesson's language.
func (e *Editor) Topics() language.Reference {
	if about := e.Language().About(); about.ID != e.topicsOf {
		e.topics, e.topicsOf = language.Topics(about.Reference), about.ID
	}
	return e.topics
}

func (e *Editor) read(line int) language.Line {
	return language.Read(e.Language(), e.Lines(), line, line+1)[0]
}

// Topic returns the index of the topic on the instruction under the cursor, or -1.
func (e *Editor) Topic() int { return e.Topics().About(e.read(e.buffer.Cursor.Line).Topic) }

// Labels returns the lesson's labels.
func (e *Editor) Labels() []language.Label { return language.Labels(e.Language(), e.Lines()) }

// GoToLabel puts the cursor at the first label that has a key, if there is one.
func (e *Editor) GoToLabel(key string) bool {
	labels := e.Labels()
	i := slices.IndexFunc(labels, func(l language.Label) bool { return l.Key == key })
	if i >= 0 {
		e.GoTo(labels[i].Line, 1)
	}
	return i >= 0
}

// Mend makes the change that mends a problem, as one step to undo.
func (e *Editor) Mend(m language.Mend) {
	e.buffer.Select(e.buffer.Clamp(textbuffer.Pos{Line: m.Line - 1, Column: m.From - 1}),
		e.buffer.Clamp(textbuffer.Pos{Line: m.Line + m.Lines - 1, Column: m.To - 1}))
	e.buffer.Insert(m.Text)
	e.edited()
	e.Focus()
}

// GoTo puts the cursor at a place, and brings it into view.
func (e *Editor) GoTo(line, column int) {
	e.buffer.MoveTo(textbuffer.Pos{Line: line - 1, Column: column - 1}, false)
	e.reveal(textbuffer.Pos{Line: line + 3}) // with some of what follows
	e.moved()
}

// AskGoTo asks for a line or a label, and goes there.
func (e *Editor) AskGoTo() {
	find := func(text string) (int, error) {
		for _, label := range e.Labels() {
			name := strings.TrimPrefix(text, "*")
			if strings.EqualFold(label.Name, name) || strings.EqualFold(label.Key, name) {
				return label.Line, nil
			}
		}
		if line, err := strconv.Atoi(text); err == nil && line > 0 {
			return line, nil
		}
		return 0, errors.New("there is no such line or label")
	}
	e.bench.Prompt(kit.Prompt{
		Title:    "Go to",
		Question: "A line's number, or a label",
		Verb:     "Go",
		Check: func(text string) error {
			_, err := find(text)
			return err
		},
	}, func(text string) {
		line, _ := find(text)
		e.GoTo(line, 1)
		e.Focus()
	})
}

// InsertLines puts whole lines after the instruction under the cursor, or in
// place of an empty line.
func (e *Editor) InsertLines(text string) {
	line, lines := e.buffer.Cursor.Line, e.Lines()
	for line+1 < len(lines) && e.read(line+1).Continues {
		line++
	}
	e.buffer.MoveTo(textbuffer.Pos{Line: line, Column: e.buffer.Length(line)}, false)
	if lines[line] != "" {
		text = "\n" + strings.TrimSuffix(text, "\n")
	}
	e.buffer.Insert(text)
	e.edited()
}

// Breakpoints returns the lines that have one.
func (e *Editor) Breakpoints() (lines []int) {
	for line := range e.buffer.Marks {
		lines = append(lines, line+1)
	}
	return lines
}

// ToggleBreakpoint sets or clears the breakpoint on a line.
func (e *Editor) ToggleBreakpoint(line int) {
	if e.buffer.Marks[line-1] {
		delete(e.buffer.Marks, line-1)
	} else {
		e.buffer.Marks[line-1] = true
	}
	e.code.Refresh()
	e.OnCursor()
}

// ShowProblems marks what the checker has found.
func (e *Editor) ShowProblems(problems []language.Problem) {
	e.problems = map[int][]language.Problem{}
	for _, p := range problems {
		e.problems[p.Line-1] = append(e.problems[p.Line-1], p)
	}
	e.showHelp()
	e.code.Refresh()
}

// ShowRunning marks the line that a paused lesson is at; 0 is none.
func (e *Editor) ShowRunning(line int) {
	if line != e.running {
		e.running = line
		if line > 0 {
			e.reveal(textbuffer.Pos{Line: line + 2}) // with some of what follows
			e.reveal(textbuffer.Pos{Line: line - 1})
		}
		e.code.Refresh()
	}
}

// ShowFault marks the line of an error in a run, until the next edit; 0 is none.
func (e *Editor) ShowFault(line int, message string) {
	e.fault, e.faultMessage = line, message
	if line > 0 {
		e.buffer.MoveTo(textbuffer.Pos{Line: line - 1, Column: e.buffer.Cursor.Column}, false)
		e.reveal(e.buffer.Cursor)
	}
	e.showHelp()
	e.code.Refresh()
}

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.scroll.Refresh() }

func (e *Editor) edited() {
	e.fault = 0
	e.rows.update(e.Lines(), e.rows.columns)
	e.code.Resize(e.code.MinSize().Max(e.scroll.Size()))
	e.moved()
	e.bench.Changed()
}

func (e *Editor) moved() {
	e.completion, e.goal = completion{}, e.code.metrics().cell(e.buffer.Cursor).X
	e.reveal(e.buffer.Cursor)
	e.showHelp()
	e.scroll.Refresh()
	e.OnCursor()
}

// reveal scrolls just far enough to show a place.
func (e *Editor) reveal(p textbuffer.Pos) {
	m := e.code.metrics()
	size := e.scroll.Size()
	offset := e.scroll.Offset
	e.unplaced = size.IsZero()
	if e.unplaced {
		return
	}
	at := m.place(e.buffer.Clamp(p))
	offset.Y = max(0, min(max(offset.Y, at.Y+m.height+margin-size.Height), at.Y-margin))
	e.scroll.ScrollToOffset(offset)
}

// breaks returns the columns of a line at which the screen will start a new row.
func (e *Editor) breaks(line int) []int {
	if assistant, ok := e.Language().(language.Assistant); ok {
		var breaks []int
		_ = language.Guard(func() { breaks = assistant.Breaks(e.Lines(), line) }) // they are only marks
		return breaks
	}
	return nil
}

// showHelp explains the cursor's line: what is wrong with it, or else what it does.
func (e *Editor) showHelp() {
	text := e.Language().About().Hint
	importance := widget.MediumImportance
	switch problems, topic := e.problems[e.buffer.Cursor.Line], e.Topic(); {
	case e.fault == e.Line():
		text, importance = e.faultMessage, widget.DangerImportance
	case len(problems) > 0:
		text = plaintext.Sentence(problems[0].Message)
		importance = widget.WarningImportance
		if problems[0].Severity == language.Error {
			importance = widget.DangerImportance
		}
	case len(e.breaks(e.buffer.Cursor.Line)) > 0:
		text = "The marks show where the screen's 40 columns will break this text, if it starts at the left and " +
			"its variables are short."
	case topic >= 0:
		text = e.topics[topic].Summary
	}
	if e.help.Text != text || e.help.Importance != importance {
		e.help.Importance = importance
		e.help.SetText(text)
	}
}
