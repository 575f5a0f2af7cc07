package pictureeditor

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"superpilot/hires"
	"superpilot/ui/internal/history"
	"superpilot/ui/internal/kit"
)

// A Painter edits a quick-draw picture.
type Painter struct {
	bench kit.Bench
	history.History[hires.Page]
	size    int // of the file, which may lack the last few bytes
	easel   *easel
	strip   *kit.ToolStrip
	palette *palette
	content fyne.CanvasObject

	selection
	// follow is given each place that the pointer is dragged to; it is nil between drags.
	follow func(to image.Point)
	draft  hires.Page // as the drag has left it so far
}

// NewPainter returns an editor on a .FOTO file.
func NewPainter(bench kit.Bench, files Files, data []byte) (*Painter, error) {
	page, err := hires.DecodePage(data)
	if err != nil {
		return nil, err
	}
	p := &Painter{bench: bench, size: len(data), easel: newEasel(bench)}
	p.Amend(page)
	pad := p.easel.pad
	pad.OnDown, pad.OnDrag, pad.OnUp = p.down, p.drag, p.up
	pad.OnKey = p.key
	pad.OnRune = func(r rune) { _ = p.strip.Key(r) || p.easel.zoomKey(r) }
	pad.OnMenu = func(_, at fyne.Position) { bench.ShowEditMenu(p.Edit, at, kit.Item("Clean Away", nil, p.cleanAway)) }

	var faces []kit.Face
	for _, b := range brushes {
		faces = append(faces, b.Face)
	}
	p.strip = kit.NewToolStrip(bench, faces, p.choose)
	p.palette = newPalette(bench, hires.White2, func() {}, p.key)
	p.palette.restyled, p.palette.pad.OnRune = p.Focus, pad.OnRune
	label := widget.NewButton("Add Labels or Shapes…", func() { files.DrawOver(bench.Name()) })
	top := container.NewBorder(nil, nil, p.palette.bar(), container.NewHBox(label, p.easel.actions(nil)))
	p.content = container.NewBorder(top, p.easel.bar(), p.strip.Column(), nil, p.easel.frame)
	p.strip.Take(selectTool)
	p.Restyle()
	return p, nil
}

func (p *Painter) choose(tool int) {
	p.strip.Take(tool)
	p.selection = selection{}
	p.Restyle()
	p.Focus()
}

func (p *Painter) down(at fyne.Position, _ *desktop.MouseEvent) {
	p.draft = p.Now()
	p.follow = brushes[p.strip.InHand].begin(p, p.easel.dot(at))
	p.drag(at)
}

func (p *Painter) drag(at fyne.Position) {
	if p.follow != nil {
		p.easel.hover(at)
		p.follow(p.easel.dot(at))
		p.show(p.draft)
	}
}

func (p *Painter) up() {
	if p.follow != nil {
		p.follow = nil
		p.change(p.draft)
	}
}

// change makes a step to undo, unless nothing is different.
func (p *Painter) change(page hires.Page) {
	if page != p.Now() {
		p.Do(page)
	}
	p.show(page)
	p.bench.Changed()
}

func (p *Painter) show(page hires.Page) {
	p.easel.show(page, marks{frames: []image.Rectangle{p.area()}})
}

func (p *Painter) cleanAway() {
	if !p.area().Empty() {
		page := p.beneath
		p.selection = selection{}
		p.change(page)
	}
}

func (p *Painter) key(event *fyne.KeyEvent) {
	switch step := kit.Arrow(event.Name); {
	case step != image.Point{} && !p.area().Empty():
		p.change(p.moveTo(p.by.Add(image.Pt(2*step.X, step.Y))))
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		p.cleanAway()
	case event.Name == fyne.KeyEscape:
		p.selection = selection{}
		p.show(p.Now())
	default:
		p.bench.Pass(event)
	}
}

// Edit implements kit.Editor.
func (p *Painter) Edit(shortcut fyne.Shortcut) {
	clipboard := p.bench.App.Clipboard()
	p.follow = nil
	switch shortcut.(type) {
	case *fyne.ShortcutUndo:
		p.Undo()
		p.selection = selection{}
	case *fyne.ShortcutRedo:
		p.Redo()
		p.selection = selection{}
	case *fyne.ShortcutSelectAll:
		p.choose(selectTool)
		p.lift(wholeScreen)
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		if !p.area().Empty() {
			clipboard.SetContent(patch{p.Now(), p.area()}.String())
		}
		if _, cut := shortcut.(*fyne.ShortcutCut); cut {
			p.cleanAway()
		}
	case *fyne.ShortcutPaste:
		if pasted, ok := parsePatch(clipboard.Content()); ok {
			p.lay(pasted, image.Point{})
		} else {
			p.bench.Say("There is no part of a quick-draw picture on the clipboard.")
		}
	case kit.Duplicate:
		p.lay(patch{p.Now(), p.area()}, image.Pt(14, 8))
	}
	p.change(p.Now())
}

// lay puts a patch on the picture, as the selection.
func (p *Painter) lay(pasted patch, by image.Point) {
	p.choose(selectTool)
	p.selection = selection{pasted, p.Now(), by}
	p.change(pasted.onto(p.beneath, by))
}

// Content implements kit.Editor.
func (p *Painter) Content() fyne.CanvasObject { return p.content }

// Bytes implements kit.Editor.
func (p *Painter) Bytes() []byte {
	page := p.Now()
	return page[:p.size]
}

// Load implements kit.Editor.
func (p *Painter) Load(data []byte) error {
	page, err := hires.DecodePage(data)
	if err == nil {
		p.size, p.selection = len(data), selection{}
		p.change(page)
	}
	return err
}

// Focus implements kit.Editor.
func (p *Painter) Focus() { p.bench.Focus(p.easel.pad) }

// Restyle implements kit.Editor.
func (p *Painter) Restyle() {
	p.palette.paint()
	p.show(p.Now())
}

// Close implements kit.Editor.
func (*Painter) Close() {}
