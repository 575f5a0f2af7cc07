package tuneeditor

import (
	"cmp"
	"image"
	"math"

	"fyne.io/fyne/v2"

	"superpilot/internal/base/score"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

const (
	zoomStep       = 1.5
	usualScale     = 0.5 // pixels to a unit of duration
	least, most    = 0.02, 8.0
	leastRowHeight = 11
	leastRows      = 17
)

// A view is the part of a tune that the roll shows. Rests have the bottom row.
type view struct {
	size      fyne.Size
	zoomed    bool    // by the author, and so not to be fitted again
	left      int     // the time at the left edge, in units
	scale     float64 // pixels to a unit
	low, rows int     // the lowest pitch, and how many are shown
}

func (v *view) x(time int) int     { return namesWidth + int(float64(time-v.left)*v.scale) }
func (v *view) time(x float32) int { return v.left + int(float64(x-namesWidth)/v.scale) }
func (v *view) rowHeight() float32 { return max(1, v.size.Height/float32(v.rows+1)) }

// pitches returns those that have a row.
func (v *view) pitches() []int {
	all := []int{0}
	for i := range v.rows {
		all = append(all, v.low+i)
	}
	return all
}

// bar returns a stretch of a pitch's row. A pitch that is out of view is a
// sliver at the edge that it is beyond.
func (v *view) bar(pitch, left, right int) image.Rectangle {
	top := func(row int) int { return int(float32(row) * v.rowHeight()) }
	switch row := v.low + v.rows - 1 - pitch; {
	case pitch == 0:
		return image.Rect(left, top(v.rows), right, top(v.rows+1))
	case row < 0:
		return image.Rect(left, 0, right, 3)
	case row >= v.rows:
		return image.Rect(left, top(v.rows)-3, right, top(v.rows))
	default:
		return image.Rect(left, top(row), right, top(row+1))
	}
}

func (v *view) pitch(y float32) int {
	if row := int(math.Floor(float64(y / v.rowHeight()))); row < v.rows {
		return min(v.low+v.rows-1-row, sound.MaxPitch)
	}
	return 0
}

func (v *view) setLow(pitch int) { v.low = max(1, min(pitch, sound.MaxPitch+1-v.rows)) }

// fitPitches shows the pitches of a tune, as large as it can.
func (v *view) fitPitches(notes []score.Note) {
	low, high := sound.MaxPitch, 1
	for _, n := range notes {
		if n.Pitch > 0 {
			low, high = min(low, n.Pitch), max(high, n.Pitch)
		}
	}
	if high < low {
		low, high = middleC, middleC+12
	}
	v.rows = max(1,
		min(max(high-low+5, leastRows, int(v.size.Height/26)), int(v.size.Height/leastRowHeight), sound.MaxPitch))
	v.setLow((low + high + 1 - v.rows) / 2)
}

// reveal scrolls to show a time, and reports whether it had to.
func (r *roll) reveal(time int) bool {
	width := r.time(r.size.Width) - r.left
	if width <= 0 || r.grip != nil || time >= r.left && time < r.left+width-width/20 {
		return false
	}
	r.left = max(0, time-width/4)
	return true
}

// revealPitch is reveal for a pitch.
func (r *roll) revealPitch(pitch int) bool {
	if pitch == 0 || r.grip != nil || pitch >= r.low && pitch < r.low+r.rows {
		return false
	}
	r.setLow(max(min(r.low, pitch-1), pitch+2-r.rows))
	return true
}

func (e *Editor) resized() {
	r := &e.roll
	r.size = r.pad.Size()
	r.fitPitches(e.notes())
	if r.zoomed {
		e.paintRoll()
	} else {
		e.zoom(0)
	}
}

// zoom multiplies the scale, keeping the cursor in view. With 0 it fits the whole tune.
func (e *Editor) zoom(by float64) {
	r, times := &e.roll, starts(e.notes())
	r.zoomed = by != 0
	if r.zoomed {
		r.scale = max(least, min(r.scale*by, most))
		r.reveal(times[e.from])
	} else {
		fitting := 0.9 * float64(r.size.Width-namesWidth) / float64(max(1, times[len(times)-1]))
		largest := usualScale * float64(1+min(len(e.notes()), 1))
		r.left = 0
		r.scale = max(least, min(fitting, largest))
		r.fitPitches(e.notes())
	}
	e.paintRoll()
}

// scrolled moves up and down; with Shift, along; and with Ctrl it zooms.
func (e *Editor) scrolled(event *fyne.ScrollEvent) {
	r, by := &e.roll, event.Scrolled
	if kit.Held()&fyne.KeyModifierShortcutDefault != 0 {
		e.zoom(math.Pow(zoomStep, float64(cmp.Compare(by.DY, 0))/2))
		return
	}
	r.left = max(0, min(r.left-int(float64(3*by.DX)/r.scale), starts(e.notes())[len(e.notes())]))
	r.setLow(r.low + 2*cmp.Compare(by.DY, 0))
	e.paintRoll()
}
