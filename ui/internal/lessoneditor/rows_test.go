package lessoneditor

import (
	"image"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"pgregory.net/rapid"

	"superpilot/internal/testkit"
	"superpilot/ui/internal/textbuffer"
)

func TestEveryPlaceHasACellOfItsOwnWithinTheWidth(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		var wrapped rows
		for range 3 { // each text is wrapped over the one before
			lines := rapid.SliceOfN(rapid.StringMatching(`(é|a{1,30}| ){0,20}`), 1, 5).Draw(r, "lines")
			wrapped.update(lines, 20)
			for i, line := range lines {
				for column := range len([]rune(line)) + 1 {
					p := textbuffer.Pos{Line: i, Column: column}
					if cell := wrapped.cell(p); cell.X > 22 || cell.Y >= wrapped.first[i+1] || wrapped.pos(cell) != p {
						r.Fatalf("%v is at %v, which is %v", p, cell, wrapped.pos(cell))
					}
				}
			}
		}
	})
}

func TestDownMovesByRows(t *testing.T) {
	e := shown(t, "t:"+strings.Repeat("word ", 30)+"\nx")
	e.GoTo(1, 8)
	e.code.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	testkit.Equal(t, e.Line(), 1)
	testkit.Equal(t, e.rows.cell(e.buffer.Cursor), image.Pt(7, 1))
}
