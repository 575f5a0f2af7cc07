package version1

import (
	"image"

	"superpilot/hires"
)

// bandRows is the least room that a pointing question needs for its feedback.
const bandRows = 5

func (w *writer) pointing() {
	answers := rightFirst(w.Filled())
	question := w.wrap(w.Text)
	w.begin()
	together := w.beside || w.pictureRows()+max(len(question)+instructionRows+1, bandRows) <= hires.Rows
	if together {
		w.picture(0)
		w.show(question, 0)
		w.explain(howPoint)
	} else {
		w.parted = true
		w.show(question, instructionRows)
		w.explain(howPoint)
		w.add("u:_wait", "g:es0;o0,0", "gx:"+w.Picture)
	}
	w.add("ap:", "c:v9=0")
	if !together {
		w.clearBand(answers[0].Area())
	}
	w.used = 0
	for _, a := range answers {
		area := a.Area()
		low := hires.PointAt(image.Pt(area.Min.X, area.Max.Y-1))
		high := hires.PointAt(image.Pt(area.Max.X-1, area.Min.Y))
		w.addf("c:h9=(v9=0) and (%%x>=%d) and (%%x<=%d) and (%%y>=%d) and (%%y<=%d)", low.X, high.X+1, low.Y, high.Y+1)
		w.verdict(a)
	}
	w.judge()
	w.frame(answers[0].Area())
	w.finish()
}

// clearBand makes room for feedback, at the end of the screen that is further from a target.
func (w *writer) clearBand(target image.Rectangle) {
	first := hires.Rows - bandRows
	w.top = first
	if target.Min.Y > hires.Height-target.Max.Y {
		first = 0
	}
	w.addf("ts:v0,39,%d,%d;es", first, first+bandRows-1)
}

// frame draws a box around a target, for a student who has not found it.
func (w *writer) frame(target image.Rectangle) {
	low := hires.PointAt(image.Pt(target.Min.X, target.Max.Y-1))
	high := hires.PointAt(image.Pt(target.Max.X-1, target.Min.Y))
	w.addf("g(v9<>1):c3;m%d,%d;d%[3]d,%[2]d;d%[3]d,%[4]d;d%[1]d,%[4]d;d%[1]d,%[2]d", low.X, low.Y, high.X, high.Y)
}
