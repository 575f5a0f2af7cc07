package figure

import (
	"fmt"
	"image"
	"slices"
	"strings"
)

// Instructions returns the lines that make a figure of a set take its walk. Each step is
// drawn twice in screen mode 3, which leaves whatever it passes over as it was.
func (f Figure) Instructions(set string) string {
	var sizes []string
	var text strings.Builder
	for i := range f.Frames {
		sizes = append(sizes, fmt.Sprintf("%s(%d)", variable(i), f.Rows*(f.Columns+1)))
		fmt.Fprintf(&text, "c:%s=%s\n", variable(i), quoted(f.Block(i)))
	}
	steps := f.Steps()
	fmt.Fprintf(&text, "tx:%s\nts:v;m3;g%d,%d\n", set, steps[0].X, steps[0].Y)
	turns := f.turns(steps)
	for len(turns) > 0 {
		count := 1
		for count < len(turns) && turns[count] == turns[0] {
			count++
		}
		if count > 1 {
			fmt.Fprintf(&text, "ts:*%d(%s)\n", count, turns[0])
		} else {
			fmt.Fprintf(&text, "ts:%s\n", turns[0])
		}
		turns = turns[count:]
	}
	return "d:" + strings.Join(sizes, ";") + "\n" + text.String() + "ts:m1;g0,0\ntx:\n"
}

func variable(frame int) string { return fmt.Sprintf("f%d$", frame+1) }

// turns returns the commands for each time through the frames.
func (f Figure) turns(steps []image.Point) (turns []string) {
	var commands []string
	for i, at := range steps {
		show := "a" + variable(i%len(f.Frames))
		command := fmt.Sprintf("%s;d%d;%[1]s", show, f.Delay)
		if way := steps[min(i+1, len(steps)-1)].Sub(at); way != (image.Point{}) {
			command += ";w" + []string{"l", "", "r"}[way.X+1] + []string{"u", "", "d"}[way.Y+1]
		}
		commands = append(commands, command)
	}
	for turn := range slices.Chunk(commands, len(f.Frames)) {
		turns = append(turns, strings.Join(turn, ";"))
	}
	return turns
}

// quoted returns a string expression for some codes. Those that have no key are given by number.
func quoted(codes string) string {
	text := `"`
	for _, code := range []byte(codes) {
		if code < 127 {
			text += string(rune(code))
		} else {
			text += fmt.Sprintf(`"!!chr(%d)!!"`, code)
		}
	}
	return strings.TrimPrefix(strings.ReplaceAll(text+`"`, `!!""`, ""), `""!!`)
}
