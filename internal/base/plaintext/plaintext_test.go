package plaintext_test

import (
	"testing"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/testkit"
)

func TestEveryFormGivesThePlainText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":              "t:“é” – a\u00a0b\n",
		"decomposed":         "t:\"e\u0301\" - a b\n",
		"BOM, CRLF, Ctrl-Z":  "\ufefft:\"e\" -\ta b\r\n\x1a",
		"CR":                 "t:\"e\" - a b\r",
		"Windows-1252":       "t:\x93\xe9\x94 \x97 a\xa0b\r\n",
		"the two mixed":      "t:“é\x94 – a b\n",
		"Apple":              "\xf4\xba\xa2\xe5\xa2\xa0\xad\xa0\xe1\xa0\xe2\x8d\x00\x00",
		"UTF-16":             "\xff\xfet\x00:\x00\x1c\x20e\x00\"\x00 \x00-\x00 \x00a\x00 \x00b\x00\n\x00",
		"UTF-16 BE, no mark": "\x00t\x00:\x00\"\x00e\x00\"\x00 \x00-\x00 \x00a\x00 \x00b\x00\n",
	} {
		text, err := plaintext.Decode([]byte(data))
		if plain, _ := plaintext.ASCII(text); err != nil || plain != "t:\"e\" - a b\n" {
			t.Errorf("%s gives %q, %v", name, plain, err)
		}
	}
}

func TestBinaryIsRefused(t *testing.T) {
	for _, data := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00\x03\x00>", "\x01\x02\x03\x04\x05", "\x00\x00\x00\x00"} {
		if text, err := plaintext.Decode([]byte(data)); err == nil {
			t.Errorf("%q was taken as %q", data, text)
		}
	}
}

func TestLossIsReported(t *testing.T) {
	plain, whole := plaintext.ASCII("Øß☃\a")
	testkit.Equal(t, plain, "O???")
	testkit.Equal(t, whole, false)
	testkit.Equal(t, plaintext.Printable("A\x07\x1b"), "A^G^[")
}

func TestWindowsTextThatLooksLikeUTF8(t *testing.T) {
	if text, _ := plaintext.Decode([]byte("t:Say \x93CAF\xc9\x94")); text != "t:Say “CAFÉ”" {
		t.Errorf("got %q", text)
	}
}
