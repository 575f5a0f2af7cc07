//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"superpilot/internal/testkit"
)

// downloaded waits for an image, and returns how many of its sectors have been written.
func (b browser) downloaded(p tab, name string) int {
	p.Helper()
	var saved []byte
	p.until(name, func() bool {
		saved, _ = os.ReadFile(filepath.Join(b.downloads, name))
		return len(saved) == 35<<12
	})
	return testkit.ZeroSectors(saved)
}

// scribble writes a sector, and waits until that is stored.
func (p tab) scribble() {
	stored := func() string { return value[string](p, "JSON.stringify(work.allFiles())") }
	before := stored()
	p.typeIn("w")
	p.until("the save", func() bool { return stored() != before })
}

// leave reloads the page as a student does who has been asked first.
func (p tab) leave() {
	testkit.Equal(p, value[bool](p, `dispatchEvent(new Event("beforeunload", { cancelable: true }))`), false)
	value[bool](p, "lessonScreen.frame = () => ({}), true")
	p.reload()
}

func TestAPageThatBoots(t *testing.T) {
	b := newBrowser(t)

	t.Run("a save outlasts a reload, and another image", func(t *testing.T) {
		address := b.publish(t, testkit.BootFile(t, testkit.Scribbler), "--boot")
		p := b.open(t, address)
		p.answer("HI", "a")
		p.scribble()
		p.expect("screen-text", "HIAW")
		p.leave()
		p.expect("screen-text", "HI")
		p.click("menu", "reset")
		p.expect("screen-text", "\n  R") // RESET goes to the last row, and keeps the column
		p.click("menu", "diskettes button")
		testkit.Equal(t, b.downloaded(p, "a.dsk"), 1)

		image := testkit.BootImage(testkit.Scribbler + " ea")
		changed := filepath.Join(testkit.Folder(t, testkit.Files{"renamed.dsk": string(image)}), "renamed.dsk")
		testkit.Run(t, b.pilot, "publish", "--boot", changed, strings.TrimPrefix(address, "file://"))
		p.reload()
		p.expect("warning", "Save the Old Diskette")
		p.click("menu", "old-diskette")
		testkit.Equal(t, b.downloaded(p, "a (old).dsk"), 1)
	})

	t.Run("both drives are shown and saved, and a swap outlasts Start Again", func(t *testing.T) {
		image := string(testkit.BootImage(testkit.Scribbler))
		dir := testkit.Folder(t, testkit.Files{"one.dsk": image, "two.dsk": image})
		p := b.open(t, b.publish(t, filepath.Join(dir, "one.dsk"), "--boot", "--drive", filepath.Join(dir, "two.dsk")))
		p.expect("screen-text", "HI")
		started := strings.TrimSpace(p.text("screen-text"))
		p.click("menu", "swap")
		p.expect("drives", "Drive 1: two.dsk · Drive 2: one.dsk")
		p.scribble()
		p.click("menu", "again")
		p.snap("restarting")
		p.click("restart")
		p.expectOnly(started)
		testkit.Equal(t, p.text("drives"), "Drive 1: two.dsk · Drive 2: one.dsk")
		p.click("menu", "diskettes :first-child", "menu", "diskettes :last-child")
		testkit.Equal(t, []int{b.downloaded(p, "one.dsk"), b.downloaded(p, "two.dsk")}, []int{0, 1})
	})

	t.Run("a full store keeps all of a save or none", func(t *testing.T) {
		p := b.open(t, b.lesson(t, "t:Well?\na:"))
		p.expectOnly("Well?")
		testkit.Equal(t, value[[]string](p, `(() => {
			const keys = () => Object.keys(localStorage).filter(key => / file [ab]$/.test(key));
			work.keepFiles({ a: "QQ==" });
			work.keepFiles({ a: "Qg==", b: "Q".repeat(2e7) });
			return keys().map(key => localStorage[key]);
		})()`), []string{`"QQ=="`})
	})

	t.Run("Ctrl+C stops a program that never rests", func(t *testing.T) {
		needChromium(t)
		const toBASIC = "20 58fc 4c 00e0"
		p := b.open(t, b.publish(t, testkit.BootFile(t, toBASIC), "--boot"))
		p.answer("]", "10 PRINT \"HELLO\":GOTO 10\rRUN\r")
		p.expect("screen-text", strings.Repeat("HELLO\n", 23))
		p.chromium().press(input.DispatchKeyEventParams{Key: "c", Code: "KeyC", Modifiers: control})
		p.expect("screen-text", "BREAK IN 10")
	})
}

// BenchmarkBootedPage says how many times as fast as an Apple a page runs, with Chromium's processor
// slowed four times. Keeping time is 1.
func BenchmarkBootedPage(b *testing.B) {
	const seconds = 12 * 65536 * 5.02 / 1_020_484
	const counter = `2c e8c0 a9 'K 20 edfd  again: 20 0cfd 48  a9 0c 85 00
		turn: 88 d0 >turn ee d007 ca d0 >turn c6 00 d0 >turn  68 20 edfd 4c @again`
	browser := newBrowser(b)
	address := browser.publish(b, testkit.BootFile(b, counter), "--boot")
	for _, speed := range []string{"usual", "full"} {
		b.Run(speed, func(b *testing.B) {
			p := browser.open(b, address)
			p.chromium().slowDown(4)
			p.expect("screen-text", "K")
			if speed == "full" {
				p.click("menu", "fullSpeed")
			}
			for typed := "K"; b.Loop(); {
				typed += "X"
				p.typeIn("x")
				p.expect("screen-text", typed)
			}
			b.ReportMetric(float64(b.N)*seconds/b.Elapsed().Seconds(), "Apples")
		})
	}
}
