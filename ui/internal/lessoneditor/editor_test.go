package lessoneditor

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/textbuffer"
	"superpilot/ui/internal/uitest"
)

func shown(t testing.TB, text string) *Editor {
	w := uitest.NewWindow(t)
	e := New(w.Bench(), []byte(text), func(string) language.Language { return w.Languages.Own() },
		func() disk.Catalog { return disk.Catalog{} })
	w.SetContent(e.Content())
	w.Resize(fyne.NewSize(600, 600))
	return e
}

func TestCompletionTakesTabAndLeavesReturn(t *testing.T) {
	e := shown(t, "*start\n")
	e.GoTo(2, 1)
	for _, key := range []fyne.KeyName{fyne.KeyReturn, fyne.KeyTab} {
		test.Type(e.code, "j:s")
		e.code.TypedKey(&fyne.KeyEvent{Name: key})
	}
	testkit.Equal(t, string(e.Bytes()), "*start\nj:s\nj:start")
}

func TestMouseSelectsFollowsAndSetsBreakpoints(t *testing.T) {
	e := shown(t, "j:there\nt:some words\n*there")
	at := func(line, column int) fyne.PointEvent {
		return fyne.PointEvent{Position: e.code.metrics().place(textbuffer.Pos{Line: line, Column: column}).AddXY(1, 3)}
	}
	e.code.MouseDown(&desktop.MouseEvent{PointEvent: at(1, 2), Button: desktop.MouseButtonPrimary})
	e.code.MouseUp(&desktop.MouseEvent{PointEvent: at(1, 6)})
	testkit.Equal(t, e.buffer.Selected(), "some")
	e.code.MouseDown(&desktop.MouseEvent{
		PointEvent: at(0, 4),
		Button:     desktop.MouseButtonPrimary,
		Modifier:   fyne.KeyModifierShortcutDefault,
	})
	testkit.Equal(t, e.Line(), 3)
	e.code.MouseDown(&desktop.MouseEvent{PointEvent: at(1, -3), Button: desktop.MouseButtonPrimary})
	testkit.Equal(t, e.Breakpoints(), []int{2})
}

func TestOnlyTheLinesInViewAreDrawn(t *testing.T) {
	e := shown(t, strings.Repeat("t(n>1):Line #n\n", 10000))
	e.GoTo(9000, 1)
	if objects := len(test.WidgetRenderer(e.code).Objects()); objects > 600 || e.scroll.Offset.Y < 100000 {
		t.Errorf("%d objects are drawn, at %v", objects, e.scroll.Offset)
	}
}

func TestAViewThatGrowsTallerIsPaintedToItsFoot(t *testing.T) {
	e := shown(t, strings.Repeat("t:a line\n", 200))
	e.Content().Resize(e.Content().Size().AddWidthHeight(0, 200))
	paper := test.WidgetRenderer(e.code).Objects()[0]
	testkit.Equal(t, paper.Size(), e.scroll.Size())
}

func TestRemarksAndMovedLinesAreOneStepEach(t *testing.T) {
	e := shown(t, "t:a\n\n*b t:b\nt:c")
	e.buffer.Select(textbuffer.Pos{}, textbuffer.Pos{Line: 3})
	e.SwitchRemarks()
	testkit.Equal(t, string(e.Bytes()), "r:t:a\n\nr:*b t:b\nt:c")
	e.SwitchRemarks()
	e.GoTo(4, 2)
	e.MoveLines(1)
	e.MoveLines(-1)
	testkit.Equal(t, []any{string(e.Bytes()), e.Line()}, []any{"t:a\n\nt:c\n*b t:b", 3})
	e.Edit(&fyne.ShortcutUndo{})
	testkit.Equal(t, string(e.Bytes()), "t:a\n\n*b t:b\nt:c")
}

func TestEveryLanguageTakesItsRemarks(t *testing.T) {
	for _, l := range uitest.NewWindow(t).Languages.Languages {
		line := l.About().Remark + "anything"
		if l.About().Remark == "REM " {
			line = "10 " + line
		}
		isRemark := func(s language.Span) bool { return s.Role == highlight.Remark }
		testkit.That(t, slices.ContainsFunc(language.Read(l, []string{line}, 0, 1)[0].Spans, isRemark), l.About().Name)
	}
}

func TestPointingAtAVariableAsksForItsValue(t *testing.T) {
	e := shown(t, "c:n=1")
	e.ValueOf = strings.ToUpper
	testkit.Equal(t, e.valueAt(textbuffer.Pos{Column: 2})+e.valueAt(textbuffer.Pos{Column: 4}), "N")
}
