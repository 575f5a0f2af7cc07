package typeset

import (
	"image"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"superpilot/internal/base/markup"
	"superpilot/internal/testkit"
)

func set(text string, l Layout) *Block {
	l.Size = 20
	return (&Fonts{Files: func(Style) [][]byte { return [][]byte{goregular.TTF} }}).Set(markup.Read(text), l)
}

func TestTextKeepsToItsWidth(t *testing.T) {
	for _, text := range []string{strings.Repeat("some words ", 30), strings.Repeat("unbroken", 30)} {
		b := set(text, Layout{Width: 200})
		testkit.Above(t, b.Size.Y, 200)
		for _, g := range b.glyphs {
			testkit.Below(t, g.x, 201)
		}
	}
}

func TestAQuotationRunsItsOwnWay(t *testing.T) {
	const text = "אב ab 12 גד"
	b := set(text, Layout{Width: 400})
	lefts := map[rune]int{}
	for i, r := range []rune(text) {
		lefts[r] = b.Caret(i + 1).Min.X
	}
	var seen []int
	for _, r := range "\u05d3\u05d2ab2\u05d1\u05d0" {
		seen = append(seen, lefts[r])
	}
	testkit.That(t, slices.IsSorted(seen), "the letters are out of order")
	testkit.Equal(t, b.Caret(0).Min.X, 400)
}

func TestAGapHasItsRoomAndAClickFindsItsLetter(t *testing.T) {
	b := set("one "+markup.Gap+" two "+markup.Gap, Layout{Width: 200, Gaps: []int{80, 120}})
	testkit.Equal(t, []int{b.Gaps[0].Dx(), b.Gaps[1].Min.X, b.Gaps[1].Dx()}, []int{80, 0, 120})
	b = set("first line\nsecond", Layout{Width: 200})
	for char := range len("first line\nsecond") {
		testkit.Equal(t, b.CharAt(b.Caret(char).Min.Add(image.Pt(1, 3))), char)
	}
}
