package cardview

import (
	"image"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"superpilot/internal/cards/modern"
	"superpilot/internal/cards/scene"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/uitest"
)

type fixture struct {
	*View
	t    testing.TB
	size image.Point
	sent []modern.Reply
}

func show(t testing.TB, s scene.Scene, picture *modern.Picture) *fixture {
	f := &fixture{View: &View{Fonts: uitest.NewWindow(t).Fonts}, t: t, size: image.Pt(880, 600)}
	f.Send = func(_ *modern.Card, r modern.Reply) { f.sent = append(f.sent, r) }
	s.Waits, s.At, s.Of, s.Progress = scene.Answer, 1, 2, "1 of 2"
	f.Show(modern.Of(&s, modern.Reply{}, picture))
	f.paint()
	return f
}

func (f *fixture) paint() { f.Paint(f.size, 1, false) }

func (f *fixture) find(k kind, index int) control {
	f.paint()
	i := slices.IndexFunc(f.controls, func(c control) bool { return c.part == part{k, index} })
	if i < 0 || f.controls[i].seen.Empty() {
		f.t.Fatalf("control %d of kind %d cannot be seen", index, k)
	}
	return f.controls[i]
}

func (f *fixture) at(k kind, index int) image.Point {
	r := f.find(k, index).seen
	return r.Min.Add(r.Max).Div(2)
}

func (f *fixture) drag(from, to image.Point) {
	f.MouseDown(from)
	f.MouseMoved(to)
	f.paint()
	f.MouseUp(to)
}

func (f *fixture) click(k kind, index int) { f.drag(f.at(k, index), f.at(k, index)) }

// keys takes the names of keys, and text after an apostrophe.
func (f *fixture) keys(all ...string) {
	for _, key := range all {
		if text, isText := strings.CutPrefix(key, "'"); isText {
			f.Type(text)
		} else {
			f.Key(fyne.KeyName(key), false)
		}
		f.paint()
	}
}

var three = []string{"one", "two", "three"}

func TestAnOrderIsMadeByDraggingTappingOrKeys(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.Order, Options: three}, nil)
	f.drag(f.at(placePart, 0), f.at(placePart, 2))
	testkit.Equal(t, f.reply.Chosen, []int{1, 2, 0})
	f.click(placePart, 0)
	f.click(placePart, 2)
	testkit.Equal(t, f.reply.Chosen, []int{0, 2, 1})
	f.keys("' ", "Up", "' ", "Return")
	testkit.Equal(t, f.sent, []modern.Reply{{Chosen: []int{0, 1, 2}}})
}

func TestPairsAreMadeByDraggingTappingOrKeys(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.Pairs, Options: three, Items: three}, nil)
	f.drag(f.at(partnerPart, 0), f.at(placePart, 2))
	f.click(partnerPart, 1)
	f.keys("'c")
	testkit.Equal(t, f.reply.Chosen, []int{1, 2, 0})
	f.drag(f.at(placePart, 0), f.at(placePart, 1))
	f.click(placePart, 2)
	testkit.Equal(t, f.reply.Chosen, []int{2, 1, modern.None})
}

func TestGapsTakeTypingAndPasting(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.Gaps, Around: []string{"A ", " and ", "."}, Gaps: make([]scene.Gap, 2)}, nil)
	f.keys("'ct", "Left", "'a", "Return", "'dog\r\nx", "BackSpace", "BackSpace", "Return")
	testkit.Equal(t, f.sent, []modern.Reply{{Typed: []string{"cat", "dog"}}})
}

func TestTheLastOfManyChoicesCanBeReachedInASmallWindow(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.OneChoice, Text: "Which?", Options: slices.Repeat(three, 8)}, nil)
	f.size = image.Pt(300, 260)
	f.keys("'x")
	f.click(choicePart, 23)
	f.click(forwardPart, 0)
	testkit.Equal(t, f.sent, []modern.Reply{{Chosen: []int{23}}})
}

func TestAClickOnAPictureIsADotOfTheScreen(t *testing.T) {
	p := &modern.Picture{Bounds: image.Rect(40, 0, 240, 100), Dots: image.NewRGBA(image.Rect(0, 0, 560, 384))}
	f := show(t, scene.Scene{Form: scene.Point}, p)
	r := f.find(picturePart, 0).whole
	quarter := r.Min.Add(r.Size().Div(4)).Add(image.Pt(1, 1))
	f.drag(quarter, quarter)
	f.keys("Right", "Return")
	testkit.Equal(t, *f.sent[0].At, image.Pt(95, 25))
}

// BenchmarkDrag is one step of carrying a thing across a card that fills a display of 1920×1080.
func BenchmarkDrag(b *testing.B) {
	f := show(b, scene.Scene{Form: scene.Order, Text: "Put these in order.", Options: slices.Repeat(three, 2)}, nil)
	f.size = image.Pt(1920, 1080)
	from := f.at(placePart, 0)
	f.MouseDown(from)
	for i := 0; b.Loop(); i++ {
		f.MouseMoved(from.Add(image.Pt(0, 50+i%300)))
		f.paint()
	}
}

func TestLongPartnersStayBesideTheItemInHand(t *testing.T) {
	s := scene.Scene{Form: scene.Pairs}
	for _, name := range strings.Fields("rain snow hail mist dew") {
		s.Items = append(s.Items, name)
		s.Options = append(s.Options, "water that is found out of doors, as "+name)
	}
	f := show(t, s, nil)
	for _, partner := range []int{0, 4, 3, 2, 1} {
		f.click(partnerPart, partner)
	}
	testkit.Equal(t, f.answer().Chosen, []int{0, 4, 3, 2, 1})
}

func TestADigitChoosesTheNumberAndNotThePlace(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.OneChoice, Options: []string{"2", "3", "40", "1"}}, nil)
	f.keys("'3", "'4")
	testkit.Equal(t, f.answer().Chosen, []int{1})
}

func TestADraftOutlastsAnEarlierPage(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.Prose, CanGoBack: true}, nil)
	question := *f.card
	f.keys("'Because")
	f.click(backPart, 0)
	f.Show(&modern.Card{})
	f.Show(&question)
	testkit.Equal(t, f.answer().Typed, []string{"Because"})
}

func TestTheSameWrongAnswerSpendsNoTry(t *testing.T) {
	f := show(t, scene.Scene{Form: scene.Number, Given: []string{"7"}, Verdict: scene.Wrong}, nil)
	testkit.Equal(t, f.card.IsReady(f.answer()), false)
	f.keys("'8")
	testkit.Equal(t, f.card.IsReady(f.answer()), true)
}
