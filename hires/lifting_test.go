package hires

import (
	"image"
	"image/color"
	"testing"

	"superpilot/charset"
	"superpilot/internal/testkit"
)

func lifted(s *Screen) (text string, all []Letter, page Page) {
	page = s.Lift(func(l Letter) bool {
		text, all = text+string(l.Char), append(all, l)
		return true
	})
	return text, all, page
}

func TestLiftingTextLeavesWhatWasBeneathIt(t *testing.T) {
	for _, mode := range []Mode{Overstrike, ExclusiveOr} {
		s := NewScreen()
		s.DrawShape(Shape{Form: FormLine, Color: Violet, Points: []Point{{0, 511}, {300, 480}}})
		picture := s.Page
		s.Style.Mode, s.Style.Size, s.Style.Bold = mode, 2, true
		s.TypeText("Việt")
		s.DrawShape(Shape{Form: FormText, Points: []Point{{101, 33}}, Text: "x₂"})
		before := s.Page
		text, all, page := lifted(s)
		testkit.Equal(t, text, "Việtx₂")
		testkit.Equal(t, all[1], Letter{'i', image.Rect(14, 0, 28, 16), color.RGBA{255, 255, 255, 255}, true})
		testkit.That(t, page == picture && s.Page == before, "the picture or the screen has changed")
	}
}

func TestLettersKeepTheirColoursAsTheyScroll(t *testing.T) {
	s := NewScreen()
	s.Goto(0, Rows-1)
	s.Style.Foreground = TextColor(Green)
	s.Type("a\x12b\r\r")
	_, all, _ := lifted(s)
	testkit.Equal(t, []color.RGBA{all[0].Ink, all[1].Ink}, []color.RGBA{mixed(Green, Green), {A: 255}})
	testkit.Equal(t, all[0].Cell.Min, image.Pt(0, 8*(Rows-3)))
}

func TestWhatIsRedrawnOrDrawnOverOrHiddenStaysAsDots(t *testing.T) {
	s := NewScreen()
	s.Font['b'] = charset.Glyph{1, 2, 3}
	s.Type("abcd\x7f")
	s.Page.Row(7)[2] ^= 1
	s.Style.Foreground = TextColor(Black1)
	s.Type("secret")
	text, _, _ := lifted(s)
	testkit.Equal(t, text, "ad")

	s.Style.Foreground, s.Style.Mode = TextColor(White1), ExclusiveOr
	for _, want := range []string{"d", "ad"} { // a figure passes over the a
		s.Goto(0, 0)
		s.Type("b")
		text, _, _ = lifted(s)
		testkit.Equal(t, text, want)
	}
}
