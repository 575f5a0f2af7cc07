//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"superpilot/internal/testkit"
)

// These tests follow students from opening a page to the teacher's markbook.
func TestJourney(t *testing.T) {
	b := newBrowser(t)
	quiz := b.quiz(t)

	t.Run("two students share a computer, and the teacher gets their marks", func(t *testing.T) {
		p := b.open(t, b.publish(t, quiz))
		p.answer("your name", "Ada\r")
		p.answer("Paris", "seine\r")
		p.clickAt(p.row("RETURN"))
		p.expect("screen-text", "Danube")

		p.reload()
		p.expect("who", "Are you Ada?")
		p.expect("warning", "not been handed in: Ada")
		p.click("afresh")
		p.answer("your name", "Bo\r")
		p.answer("Paris", "loire\r")
		p.expect("screen-text", "RETURN")

		p.reload()
		p.expect("who", "Are you Bo?")
		p.snap("welcome")
		p.click("others button")
		p.clickAt(p.row("B) The Black Sea"))
		p.expect("screen-text", "Right!")

		p.reload()
		p.expect("who", "Are you Ada?")
		p.typeIn("\r")
		p.answer("Right!", "\r")
		p.answer("oceans", "4\r\r")
		p.expect("status", "choose Hand In")
		time.Sleep(time.Second) // after which a key would start a lesson that keeps no records again
		p.typeIn("\r")
		p.snap("ended")
		p.click("end-hand-in")
		testkit.Contains(t, p.text("where")+p.text("whose")+p.text("screen-text"),
			"Rivers-Ada-Bo-records.txt", "Downloads", "the work of Ada and Bo.", "Your score: 2 of 3")
		p.snap("hand-in")
		p.until("the file", func() bool {
			data, _ := os.ReadFile(filepath.Join(b.downloads, "Rivers-Ada-Bo-records.txt"))
			return bytes.Contains(data, []byte("|end|"))
		})
		testkit.Equal(t, testkit.Run(t, b.pilot, "log", "--marks", "--csv", b.downloads),
			"name,lesson,mark,out_of,percent,sittings,Question 1,Question 2,Question 3,state\n"+
				"Ada,hello,2,3,66.67,1,1,1,0,finished\nBo,hello,0,3,0,1,0,,,unfinished\n")
		testkit.Equal(t, strings.Count(testkit.Run(t, b.pilot, "log", b.downloads), "Question 1"), 2)

		p.click("clean-start")
		testkit.Equal(t, p.shows("unhanded"), false)
		p.click("erase")
		p.expect("screen-text", "your name")
		p.reload()
		p.expect("screen-text", "your name")
		testkit.Equal(t, p.text("warning"), "")
	})

	t.Run("typing a name offers its place, and Clean Start names who would lose one", func(t *testing.T) {
		p := b.open(t, b.publish(t, quiz))
		p.answer("your name", "Ada\r")
		p.answer("Paris", "seine\r\r")
		p.expect("screen-text", "Danube")
		p.click("menu summary", "again")
		p.answer("your name", "Bo\r")
		p.expect("screen-text", "Paris")
		p.click("menu summary", "clear")
		p.expect("part-way", "Bo and Ada")
		p.expect("unhanded", "Not handed in yet: Ada and Bo.")
		p.click("keep")
		p.until("the lesson", func() bool { return p.focused() == "keys" })
		p.read()
		p.click("menu summary", "again")
		p.answer("your name", "ada\r")
		p.expect("who", "Are you Ada?")
		p.click("someone-else")
		p.expectOnly("What is your name?\n\n>")
		p.answer("your name", "ada\r")
		p.expect("who", "Are you Ada?")
		p.click("resume")
		p.expect("screen-text", "Danube")
	})

	t.Run("the older of two tabs stops", func(t *testing.T) {
		address := serve(t, b.lesson(t, named+"\nk:Score: #(%b)  of 2"))
		older := b.open(t, address)
		older.answer("Name?", "Ada\r")
		older.expect("screen-text", "Welcome")
		newer := b.open(t, address)
		newer.click("resume")
		newer.answer("Welcome", "2\r")
		newer.expect("status", "ended")
		older.typeIn("0\r")
		older.expect("warning", "carried on in another window")
		older.read()
		testkit.Contains(t, value[string](older, "work.records()"), "Score: 2 of 2")
		testkit.Lacks(t, value[string](older, "work.records()"), "Score: 0")
	})

	t.Run("a changed lesson drops the place and keeps the records", func(t *testing.T) {
		address := b.lesson(t, named)
		p := b.open(t, address)
		p.answer("Name?", "Ada\r")
		p.expect("screen-text", "Welcome")
		changed := testkit.Folder(t, testkit.Files{"hello.pilot": "t:New\n" + named, "system.log": ""})
		testkit.Run(t, b.pilot, "publish", changed, strings.TrimPrefix(address, "file://"))
		p.reload()
		p.expectOnly("New\nName?")
		testkit.Contains(t, p.text("warning"), "has changed")
		testkit.Contains(t, value[string](p, "work.records()"), "Name: Ada")
	})

	t.Run("BASIC carries on", func(t *testing.T) {
		const program = `10 INPUT "N? ";N: PRINT N*RND(1): GOTO 10`
		p := b.open(t, b.publish(t, testkit.Folder(t, testkit.Files{"hello.bas": program})))
		p.answer("N?", "9\r")
		p.until("a second prompt", func() bool {
			return strings.Count(p.text("screen-text"), "N?") == 2 && p.awaits() != ""
		})
		before := strings.TrimSpace(p.text("screen-text"))
		p.reload()
		p.click("resume")
		p.expectOnly(before)
	})

	t.Run("a sandboxed frame offers the text", func(t *testing.T) {
		address := serve(t, b.lesson(t, named))
		p := b.open(t, strings.TrimSuffix(address, "unit/"))
		p.frame(address, "allow-scripts allow-same-origin")
		p.clickAt(p.row("Name?"))
		p.typeIn("Cy\r")
		p.expect("screen-text", "Welcome, Cy")
		p.click("hand-in")
		p.snap("copy")
		testkit.Contains(t, p.text("where"), "Copy all")
		handed := value[string](p, `d.getElementById("handed-text").value`)
		testkit.Contains(t, handed, "SUPERPILOT RECORDS 1\n", "Name: Cy")
		p.click("copy-text")
		p.expect("copy-text", "Copied")
	})
}

// frame fills the page with a frame, in a sandbox unless that is empty.
func (p *tab) frame(address, sandbox string) {
	p.framed = false
	value[bool](*p, fmt.Sprintf(`new Promise(done => {
		const frame = Object.assign(d.createElement("iframe"), { src: %q, onload: () => done(true) });
		frame.style = "position: fixed; inset: 0; width: 100%%; height: 100%%; border: 0";
		if (%[2]q) frame.sandbox = %[2]q;
		d.body.replaceChildren(frame);
		frame.focus();
	})`, address, sandbox))
	p.framed = true
}
