//go:build linux

package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"superpilot/internal/testkit"
)

func TestTouch(t *testing.T) {
	needChromium(t)
	b := newBrowser(t)

	t.Run("the keyboard is up only for typing", func(t *testing.T) {
		p := b.openOnPhone(t, b.publish(t, b.quiz(t)), 390, 740)
		keyboardIs := func(up bool) {
			t.Helper()
			p.until(fmt.Sprint("the keyboard to be up: ", up), func() bool { return (p.focused() == "keys") == up })
		}
		keyboardIs(true)
		p.typeIn("Ada\r")
		p.answer("Paris", "seine\r")
		keyboardIs(false)
		p.chromium().tapAt(p.row("RETURN"))
		p.expect("screen-text", "Danube")
		p.snap("phone-choice")
		p.read()
		p.chromium().tapAt(p.within("choice-keys :nth-child(2)", 0.5, 0.5))
		p.expect("screen-text", "Right!")
		keyboardIs(false)
		p.chromium().tapAt(p.row("RETURN"))
		keyboardIs(true)
	})

	t.Run("a phone on its side shows the row that is being typed", func(t *testing.T) {
		p := b.openOnPhone(t, b.lesson(t, "ts:g0,20\nt:Well, what is it?\na:"), 740, 130)
		p.answer("Well", "ab")
		p.expect("screen-text", "ab")
		r := value[[]float64](p, `(r => [r.y, r.height / 24])(d.getElementById("screen").getBoundingClientRect())`)
		p.snap("phone-sideways")
		testkit.Above(t, r[1], 12)
		testkit.Above(t, r[0]+18*r[1], 0)
		testkit.Below(t, r[0]+22*r[1], 130)
	})

	t.Run("BASIC gets its keys, and aiming does not fire", func(t *testing.T) {
		const game = "10 GET A$: PRINT ASC(A$);\" \";: IF ASC(A$) <> 18 THEN 10\n20 IF PEEK(-16287) > 127 THEN 50\n" +
			"30 IF PDL(0) > 200 AND NOT B THEN PRINT \"AIMED\": B = 1\n40 GOTO 20\n50 PRINT \"FIRED\": GET A$"
		p := b.openOnPhone(t, b.publish(t, testkit.Folder(t, testkit.Files{"hello.bas": game})), 390, 740)
		p.until("the prompt", func() bool { return p.awaits() == "key" })
		for _, id := range []string{
			`touch-keys [value="27"]`, `touch-keys [value="21"]`, "touch-control", "letters :nth-child(18)",
		} {
			p.chromium().tapAt(p.within(id, 0.5, 0.5))
		}
		p.expectOnly("27 21 18")
		fireX, fireY := p.within(`touch-keys [data-fire="1"]`, 0.5, 0.5)
		p.chromium().tapAt(p.pixel(0.95, 0.5))
		p.expectOnly("27 21 18 AIMED")
		p.snap("phone-basic")
		p.chromium().tapAt(fireX, fireY)
		p.expectOnly("27 21 18 AIMED\nFIRED")
	})

	t.Run("a pinch is no answer, and a finger answers as it lifts", func(t *testing.T) {
		p := b.openOnPhone(t, b.lesson(t, "t:Point\nap:\nt:At #(int(%x/100))\na:"), 390, 740)
		p.until("a point", func() bool { return p.awaits() == "point" })
		finger := func(id, across float64) *input.TouchPoint {
			x, y := p.pixel(across, 0.5)
			return &input.TouchPoint{X: x, Y: y, ID: &id}
		}
		one, two, three := finger(1, 0.1), finger(2, 0.5), finger(3, 0.8)
		p.chromium().touch("touchStart", one)
		p.chromium().touch("touchStart", one, two)
		p.chromium().touch("touchEnd")
		p.chromium().touch("touchStart", three)
		p.read()
		p.expectOnly("Point")
		p.chromium().touch("touchEnd")
		p.expect("screen-text", "At 4")
	})

	t.Run("the touch panel leaves the keyboard up", func(t *testing.T) {
		const lesson = "define\tb:reply(40)\nunit\tone\nenable\ttouch\narrow\t901;reply(1),40\nanswer\tcat\n" +
			".\twrite\tPurr\nendarrow\n"
		p := b.openOnPhone(t, b.publish(t, testkit.Folder(t, testkit.Files{"hello.tutor": lesson})), 390, 740)
		p.until("the keyboard", func() bool { return p.awaits() == "point" && p.focused() == "keys" })
		p.typeIn("cax\bt\r")
		p.expect("screen-text", "Purr")
	})
}

const inCode = `d:n$(30)
t:What is your name?
a:$n$
k:Name: $n$
ts:es
t:Which river flows through Paris?
a:
t:Press RETURN to go on.
a:
ts:es
t:Into which sea does the Danube flow?
t:A) The North Sea
t:B) The Black Sea
t:C) The Red Sea
a:
m:B
ty:Right!
a:`

func TestEveryoneCanTakeALesson(t *testing.T) {
	b := newBrowser(t)
	axe := pageTool(t, "axe-core/axe.min.js")
	check := func(p tab) {
		p.Helper()
		p.evaluate(axe + `;""`)
		testkit.Equal(p, value[[]string](p, `axe.run().then(found => found.violations
			.filter(v => ["serious", "critical"].includes(v.impact))
			.map(v => v.id + ": " + v.nodes[0].html))`), []string{})
	}

	t.Run("in plain text", func(t *testing.T) {
		p := b.open(t, b.lesson(t, inCode))
		p.expect("screen-text", "your name")
		check(p)
		p.click("menu summary")
		check(p)
		p.click("plainText")
		p.expect("prose", "What is your name?")
		p.until("the field", func() bool { return p.focused() == "answer" })
		p.typeIn("Adx\ba\r")
		p.expect("prose", "Which river flows through Paris?")
		testkit.Equal(t, p.shows("screen"), false)
		p.typeIn("seine")
		p.click("send")
		p.until("the button", func() bool { return p.focused() == "go-on" })
		check(p)
		p.typeIn("\r")
		p.expect("choices", "B) The Black Sea")
		p.snap("plain")
		check(p)
		p.read()
		p.click("choices :nth-child(2)")
		p.expect("prose", "Right!")
		p.click("hand-in")
		check(p)
		p.reload()
		p.expect("who", "Are you Ada?")
		check(p)
		p.click("resume")
		p.expect("news", "Right!")
	})

	t.Run("with a picture above the text", func(t *testing.T) {
		p := b.open(t, b.publish(t, "../../lessons")+"#lesson=plant")
		p.answer("your name", "Al\r")
		p.click("menu summary", "plainText")
		p.expect("prose", "Each part of a plant has a job. Point with the mouse")
		p.snap("plain-picture")
		check(p)
		p.read()
		p.click("go-on")
		p.until("a point", func() bool { return p.awaits() == "point" })
		p.read()
		p.clickAt(p.pixel(0.5, 1-170.0/512))
		p.expect("prose", "Yes, the roots!")
	})

	t.Run("with a picture beside the text", func(t *testing.T) {
		const lesson = "g:c3;m0,511;d200,0\nts:v21,39,0,23\nt:What is this?\na:\n"
		p := b.open(t, b.lesson(t, lesson))
		p.click("menu summary", "plainText")
		p.expect("prose", "What is this?")
		size := value[[]float64](p, `(r => [r.width, r.height])(d.getElementById("screen").getBoundingClientRect())`)
		testkit.Equal(t, size, []float64{204, 384})
	})

	t.Run("with a program's own keys", func(t *testing.T) {
		const tutor = "define\tb:reply(40)\nunit\tone\narrow\t901;reply(1),40\nanswer\tcat\n.\twrite\tPurr\nendarrow\n"
		p := b.open(t, b.publish(t, testkit.Folder(t, testkit.Files{"hello.tutor": tutor})))
		p.click("menu summary", "plainText")
		p.until("the field", func() bool { return p.focused() == "answer" })
		p.typeIn("cat")
		p.click(`keypad [data-key="Enter"]`)
		p.expect("prose", "Purr")

		needChromium(t)
		p = b.open(t, b.publish(t, testkit.Folder(t, testkit.Files{"hello.bas": `1 GET A$: PRINT ASC(A$)" ";: RUN`})))
		p.click("menu summary", "plainText")
		p.until("the field", func() bool { return p.focused() == "answer" })
		p.chromium().press(input.DispatchKeyEventParams{Key: "ArrowRight"})
		p.chromium().press(input.DispatchKeyEventParams{Key: "e", Code: "KeyE", Modifiers: control})
		p.expect("prose", "21 5")
	})

	t.Run("in German", func(t *testing.T) {
		p := b.open(t, b.lesson(t, "t:More\n*l k:x\nj:l"),
			`Object.defineProperty(navigator, "languages", { value: ["nl", "de-CH", "en"] })`)
		p.expect("warning", "Die Ergebnisse können nicht gespeichert werden: diese Seite fasst")
		testkit.Equal(t, p.text("hand-in"), "Abgeben")
		testkit.Equal(t, value[string](p, "d.documentElement.lang"), "de")
		p.expectOnly("More")
		p.snap("german")
	})

	t.Run("or is told why not", func(t *testing.T) {
		address := serve(t, b.lesson(t, named))
		b.open(t, address, `window.Worker = class { constructor() { throw new Error("barred"); } }`).
			expect("status", "does not let the lesson run")
		p := b.open(t, strings.TrimSuffix(address, "unit/"))
		p.frame(address, "allow-same-origin")
		p.snap("no-script")
		testkit.Equal(t, p.shows("no-script"), true)
		testkit.Contains(t, p.text("no-script"), "with JavaScript on", "avec JavaScript")
	})

	t.Run("with speech", func(t *testing.T) {
		const voices = `Object.defineProperty(navigator, "languages", { value: ["fr-CA"] });
			window.heard = [];
			window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
			Object.defineProperty(window, "speechSynthesis", { value: {
				getVoices: () => [{ lang: "en-US", localService: true, default: true }, { lang: "fr-CA" },
					{ lang: "fr-FR", localService: true }],
				speak: u => heard.push((window.last = u).voice.lang + " " + u.text),
				cancel: () => heard.push("hush"),
			} })`
		p := b.open(t, b.lesson(t, "R:language ti\nT:Ready\nA:\nD: W$(9)\nC: W$ = \"ONE\"\nV: W$\nA:"), voices)
		p.answer("Ready", "\r")
		p.expect("caption", "ONE")
		value[bool](p, "last.onend()")
		testkit.Equal(t, p.shows("caption"), false)
		p.click("menu summary", "muted")
		testkit.Equal(t, value[[]string](p, "heard"), []string{"fr-FR ", "fr-FR one", "hush"})
	})
}
