package fonteditor

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/patterns"
	"superpilot/internal/language"
	"superpilot/ui/internal/kit"
)

// patternMode is how patterns are shown while they are drawn. None of it is saved.
type patternMode struct {
	ink, paper patterns.Colour
	text, four bool
}

// NewPatterns returns an editor on a .PATT file.
func NewPatterns(bench kit.Bench, data []byte) (*Editor, error) {
	e := &Editor{
		bench:    bench,
		standard: sheet{patterns: patterns.Standard()},
		code:     128,
		patterns: &patternMode{ink: patterns.Black, paper: patterns.Cyan},
		decode: func(data []byte) (sheet, error) {
			set, err := patterns.Decode(data)
			return sheet{patterns: set}, err
		},
	}
	return e, e.build(data, kit.Heading("Patterns 0 to 255"), e.patternControls())
}

func (e *Editor) patternControls() fyne.CanvasObject {
	var names []string
	for c := range patterns.Colour(patterns.Colours) {
		names = append(names, c.String())
	}
	colour := func(c *patterns.Colour) *widget.Select {
		choice := &widget.Select{Options: names, Selected: c.String(), PlaceHolder: "medium green"}
		choice.OnChanged = func(string) {
			*c = patterns.Colour(choice.SelectedIndex())
			e.paintPreview()
		}
		return choice
	}
	quad := widget.NewCheck("Four together", func(on bool) {
		e.patterns.four = on
		e.choose(int(e.code))
	})
	text := widget.NewCheck("Text mode", func(on bool) {
		e.patterns.text = on
		e.show()
	})
	actions := container.NewHBox()
	for _, l := range e.bench.Languages.Languages {
		if p, ok := l.(language.Patterner); ok {
			lines := func() string { return p.Sprite(int(e.block().codes[0]), e.patterns.four) }
			actions.Add(widget.NewButtonWithIcon("Watch It Move", theme.MediaPlayIcon(), func() {
				e.bench.Try(language.Mark(l.About().ID) + "\n" + lines())
			}))
			actions.Add(widget.NewButton("Copy Its Lines", func() {
				e.bench.Copy("the "+l.About().Name+" that moves the sprite", lines())
			}))
		}
	}
	return container.NewVBox(
		container.NewHBox(quad, text),
		container.NewHBox(colour(&e.patterns.ink), widget.NewLabel("on"), colour(&e.patterns.paper)),
		actions)
}

// paintPatterns shows the sample text, and the pattern in hand at both of a sprite's sizes.
func (e *Editor) paintPatterns() {
	const perDot, margin = 2, 6
	picture := image.NewRGBA(image.Rect(0, 0, previewWidth, previewHeight))
	mode := e.patterns
	step := patterns.Size
	kit.Fill(picture, picture.Rect, mode.paper.Shade())
	if mode.text {
		step = patterns.TextWidth
	}
	for i, r := range []rune(e.sample.Text) {
		b := e.Now().read(single(byte(min(r, 127))))
		b.size.X = step
		b.stamp(picture, image.Pt(margin+i*step*perDot, margin), perDot, mode.ink.Shade())
	}
	b, top := e.bitmap(), 2*margin+patterns.Size*perDot
	b.stamp(picture, image.Pt(margin, top), perDot, mode.ink.Shade())
	b.stamp(picture, image.Pt(4*margin+b.size.X*perDot, top), 2*perDot, mode.ink.Shade())
	e.preview.Paint(picture)
}
