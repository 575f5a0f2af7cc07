//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"superpilot/internal/testkit"
)

const laptopWidth, laptopHeight = 1366, 680

// A window is one of a browser's. Each test has its own, so that it is never in the background.
type window interface {
	visit(address string)
	reload()
	// evaluate returns the string that a script gives or promises.
	evaluate(script string) string
	// preload has a script run before each page's own.
	preload(script string)
	typeKey(rune)
	clickAt(x, y float64)
	picture() []byte
}

// A browser is Chromium, or Firefox if PAGE_BROWSER says so, and a pilot that was built with its player.
type browser struct {
	newWindow        func(testing.TB) window
	pilot, downloads string
}

func inFirefox() bool { return os.Getenv("PAGE_BROWSER") == "firefox" }

// builtPilot returns the path of a pilot that has the page's player in it.
func builtPilot(t testing.TB) string {
	if testing.Short() {
		t.Skip("builds the page's player")
	}
	if given := os.Getenv("PILOT"); given != "" {
		return given
	}
	testkit.Run(t, "make", "-s", "-C", "../..", "pilot")
	return "../../bin/pilot"
}

func newBrowser(t testing.TB) browser {
	b := browser{pilot: builtPilot(t), downloads: t.TempDir()}
	if inFirefox() {
		b.newWindow = startFirefox(t, b.downloads)
	} else {
		b.newWindow = startChromium(t, b.downloads)
	}
	return b
}

// pageTool returns a script from one of the npm packages that these tests use.
func pageTool(t testing.TB, path string) string {
	testkit.Run(t, "make", "-s", "-C", "../..", "page-tools")
	return string(testkit.Read(t, "../../.tools/page/node_modules", path))
}

// publish returns the address of a source's page.
func (b browser) publish(t testing.TB, source string, flags ...string) string {
	page := filepath.Join(t.TempDir(), "lesson.html")
	testkit.Run(t, b.pilot, append([]string{"publish", source, page}, flags...)...)
	return "file://" + page
}

// A tab is a page in a window.
type tab struct {
	testing.TB
	window
	// framed is set if the lesson is in the page's one frame.
	framed bool
}

// open opens an address, with some scripts to run before its own.
func (b browser) open(t testing.TB, address string, preloads ...string) tab {
	p := tab{TB: t, window: b.newWindow(t)}
	for _, script := range preloads {
		p.preload(script)
	}
	p.visit(address)
	return p
}

// needChromium skips a test of what only Chromium can stand in for: a phone, or keys from an odd keyboard.
func needChromium(t testing.TB) {
	if inFirefox() {
		t.Skip("needs Chromium's emulation")
	}
}

func (p tab) chromium() chromium { return p.window.(chromium) }

// openOnPhone opens an address on a touch screen.
func (b browser) openOnPhone(t testing.TB, address string, width, height int64) tab {
	needChromium(t)
	p := b.open(t, "about:blank")
	p.chromium().becomePhone(width, height)
	p.visit(address)
	return p
}

// value returns what an expression gives or promises. In it, d is the lesson's document.
func value[T string | bool | float64 | []float64 | []string](p tab, expression string) (v T) {
	p.Helper()
	document := "document"
	if p.framed {
		document = "frames[0].document"
	}
	text := p.evaluate(fmt.Sprintf("(async d => JSON.stringify(await (%s) ?? null))(%s)", expression, document))
	testkit.Must(p, json.Unmarshal([]byte(text), &v))
	return v
}

func (p tab) text(id string) string {
	return value[string](p, fmt.Sprintf("d.getElementById(%q)?.textContent", id))
}

func (p tab) shows(id string) bool {
	return value[bool](p, fmt.Sprintf("d.getElementById(%q)?.getClientRects().length > 0", id))
}

func (p tab) focused() string { return value[string](p, "d.activeElement.id") }

func (p tab) until(what string, holds func() bool) {
	p.Helper()
	for began := time.Now(); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Since(began) > 30*time.Second {
			p.Fatalf("waited in vain for:\n%s\nThe screen:\n%s\n%s\n%s", what,
				strings.TrimSpace(p.text("screen-text")), p.text("status"), p.text("warning"))
		}
	}
}

func (p tab) expect(id, text string) {
	p.Helper()
	p.until(text, func() bool { return strings.Contains(p.text(id), text) })
}

// expectOnly waits until the screen has a text and nothing else.
func (p tab) expectOnly(text string) {
	p.Helper()
	p.until("only "+text, func() bool { return strings.TrimSpace(p.text("screen-text")) == text })
}

func (p tab) awaits() string { return value[string](p, `d.getElementById("screen")?.dataset.awaits`) }

func (p tab) answer(prompt, keys string) {
	p.Helper()
	p.expect("screen-text", prompt)
	p.typeIn(keys)
}

// read takes the time that a student would, without which a tap or a lone RETURN is taken for a slip.
func (p tab) read() {
	const readingTime = 500 * time.Millisecond
	for before := "\x00"; before != p.text("screen-text")+p.awaits(); time.Sleep(readingTime) {
		before = p.text("screen-text") + p.awaits()
	}
}

func (p tab) typeIn(keys string) {
	last := '\r'
	for _, key := range keys {
		if key == '\r' && last == '\r' {
			p.read()
		}
		last = key
		if unicode.Is(unicode.Co, key) { // a soft key
			p.click(fmt.Sprintf(`keypad [value="%d"]`, key))
		} else {
			p.typeKey(key)
		}
	}
}

// within returns where a fraction of an element is in the page, once that is on show.
// The element is given as a selector without its first #.
func (p tab) within(id string, across, down float64) (x, y float64) {
	p.Helper()
	var r []float64
	p.until("#"+id, func() bool {
		r = value[[]float64](p, fmt.Sprintf(`(e => {
			e?.scrollIntoView({ block: "nearest" });
			const r = e?.getBoundingClientRect();
			return r?.width > 0 ? [r.x, r.y, r.width, r.height] : [];
		})(d.querySelector(%q))`, "#"+id))
		return len(r) > 0
	})
	return r[0] + across*r[2], r[1] + down*r[3]
}

func (p tab) click(ids ...string) {
	p.Helper()
	for _, id := range ids {
		p.clickAt(p.within(id, 0.5, 0.5))
	}
}

// pixel returns where a fraction of the screen is in the page.
func (p tab) pixel(across, down float64) (x, y float64) { return p.within("screen", across, down) }

// row returns the middle of the row that has some text, once the lesson waits there.
func (p tab) row(text string) (x, y float64) {
	p.Helper()
	p.until(text, func() bool { return strings.Contains(p.text("screen-text"), text) && p.awaits() != "" })
	p.read()
	rows := strings.Split(p.text("screen-text"), "\n")
	at := slices.IndexFunc(rows, func(row string) bool { return strings.Contains(row, text) })
	return p.pixel(0.5, (float64(at)+0.5)/float64(len(rows)))
}

// snap saves a picture in the folder that SCREENSHOTS names, if it names one.
func (p tab) snap(name string) {
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		testkit.Must(p, os.WriteFile(filepath.Join(dir, name+".png"), p.picture(), 0o666))
	}
}

// quiz returns a diskette of cards, imported from three questions, in the Apple look.
func (b browser) quiz(t testing.TB) string {
	const gift = "Which river flows through Paris?{=Seine}\n\n" +
		"Into which sea does the Danube flow?{~The North Sea =The Black Sea ~The Red Sea}\n\n" +
		"How many oceans are there?{#5}\n"
	dir := testkit.Folder(t, testkit.Files{"rivers.gift": gift})
	testkit.Run(t, b.pilot, "import", filepath.Join(dir, "rivers.gift"), filepath.Join(dir, "Rivers"))
	lesson := filepath.Join(dir, "Rivers", "hello.pilot")
	text := strings.Replace(string(testkit.Read(t, lesson)), "r: title", "r: apple look: yes\nr: title", 1)
	testkit.Must(t, os.WriteFile(lesson, []byte(text), 0o666))
	return filepath.Dir(lesson)
}

// serve puts a page on a server of this computer, as the index of /unit/, and returns that address.
func serve(t testing.TB, page string) string {
	html := testkit.Read(t, strings.TrimPrefix(page, "file://"))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/unit/") {
			_, _ = w.Write(html)
		} else {
			_, _ = io.WriteString(w, "<!doctype html><title>Elsewhere</title>")
		}
	}))
	t.Cleanup(server.Close)
	return server.URL + "/unit/"
}

// lesson returns the address of the page of one lesson, on a diskette that keeps records.
func (b browser) lesson(t testing.TB, text string) string {
	return b.publish(t, testkit.Folder(t, testkit.Files{"hello.pilot": text, "system.log": "Someone else's record\n"}))
}
