// Package fonteditor is the editor of character sets and their figures, and of patterns.
package fonteditor

import (
	"fmt"
	"image"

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
	history.History[sheet]
	decode   func([]byte) (sheet, error)
	patterns *patternMode // nil for a character set
	standard sheet

	// In hand is a frame of the figure at an index, or if that is none, a character.
	index, frame int
	code         byte
	selection    image.Rectangle
	cursor       image.Point // the dot that the keyboard paints; outside until an arrow is pressed
	// rubs is set during a drag with the right button.
	ghost, rubs, inFront bool

	overview, grid, preview *kit.Pad
	tools                   *kit.ToolStrip
	strip                   strip
	stage                   stage
	sample                  *kit.Entry
	samples                 *fyne.Container
	caption                 *widget.Label
	content                 *fyne.Container
}

// New returns an editor on a .FONT file, which its figures' file may follow.
func New(bench kit.Bench, scenery Scenery, data []byte) (*Editor, error) {
	e := &Editor{bench: bench, decode: decodeSheet, standard: sheet{Set: charset.Standard()}, code: 'A', ghost: true}
	e.stage.Scenery = scenery
	controls := container.NewHBox(
		widget.NewButtonWithIcon("New Figure", theme.ContentAddIcon(), e.addFigure),
		kit.Primary("Use in Lesson", e.use))
	return e, e.build(data, container.NewBorder(nil, nil, kit.Heading("Characters"), controls), nil)
}

// build makes the panes. Heading goes above all the characters, and controls, unless it is nil, beneath them.
func (e *Editor) build(data []byte, heading, controls fyne.CanvasObject) error {
	s, err := e.decode(data)
	if err != nil {
		return err
	}
	e.Amend(s)
	e.index, e.cursor = min(len(s.figures), 1)-1, image.Pt(-1, -1)
	e.overview, e.grid = kit.NewPad(across*leastCell, 8*leastRow), kit.NewPad(170, 170)
	e.overview.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { e.choose(e.codeAt(at)) }
	e.overview.OnHover = func(at fyne.Position) {
		e.bench.Say(describe(e.codeAt(at)) + ". Click it, and then type any other's key to go to that.")
	}
	e.overview.OnKey, e.overview.OnResize = e.overviewKey, e.paintOverview
	e.overview.OnRune = func(r rune) { e.choose(int(r)) }
	e.grid.OnDown, e.grid.OnKey, e.grid.OnRune, e.grid.OnResize = e.down, e.gridKey, e.typed, e.paintGrid
	e.grid.OnHover = func(fyne.Position) { e.tools.Take(e.tools.InHand) }
	e.caption = kit.Line("")
	e.makeSamples()
	e.makeStrip()
	e.makeStage()
	beneath := container.NewVBox(e.samples, e.stage.content)
	if controls != nil {
		beneath.Objects = []fyne.CanvasObject{controls, e.samples}
	}
	left := container.NewBorder(heading, beneath, nil, nil, e.overview)
	right := container.NewBorder(container.NewBorder(nil, nil, e.toolbar(), nil, e.caption), e.strip.content, nil, nil,
		e.grid)
	e.content = container.New(halves{}, container.NewVScroll(left), right)
	e.show()
	return nil
}

func (e *Editor) makeSamples() {
	e.preview, e.sample = kit.NewPad(previewWidth, previewHeight), kit.NewEntry("")
	e.sample.SetText("Quick fox 123")
	e.sample.OnChanged = func(string) { e.paintPreview() }
	typed := container.NewBorder(nil, nil, widget.NewLabel("Sample"), nil, e.sample)
	e.samples = container.NewVBox(typed, container.NewHBox(e.preview))
}

func describe(code int) string {
	if code >= ' ' && code < 127 {
		return fmt.Sprintf("Code %d, the key %q", code, rune(code))
	}
	return fmt.Sprintf("Code %d, written CHR(%[1]d)", code)
}

// block returns the characters that are being painted.
func (e *Editor) block() block {
	switch {
	case e.index != none:
		return block{e.figure().Columns, e.figure().Frames[e.frame]}
	case e.patterns != nil && e.patterns.four: // which run down the left, and then down the right
		first := e.code &^ 3
		return block{2, []byte{first, first + 2, first + 1, first + 3}}
	}
	return single(e.code)
}

func (e *Editor) bitmap() bitmap { return e.Now().read(e.block()) }

// drawn returns the sheet with what is in hand repainted.
func (e *Editor) drawn(b bitmap) sheet { return e.Now().write(e.block(), b) }

func (e *Editor) alter(b bitmap) {
	if b != e.bitmap() {
		e.Do(e.drawn(b))
		e.changed()
	}
}

func (e *Editor) changed() {
	if e.index = min(e.index, len(e.Now().figures)-1); e.index != none { // an undo may have taken it away
		e.frame = min(e.frame, len(e.figure().Frames)-1)
	}
	e.show()
	e.bench.Changed()
}

func (e *Editor) choose(code int) {
	if first, count := e.Now().codes(); code >= first && code < first+count {
		e.code, e.selection = byte(code), image.Rectangle{}
		e.index, e.frame = e.Now().figureWith(e.code)
		e.show()
	}
}

func (e *Editor) overviewKey(event *fyne.KeyEvent) {
	way, step := kit.Arrow(event.Name), 1
	if e.patterns != nil && e.patterns.four {
		step = 4
	}
	if way == (image.Point{}) {
		e.bench.Pass(event)
		return
	}
	e.choose(int(e.code) + way.X*step + way.Y*across)
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return e.Now().encode() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	s, err := e.decode(data)
	if err == nil {
		e.Do(s)
		e.changed()
	}
	return err
}

// Edit implements kit.Editor. Dots cross the clipboard as rows of # and dots.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	e.grid.OnDrag = nil
	switch b, clipboard := e.bitmap(), e.bench.App.Clipboard(); shortcut.(type) {
	case *fyne.ShortcutUndo:
		e.Undo()
	case *fyne.ShortcutRedo:
		e.Redo()
	case *fyne.ShortcutSelectAll:
		e.tools.Take(selectTool)
		e.selection = b.bounds()
	case kit.Duplicate:
		if e.index != none {
			e.addFrame(true)
		}
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		clipboard.SetContent(new(b.part(e.scope())).String())
		if _, cut := shortcut.(*fyne.ShortcutCut); cut {
			e.transform(blank)
		}
	case *fyne.ShortcutPaste:
		e.paste(clipboard.Content())
	}
	e.changed()
}

func (e *Editor) paste(text string) {
	pasted, ok := parseBitmap(text)
	if !ok {
		e.bench.Say("There are no dots on the clipboard.")
		return
	}
	b, area := e.bitmap(), pasted.bounds().Add(e.scope().Min)
	if !b.bounds().In(area) {
		e.tools.Take(selectTool)
		e.selection = area
	}
	e.alter(b.with(area, pasted, area.Min))
}

// Focus implements kit.Editor.
func (e *Editor) Focus() {
	e.bench.Focus(e.grid)
	e.inFront = true
	e.Restyle()
	if e.Now().damage != nil {
		e.bench.Say("Some of the figures cannot be read: " + e.Now().damage.Error() + ".")
	}
}

// Restyle implements kit.Editor.
func (e *Editor) Restyle() {
	if e.patterns == nil {
		e.readScene()
	}
	e.show()
}

// Close implements kit.Editor.
func (e *Editor) Close() { e.inFront = false }
