// Package sound turns SuperPILOT's notes into square waves.
package sound

import (
	"fmt"
	"math"
	"time"

	"superpilot/internal/base/linefile"
	"superpilot/internal/base/score"
)

// The highest pitch, the longest duration, and the length of a unit of duration.
const (
	MaxPitch    = 50
	MaxDuration = 255
	Unit        = 5 * time.Millisecond
)

// A Note is a pitch in half steps, where 8 is middle C and 0 is a rest, and a
// duration in units.
type Note struct{ Pitch, Duration int }

// A Tone is a frequency held for a time. Zero hertz is silence.
type Tone struct {
	Hertz  float64
	Length time.Duration
}

// Tone returns the note's sound. A pitch or duration past its limit is taken
// as the limit, and a duration of 0 is a click.
func (n Note) Tone() Tone {
	length := time.Duration(min(n.Duration, MaxDuration)) * Unit
	if n.Pitch <= 0 {
		return Tone{Length: length}
	}
	return Tone{261.63 * math.Exp2(float64(min(n.Pitch, MaxPitch)-8)/12), max(length, Unit/2)}
}

// Bell returns the beep of screen code 7.
func Bell() Tone { return Tone{1000, 100 * time.Millisecond} }

// A Tune is the notes that a .SONG file plays.
type Tune []Note

// DecodeTune reads a .SONG file.
func DecodeTune(data []byte) (Tune, error) {
	written, err := score.Decode(data)
	if err != nil {
		return nil, err
	}
	var tune Tune
	for _, n := range written.Played() {
		tune = append(tune, Note{n.Pitch, n.Length})
	}
	return tune, nil
}

// Encode returns the tune as a .SONG file.
func (t Tune) Encode() []byte {
	data := []byte(linefile.Format("SONG").Heading())
	for _, n := range t {
		data = fmt.Appendf(data, "%d,%d\n", n.Pitch, n.Duration)
	}
	return data
}
