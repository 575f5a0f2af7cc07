package pictureeditor

import (
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
	"golang.org/x/image/draw"

	"superpilot/hires"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/kit"
)

// The size of each of the two pictures, at which both fit a screen of 1024×600.
const previewWidth, previewHeight = 420, 288

var styleNames = map[picture.Style]string{
	picture.Photograph:   "Photograph",
	picture.Diagram:      "Diagram",
	picture.WhiteOnBlack: "Line Art, white on black",
	picture.BlackOnWhite: "Line Art, black on white",
}

// gap keeps a picture off the text beneath it.
const gap = 2

// rooms are the places on the screen where a picture can go.
var rooms = []struct {
	name string
	dots image.Rectangle
}{
	{"The whole screen", picture.WholeScreen},
	{"The top, above a short question", image.Rect(0, 0, hires.Width, hires.Height*3/4-gap)},
	{"The top half, above choices", image.Rect(0, 0, hires.Width, hires.Height/2-gap)},
	{"The left side", image.Rect(0, 0, hires.Width/2, hires.Height)},
	{"The right side", image.Rect(hires.Width/2, 0, hires.Width, hires.Height)},
}

// An importer shows an original beside the Apple's screen, while the author chooses how it is to look.
type importer struct {
	kit.Window
	original *picture.Original
	fitting  picture.Fitting
	display  *hires.Display
	source   *kit.Pad
	preview  *kit.Pad
	working  bool // a preview is being made
}

// Import asks how a picture is to go on the screen, and for its name. The file's name is used in messages.
func Import(w kit.Window, file string, data []byte, prompt kit.Prompt, then func(string, picture.Imported)) {
	w.Background(func() func() {
		original, err := picture.Open(file, data, nil)
		if err != nil {
			return func() { w.Failed("The picture cannot be imported", fmt.Errorf("%s: %w", file, err)) }
		}
		i := &importer{Window: w, original: original, fitting: original.Suggest()}
		return func() { i.ask(prompt, then) }
	})
}

func (i *importer) ask(prompt kit.Prompt, then func(string, picture.Imported)) {
	i.display = hires.NewDisplay(i.Settings.Monitor, false)
	i.preview = kit.NewPad(previewWidth, previewHeight)
	i.preview.Smooth(true)
	name := kit.NewEntry("")
	name.SetText(prompt.Text)
	i.refresh()

	body := container.NewVBox(container.NewCenter(i.preview), captioned("Name", name))
	if i.original.Page == nil {
		body = container.NewVBox(i.pictures(), i.choices(name), i.sliders())
	}
	i.Fill(kit.Form{
		Title:   prompt.Title,
		Verb:    prompt.Verb,
		Body:    body,
		First:   name,
		Entries: []*kit.Entry{name},
		Accept: func() error {
			title := quickTitle(name.Text)
			if err := prompt.Check(title); err != nil {
				return err
			}
			i.Do(func() { then(title, i.original.Import(i.fitting)) }) // once the dialog has gone
			return nil
		},
	})
}

// quickTitle adds the ! that the name of a quick-draw picture needs, if the author has left it out.
func quickTitle(typed string) string {
	if title := strings.TrimSpace(typed); title == "" || strings.Contains(title, "!") {
		return title
	}
	return strings.TrimSpace(typed) + "!"
}

func captioned(caption string, control fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(nil, nil, widget.NewLabel(caption), nil, control)
}

func (i *importer) pictures() fyne.CanvasObject {
	whole := i.original.Image.Rect
	scale := min(previewWidth/float32(whole.Dx()), previewHeight/float32(whole.Dy()))
	i.source = kit.NewPad(max(1, scale*float32(whole.Dx())), max(1, scale*float32(whole.Dy())))
	shown := image.NewRGBA(image.Rect(0, 0, int(i.source.MinSize().Width), int(i.source.MinSize().Height)))
	draw.BiLinear.Scale(shown, shown.Rect, i.original.Image, whole, draw.Src, nil)
	i.source.Paint(shown)

	var from fyne.Position
	i.source.OnDown = func(at fyne.Position, _ *desktop.MouseEvent) { from = at }
	i.source.OnDrag = func(to fyne.Position) {
		const least = 8 // a slip of the mouse is no crop
		crop := image.Rect(int(from.X/scale), int(from.Y/scale), int(to.X/scale), int(to.Y/scale)).Intersect(whole)
		if float32(min(crop.Dx(), crop.Dy()))*scale >= least {
			i.crop(crop, scale)
		}
	}
	uncrop := widget.NewButton("Use All of It", func() { i.crop(whole, scale) })
	uncrop.Importance = widget.LowImportance
	heading := container.NewBorder(nil, nil, nil, uncrop, kit.Line("Your picture. Drag across it to crop."))
	return container.NewGridWithColumns(2,
		container.NewBorder(heading, nil, nil, nil, container.NewCenter(i.source)),
		container.NewBorder(kit.Line("The Apple's screen"), nil, nil, nil, container.NewCenter(i.preview)))
}

func (i *importer) crop(to image.Rectangle, scale float32) {
	i.fitting.Crop = to
	frame := &canvas.Rectangle{StrokeColor: amber, StrokeWidth: 2}
	kit.Place(frame, fyne.NewPos(float32(to.Min.X)*scale, float32(to.Min.Y)*scale),
		fyne.NewSize(float32(to.Dx())*scale, float32(to.Dy())*scale))
	frame.Hidden = to == i.original.Image.Rect
	i.source.Overlay.Objects = []fyne.CanvasObject{frame}
	i.source.Overlay.Refresh()
	i.refresh()
}

func (i *importer) choices(name *kit.Entry) fyne.CanvasObject {
	style := &widget.Select{Selected: styleNames[i.fitting.Style]}
	for _, s := range picture.Styles {
		style.Options = append(style.Options, styleNames[s])
	}
	style.OnChanged = func(string) {
		i.fitting.Style = picture.Styles[style.SelectedIndex()]
		i.refresh()
	}
	room := &widget.Select{Selected: rooms[0].name}
	for _, r := range rooms {
		room.Options = append(room.Options, r.name)
	}
	room.OnChanged = func(string) {
		i.fitting.Room = rooms[room.SelectedIndex()].dots
		i.refresh()
	}
	return container.NewBorder(nil, nil, nil, captioned("Name", kit.Sized(name, 120, 0)),
		container.NewGridWithColumns(2, captioned("It is a", style), captioned("It takes", room)))
}

func (i *importer) sliders() fyne.CanvasObject {
	slider := func(caption string, value *float64) fyne.CanvasObject {
		s := &widget.Slider{Min: -1, Max: 1, Step: 0.05}
		s.OnChanged = func(v float64) {
			*value = v
			i.refresh()
		}
		return captioned(caption, s)
	}
	return container.NewGridWithColumns(2,
		slider("Brightness", &i.fitting.Brightness),
		slider("Contrast", &i.fitting.Contrast))
}

// refresh brings the preview up to date. However fast a slider moves, one is made at a time.
func (i *importer) refresh() {
	if i.working {
		return
	}
	i.working = true
	fitting := i.fitting
	i.Background(func() func() {
		page := i.original.Fit(fitting)
		return func() {
			i.working = false
			i.preview.Paint(i.display.Render(&page))
			if fitting != i.fitting {
				i.refresh()
			}
		}
	})
}
