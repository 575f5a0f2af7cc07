package cards

import (
	"fmt"
	"image"
	"math"
	"strings"
	"time"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/asking"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/figure"
	"superpilot/internal/cards/scene"
	"superpilot/internal/machine"
)

// A look draws the scenes of one card on the Apple's screen, and takes the student's keys.
type look struct {
	machine.Console
	scene *scene.Scene
	// text is what was last shown of the card, which changes from one gap to the next.
	text string
	area hires.Viewport
	// used is how many rows the student has been given to read since the last key.
	used int
	// covered is set while a picture that is to be pointed at leaves no room for text.
	covered bool
	// took is the time that the scene has had, and late is set once that has run out.
	took time.Duration
	late bool
	// away is the time for which the student had left the test. paused is set while a part of the scene is shown.
	away   time.Duration
	paused bool
	// walked is set once the scene's figure has.
	walked bool
}

// Face implements asking.Student.
func (l *look) Face(s scene.Scene) asking.Reply {
	l.scene, l.took, l.away, l.late, l.walked = &s, 0, 0, false, s.Again
	l.Show(l.scene)
	defer func() { l.text = s.Text }()
	switch {
	case !s.Again:
		l.present()
	case !s.Repeated:
		l.respond()
	}
	if s.Tune != "" && !s.Again {
		l.Play(s.Tune)
	}
	l.walk()
	switch {
	case s.Waits == scene.Nothing:
		return asking.Reply{}
	case s.Waits == scene.GoingOn:
		return l.awaitReturn()
	case s.Form == scene.Point:
		return l.awaitPoint()
	}
	return l.awaitAnswer()
}

// finish leaves a clear screen for whatever follows, unless nothing does.
func (l *look) finish() {
	if l.scene != nil && l.scene.Waits != scene.Nothing {
		l.clear()
	}
}

func (l *look) clear() {
	screen := l.Screen()
	screen.Style.Size, screen.Style.Spacing = 1, 1
	screen.Style.Bold, screen.Style.Inverse = false, false
	screen.SetViewport(hires.FullScreen())
	screen.Show(&hires.Page{})
	screen.Move(hires.Point{})
	screen.Pen.SetHeading(0)
	screen.Goto(0, 0)
	l.area, l.used, l.covered = hires.FullScreen(), 0, false
}

// confine keeps the text to an area, which it erases.
func (l *look) confine(area hires.Viewport) {
	l.Screen().SetViewport(area)
	l.Screen().EraseViewport()
	l.area, l.used = area, 0
}

// present starts a card on a clear screen.
func (l *look) present() {
	s := l.scene
	l.clear()
	heading, body, ending := l.heading(), paragraphsOf(s.Text, ""), l.ending()
	if s.Picture.Title == "" {
		l.writeHeading(heading)
		l.write(body, ending)
		return
	}
	area, fits := l.areaFor(body, ending)
	switch {
	case fits:
		l.drawPicture()
		l.confine(area)
		if s.Of > 0 && l.rows(heading)+l.rows(body)+l.rows(ending) > l.room() {
			heading = nil
		}
	case s.Form == scene.Point:
		l.write(append(heading, body...), ending)
		l.pause()
		l.cover()
		return
	default:
		l.drawPicture()
		l.confine(hires.Viewport{Right: hires.Columns - 1, Top: hires.Rows - 1, Bottom: hires.Rows - 1})
		l.walk()
		l.pause()
		l.clear()
	}
	l.write(append(heading, body...), ending)
}

func (l *look) drawPicture() {
	l.Screen().Pen.Offset = hires.Point{}
	l.Draw(l.scene.Picture.Title)
}

// walk takes the scene's figure along its path, and leaves the screen as it was.
func (l *look) walk() {
	if l.walked || l.scene.Figure == "" {
		return
	}
	l.walked = true
	f, set, found := figure.Named(l.scene.Figure, l.File)
	if !found {
		return
	}
	for step, cell := range f.Steps() {
		f.Flip(&l.Screen().Page, set, step, cell)
		l.Pause(f.Pause())
		f.Flip(&l.Screen().Page, set, step, cell)
	}
}

// cover gives the whole screen to a picture that is to be pointed at.
func (l *look) cover() {
	l.clear()
	l.drawPicture()
	l.covered = true
}

// areaFor finds room for a card's text beneath its picture, or failing that beside it.
func (l *look) areaFor(body, ending []paragraph) (area hires.Viewport, fits bool) {
	const half, fewestRows = hires.Columns / 2, 4
	p, whole := l.scene.Picture, hires.FullScreen()
	var areas []hires.Viewport
	if p.Rows > 0 && p.Rows < hires.Rows {
		areas = append(areas, hires.Viewport{Right: whole.Right, Top: p.Rows, Bottom: whole.Bottom})
	}
	switch deck.Side(p.Side) {
	case deck.LeftSide:
		areas = append(areas, hires.Viewport{Left: half + 1, Right: whole.Right, Bottom: whole.Bottom})
	case deck.RightSide:
		areas = append(areas, hires.Viewport{Right: half - 2, Bottom: whole.Bottom})
	}
	for _, area := range areas {
		trial := look{area: area}
		needed := trial.rows(body) + trial.rows(ending)
		if l.scene.Form == scene.None { // a page may go on, with its picture in view
			needed = min(needed, fewestRows)
		}
		if needed <= trial.room() {
			return area, true
		}
	}
	return whole, false
}

func (l *look) heading() []paragraph {
	s := l.scene
	heading := paragraphsOf(s.Heading, "")
	switch {
	case heading == nil:
		return nil
	case s.Of == 0:
		rule := strings.Repeat("-", min(letters.Len(heading[0].text), hires.Columns/2-1))
		heading = append(heading, paragraph{text: rule})
	default:
		heading[0].aside = s.Progress
	}
	return append(heading, paragraph{})
}

// writeHeading adds a bar of progress, in the empty row beneath a question's heading.
func (l *look) writeHeading(heading []paragraph) {
	l.write(heading, nil)
	if s := l.scene; s.Of > 0 && l.used == 2 {
		const y, blueEven, blueOdd = 10, 0xd5, 0xaa
		row := l.Screen().Page.Row(y)
		for column := range hires.Columns * s.At / s.Of {
			row[column] = [...]byte{blueEven, blueOdd}[column%2]
		}
	}
}

// ending returns what must be on the screen with the end of a card's text.
func (l *look) ending() (ending []paragraph) {
	s := l.scene
	part := func(more []paragraph) {
		if len(more) > 0 && (ending != nil || strings.TrimSpace(s.Text) != "") {
			ending = append(ending, paragraph{})
		}
		ending = append(ending, more...)
	}
	var items, options []paragraph
	for i, item := range s.Items {
		items = append(items, paragraphsOf(item, fmt.Sprint(i+1, ". "))...)
	}
	for i := 0; i < len(s.Options) && s.Form != scene.Truth; i++ {
		options = append(options, paragraphsOf(s.Options[i], deck.Letter(i)+") ")...)
	}
	part(items)
	part(options)
	if s.Waits == scene.Answer {
		part(paragraphsOf(s.How, ""))
	}
	part(l.remarks())
	if s.Left > 0 {
		minutes := fmt.Sprint(s.Wording.Say(deck.SayMinutes), " ", math.Ceil(s.Left.Minutes()))
		ending = append(ending, paragraph{text: minutes})
	}
	return ending
}

var verdictColors = map[scene.Verdict]hires.Color{
	scene.Right:  hires.Green,
	scene.Partly: hires.Blue,
	scene.Wrong:  hires.Orange,
}

func (l *look) remarks() (all []paragraph) {
	for i, r := range l.scene.Remarks {
		more := paragraphsOf(r.Text, "")
		if r.Role == scene.Judgement && len(more) > 0 {
			more[0].color = verdictColors[l.scene.Verdict]
		}
		if i > 0 && (r.Role == scene.Explanation || l.scene.Remarks[i-1].Role == scene.Score) {
			all = append(all, paragraph{})
		}
		all = append(all, more...)
	}
	return all
}

// respond adds to the card on show what has come of an answer.
func (l *look) respond() {
	s := l.scene
	if l.covered {
		l.makeBand()
	}
	more := l.remarks()
	if s.Text != l.text && s.Waits == scene.Answer {
		more = append(append(more, paragraph{}), paragraphsOf(s.Text, "")...)
	}
	l.write(more, nil)
	if !s.Target.Empty() {
		l.frame()
	}
	if l.covered && s.Waits == scene.Answer {
		l.pause()
		l.cover()
	}
}

// makeBand makes room for text over a picture, at the end of the screen that is further from the target.
func (l *look) makeBand() {
	const rows = 5
	top := hires.Rows - rows
	if target := l.scene.Target; target.Min.Y > hires.Height-target.Max.Y {
		top = 0
	}
	l.confine(hires.Viewport{Right: hires.Columns - 1, Top: top, Bottom: top + rows - 1})
}

// frame draws a box around the target, for a student who has not found it.
func (l *look) frame() {
	screen, target := l.Screen(), l.scene.Target
	pen := screen.Pen
	for _, r := range [...]int{0, 1} {
		box := target.Inset(r)
		low, high := hires.PointAt(box.Min), hires.PointAt(box.Max.Sub(image.Pt(1, 1)))
		screen.Pen.At = low
		for _, corner := range []hires.Point{{X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}, low} {
			screen.Draw(corner, hires.White1)
		}
	}
	screen.Pen = pen
}
