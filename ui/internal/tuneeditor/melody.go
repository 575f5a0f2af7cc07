package tuneeditor

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/score"
	"superpilot/interp/syntax"
	"superpilot/sound"
	"superpilot/ui/internal/history"
	"superpilot/ui/internal/kit"
)

// A melody is a tune being edited. The notes from index from up to to are
// selected; with none, that is the place of the cursor.
type melody struct {
	history.History[score.Score]
	from, to int
}

func (s *melody) notes() []score.Note { return s.Now().Notes }

// with returns the score with other notes.
func (s *melody) with(notes []score.Note) score.Score {
	written := s.Now()
	written.Notes = notes
	return written
}

func (s *melody) setNotes(notes []score.Note) { s.Do(s.with(notes)) }

// setTempo changes how fast the tune goes. Its notes stay as they are written, so nothing is ever rounded.
func (s *melody) setTempo(tempo int) {
	written := s.Now()
	if written.Tempo = max(score.SlowestTempo, min(tempo, score.FastestTempo)); written.Tempo != s.Now().Tempo {
		s.Do(written)
	}
}

// seconds returns how long a length lasts.
func (s *melody) seconds(length int) float64 {
	return 60 * float64(length) / float64(score.Quarter*s.Now().Tempo)
}

// played returns the Apple's own notes for some of the tune's.
func (s *melody) played(notes []score.Note) (tune sound.Tune) {
	for _, n := range s.with(notes).Played() {
		tune = append(tune, sound.Note{Pitch: n.Pitch, Duration: n.Length})
	}
	return tune
}

// written is the opposite of played.
func (s *melody) written(tune sound.Tune) (notes []score.Note) {
	for _, n := range tune {
		length := (n.Duration*s.Now().Tempo + score.UsualTempo/2) / score.UsualTempo
		notes = append(notes, score.Note{Pitch: n.Pitch, Length: length})
	}
	return score.Of(notes).Notes
}

func (s *melody) choose(from, to int) {
	n := len(s.notes())
	s.from = max(0, min(from, to, n))
	s.to = max(0, min(max(from, to), n))
}

// scope returns the selection, or with none the whole tune.
func (s *melody) scope() (from, to int) {
	if s.from == s.to {
		return 0, len(s.notes())
	}
	return s.from, s.to
}

func (s *melody) scoped() []score.Note {
	from, to := s.scope()
	return s.notes()[from:to]
}

// insert adds notes after the selection, and leaves the cursor after them.
func (s *melody) insert(notes ...score.Note) {
	s.setNotes(slices.Concat(s.notes()[:s.to], notes, s.notes()[s.to:]))
	s.choose(s.to+len(notes), s.to+len(notes))
}

// remove deletes the selection, or else the note on one side of the cursor.
func (s *melody) remove(side int) {
	if s.from == s.to {
		s.choose(s.from, s.from+side)
	}
	if s.from < s.to {
		s.setNotes(slices.Concat(s.notes()[:s.from], s.notes()[s.to:]))
		s.choose(s.from, s.from)
	}
}

// mapped returns a tune with each note in the scope changed.
func (s *melody) mapped(tune []score.Note, change func(score.Note) score.Note) []score.Note {
	tune = slices.Clone(tune)
	for i, to := s.scope(); i < to; i++ {
		tune[i] = change(tune[i])
	}
	return tune
}

// transposed moves the scope by half steps, as far as keeps every note in
// range, so that the tune keeps its shape. Rests stay rests.
func (s *melody) transposed(tune []score.Note, by int) []score.Note {
	from, to := s.scope()
	for _, n := range tune[from:to] {
		if n.Pitch > 0 {
			by = max(1-n.Pitch, min(by, sound.MaxPitch-n.Pitch))
		}
	}
	return s.mapped(tune, func(n score.Note) score.Note {
		if n.Pitch > 0 {
			n.Pitch += by
		}
		return n
	})
}

// change makes a step to undo, unless nothing is different.
func (s *melody) change(tune []score.Note) {
	if !slices.Equal(tune, s.notes()) {
		s.setNotes(tune)
	}
}

// resize gives each selected note a length.
func (s *melody) resize(length int) {
	if s.from < s.to {
		s.change(s.mapped(s.notes(), func(n score.Note) score.Note {
			n.Length = length
			return n
		}))
	}
}

func noteName(pitch int) string {
	if pitch == 0 {
		return "rest"
	}
	const belowC = 4 // pitch 1 is F, and pitch 8 is middle C
	return strings.Fields("C C# D D# E F F# G G# A A# B")[(pitch+belowC)%12] + fmt.Sprint(3+(pitch+belowC)/12)
}

func isSharp(pitch int) bool { return strings.Contains(noteName(pitch), "#") }

func instructions(tune sound.Tune) string {
	items := make([]string, len(tune))
	for i, n := range tune {
		items[i] = fmt.Sprintf("%d,%d", n.Pitch, n.Duration)
	}
	return kit.Instructions("s", items)
}

// parseInstructions returns the notes of the S: instructions in a text.
func parseInstructions(text string) (tune sound.Tune, err error) {
	if text, err = plaintext.Decode([]byte(text)); err != nil {
		return nil, err
	}
	for _, s := range syntax.Parse(text).Statements {
		notes, ok := s.Object.(*syntax.Notes)
		if !ok {
			continue
		}
		if s.Fault != nil {
			return nil, fmt.Errorf("line %d: %s", s.Line, s.Fault.Why)
		}
		for _, pair := range notes.Pairs {
			if pair[0].Kind != syntax.Constant || pair[1].Kind != syntax.Constant {
				return nil, fmt.Errorf("line %d: a tune can hold only plain numbers", s.Line)
			}
			tune = append(tune, sound.Note{
				Pitch:    int(min(pair[0].Number, sound.MaxPitch)),
				Duration: int(min(pair[1].Number, sound.MaxDuration)),
			})
		}
	}
	if len(tune) == 0 {
		return nil, errors.New("there are no S: instructions on the clipboard")
	}
	return tune, nil
}

// travel undoes or redoes. If that adds or removes notes, the cursor goes to the end of the change.
func (s *melody) travel(step func()) {
	before := s.notes()
	step()
	after := s.notes()
	if len(before) == len(after) {
		return
	}
	same := 0
	for same < min(len(before), len(after)) && before[same] == after[same] {
		same++
	}
	cursor := same + max(0, len(after)-len(before))
	s.choose(cursor, cursor)
}
