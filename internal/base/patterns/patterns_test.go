package patterns_test

import (
	"strings"
	"testing"

	"superpilot/internal/base/patterns"
	"superpilot/internal/testkit"
)

func TestTheFileHasTheTIsOrderOfDots(t *testing.T) {
	const file = "SUPERPILOT PATT 1\n200 80000000000000C1\n"
	set, err := patterns.Decode([]byte(file))
	testkit.Must(t, err)
	testkit.Equal(t, set, &patterns.Set{200: {0: 0x01, 7: 0x83}})
	testkit.Equal(t, string(set.Encode()), file)
	for _, bad := range []string{"256 0000000000000000", "1 00", "1", "x 0000000000000000"} {
		if _, err := patterns.Decode([]byte(file + bad)); err == nil || !strings.HasPrefix(err.Error(), "line 3: ") {
			t.Errorf("%q gave %v", bad, err)
		}
	}
}

func TestEveryCharacterIsItsOwnAndFitsTextMode(t *testing.T) {
	seen := map[patterns.Pattern]bool{}
	for i, p := range patterns.Standard()[' ':127] {
		if seen[p] || (p[0]|p[1]|p[2]|p[3]|p[4]|p[5]|p[6]|p[7])>>patterns.TextWidth != 0 {
			t.Errorf("%q is wrong", rune(' '+i))
		}
		seen[p] = true
	}
}
