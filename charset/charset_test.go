package charset

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"

	"superpilot/internal/testkit"
)

func TestStandardGlyphsAreDistinctAndDescend(t *testing.T) {
	set, seen := Standard(), map[Glyph]byte{}
	for code := byte(FirstCode); code < 128; code++ {
		if other, twice := seen[set.Glyph(code)]; twice {
			t.Errorf("%c looks like %c", code, other)
		}
		seen[set.Glyph(code)] = code
	}
	var descending []byte
	for code := byte('a'); code <= 'z'; code++ {
		if set.Glyph(code)[Height-1] != 0 {
			descending = append(descending, code)
		}
	}
	testkit.Equal(t, string(descending), "gjpqy")
}

func TestFileHasTheBottomRowFirst(t *testing.T) {
	data := make([]byte, fileSize)
	data[8*2] = 1
	set, err := Decode(data)
	testkit.Must(t, err)
	testkit.Equal(t, set.Glyph(130), Glyph{7: 1})
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := rapid.SliceOfN(rapid.Byte(), fileSize, fileSize).Draw(t, "file")
		if set, err := Decode(data); err != nil || !bytes.Equal(set.Encode(), data) {
			t.Fatal("the file changed", err)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(new(Standard()).Encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		if set, err := Decode(data); err == nil && !bytes.Equal(set.Encode(), data) {
			t.Fatal("the file changed")
		}
	})
}
