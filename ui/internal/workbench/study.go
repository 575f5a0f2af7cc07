package workbench

import (
	"cmp"
	"fmt"
	"image"
	"strings"

	"superpilot/charset"
	"superpilot/hires"
	"superpilot/internal/host/debugger"
	"superpilot/ui/internal/kit"
)

// A study is an author pointing at the preview, to learn a place or what drew something.
type study struct {
	runner *runner
	// makers is nil unless the screen shows a preview of the tab's lesson.
	makers *debugger.Makers
	tab    *tab
	// caption is what was said before the pointer came.
	caption string
}

// places returns a dot as G: and as TS: know it.
func (s *study) places(dot image.Point) (graphic, text string) {
	at, offset := hires.PointAt(dot), s.runner.screen.Apple().Pen.Offset
	return fmt.Sprintf("%d,%d", at.X-offset.X, at.Y-offset.Y),
		fmt.Sprintf("%d,%d", dot.X/charset.Width, dot.Y/charset.Height)
}

// maker returns the line of the lesson in front that drew something at a dot, or 0.
func (s *study) maker(dot image.Point) int {
	if s.makers == nil || s.tab != s.runner.bench.tabs.front() {
		return 0
	}
	if line := s.makers.Near(dot); line <= len(s.tab.lesson.Lines()) {
		return line
	}
	return 0
}

// PointAt implements player.Pointer.
func (s *study) PointAt(dot image.Point) {
	s.caption = cmp.Or(s.caption, s.runner.caption.Text)
	graphic, text := s.places(dot)
	said, line := fmt.Sprintf("G: %s   TS: %s", graphic, text), s.maker(dot)
	if line > 0 {
		said += fmt.Sprintf("   Line %d: %s", line, s.tab.lesson.Lines()[line-1])
	}
	kit.SetText(s.runner.caption, said)
	s.runner.markRunning(s.tab, line)
}

// Leave implements player.Pointer.
func (s *study) Leave() {
	if s.caption != "" && !s.runner.active() {
		kit.SetText(s.runner.caption, s.caption)
		s.runner.markRunning(nil, 0)
	}
	s.caption = ""
}

// Click puts the place in a line that can use one, or else goes to the line that drew there.
func (s *study) Click(dot image.Point) {
	t := s.runner.bench.tabs.front()
	if t == nil || t.lesson == nil || t.inCards() {
		return
	}
	graphic, text := s.places(dot)
	switch instruction := strings.ToUpper(t.lesson.Instruction()); {
	case t.lesson.Language().About().Machine() != s.runner.bench.Languages.Own().About().ID:
	case instruction == "G":
		t.lesson.InsertFigures("d", graphic)
		return
	case instruction == "TS":
		t.lesson.InsertFigures("g", text)
		return
	}
	if line := s.maker(dot); line > 0 {
		t.lesson.GoTo(line, 1)
	}
	t.lesson.Focus()
}
