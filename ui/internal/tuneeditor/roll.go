package tuneeditor

import (
	"fmt"
	"image"
	"image/color"
	"sort"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/charset"
	"superpilot/internal/base/score"
	"superpilot/internal/machine"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

const (
	namesWidth  = 34
	handleWidth = 7
	finestStep  = 5
)

// A roll is the piano roll: time runs across, and pitch up.
type roll struct {
	pad      *kit.Pad
	slider   *widget.Slider
	playhead *canvas.Rectangle
	sounding *canvas.Rectangle // over the note being played
	font     machine.Canvas
	grip     *grip
	view
}

// A grip is a drag in progress.
type grip struct {
	note   int // -1 while sweeping out a selection
	length bool
	at     fyne.Position
	before []score.Note
	moved  bool
}

// starts returns when each note begins, and last when the tune ends.
func starts(tune []score.Note) []int {
	times := make([]int, len(tune)+1)
	for i, n := range tune {
		times[i+1] = times[i] + n.Length
	}
	return times
}

func (e *Editor) makeRoll() {
	r := &e.roll
	r.pad = kit.NewPad(200, 150)
	r.slider = widget.NewSlider(0, 1)
	r.view = view{scale: usualScale, low: 1, rows: leastRows}
	r.playhead = canvas.NewRectangle(color.Transparent)
	r.sounding = canvas.NewRectangle(color.Transparent)
	r.pad.Overlay.Objects = []fyne.CanvasObject{r.sounding, r.playhead}
	r.pad.OnResize = e.resized
	r.pad.OnKey = e.key
	r.pad.OnRune = e.typed
	r.pad.OnScroll = e.scrolled
	r.pad.OnDown = e.down
	r.pad.OnDrag = e.drag
	r.pad.OnUp = func() { r.grip = nil }
	r.pad.OnHover = func(at fyne.Position) {
		e.bench.Say(noteName(r.pitch(at.Y)) + ". Click after the last note to add one. Drag a note up or down, or " +
			"its end for its length. Drag across to select.")
	}
	r.slider.OnChanged = func(left float64) {
		r.left = int(left)
		e.paintRoll()
	}
}

// noteAt returns the note that is sounding at a place across the roll; past
// the end, the number of notes.
func (e *Editor) noteAt(x float32) int { return e.noteSounding(e.roll.time(x)) }

func (e *Editor) noteSounding(time int) int { return sort.SearchInts(starts(e.notes())[1:], time+1) }

func (e *Editor) down(at fyne.Position, event *desktop.MouseEvent) {
	r := &e.roll
	i := e.noteAt(at.X)
	pitch := e.roll.pitch(at.Y)
	g := &grip{note: i, at: at}
	switch {
	case at.X < namesWidth:
		e.hear(pitch)
		return
	case event.Modifier&fyne.KeyModifierShift != 0:
		e.choose(min(e.from, i), max(e.to, i+1))
		g = nil
	case i == len(e.notes()):
		e.choose(i, i)
		e.enter(pitch)
		e.choose(i, i+1)
		g.moved = true
	case pitch != e.notes()[i].Pitch:
		e.choose(i, i)
		g.note = -1
	default:
		if i < e.from || i >= e.to {
			e.choose(i, i+1)
		}
		g.length = r.x(starts(e.notes())[i+1])-int(at.X) <= handleWidth
		e.hear(e.notes()[i].Pitch)
	}
	r.grip = g
	if g != nil {
		g.before = e.notes()
	}
	e.changed()
}

func (e *Editor) drag(at fyne.Position) {
	r, g := &e.roll, e.roll.grip
	if g == nil || at == g.at && !g.moved || len(g.before) != len(e.notes()) {
		return
	}
	if g.note < 0 {
		first := e.noteAt(min(at.X, g.at.X))
		last := e.noteAt(max(at.X, g.at.X))
		e.choose(first, last+1)
		e.show()
		return
	}
	tune := e.dragged(g, r.time(at.X)-r.time(g.at.X), r.pitch(at.Y)-r.pitch(g.at.Y))
	if was := e.notes()[g.note]; tune[g.note] == was {
		return
	} else if tune[g.note].Pitch != was.Pitch {
		e.hear(tune[g.note].Pitch)
	}
	if !g.moved { // the whole drag is one change
		e.setNotes(g.before)
		g.moved = true
	}
	e.Amend(e.with(tune))
	e.changed()
}

func (e *Editor) dragged(g *grip, longer, higher int) []score.Note {
	if !g.length && e.to-e.from > 1 {
		return e.transposed(g.before, higher)
	}
	step := finestStep
	if e.controls.snaps {
		step = sixteenth
	}
	return e.mapped(g.before, func(n score.Note) score.Note {
		if g.length {
			n.Length = max(step, min((n.Length+longer+step/2)/step*step, score.Longest))
		} else {
			n.Pitch = max(0, min(n.Pitch+higher, sound.MaxPitch))
		}
		return n
	})
}

func (r *roll) write(picture *image.RGBA, at image.Point, text string, ink color.Color) {
	for i, c := range []rune(text) {
		kit.Stamp(picture, at.Add(image.Pt(i*charset.Width, 0)), r.font.Glyph(c), 1, ink)
	}
}

func (e *Editor) paintRoll() {
	r, times := &e.roll, starts(e.notes())
	picture := r.pad.Blank()
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	kit.Fill(picture, picture.Rect, theme.Color(kit.ColorPaper))
	for _, pitch := range r.pitches() {
		if row := r.bar(pitch, 0, width); isSharp(pitch) || pitch == 0 {
			kit.Fill(picture, row, color.NRGBA{128, 128, 128, 36})
		} else if noteName(pitch)[0] == 'C' {
			kit.Fill(picture, image.Rect(0, row.Max.Y-1, width, row.Max.Y), color.NRGBA{128, 128, 128, 120})
		}
	}
	e.paintBars(picture)
	kit.Fill(picture, image.Rect(r.x(times[e.from]), 0, r.x(times[e.to]), height), color.NRGBA{255, 180, 40, 36})
	for i := e.noteAt(namesWidth); i < len(e.notes()) && r.x(times[i]) < width; i++ {
		e.paintNote(picture, i, r.x(times[i]), r.x(times[i+1]))
	}
	kit.Fill(picture, image.Rect(r.x(times[e.from]), 0, r.x(times[e.from])+2, height), theme.Color(kit.ColorLabel))
	kit.Fill(picture, image.Rect(0, 0, namesWidth, height), theme.Color(kit.ColorGutter))
	for _, pitch := range r.pitches() {
		if row := r.bar(pitch, 0, width); !isSharp(pitch) {
			r.write(picture, image.Pt(3, (row.Min.Y+row.Max.Y)/2-3), noteName(pitch), theme.Color(kit.ColorFaint))
		}
	}
	r.pad.Paint(picture)
	r.slider.Max = float64(max(times[len(times)-1], r.left, 1))
	r.slider.Value = float64(r.left)
	r.slider.Refresh()
}

// paintBars draws the beats, and the bar lines with their numbers, as far as there is room for them.
func (e *Editor) paintBars(picture *image.RGBA) {
	const roomForABeat, roomForANumber = 6, 30
	r, signature := &e.roll, e.Now().Time
	beat, bar := signature.Beat(), signature.Bar()
	numbered := 1 + int(roomForANumber/(float64(bar)*r.scale))
	for time := r.left / beat * beat; r.x(time) < picture.Rect.Dx(); time += beat {
		line := image.Rect(r.x(time), 0, r.x(time)+1, picture.Rect.Dy())
		if time%bar == 0 {
			kit.Fill(picture, line, color.NRGBA{128, 128, 128, 200})
		} else if float64(beat)*r.scale >= roomForABeat {
			kit.Fill(picture, line, color.NRGBA{128, 128, 128, 50})
		}
		if time%(bar*numbered) == 0 {
			r.write(picture, line.Min.Add(image.Pt(4, 4)), strconv.Itoa(1+time/bar), theme.Color(kit.ColorFaint))
		}
	}
}

func (e *Editor) paintNote(picture *image.RGBA, i, left, right int) {
	r, n := &e.roll, e.notes()[i]
	ink := theme.Color(theme.ColorNamePrimary)
	lettering := color.Color(color.White)
	if i >= e.from && i < e.to {
		ink = theme.Color(kit.ColorLabel)
		lettering = theme.Color(kit.ColorPaper)
	} else if n.Pitch == 0 {
		ink = theme.Color(kit.ColorFaint)
	}
	bar := r.bar(n.Pitch, left, max(right-1, left+1))
	kit.Fill(picture, bar, ink)
	kit.Fill(picture, image.Rect(bar.Max.X-4, bar.Min.Y, bar.Max.X, bar.Max.Y).Intersect(bar), color.NRGBA{A: 90})
	if name := noteName(n.Pitch); bar.Dx() >= charset.Width*len(name)+6 && bar.Dy() > charset.Height {
		r.write(picture, image.Pt(left+3, (bar.Min.Y+bar.Max.Y)/2-3), name, lettering)
	}
}

func (e *Editor) paintPlayhead() {
	r, times := &e.roll, starts(e.notes())
	now := times[min(e.from, len(e.notes()))]
	r.playhead.FillColor = color.Transparent
	r.sounding.FillColor = color.Transparent
	if e.transport.host != nil {
		now = min(e.transport.playhead(), times[len(e.notes())])
		r.playhead.FillColor = theme.Color(theme.ColorNameError)
		kit.Place(r.playhead, fyne.NewPos(float32(max(r.x(now), namesWidth)), 0), fyne.NewSize(2, r.size.Height))
		if i := e.noteSounding(now); i < len(e.notes()) {
			bar := r.bar(e.notes()[i].Pitch, max(r.x(times[i]), namesWidth), min(r.x(times[i+1]), int(r.size.Width)))
			r.sounding.FillColor = color.NRGBA{255, 60, 40, 150}
			kit.Place(r.sounding, fyne.NewPos(float32(bar.Min.X), float32(bar.Min.Y)),
				fyne.NewSize(float32(bar.Dx()), float32(bar.Dy())))
		}
	}
	played, length := e.seconds(now), e.seconds(times[len(e.notes())])
	kit.SetText(e.transport.clock, fmt.Sprintf("%.1f of %.1f s", played, length))
	r.pad.Overlay.Refresh()
}
