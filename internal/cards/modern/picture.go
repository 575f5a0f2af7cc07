package modern

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"time"

	"superpilot/charset"
	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/base/original"
	"superpilot/internal/cards/figure"
	"superpilot/internal/cards/scene"
)

// A Picture has three layers: an original, the Apple's dots and the labels. Its places are in dots of the screen.
type Picture struct {
	Description string `json:"description"`
	// Bounds is the part of the screen that is shown.
	Bounds image.Rectangle `json:"bounds"`
	// Original is a PNG or a JPEG file, or is nil. It fills Area.
	Original []byte          `json:"original"`
	Area     image.Rectangle `json:"area"`
	// Dots is the whole screen, at two pixels to a dot. It is transparent where the original shows.
	Dots   *image.RGBA `json:"-"`
	Labels []Label     `json:"labels"`
	Walk   *Walk       `json:"walk"`
}

// A Walk is a figure that crosses a picture.
type Walk struct {
	Size image.Point `json:"size"`
	// Frames have a word for each row of dots, whose low bit is leftmost. Steps are the places of the top left.
	Frames [][]uint32    `json:"frames"`
	Steps  []image.Point `json:"steps"`
	Pause  time.Duration `json:"pause"`
}

// A Label is text on a picture.
type Label struct {
	Text  string          `json:"text"`
	Plate image.Rectangle `json:"plate"`
	// Names is where its line ends. It is nil for text that has no line.
	Names *image.Point `json:"names"`
}

// Files returns the contents of one of the diskette's files, or nil.
type Files func(title string, kind disk.Kind) []byte

// FilesOf returns those of a diskette, which may be nil.
func FilesOf(r disk.Reader) Files {
	return func(title string, kind disk.Kind) []byte {
		if r == nil {
			return nil
		}
		f, _ := r.Catalog().Named(title, kind)
		data, _ := r.Read(f.Name) // nothing is no picture
		return data
	}
}

// PictureOf returns a scene's picture, or nil if it has none that can be read.
func PictureOf(s *scene.Scene, files Files) *Picture {
	var p *Picture
	if s.Picture.Title != "" {
		p = Named(s.Picture.Title, files)
	}
	if s.Figure != "" {
		p = withWalk(p, s.Figure, files)
	}
	if p == nil {
		return nil
	}
	p.Description = s.Picture.Description
	if s.Form == scene.Point && p.Original == nil { // its target may be where nothing is drawn
		p.Bounds = wholeScreen
	}
	return p
}

// withWalk adds a figure to a picture. With none, it walks on black.
func withWalk(p *Picture, name string, files Files) *Picture {
	const margin = 4
	f, set, found := figure.Named(name, files)
	if !found {
		return p
	}
	if p == nil {
		p = &Picture{}
		p.draw(nil, &hires.Page{})
	}
	p.Walk = &Walk{Size: f.Size(), Pause: f.Pause()}
	for frame := range f.Frames {
		p.Walk.Frames = append(p.Walk.Frames, f.Dots(set, frame))
	}
	for _, cell := range f.Steps() {
		at := image.Pt(cell.X*charset.Width, cell.Y*charset.Height)
		p.Walk.Steps = append(p.Walk.Steps, at)
		if p.Original == nil { // it walks off the edge of an original
			p.Bounds = p.Bounds.Union(image.Rectangle{at, at.Add(f.Size())}.Inset(-margin)).Intersect(wholeScreen)
		}
	}
	return p
}

var wholeScreen = image.Rect(0, 0, hires.Width, hires.Height)

// Named returns the picture that gx: draws for a title, or nil.
func Named(title string, files Files) *Picture {
	drawing, background, found := layersOf(title, files)
	if !found {
		return nil
	}
	p := &Picture{}
	page, _ := hires.DecodePage(files(background, disk.QuickDraw)) // which is black, if there is none
	for _, name := range original.Names(background) {
		file := files(name, disk.Other)
		if area, isOwn := original.Area(file, page[:]); isOwn {
			p.Original, p.Area, p.Bounds = file, area, area
			break
		}
	}
	shapes := slices.DeleteFunc(drawing, p.takeLabel)
	if p.Original != nil {
		p.drawOver(shapes, &page)
	} else {
		p.draw(shapes, &page)
	}
	p.Bounds = p.Bounds.Intersect(wholeScreen)
	if p.Bounds.Empty() {
		return nil
	}
	return p
}

// layersOf returns a picture's shapes, and the title of the quick-draw picture beneath them.
func layersOf(title string, files Files) (drawing hires.Drawing, background string, found bool) {
	page, notQuick := hires.DecodePage(files(title, disk.QuickDraw))
	drawing, notDrawn := hires.DecodeDrawing(files(title, disk.Graphics))
	if notDrawn != nil {
		return nil, title, notQuick == nil
	}
	// A name with ! means the quick-draw picture. That is usually just the drawing, made ready.
	beneath, _ := hires.DecodePage(files(drawing.Background(), disk.QuickDraw))
	isOther := drawing.Background() == title || notQuick == nil && drawing.RenderOver(&beneath).Page != page
	if isOther && strings.Contains(title, "!") {
		return nil, title, notQuick == nil
	}
	return drawing, drawing.Background(), true
}

// takeLabel adds a shape to the labels, if it is text.
func (p *Picture) takeLabel(s hires.Shape) bool {
	label := Label{Text: s.Text}
	switch first := s.Points[0].Dot(); s.Form {
	case hires.FormLabel:
		label.Plate, label.Names = s.Plate(), &first
		p.Bounds = p.Bounds.Union(image.Rect(-2, -2, 3, 3).Add(first))
	case hires.FormText:
		label.Plate = image.Rect(0, 1-charset.Height, charset.Width*letters.Len(s.Text), 1).Add(first)
	default:
		return s.Form == hires.FormBackground
	}
	p.Labels, p.Bounds = append(p.Labels, label), p.Bounds.Union(label.Plate)
	return true
}

// draw shows shapes and their background as the Apple does, with a margin round what is lit.
func (p *Picture) draw(shapes hires.Drawing, background *hires.Page) {
	const margin = 6
	page := &shapes.RenderOver(background).Page
	p.Dots = hires.NewDisplay(hires.RGB, false).Render(page)
	eachDot(page, func(dot image.Rectangle) { p.Bounds = p.Bounds.Union(dot) })
	if !p.Bounds.Empty() {
		p.Bounds = p.Bounds.Inset(-margin)
	}
}

// drawOver lays shapes over the original, each in its own flat colour.
func (p *Picture) drawOver(shapes hires.Drawing, background *hires.Page) {
	const scale = hires.PictureWidth / hires.Width
	p.Dots = image.NewRGBA(image.Rect(0, 0, hires.PictureWidth, hires.PictureHeight))
	screen := hires.Drawing{}.RenderOver(background)
	for _, shape := range shapes {
		ink := color.RGBA{A: 0xff}
		ink.R, ink.G, ink.B = shape.Color.Swatch()
		covered := screen.Covers(shape)
		eachDot(&covered, func(dot image.Rectangle) {
			p.Bounds = p.Bounds.Union(dot)
			for i := range scale * scale {
				p.Dots.SetRGBA(scale*dot.Min.X+i%scale, scale*dot.Min.Y+i/scale, ink)
			}
		})
		screen.DrawShape(shape)
	}
}

func eachDot(page *hires.Page, do func(dot image.Rectangle)) {
	for y := range hires.Height {
		for column, dots := range page.Row(y) {
			for x := column * charset.Width; dots&0x7f != 0; x, dots = x+1, dots&0x7f>>1 {
				if dots&1 == 1 {
					do(image.Rect(x, y, x+1, y+1))
				}
			}
		}
	}
}
