// Package projector is the window that a class is shown: how to join, or what they said to a question.
// It never has a student's name in it.
package projector

import (
	"image"
	"image/color"
	"image/draw"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/boombuler/barcode/qr"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/room"
	"superpilot/ui/internal/kit"
)

// Patience is how long a class may be empty before the teacher is told what may be wrong.
const Patience = time.Minute

const (
	nobodyHasCome = "Nobody has joined yet. If students cannot open the address, this computer's firewall may be " +
		"keeping them out: allow SuperPILOT to accept connections. Or the network may keep its computers apart, as " +
		"a guest network does: put this computer on the students' network. If neither helps, give them a web page."
	noNetwork = "Only this computer can reach that address. Connect it to the students' network, and start the " +
		"class again, or give them a web page."
)

// A Projector is an open window.
type Projector struct {
	kit.Window
	addresses []room.Address
	chosen    int

	stage          *fyne.Container
	door           fyne.CanvasObject
	address, count *canvas.Text
	code           *canvas.Image
	chart          *chart
	others         *widget.Select
	back           *widget.Button
	advice         *widget.Label
	trouble        *fyne.Container
}

// Open shows how to join a class. It calls publish if the teacher gives up, and would rather have a web page.
func Open(env *kit.Env, class *room.Class, publish func()) *Projector {
	p := &Projector{addresses: class.Addresses(), chart: newChart(), advice: kit.Paragraph("")}
	p.Window = kit.Window{Env: env, Window: env.App.NewWindow("For the projector - SuperPILOT")}
	p.door = p.makeDoor(class.Title, class.Code)
	p.stage = container.NewStack(p.door)
	p.advice.Importance = widget.WarningImportance
	instead := container.NewCenter(widget.NewButton("Publish as a Web Page…", publish))
	p.trouble = container.NewBorder(nil, nil, nil, instead, p.advice)
	p.trouble.Hide()
	p.SetContent(container.NewBorder(nil, container.NewVBox(p.trouble, p.makeControls()), nil, nil, p.stage))
	p.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) {
		if e.Name == fyne.KeyEscape || e.Name == fyne.KeyF11 {
			p.SetFullScreen(e.Name == fyne.KeyF11 && !p.FullScreen())
		}
	})
	p.choose(0)
	p.ShowCode()
	p.Fit(fyne.NewSize(960, 560))
	return p
}

func (p *Projector) makeDoor(title, code string) fyne.CanvasObject {
	p.address, p.count = bold(""), plain("")
	p.code = &canvas.Image{FillMode: canvas.ImageFillContain, ScaleMode: canvas.ImageScalePixels}
	big := bold(code[:len(code)/2] + " " + code[len(code)/2:])
	big.TextStyle.Monospace, big.Color = true, theme.Color(theme.ColorNamePrimary)
	return onStage(
		at(0.04, 0.04, 0.92, 0.12, bold(plaintext.Printable(title))),
		at(0.04, 0.21, 0.54, 0.08, plain("Go to")),
		at(0.04, 0.29, 0.54, 0.17, p.address),
		at(0.04, 0.50, 0.54, 0.08, plain("and type the code")),
		at(0.04, 0.58, 0.54, 0.26, big),
		at(0.04, 0.88, 0.92, 0.08, p.count),
		at(0.61, 0.19, 0.36, 0.66, p.code))
}

func (p *Projector) makeControls() fyne.CanvasObject {
	var shorts []string
	for _, a := range p.addresses {
		shorts = append(shorts, a.Short)
	}
	p.others = kit.Menu(shorts, 0, p.choose)
	p.back = widget.NewButtonWithIcon("Show the Code", theme.NavigateBackIcon(), p.ShowCode)
	copyLink := widget.NewButtonWithIcon("Copy the Link", theme.ContentCopyIcon(), func() {
		p.App.Clipboard().SetContent(p.addresses[p.chosen].Link)
	})
	full := widget.NewButtonWithIcon("Full Screen", theme.ViewFullScreenIcon(), func() {
		p.SetFullScreen(!p.FullScreen())
	})
	return container.NewBorder(nil, nil,
		container.NewHBox(p.back, p.chart.reveal, p.others), container.NewHBox(copyLink, full))
}

func (p *Projector) choose(address int) {
	p.chosen = address
	p.address.Text = p.addresses[address].Short
	p.code.Image = codeFor(p.addresses[address].Link)
	p.door.Refresh()
}

// codeFor returns a QR code, with the white border that a camera needs.
func codeFor(link string) image.Image {
	const border = 3
	code, err := qr.Encode(link, qr.M, qr.Auto)
	if err != nil { // it is too long, but it can still be typed
		return image.NewAlpha(image.Rect(0, 0, 1, 1))
	}
	picture := image.NewRGBA(image.Rectangle{Max: code.Bounds().Size().Add(image.Pt(2*border, 2*border))})
	draw.Draw(picture, picture.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect.Inset(border), code, image.Point{}, draw.Src)
	return picture
}

// ShowCode shows how to join.
func (p *Projector) ShowCode() { p.present(p.door) }

// ShowsChart reports whether a question's answers are on show.
func (p *Projector) ShowsChart() bool { return p.stage.Objects[0] != p.door }

func (p *Projector) present(what fyne.CanvasObject) {
	p.stage.Objects[0] = what
	kit.Show(p.back, p.ShowsChart())
	kit.Show(p.chart.reveal, p.ShowsChart())
	kit.Show(p.others, !p.ShowsChart() && len(p.addresses) > 1)
	p.Content().Refresh()
}

// Follow shows how a class stands, when it has been on for some time.
func (p *Projector) Follow(status room.Status, on time.Duration) {
	count := plaintext.Count(len(status.Students), "student") + " so far"
	switch {
	case status.Phase == room.Paused:
		count = "The class is paused"
	case status.Phase == room.Ending:
		count = "The class is over"
	case status.DoorClosed:
		count = "The door is closed, with " + plaintext.Count(len(status.Students), "student")
	}
	if count != p.count.Text {
		p.count.Text = count
		p.door.Refresh()
	}
	advice := ""
	if isEmpty := len(status.Students) == 0; isEmpty && on >= Patience {
		advice = nobodyHasCome
	} else if isEmpty && p.addresses[p.chosen].IsLocal {
		advice = noNetwork
	}
	if advice != p.advice.Text {
		p.advice.SetText(advice)
		kit.Show(p.trouble, advice != "")
		p.Content().Refresh()
		p.Content().Refresh() // wrapped text knows its height only once it has its width
	}
}
