package workbench

import (
	"fmt"
	"strings"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/host/debugger"
	"superpilot/internal/host/live"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/settings"
)

// runner is the Apple's screen, and whatever is running on it.
type runner struct {
	bench *Workbench

	screen  *player.Screen
	caption *widget.Label
	preview *widget.Check

	debugger  *debugger.Debugger // nil when there is no run
	status    debugger.Status
	recording *live.Host // set while a run is being recorded

	// The last run, for the preview.
	seed    uint64
	answers []machine.Event
	lesson  string
	trial   bool // it was of an example, and not of the diskette's own lessons
	moved   bool // the author has typed or moved since it ended

	study   study
	toolbar toolbar
}

// scratchTitle names the lesson that an editor makes up to show its file.
const scratchTitle = "(trial)"

func (r *runner) make() fyne.CanvasObject {
	r.screen = player.NewScreen(r.bench.Env)
	r.caption = kit.Line("")
	r.study.runner, r.screen.Pointer = r, &r.study
	r.screen.MayRecord = func() bool {
		if r.bench.panes.side.Unwanted {
			r.bench.say("A clip is of a lesson's screen. Press Use in Lesson, run the lesson, and then press F12.")
		}
		return !r.bench.panes.side.Unwanted
	}
	r.screen.OnKey = func(key fyne.Shortcut) bool {
		// The Edit menu hands its own keys to the screen, so they must not go back to it.
		_, custom := key.(*desktop.CustomShortcut)
		return custom && kit.PressMenuKey(r.bench.menu, key)
	}
	r.preview = widget.NewCheck("Live preview", func(on bool) {
		if on != r.bench.Settings.Preview {
			r.bench.Change(func(s *settings.Settings) { s.Preview = on })
			r.cursorMoved()
		}
	})
	r.preview.Checked = r.bench.Settings.Preview
	return container.NewBorder(container.NewBorder(nil, nil, nil, r.preview, r.caption), nil, nil, nil, r.screen)
}

// active reports whether a lesson is running, paused or being recorded.
func (r *runner) active() bool {
	return r.recording != nil || r.debugger != nil && r.status.Phase != debugger.Ended
}

// start runs the lesson that was last in front, or else hello.
func (r *runner) start(fromCursor, paused bool) {
	t := r.bench.lessonInHand()
	if t == nil {
		return
	}
	if t.coded != nil {
		t.coded.tidy()
	}
	name := t.file().Name
	line := 0
	dialect := t.lesson.Language()
	if fromCursor {
		line = t.lesson.Line()
	}
	if fromCursor && t.inCards() {
		_, line = t.cards.Chosen()
	}
	r.begin(r.bench.project.Draft(), dialect, paused, func(s *language.Session) error { return s.Open(name, line) })
	if !fromCursor {
		r.lesson = t.file().Name
	}
}

// try runs instructions that are not part of any lesson.
func (r *runner) try(instructions string) {
	draft := r.bench.project.Draft(project.Edit{Title: scratchTitle, Kind: disk.Lesson, Data: []byte(instructions)})
	r.begin(draft, r.bench.Languages.Own(), false, func(s *language.Session) error { return s.Open(scratchTitle, 0) })
}

// dialect returns the language of the lesson last in front.
func (b *Workbench) dialect() language.Language {
	if b.tabs.lesson != nil {
		return b.tabs.lesson.lesson.Language()
	}
	return b.Languages.Own()
}

// immediate is Ctrl-I: a key for a running lesson, and otherwise a fresh start.
func (r *runner) immediate() {
	if r.active() {
		r.screen.Type(machine.KeyImmediate)
		kit.Focus(r.screen)
		return
	}
	dialect := r.bench.dialect()
	r.begin(r.bench.project.Draft(), dialect, false, func(s *language.Session) error {
		s.PromptIn(dialect)
		return nil
	})
	r.bench.say("Immediate Mode: type an instruction on the screen, and it is carried out at once. Stop leaves.")
}

func (r *runner) begin(d disk.Diskette, dialect language.Language, paused bool, start func(*language.Session) error) {
	r.end()
	r.study.makers = nil
	r.bench.inspect.output.clear()
	var run *debugger.Debugger
	var latest atomic.Pointer[debugger.Status]
	// onRun drops what a run says after another has taken its place.
	onRun := func(f func()) {
		r.bench.Do(func() {
			if r.debugger == run {
				f()
			}
		})
	}
	spool := player.Spool(r.bench.Home, func(loss string) { onRun(func() { r.bench.say(plaintext.Sentence(loss)) }) })
	host := r.screen.Attach(live.Options{
		Drives: machine.Mount(machine.AuthorMode, nil, d),
		Output: func(channel machine.Channel, text string) {
			spool(channel, text)
			r.bench.inspect.output.add(channel, text)
		},
		Report: func(f machine.Fault) { onRun(func() { r.showFault(f) }) },
	})
	run = debugger.New(r.bench.Languages.LinkedFrom(dialect), host, start, func(s debugger.Status) {
		if latest.Swap(&s) == nil { // only the newest is worth showing
			onRun(func() { r.showStatus(*latest.Swap(nil)) })
		}
	})
	r.debugger = run
	r.status = debugger.Status{}
	r.seed = host.Seed()
	r.lesson = ""
	r.trial = false
	for _, t := range r.bench.tabs.open {
		if t.lesson != nil {
			t.lesson.ShowFault(0, "")
		}
	}
	r.setBreakpoints()
	run.Begin(paused)
	r.bench.showSide()
	r.showControls()
	kit.Focus(r.screen)
}

func (r *runner) setBreakpoints() {
	if r.debugger == nil {
		return
	}
	set := map[debugger.Breakpoint]bool{}
	for _, t := range r.bench.tabs.open {
		if t.lesson != nil {
			for _, line := range t.lesson.Breakpoints() {
				set[debugger.Breakpoint{Lesson: t.file().Name, Line: line}] = true
			}
		}
	}
	r.debugger.SetBreakpoints(set)
}

func (r *runner) command(c debugger.Command) {
	if r.debugger != nil {
		r.debugger.Do(c)
		kit.Focus(r.screen)
	}
}

func (r *runner) stepOnce() { r.step(debugger.Step) }
func (r *runner) stepOver() { r.step(debugger.StepOver) }

func (r *runner) step(how debugger.Command) {
	if r.active() {
		r.command(how)
	} else {
		r.start(false, true)
	}
}

func (r *runner) pauseOrContinue() {
	if r.status.Phase == debugger.Running {
		r.command(debugger.Pause)
	} else {
		r.command(debugger.Continue)
	}
}

func (r *runner) halt() {
	if host := r.recording; host != nil {
		host.Stop()
	}
	r.command(debugger.Stop)
}

// end forgets the run, but keeps its answers for the preview.
func (r *runner) end() {
	if r.recording != nil {
		r.recording.Stop()
		r.recording = nil
	}
	if r.debugger != nil {
		r.answers, r.debugger = r.debugger.Close(), nil
		r.screen.Detach()
		r.caption.SetText("Stopped")
		r.markRunning(nil, 0)
		r.showControls()
	}
}

func (r *runner) markRunning(at *tab, line int) {
	for _, t := range r.bench.tabs.open {
		if t == at && t.lesson != nil {
			t.lesson.ShowRunning(line)
		} else if t.lesson != nil {
			t.lesson.ShowRunning(0)
		}
	}
}

func (r *runner) showStatus(s debugger.Status) {
	title, _ := disk.Split(s.Lesson)
	r.status = s
	r.moved = false
	title = strings.ToLower(title)
	switch s.Phase {
	case debugger.Running:
		r.markRunning(nil, 0)
		kit.SetText(r.caption, "Running. Type here.")
		if s.Line > 0 && title != scratchTitle && !r.bench.tabs.front().inCards() {
			kit.SetText(r.caption, fmt.Sprintf("Running %s, line %d", title, s.Line))
		}
	case debugger.Paused:
		t := r.bench.openLesson(s.Lesson)
		t.showCode()
		r.markRunning(t, s.Line)
		kit.SetText(r.caption, fmt.Sprintf("Paused before line %d of %s", s.Line, title))
		kit.Focus(r.screen)
	case debugger.Ended:
		r.markRunning(nil, 0)
		kit.SetText(r.caption, "The run has ended")
		failed := r.bench.Failed("The lesson cannot be run", s.Err)
		t := r.bench.tabs.front()
		if !failed && t != nil && t.editor != nil && r.bench.Canvas().Focused() == r.screen {
			t.editor.Focus()
		}
		if write := r.debugger.Withheld(); write != nil && !r.trial {
			player.AskToKeep(r.bench.Window, r.bench.project, write, r.bench.saver.refresh)
		}
	}
	if r.bench.tabs.front().inCards() { // whose variables are not the teacher's
		s.State = machine.State{}
	}
	r.screen.ShowTurtle(s.Phase != debugger.Running && !r.trial)
	r.bench.inspect.variables.Show(s.State, r.screen.Apple())
	r.showControls()
}

func (r *runner) showFault(f machine.Fault) {
	message := f.Message + ": " + f.Why + "."
	r.bench.say(message + either(f.Holds, " Press RETURN on the screen to carry on.", ""))
	if r.trial {
		return
	}
	if t := r.bench.openLesson(f.Lesson); t != nil {
		t.lesson.ShowFault(f.Line, message)
	}
	kit.Focus(r.screen)
}

func (r *runner) cursorMoved() {
	r.moved = true
	r.setBreakpoints()
	r.bench.stir()
}
