package score

import (
	"testing"

	"superpilot/internal/testkit"
)

func TestALongNoteIsTiedAndARepeatedOneIsHeardTwice(t *testing.T) {
	s := Score{Tempo: 60, Time: Time{3, 4}, Notes: []Note{{8, 300, false}, {10, 50, false}, {10, 50, false}}}
	testkit.Equal(t, s.Played(), []Note{
		{8, 255, false}, {8, 255, false}, {8, 90, false}, {10, 95, false}, {0, 5, false}, {10, 100, false},
	})
	again, err := Decode(s.Encode())
	testkit.Must(t, err)
	testkit.Equal(t, again, s)
}

func TestRoundingsDoNotAddUp(t *testing.T) {
	s, total := Score{Tempo: 130}, 0
	for i := range 13 * 40 {
		s.Notes = append(s.Notes, Note{Pitch: 1 + i%2, Length: 25})
	}
	for _, n := range s.Played() {
		total += n.Length
	}
	testkit.Equal(t, total, 12000) // a minute
}

func TestAnOldTuneSoundsAndIsStoredTheSame(t *testing.T) {
	const old = "SUPERPILOT SONG 1\n8,100\n8,100\n0,20\n0,0\n9,0\n9,255\n9,7\n"
	s, err := Decode([]byte(old))
	testkit.Must(t, err)
	testkit.Equal(t, string(s.Encode()), old)
	played := s.Played()
	s.Time = Time{6, 8}
	s, err = Decode(s.Encode())
	testkit.Must(t, err)
	testkit.Equal(t, s.Played(), played)
}

func TestABadLineIsNamed(t *testing.T) {
	for _, line := range []string{"tempo 0", "time 4/0", "8"} {
		_, err := Decode([]byte("SUPERPILOT SONG 2\n" + line))
		testkit.Begins(t, err.Error(), "line 2: a ")
	}
}
