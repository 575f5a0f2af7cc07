// Package fonteditor is the character-set editor.
package fonteditor

import (
	"fmt"
	"image"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/ui/internal/history"
	"superpilot/ui/internal/kit"
)

// An Editor edits a character set.
type Editor struct {
	bench kit.Bench
	history.History[charset.Set]
	standard charset.Set
	figure   figure
	frame    int

	overview, grid, preview *kit.Pad
	sample                  *widget.Entry
	caption                 *widget.Label
	frames                  []*widget.Button
	content                 fyne.CanvasObject

	// A drag paints or erases, as its first dot did.
	ink     bool
	lastDot image.Point
}

// New returns an editor on a .FONT file.
func New(bench kit.Bench, data []byte) (*Editor, error) {
	set, err := charset.Decode(data)
	if err != nil {
		return nil, err
	}
	e := &Editor{
		bench: bench, standard: charset.Standard(), figure: figure{first: 'A', columns: 1, rows: 1, frames: 1},
		overview: kit.NewPad(across*cellWidth, down*cellHeight), grid: kit.NewPad(gridSize, gridSize),
		preview: kit.NewPad(previewWidth, previewHeight), sample: widget.NewEntry(), caption: kit.Heading(""),
	}
	e.Amend(set)
	e.overview.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { e.choose(codeAt(at)) }
	e.overview.OnHover = func(at fyne.Position) { bench.Say(describe(codeAt(at)) + ". Click it, or type its key, to edit it.") }
	e.grid.OnDown, e.grid.OnDrag = e.down, e.drag
	e.grid.OnHover = func(fyne.Position) { bench.Say("Drag to paint dots. Start on a lit dot to rub out.") }
	for _, pad := range []*kit.Pad{e.overview, e.grid} {
		pad.OnKey, pad.OnRune = e.key, func(r rune) { e.choose(int(r)) }
	}
	e.sample.SetText("Quick brown fox 123")
	e.sample.OnChanged = func(string) { e.paintPreview() }
	left := container.NewVBox(kit.Heading("Characters 32 to 159"), container.NewHBox(e.overview), e.figureControls())
	right := container.NewVBox(e.caption, container.NewHBox(e.grid, e.dotControls()))
	below := container.NewVBox(
		container.NewHBox(kit.Heading("Sample text, in each size and weight"), kit.Sized(e.sample, 300, 0)), container.NewHBox(e.preview))
	e.content = container.NewScroll(container.NewVBox(container.NewHBox(left, right), widget.NewSeparator(), below))
	e.show()
	return e, nil
}

func describe(code int) string {
	if code < 127 {
		return fmt.Sprintf("Code %d, the key %q", code, rune(code))
	}
	return fmt.Sprintf("Code %d, written chr(%[1]d)", code)
}

func (e *Editor) dotControls() fyne.CanvasObject {
	change := func(f func(*bitmap) bitmap) func() { return func() { e.alter(f(new(e.bitmap()))) } }
	shift := func(icon fyne.Resource, x, y int) *widget.Button {
		return widget.NewButtonWithIcon("", icon, change(func(b *bitmap) bitmap { return b.shifted(image.Pt(x, y)) }))
	}
	return container.NewVBox(
		widget.NewLabel("Shift"),
		container.NewGridWithColumns(2,
			shift(theme.NavigateBackIcon(), -1, 0), shift(theme.NavigateNextIcon(), 1, 0),
			shift(theme.MoveUpIcon(), 0, -1), shift(theme.MoveDownIcon(), 0, 1)),
		widget.NewButton("Mirror", change((*bitmap).mirrored)),
		widget.NewButton("Flip Over", change((*bitmap).flipped)),
		widget.NewButton("Invert", change((*bitmap).inverted)),
		widget.NewButton("Clear", change(func(b *bitmap) bitmap { return bitmap{size: b.size} })),
		container.NewGridWithColumns(2,
			widget.NewButton("Copy", func() { e.Edit(&fyne.ShortcutCopy{}) }), widget.NewButton("Paste", func() { e.Edit(&fyne.ShortcutPaste{}) })),
		widget.NewButton("Standard", func() { e.alter(e.figure.read(&e.standard, e.frame)) }),
	)
}

func (e *Editor) figureControls() fyne.CanvasObject {
	count := func(of *int) *widget.Select {
		choice := widget.NewSelect([]string{"1", "2", "3", "4"}, func(n string) {
			*of, _ = strconv.Atoi(n)
			e.show()
		})
		choice.PlaceHolder, choice.Selected = "1", "1"
		return choice
	}
	frames := container.NewHBox(widget.NewLabel("Frame"))
	for i := range maxFrames {
		e.frames = append(e.frames, widget.NewButton(strconv.Itoa(i+1), func() {
			e.frame = i
			e.show()
		}))
		frames.Add(e.frames[i])
	}
	frames.Add(widget.NewButton("Add", e.addFrame))
	frames.Add(widget.NewButton("Remove", func() {
		e.figure.frames = max(1, e.figure.frames-1)
		e.frame = min(e.frame, e.figure.frames-1)
		e.show()
	}))
	use := widget.NewButton("Use in Lesson", func() { e.bench.Use("tx:" + e.bench.Name() + "\n") })
	use.Importance = widget.HighImportance
	return container.NewVBox(
		container.NewHBox(kit.Heading("Figure"), count(&e.figure.columns), widget.NewLabel("across by"), count(&e.figure.rows), widget.NewLabel("down")),
		frames,
		container.NewHBox(
			widget.NewButtonWithIcon("Watch It Walk", theme.MediaPlayIcon(), func() { e.bench.Try(e.figure.instructions(e.bench.Name())) }),
			widget.NewButton("Copy Its Lines", func() { e.bench.Copy("the lines that animate the figure", e.figure.instructions(e.bench.Name())) }),
			use),
	)
}

// addFrame adds a frame. If its characters have not been drawn on, it starts
// as a copy of the one on show; if they have, it is a frame from before.
func (e *Editor) addFrame() {
	if e.figure.frames == maxFrames {
		e.bench.Say("A figure can have six frames.")
		return
	}
	shown := e.bitmap()
	e.figure.frames++
	if e.frame = e.figure.frames - 1; e.bitmap() == e.figure.read(&e.standard, e.frame) {
		e.alter(shown)
	}
	e.show()
}

func (e *Editor) bitmap() bitmap { return e.figure.read(new(e.Now()), e.frame) }

func (e *Editor) alter(b bitmap) {
	if set := e.figure.write(e.Now(), e.frame, b); set != e.Now() {
		e.Do(set)
		e.changed()
	}
}

func (e *Editor) changed() {
	e.show()
	e.bench.Changed()
}

func (e *Editor) choose(code int) {
	if code >= charset.FirstCode && code <= charset.LastCode {
		e.figure.first, e.frame = code, 0
		e.show()
	}
}

func (e *Editor) down(at fyne.Position, event *desktop.MouseEvent) {
	b := e.bitmap()
	e.lastDot = e.dotAt(at)
	e.ink = !b.at(e.lastDot) && event.Button != desktop.MouseButtonSecondary
	e.Do(e.Now()) // the whole drag is one change
	e.drag(at)
}

// drag paints every dot on the way, however fast the pointer moves.
func (e *Editor) drag(at fyne.Position) {
	b, from, to := e.bitmap(), e.lastDot, e.dotAt(at)
	way := to.Sub(from)
	steps := max(way.X, -way.X, way.Y, -way.Y, 1)
	for i := range steps + 1 {
		b.set(from.Add(way.Mul(i).Div(steps)), e.ink)
	}
	e.lastDot = to
	e.Amend(e.figure.write(e.Now(), e.frame, b))
	e.changed()
}

func (e *Editor) key(event *fyne.KeyEvent) {
	if step, ok := map[fyne.KeyName]int{fyne.KeyLeft: -1, fyne.KeyRight: 1, fyne.KeyUp: -across, fyne.KeyDown: across}[event.Name]; ok {
		e.choose(e.figure.first + step)
	} else {
		e.bench.Key(event)
	}
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return new(e.Now()).Encode() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	set, err := charset.Decode(data)
	if err == nil {
		e.Do(set)
		e.changed()
	}
	return err
}

// Edit implements kit.Editor. Dots cross the clipboard as rows of # and dots.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	switch b, clipboard := e.bitmap(), e.bench.App.Clipboard(); shortcut.(type) {
	case *fyne.ShortcutUndo:
		e.Undo()
	case *fyne.ShortcutRedo:
		e.Redo()
	case *fyne.ShortcutCopy:
		clipboard.SetContent(b.String())
	case *fyne.ShortcutCut:
		clipboard.SetContent(b.String())
		e.alter(bitmap{size: b.size})
	case *fyne.ShortcutPaste:
		if pasted, ok := b.pasted(clipboard.Content()); ok {
			e.alter(pasted)
		} else {
			e.bench.Say("There is no character on the clipboard.")
		}
	}
	e.changed()
}

// Focus implements kit.Editor.
func (e *Editor) Focus() { e.bench.Focus(e.grid) }

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.show() }

// Close implements kit.Editor.
func (*Editor) Close() {}
