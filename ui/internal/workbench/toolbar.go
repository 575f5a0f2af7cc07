package workbench

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/host/debugger"
	"superpilot/ui/internal/kit"
)

// A toolbar shows the tools of the tab in hand.
type toolbar struct {
	*fyne.Container
	running, debugging, adding fyne.CanvasObject
	pause, back, stop          *kit.IconButton
}

const (
	stepIcon     = "M11 2H13V10H17L12 16L7 10H11ZM9 18H15V22H9Z"
	stepOverIcon = "M2 14C3 3 17 2 20 10L23 9L20 16L15 12L18 11C15 5 5 5 4 14ZM9 18H15V22H9Z"
	fromHereIcon = "M3 4H9V6H7V18H9V20H3V18H5V6H3ZM11 5L22 12L11 19Z"
)

func (r *runner) makeToolbar() fyne.CanvasObject {
	b, bar := r.bench, &r.toolbar
	run := widget.NewButtonWithIcon("Run", theme.MediaPlayIcon(), func() { r.start(false, false) })
	run.Importance = widget.HighImportance
	bar.running = container.NewHBox(run,
		kit.Tool("Run from Cursor (F6)", kit.Icon("from here", fromHereIcon), func() { r.start(true, false) }))
	bar.stop = kit.Tool("Stop (F2)", theme.MediaStopIcon(), r.halt)
	bar.back = kit.Tool("Step Back (F7)", theme.MediaSkipPreviousIcon(), func() { r.command(debugger.StepBack) })
	bar.pause = kit.Tool("Pause or Continue (F4)", theme.MediaFastForwardIcon(), r.pauseOrContinue)
	bar.debugging = container.NewHBox(widget.NewSeparator(), bar.back,
		kit.Tool("Step (F8)", kit.Icon("step", stepIcon), r.stepOnce),
		kit.Tool("Step Over (F10)", kit.Icon("step over", stepOverIcon), r.stepOver),
		bar.pause)
	bar.adding = quiet("Insert a Question", theme.ContentAddIcon(), b.askQuestion)
	save := kit.Tool("Save", theme.DocumentSaveIcon(), func() { b.saver.save(b.tabs.open...) })
	bar.Container = container.NewBorder(nil, nil,
		container.NewHBox(save, bar.running, bar.stop, bar.debugging),
		container.NewHBox(bar.adding, quiet("Try as a Student", theme.AccountIcon(), b.filer.tryAsStudent),
			kit.Tool("Help (F1)", theme.HelpIcon(), b.showReference)))
	r.showControls()
	return bar.Container
}

func quiet(label string, icon fyne.Resource, tapped func()) *widget.Button {
	button := widget.NewButtonWithIcon(label, icon, tapped)
	button.Importance = widget.LowImportance
	return button
}

func (r *runner) showControls() {
	bar, t := &r.toolbar, r.bench.tabs.front()
	isLesson, isMoved := t != nil && t.lesson != nil, false
	for control, shown := range map[fyne.CanvasObject]bool{
		bar.running:   isLesson,
		bar.adding:    isLesson && t.cards != nil && !t.inCards(),
		bar.debugging: isLesson && !t.inCards(),
		bar.stop:      isLesson || r.active(),
	} {
		isMoved = isMoved || control.Visible() != shown
		kit.Show(control, shown)
	}
	if isMoved {
		bar.Refresh()
	}
	kit.Enable(bar.stop, r.active())
	kit.Enable(bar.pause, r.active() && r.debugger != nil)
	kit.Enable(bar.back, r.debugger != nil && r.status.CanGoBack)
	icon := theme.MediaFastForwardIcon()
	if r.debugger != nil && r.status.Phase == debugger.Running {
		icon = theme.MediaPauseIcon()
	}
	if bar.pause.Icon != icon {
		bar.pause.SetIcon(icon)
	}
}
