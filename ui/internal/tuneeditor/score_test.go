package tuneeditor

import (
	"testing"

	"superpilot/internal/testkit"
	"superpilot/sound"
)

func TestEditingAScore(t *testing.T) {
	notes, err := parseInstructions("t:Listen\r\ns:8,100; 0,20\r\n:;48,300\r\n")
	testkit.Must(t, err)
	var s score
	s.insert(notes...)
	s.Do(s.transposed(s.Now(), 12))
	s.choose(2, 0)
	s.stretch(0.5)
	testkit.Equal(t, instructions(s.Now()), "s:10,50;0,10;50,255\n")
	s.remove(0)
	testkit.Equal(t, s.Now(), sound.Tune{{Pitch: 50, Duration: 255}})
	for _, text := range []string{"s:n,5", "s:8", "t:none"} {
		if _, err := parseInstructions(text); err == nil {
			t.Errorf("%q was pasted", text)
		}
	}
}

func TestNoteNames(t *testing.T) {
	testkit.Equal(t, []string{noteName(0), noteName(1), noteName(8), noteName(17), noteName(50)}, []string{"rest", "F3", "C4", "A4", "F#7"})
}
