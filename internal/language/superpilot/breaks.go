package superpilot

import (
	"strings"

	"superpilot/hires"
	"superpilot/interp/syntax"
)

// Breaks implements language.Assistant, for the whole screen and letters of the
// usual size. A variable counts as long as its name.
func (Language) Breaks(lines []string, line int) (columns []int) {
	from := line
	for from > 0 && syntax.Continues(lines[from]) {
		from--
	}
	if from == line && len(lines[line]) <= hires.Columns {
		return nil
	}
	for _, s := range syntax.Parse(strings.Join(lines[from:line+1], "\n")).Statements {
		if s.Op != syntax.Type || s.ObjectAt == 0 {
			continue
		}
		at, used := s.ObjectAt, 0
		for word := range strings.SplitSeq(s.Text[at:], " ") {
			for i := range len(word) {
				if used == hires.Columns || i == 0 && used > 0 && used+len(word) > hires.Columns {
					used = 0
					if s.Pos(at+i).Line-1 == line-from {
						columns = append(columns, s.Pos(at+i).Column-1)
					}
				}
				used++
			}
			at, used = at+len(word)+1, min(used+1, hires.Columns)
		}
	}
	return columns
}
