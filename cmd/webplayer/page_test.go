//go:build linux

// These tests publish pages, and take them in a browser with real keys and touches.
package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"superpilot/hires"
	"superpilot/internal/host/replay"
	"superpilot/internal/testkit"
)

func TestRecordedRunsGiveTheSameScreens(t *testing.T) {
	b := newBrowser(t)
	for diskette, largest := range map[string]int{"../../lessons": 3.5e6, "../../guests": 4.7e6} {
		if size := len(testkit.Read(t, strings.TrimPrefix(b.publish(t, diskette), "file://"))); size > largest {
			t.Errorf("the page of %s is %d bytes", diskette, size)
		}
		runs, _ := filepath.Glob(diskette + "/*.run")
		testkit.Above(t, len(runs), 0)
		done := make(chan bool)
		for _, path := range runs { // they take real time, so all go at once
			go func() { done <- t.Run(filepath.Base(path), func(t *testing.T) { take(t, b, diskette, path) }) }()
		}
		for range runs {
			<-done
		}
	}
}

func take(t *testing.T, b browser, diskette, path string) {
	run, err := replay.Decode(testkit.Read(t, path))
	testkit.Must(t, err)
	p := b.open(t, fmt.Sprintf("%s#lesson=%s&seed=%d", b.publish(t, diskette), run.Lesson, run.Seed),
		`addEventListener("DOMContentLoaded", () => document.getElementById("appleLook").click())`)
	given := 0
	for i, shot := range run.Shots {
		for ; given < shot.After; given++ {
			switch in := run.Inputs[given]; in.Action {
			case replay.Point:
				p.read()
				p.clickAt(p.pixel((float64(in.Controls.At.X)+0.5)/hires.GraphicsWidth,
					1-(float64(in.Controls.At.Y)+0.5)/hires.GraphicsHeight))
			case replay.Type:
				p.typeIn(in.Keys)
			default:
			}
		}
		want := strings.TrimRight(strings.Join(shot.Rows[:], "\n"), "\n")
		p.until(want, func() bool {
			return strings.TrimRight(p.text("screen-text"), "\n") == want && (shot.Final || p.awaits() != "")
		})
		if i == 1 {
			p.snap("laptop-" + filepath.Base(path))
		}
	}
}

func TestPage(t *testing.T) {
	b := newBrowser(t)
	const visited = "d:n$(40);r$(9)\nfix:1,visits\nfoxe:1,visits\nfi:0,r$\nt:Last was [$r$ ]. Name?\nax:$n$\n" +
		"c:r$=n$\nfo:0,r$\nk:Name: $n$\nt:Welcome, $n$\na:"

	t.Run("the dots are the desktop's", func(t *testing.T) {
		dir := testkit.Folder(t, testkit.Files{"hello.pilot": "g:c1;m0,0;d559,511;c5;d0,300;c6;d400,0\nt:Déjà vu"})
		want := filepath.Join(t.TempDir(), "want.png")
		testkit.Must(t, exec.Command(b.pilot, "run", dir, "--monitor", "tv", "--png", want).Run())
		p := b.open(t, b.publish(t, dir))
		p.expect("status", "ended")
		sharp := value[string](p, `document.getElementById("screen").toDataURL()`)
		p.click("menu summary")
		p.click("sharpText")
		p.until("the dots", func() bool {
			return value[string](p, `document.getElementById("screen").toDataURL()`) != sharp
		})
		shown, _ := base64.StdEncoding.DecodeString(value[string](p,
			`document.getElementById("screen").toDataURL().split(",")[1]`))
		got, err := png.Decode(bytes.NewReader(shown))
		testkit.Must(t, err)
		desktop, err := png.Decode(bytes.NewReader(testkit.Read(t, want)))
		testkit.Must(t, err)
		size, big := desktop.Bounds().Size(), got.Bounds().Size()
		for i := range size.X * size.Y {
			x, y := i%size.X, i/size.X
			wanted := fmt.Sprint(desktop.At(x, y).RGBA())
			shown := fmt.Sprint(got.At(x*big.X/size.X, y*big.Y/size.Y).RGBA())
			if shown != wanted {
				t.Fatalf("at %d,%d: %s, not %s", x, y, shown, wanted)
			}
		}
	})
	t.Run("a phone points and types", func(t *testing.T) {
		p := b.openOnPhone(t,
			b.lesson(t, "ts:v0,39,0,5\nt:Touch the top left.\nap:\nt(%x<140 & %y>384):Good. And your word?\n"+
				"d:w$(20)\na:$w$\nt:[$w$ ]\na:"),
			390, 740)
		p.until("a point", func() bool { return p.awaits() == "point" })
		testkit.Equal(t, value[string](p, "document.activeElement.id"), "")
		p.chromium().tapAt(p.pixel(0.1, 0.1))
		p.expect("news", "Good. And your word?")
		p.chromium().tapAt(p.pixel(0.5, 0.5))
		p.until("the keyboard", func() bool { return value[string](p, "document.activeElement.id") == "keys" })
		p.typeIn("éx\bté ")
		p.chromium().insert("<b>à</b>\n")
		p.typeIn("\r")
		p.expect("screen-text", "[été <b>à</b>]")
		testkit.Equal(t, value[float64](p, `document.querySelectorAll("b").length`), 0)
		p.snap("phone")
		p.click("menu summary")
		p.snap("phone-menu")
	})
	t.Run("an endless loop can be left", func(t *testing.T) {
		p := b.open(t, b.lesson(t, "t:Ready?\na:\nt:Spinning\n*l c:n=n+1\nj:l"))
		p.answer("Ready?", "\r")
		p.expect("screen-text", "Spinning")
		p.click("menu summary", "again")
		p.expectOnly("Ready?")
	})
	t.Run("an answer can run out of time", func(t *testing.T) {
		b.open(t, b.lesson(t, "pr:t1\na:\nt(tim(0)=0):Too slow\npr:\na:")).expect("screen-text", "Too slow")
	})
	t.Run("work lasts, is handed in, and is cleared", func(t *testing.T) {
		p, handed := b.open(t, b.lesson(t, visited)), b.downloads
		p.answer("Last was [].", "Ada\r")
		p.expect("screen-text", "Welcome, Ada")
		p.click("hand-in")
		var files []string
		p.until("the file", func() bool {
			files, _ = filepath.Glob(handed + "/*Ada*.txt")
			return len(files) == 1 && len(testkit.Read(t, files...)) > 0
		})
		p.click("handed")
		testkit.Must(t, os.WriteFile(filepath.Join(handed, "again.txt"), testkit.Read(t, files[0]), 0o666))
		log, err := exec.Command(b.pilot, "log", handed).Output()
		testkit.Must(t, err)
		testkit.Equal(t, []int{bytes.Count(log, []byte("Name: Ada")), bytes.Count(log, []byte("Someone"))}, []int{1, 0})

		b.open(t, b.lesson(t, visited)).expect("screen-text", "Last was [].") // another page
		p.reload()
		p.click("afresh")
		p.expect("screen-text", "Last was [Ada].")
		p.click("menu summary", "clear")
		p.snap("clear")
		p.click("erase")
		p.expect("screen-text", "Last was [].")
		testkit.Lacks(t, value[string](p, `work.records()`), "Ada")
	})
	t.Run("a browser refuses storage", func(t *testing.T) {
		const barStorage = `Object.defineProperty(window, "localStorage",
			{ get() { throw new DOMException("no", "SecurityError"); } })`
		p := b.open(t, b.lesson(t, visited), barStorage)
		p.answer("Last was [].", "Bo\r")
		p.expect("screen-text", "Welcome, Bo")
		p.expect("warning", "will not keep your work")
		p.click("menu summary", "again")
		p.expect("screen-text", "Last was [Bo].")
		p.snap("refused")
	})
	t.Run("a prompt asks for nothing, and is idle", func(t *testing.T) {
		p := b.open(t, b.lesson(t, "t:Well?\na:"))
		p.until("the prompt", func() bool { return p.awaits() == "key" })
		testkit.Equal(t, value[float64](p,
			`performance.getEntriesByType("resource").filter(r => !/^(blob|data):/.test(r.name)).length`), 0)
		testkit.Equal(t, value[float64](p, `new Promise(done => {
			let changes = 0;
			new MutationObserver(() => changes++).observe(document.body, { attributes: true, subtree: true });
			setTimeout(() => done(changes), 500);
		})`), 0)
	})
}

// BenchmarkFirstText times the sample's page, and an empty one, from the address to the first text.
func BenchmarkFirstText(b *testing.B) {
	browser := newBrowser(b)
	empty := filepath.Join(b.TempDir(), "empty.html")
	testkit.Must(b, os.WriteFile(empty, []byte(`<p id="screen-text">Hello`), 0o666))
	for name, address := range map[string]string{
		"empty":  "file://" + empty,
		"sample": browser.publish(b, "../../lessons") + "#lesson=drill",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				p := browser.open(b, "about:blank")
				b.StartTimer()
				for p.visit(address); strings.TrimSpace(p.text("screen-text")) == ""; {
					time.Sleep(5 * time.Millisecond)
				}
			}
		})
	}
}
