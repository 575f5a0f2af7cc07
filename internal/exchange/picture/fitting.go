package picture

import (
	"image"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/draw"

	"superpilot/hires"
)

// A Style is a way of turning a picture into the Apple's dots.
type Style string

// The styles. Photograph mixes dots to make more colours. Diagram makes each flat
// colour one of the Apple's. The other two are line art.
const (
	Photograph   Style = "photograph"
	Diagram      Style = "diagram"
	WhiteOnBlack Style = "white-on-black"
	BlackOnWhite Style = "black-on-white"
)

// Styles lists them.
var Styles = []Style{Photograph, Diagram, WhiteOnBlack, BlackOnWhite}

// WholeScreen is the dots of the screen.
var WholeScreen = image.Rect(0, 0, hires.Width, hires.Height)

// A Fitting says how a picture is to go on the screen.
type Fitting struct {
	Style Style
	// Crop is the part of the original that is used, and Room the dots that it may take.
	Crop, Room image.Rectangle
	// Brightness and Contrast are from -1 to 1.
	Brightness, Contrast float64
}

// An Original is a picture that is being brought in. Any goroutine may use it.
type Original struct {
	// Page is set if it is an Apple's screen already, and otherwise Image is.
	Page  *hires.Page
	Image *image.RGBA
	// given is Image with its transparent parts.
	given *image.RGBA

	mu sync.Mutex
	// scaled is the last crop that was asked for, at the last size. A slider changes neither.
	scaled     *image.RGBA
	scaledFrom image.Rectangle
}

// Suggest returns the fitting that suits the picture.
func (o *Original) Suggest() Fitting {
	if o.Page != nil {
		return Fitting{}
	}
	return Fitting{Style: styleOf(o.Image), Crop: o.Image.Rect, Room: WholeScreen}
}

// Fit returns the screen that a fitting makes.
func (o *Original) Fit(f Fitting) hires.Page {
	if o.Page != nil {
		return *o.Page
	}
	area := f.area()
	if f.Style == Photograph {
		return dithered(f.adjusted(o.scale(f.Crop, area.Size().Mul(2))), area)
	}
	picture := f.adjusted(o.scale(f.Crop, area.Size().Mul(fineness)))
	if f.Style == Diagram {
		return diagram(picture).page(area.Min)
	}
	return lineArt(picture, f.Style == WhiteOnBlack).page(area.Min)
}

// area returns the dots that the picture takes, in the middle of its room.
func (f Fitting) area() image.Rectangle {
	scale := min(float64(f.Room.Dx())/float64(f.Crop.Dx()), float64(f.Room.Dy())/float64(f.Crop.Dy()))
	size := image.Pt(max(1, int(scale*float64(f.Crop.Dx())+0.5)), max(1, int(scale*float64(f.Crop.Dy())+0.5)))
	at := f.Room.Min.Add(f.Room.Size().Sub(size).Div(2))
	if f.Room.Dy() < hires.Height { // what is to spare goes to the question
		at.Y = f.Room.Min.Y
	}
	return image.Rectangle{Min: at, Max: at.Add(size)}
}

func (o *Original) scale(crop image.Rectangle, size image.Point) *image.RGBA {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.scaled == nil || o.scaled.Rect.Size() != size || o.scaledFrom != crop {
		o.scaled, o.scaledFrom = image.NewRGBA(image.Rectangle{Max: size}), crop
		draw.BiLinear.Scale(o.scaled, o.scaled.Rect, o.Image, crop, draw.Src, nil)
	}
	return o.scaled
}

// adjusted returns a copy of a picture, with the brightness and the contrast applied.
func (f Fitting) adjusted(picture *image.RGBA) *image.RGBA {
	var levels [256]uint8
	for i := range levels {
		v := (float64(i)/255-0.5+f.Brightness/2)*math.Pow(3, f.Contrast) + 0.5
		levels[i] = uint8(255*min(max(v, 0), 1) + 0.5)
	}
	out := copied(picture)
	for p := range slices.Chunk(out.Pix, 4) {
		p[0], p[1], p[2] = levels[p[0]], levels[p[1]], levels[p[2]]
	}
	return out
}

// dithered returns a photograph, which has two pixels each way for each dot of an area.
func dithered(photo *image.RGBA, area image.Rectangle) hires.Page {
	screen := image.NewRGBA(image.Rect(0, 0, hires.PictureWidth, hires.PictureHeight))
	draw.Draw(screen, photo.Rect.Add(area.Min.Mul(2)), photo, image.Point{}, draw.Src)
	page := hires.FromImage(screen, true)
	for y := range hires.Height { // no stray dot may take room from the question
		for x := range hires.Width {
			if !image.Pt(x, y).In(area) {
				page.Row(y)[x/7] &^= 1 << (x % 7)
			}
		}
	}
	return page
}
