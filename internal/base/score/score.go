// Package score is a tune as it is written, in beats, and the file that keeps it.
package score

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/base/linefile"
)

// The lengths of a note. At the usual tempo, each part of a length is one of the Apple's units of duration.
const (
	Quarter = 100
	Whole   = 4 * Quarter
	Longest = 16 * Whole
)

// A tempo is in quarter notes to the minute.
const (
	SlowestTempo = 30
	UsualTempo   = 120
	FastestTempo = 300
)

// The limits of the Apple's own notes.
const (
	HighestPitch    = 50
	longestDuration = 255
)

// A Note has a pitch in half steps, where 8 is middle C and 0 is a rest.
type Note struct {
	Pitch, Length int
	// Tied joins it to a note of the same pitch before it, with no breath between them.
	Tied bool
}

// A Time is a time signature, such as 3/4.
type Time struct{ Beats, Of int }

// Times are those that a tune can have, the usual one first.
var Times = []Time{{4, 4}, {3, 4}, {2, 4}, {5, 4}, {6, 8}, {9, 8}, {12, 8}}

func (t Time) String() string { return fmt.Sprintf("%d/%d", t.Beats, t.Of) }

// Beat returns the length of one.
func (t Time) Beat() int { return Whole / t.Of }

// Bar returns the length of one.
func (t Time) Bar() int { return t.Beats * t.Beat() }

// A Score is the contents of a .SONG file.
type Score struct {
	Tempo int
	Time  Time
	Notes []Note
}

// Of returns the score that sounds just as some of the Apple's own notes do.
func Of(played []Note) Score {
	s := Score{Tempo: UsualTempo, Time: Times[0]}
	for _, n := range played {
		last := len(s.Notes) - 1
		n.Tied = last >= 0 && n.Pitch > 0 && s.Notes[last].Pitch == n.Pitch
		s.Notes = append(s.Notes, n)
	}
	return s
}

// Played returns the Apple's own notes for a score, with their durations as their lengths.
// A note that is too long for the Apple is several, which are heard as one.
func (s Score) Played() (played []Note) {
	const breath = 5
	written, now := 0, 0
	hold := func(pitch, until int) {
		for ; now < until; now += played[len(played)-1].Length {
			played = append(played, Note{Pitch: pitch, Length: min(until-now, longestDuration)})
		}
	}
	for i, n := range s.Notes {
		written += n.Length
		end := (written*UsualTempo + s.Tempo/2) / s.Tempo // from the start, so that roundings do not add up
		isRepeated := i+1 < len(s.Notes) && s.Notes[i+1].Pitch == n.Pitch && n.Pitch > 0 && !s.Notes[i+1].Tied
		if end == now { // a click
			played = append(played, Note{Pitch: n.Pitch})
		}
		if isRepeated && end-now > 2*breath {
			hold(n.Pitch, end-breath)
			n.Pitch = 0
		}
		hold(n.Pitch, end)
	}
	return played
}

const format linefile.Format = "SONG"

const version = 2

// Encode returns a score's file. That is in version 1, if it needs no more.
func (s Score) Encode() []byte {
	played := s.Played()
	isPlain := s.Tempo == UsualTempo && s.Time == Times[0] && len(played) == len(s.Notes)
	if isPlain && slices.EqualFunc(played, s.Notes, func(a, b Note) bool { return a.Length == b.Length }) {
		return appendNotes([]byte(format.Heading()), played)
	}
	return appendNotes(fmt.Appendf(nil, "%stempo %d\ntime %v\n", format.HeadingOf(version), s.Tempo, s.Time), s.Notes)
}

func appendNotes(data []byte, notes []Note) []byte {
	for _, n := range notes {
		data = fmt.Appendf(data, "%d,%d", n.Pitch, n.Length)
		if n.Tied {
			data = append(data, " tied"...)
		}
		data = append(data, '\n')
	}
	return data
}

// Decode reads a .SONG file.
func Decode(data []byte) (Score, error) {
	s, isWritten := Of(nil), false
	err := format.ReadUpTo(version, data, func(line string) error {
		switch word, value, _ := strings.Cut(line, " "); word {
		case "tempo":
			isWritten = true
			return s.setTempo(value)
		case "time":
			return s.setTime(value)
		}
		return s.addNote(line)
	})
	if isWritten {
		return s, err
	}
	for i := range s.Notes {
		s.Notes[i].Length = min(s.Notes[i].Length, longestDuration)
	}
	s.Notes = Of(s.Notes).Notes
	return s, err
}

func (s *Score) setTempo(value string) error {
	tempo, _ := strconv.Atoi(value) // 0 is too slow
	if tempo < SlowestTempo || tempo > FastestTempo {
		return fmt.Errorf("a tempo is from %d to %d", SlowestTempo, FastestTempo)
	}
	s.Tempo = tempo
	return nil
}

func (s *Score) setTime(value string) error {
	i := slices.IndexFunc(Times, func(t Time) bool { return t.String() == value })
	if i < 0 {
		return fmt.Errorf("a time signature is one of %v", Times)
	}
	s.Time = Times[i]
	return nil
}

func (s *Score) addNote(line string) error {
	line, tied := strings.CutSuffix(line, " tied")
	p, l, _ := strings.Cut(line, ",")
	pitch, errP := strconv.ParseUint(strings.TrimSpace(p), 10, 15)
	length, errL := strconv.ParseUint(strings.TrimSpace(l), 10, 15)
	if errP != nil || errL != nil {
		return errors.New("a note is a pitch and a duration, such as 8,100")
	}
	s.Notes = append(s.Notes, Note{min(int(pitch), HighestPitch), min(int(length), Longest), tied})
	return nil
}
