package workbench

import (
	"errors"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/cards/modern"
	"superpilot/internal/host/live"
	"superpilot/internal/host/replay"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/player"
	"superpilot/ui/internal/project"
)

// record runs the lesson as a student would see it, to keep as a test.
func (r *runner) record() {
	reader, err := r.bench.project.Draft().Load()
	if r.bench.tabs.lesson == nil {
		err = errors.New("open the lesson that you want to record first")
	}
	if r.bench.Failed("Nothing can be recorded", err) {
		return
	}
	r.bench.tabs.show(r.bench.tabs.lesson)
	r.end()
	title := strings.ToLower(r.bench.Languages.Title(r.bench.tabs.lesson.file()))
	host := r.screen.Attach(live.Options{Drives: replay.Scratch(reader)})
	r.recording = host
	r.bench.showSide()
	r.caption.SetText("Recording. Take the lesson; press Stop to finish early.")
	r.showControls()
	kit.Focus(r.screen)
	r.bench.Background(func() func() {
		run, err := replay.Capture(r.bench.Languages, host, title)
		return func() {
			if r.recording != host {
				return
			}
			r.recording, r.moved = nil, false
			r.screen.Detach()
			r.caption.SetText("The recording has ended")
			r.showControls()
			if !r.bench.Failed("Nothing was recorded", err) {
				r.keepRun(run)
			}
		}
	})
}

func (r *runner) keepRun(run *replay.Run) {
	if len(run.Shots) == 0 {
		r.bench.say("The run was stopped before its first question, so there is nothing to keep.")
		return
	}
	name := run.Lesson
	for n := 2; project.CheckName(r.bench.catalog, name, disk.Run) != nil && n < 100; n++ {
		name = fmt.Sprintf("%.7s-%d", run.Lesson, n)
	}
	r.bench.Prompt(r.bench.filer.namePrompt("Keep this run as a test?", "Keep", name, disk.Run), func(title string) {
		_, err := r.bench.project.Create(project.Edit{Title: title, Kind: disk.Run, Data: run.Encode()})
		r.bench.saver.refresh()
		if !r.bench.Failed("The run could not be kept", err) {
			r.bench.say("Kept. Check All Runs, in the Classroom menu, replays it.")
		}
	})
}

// checkRuns replays every run against the text in the editors.
func (b *classroom) checkRuns() {
	r, err := b.project.Draft().Load()
	if b.Failed("The diskette cannot be read", err) {
		return
	}
	b.say("Replaying the recorded runs…")
	b.Background(func() func() {
		report := replay.Check(b.Languages, r)
		return func() {
			if !b.closed {
				b.say("")
				b.tabs.showPanel("Runs", theme.MediaReplayIcon(), b.runsPanel(report))
			}
		}
	})
}

func (b *classroom) runsPanel(report replay.Report) fyne.CanvasObject {
	if len(report.Results) == 0 {
		return container.NewVBox(kit.Heading("There are no recorded runs yet"),
			kit.Paragraph("Open a lesson, choose Record a Run in the Classroom menu, and take the lesson once. "+
				"From then on, this page tells you if a change alters what a student sees."))
	}
	detail := container.NewStack()
	failed := 0
	first := -1
	for i, result := range report.Results {
		if !result.Passed() {
			failed++
			if first < 0 {
				first = i
			}
		}
	}
	results := kit.NewList(func() int { return len(report.Results) }, func(i int) kit.Row {
		if !report.Results[i].Passed() {
			return kit.Row{Text: shownTitle(report.Results[i].File) + ": differs", Color: theme.ColorNameError}
		}
		return kit.Row{Text: shownTitle(report.Results[i].File) + ": as recorded"}
	})
	results.OnSelected = func(i int) {
		detail.Objects = []fyne.CanvasObject{b.runDetail(report.Results[i])}
		detail.Refresh()
	}
	results.Select(max(first, 0))
	gaps := kit.NewLinks(func() int { return len(report.Gaps) }, func(i int) kit.Row {
		g := report.Gaps[i]
		return kit.Row{
			Text: shownTitle(g.Lesson) + either(g.From == g.To, fmt.Sprintf(", line %d", g.From),
				fmt.Sprintf(", lines %d to %d", g.From, g.To)),
		}
	}, func(i int) {
		b.goTo(b.openFile(report.Gaps[i].Lesson), report.Gaps[i].From, 1)
	})
	passed := len(report.Results) - failed
	summary := kit.Line(fmt.Sprintf("%d as recorded, %d differing. %s", passed, failed, report.Coverage()))
	reach := either(len(report.Gaps) > 0, "Not reached by any run", "Every instruction is reached")
	lists := container.NewGridWithRows(2,
		container.NewBorder(kit.Heading("Runs"), nil, nil, nil, results),
		container.NewBorder(kit.Heading(reach), nil, nil, nil, gaps))
	bar := container.NewBorder(nil, nil, nil, widget.NewButton("Check Again", b.checkRuns), summary)
	return container.NewBorder(bar, nil, kit.Sized(lists, 200, 0), nil, detail)
}

func (b *classroom) runDetail(result replay.Result) fyne.CanvasObject {
	d := result.Difference
	switch {
	case result.Err != nil:
		return kit.Paragraph(fmt.Sprintf("%v cannot be replayed: %v.", result.File, result.Err))
	case d == nil:
		return kit.Paragraph(fmt.Sprintf("All %d screens are as they were recorded.", result.Screens))
	}
	var changes []string
	for row, text := range d.Recorded {
		if text != d.Now[row] {
			changes = append(changes, fmt.Sprintf("was  %s\nnow  %s", text, d.Now[row]))
		}
	}
	// A run keeps only the text of its screens.
	recorded := widget.NewLabelWithStyle(strings.TrimRight(strings.Join(d.Recorded[:], "\n"), "\n"),
		fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
	recorded.SizeName = theme.SizeNameCaptionText
	now := player.NewScreen(b.Env)
	now.SetLook(live.AppleLook) // which is what a run compares
	now.ShowStill(d.Frame, modern.FilesOf(nil))
	accept := widget.NewButton("Accept the Change", func() {
		if !b.Failed("The run could not be saved", replay.Accept(b.project, result)) {
			b.checkRuns()
		}
	})
	accept.Importance = widget.HighImportance
	rows := widget.NewLabelWithStyle(strings.Join(changes, "\n"),
		fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})
	where := widget.NewLabel(fmt.Sprintf("At screen %d, %s.", d.Screen, d.What))
	screens := container.NewHBox(
		container.NewVBox(kit.Heading("Now"), kit.Sized(now, 420, 288)),
		container.NewVBox(kit.Heading("Recorded (text only)"), recorded),
	)
	return container.NewScroll(container.NewVBox(where, screens, container.NewHBox(accept), rows))
}
