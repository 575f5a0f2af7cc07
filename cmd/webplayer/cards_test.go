//go:build linux

package main

import (
	"bytes"
	"fmt"
	"image/png"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"superpilot/internal/testkit"
)

// everyCard returns a diskette that has each kind of card. Some remarks may be added to the lesson's own.
func (b browser) everyCard(t testing.TB, remarks string) string {
	lesson := string(testkit.Read(t, "../../testdata/every/hello.pilot"))
	lesson = strings.Replace(lesson, "r: title", remarks+"r: title", 1)
	dir := testkit.Folder(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
	const original = "../../testdata/water-cycle.png"
	testkit.Run(t, b.pilot, "picture", "--original", original, filepath.Join(dir, "water!.foto"))
	return dir
}

// card waits until a card that has some text has been on show for long enough to be read.
func (p tab) card(text string) {
	p.Helper()
	p.expect("card", text)
	time.Sleep(500 * time.Millisecond)
}

// option returns the middle of the button that has some text, in a part of the card.
func (p tab) option(within, text string) (x, y float64) {
	p.Helper()
	p.evaluate(fmt.Sprintf(`document.querySelector("#wanted")?.removeAttribute("id");
		[...document.querySelectorAll(%q + " .option .words")].find(w => w.textContent === %q).id = "wanted"`,
		within, text))
	return p.within("wanted", 0.5, 0.5)
}

func (p tab) all(selector string) []string {
	return value[[]string](p, fmt.Sprintf(`[...d.querySelectorAll(%q)].map(e => e.textContent)`, selector))
}

// A tour goes through every card, and looks at each as it is asked and as it is marked.
type tour struct {
	tab
	name, axe string
}

func (p tour) look(what string) {
	p.Helper()
	p.snap(p.name + "-" + what)
	p.evaluate(p.axe + `;""`)
	faults := `axe.run().then(found => found.violations.map(v => v.id + ": " + v.nodes[0].html))`
	testkit.Equal(p, value[[]string](p.tab, faults), []string{})
	isTooWide := `[...d.querySelectorAll("#sheet, #card, body")].some(e => e.scrollWidth > e.clientWidth)`
	testkit.That(p, !value[bool](p.tab, isTooWide), what+" is wider than the page")
}

func (p tour) check(what, verdict string) {
	p.Helper()
	p.look(what)
	p.click("forward")
	p.card(verdict)
	testkit.Contains(p, p.text("feedback"), verdict)
	p.look(what + "-marked")
}

func (p tour) next(text string) {
	p.Helper()
	p.click("forward")
	p.card(text)
}

func (p tour) takeChoices() {
	p.next("largest")
	p.clickAt(p.option("#sheet", "2/3"))
	p.check("choice", "same denominator")
	p.click("back")
	p.card("The water cycle")
	p.next("largest")
	p.typeIn("b")
	p.check("second-try", "Right!")
	p.next("blood")
	p.typeIn("ab") // which is not the group AB
	p.check("choices", "not right")
	testkit.Equal(p, [][]string{p.all(".option.right .words"), p.all(".option.wrong .words")},
		[][]string{{"A", "AB"}, {"B"}})
	p.next("prints")
	testkit.Equal(p, p.all(".code"), []string{"for n in [1, 2]:\n    total += n\nprint(total)"})
	p.typeIn("t")
	p.check("truth", "Right!")
}

func (p tour) takeTyped() {
	p.next("Egypt")
	p.typeIn("Cairo")
	p.check("word", "Right!")
	p.next("boil")
	p.typeIn("hot\r")
	p.card("Type a number")
	p.typeIn("\b\b\b90")
	p.check("number", "100 °C")
	p.next("from the sea")
	p.typeIn("evaporates\rfreezes\rsnow")
	p.check("gaps", "partly right")
	p.card("condenses")
	testkit.Equal(p, p.all(".gap .sign"), []string{"✓", "✗", "✓"})
}

func (p tour) takeMoved() {
	p.next("its meaning")
	p.clickAt(p.option(".bank", "water"))
	p.clickAt(p.option(".bank", "rain"))
	p.clickAt(p.option(".bank", "cloud"))
	p.check("pairs", "not right")
	testkit.Equal(p, p.all(".pair .key"), []string{"cloud", "rain"})
	p.next("journey")
	for place, text := range []string{"It evaporates.", "It joins a cloud.", "It falls as rain."} {
		p.clickAt(p.option(".order", text))
		p.click(fmt.Sprintf(`sheet [data-place="%d"]`, place))
	}
	p.check("order", "Right!")
	p.next("rain cloud")
	p.clickAt(p.within("sheet .picture", 0.4, 0.2))
	p.check("point", "green frame")
}

func (p tour) take() {
	p.card("your name")
	p.look("name")
	p.typeIn("Ada\r")
	p.card("The water cycle")
	p.look("page")
	testkit.Equal(p, p.all("#asked :is(strong, em, sub, sup, .fraction)"),
		[]string{"evaporates", "water vapour", "2", "3/4", "8", "2"})
	testkit.Equal(p, value[float64](p.tab, `d.querySelector(".picture img").naturalWidth`), 1000)
	p.takeChoices()
	p.takeTyped()
	p.takeMoved()
	p.next("salty")
	p.typeIn("The salt\rstays behind.")
	p.check("written", "will read")
	p.next("Your score: 6 of 11")
	p.look("score")
	testkit.Equal(p, p.all(".list .badge"), []string{"2", "5", "6", "7", "9"})
}

func TestTheModernLook(t *testing.T) {
	b := newBrowser(t)
	axe, address := pageTool(t, "axe-core/axe.min.js"), b.publish(t, b.everyCard(t, ""))

	t.Run("on a laptop", func(t *testing.T) { tour{b.open(t, address), "laptop", axe}.take() })
	t.Run("on a narrow phone", func(t *testing.T) {
		tour{b.openOnPhone(t, b.publish(t, b.everyCard(t, "")), 320, 600), "phone", axe}.take()
	})
	t.Run("sideways, in the dark", func(t *testing.T) {
		p := b.openOnPhone(t, b.publish(t, b.everyCard(t, "")), 740, 340)
		p.chromium().preferDark()
		tour{p, "sideways", axe}.take()
	})
}

func (b browser) cards(t testing.TB, remarks string, cards ...string) string {
	lesson := "r:language cards\nr: version: 2\nr: id: 01\n" + remarks
	for i, card := range cards {
		lesson += fmt.Sprintf("\nr:card %d: %s\nv:card %[1]d\n", i+1, strings.ReplaceAll(card, "|", "\nr: "))
	}
	return testkit.Folder(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
}

func TestLivingWithTheModernLook(t *testing.T) {
	b := newBrowser(t)
	const river = "word|text: Which river?|right: Seine"

	t.Run("a quiz is a small page", func(t *testing.T) {
		testkit.Below(t, len(testkit.Read(t, strings.TrimPrefix(b.publish(t, b.quiz(t)), "file://"))), 3.2e6)
	})

	t.Run("a slip costs nothing, and neither does a reload or a change of look", func(t *testing.T) {
		p := b.open(t, b.publish(t, b.cards(t, "", "name", river, "number|text: How many?|right: 5", "score")))
		p.card("your name")
		p.typeIn("Ada\r")
		p.card("Which river")
		for _, key := range "seine\r\r" {
			p.typeKey(key)
		}
		p.card("Right!")
		p.reload()
		p.click("resume")
		p.card("Right!")
		p.typeIn("\r")
		p.card("How many")
		p.click("menu summary", "appleLook")
		p.answer("How many", "77")
		p.expect("screen-text", "> 77")
		p.click("menu summary", "appleLook")
		p.card("How many")
		p.typeIn("5\r")
		p.card("Right!")
		p.click("forward")
		p.card("2 of 2")
	})

	t.Run("a finger drags", func(t *testing.T) {
		const pairs = "matching|text: Pair|item: cat|with: chat|item: dog|with: chien"
		p := b.openOnPhone(t, b.publish(t, b.cards(t, "", pairs, "ordering|text: Sort|item: 1st|item: 2nd")), 390, 740)
		carry := func(from, to string) {
			x, y := p.within(from, 0.5, 0.5)
			toX, toY := p.within(to, 0.5, 0.5)
			p.chromium().drag(x, y, toX, toY)
		}
		p.card("Pair")
		for _, pair := range [][2]string{{"chien", "slot1"}, {"chat", "slot0"}} {
			p.option(".bank", pair[0])
			carry("wanted", pair[1])
		}
		p.click("forward")
		p.card("Right!")
		p.click("forward")
		p.card("Sort")
		carry("sheet .grip", `sheet [data-place="1"]`)
		testkit.Equal(t, p.all(".order .words"), []string{"1st", "2nd"})
	})

	t.Run("a test can be gone over, in the lesson's own language", func(t *testing.T) {
		const gaps = "gaps|text: Le [chat] et le [chien]."
		p := b.open(t, b.publish(t, b.cards(t, "r: test: yes\nr: minutes: 5\nr: phrases: French\n", gaps, river)))
		p.card("et le")
		testkit.Equal(t, []string{p.text("hand-in"), p.text("skip")}, []string{"Rendre", "Passer"})
		p.expect("clock", "4:5")
		p.typeIn("rat\rchien\r")
		p.card("Which river")
		p.click("skip")
		p.card("Sans réponse : 2")
		p.snap("review")
		p.click("sheet .list .option")
		p.card("1 sur 2")
		p.typeIn("\b\b\bchat\r")
		p.card("chat; chien")
	})

	t.Run("Sharp Text can be read, and has a margin", func(t *testing.T) {
		const words = "WHEN WILL MUM WASH THE WINDOWS?"
		p := b.open(t, b.lesson(t, "t:"+words+"\nt:\na:"))
		p.expect("screen-text", words)
		p.read()
		picture, err := png.Decode(bytes.NewReader(p.picture()))
		testkit.Must(t, err)
		read, err := testkit.TextIn(picture)
		testkit.Must(t, err)
		testkit.Contains(t, read, words)
		testkit.Above(t, value[float64](p, `d.getElementById("screen").offsetTop`), 4)
	})
}
