package variables

import (
	"strconv"
	"strings"
	"testing"

	"superpilot/hires"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/uitest"
)

func TestLongStringsAreWholeAndFiguresAreDrawn(t *testing.T) {
	uitest.NewWindow(t)
	screen, long := hires.NewScreen(), strconv.Quote(strings.Repeat("z", 255))
	screen.Font['A'][0] = 0x7f
	p, all := New(), []machine.NamedValue{{Name: "F$", Value: `"AA/AA"`}, {Name: "L$", Value: long}}
	p.Show(machine.State{Variables: all}, screen)
	testkit.Contains(t, p.Text(), long)
	testkit.Equal(t, len(p.figures.Objects), 1)
	testkit.Equal(t, []string{p.ValueOf("$f$"), p.ValueOf("f")}, []string{`F$ = "AA/AA"`, ""})
}
