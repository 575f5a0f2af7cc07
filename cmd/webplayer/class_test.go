//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"superpilot/internal/testkit"
)

// words returns a diskette of three questions, whose answers are one, two and three. It has a Name card.
func (b browser) words(t testing.TB, flags ...string) string {
	const gift = "Type the first number.{=one}\n\nType the second number.{=two}\n\nType the third number.{=three}\n"
	questions := filepath.Join(testkit.Folder(t, testkit.Files{"numbers.gift": gift}), "numbers.gift")
	diskette := filepath.Join(t.TempDir(), "Numbers")
	testkit.Run(t, b.pilot, append([]string{"import", questions, diskette}, flags...)...)
	return diskette
}

// navigateBy waits for the page that something leads to. A script that is run meanwhile would be lost.
func (p tab) navigateBy(action func()) {
	action()
	time.Sleep(time.Second)
}

// practise answers a question rightly, and goes on.
func (p tab) practise(which, answer string) {
	p.Helper()
	p.card(which + " number")
	p.typeIn(answer + "\r")
	p.card("Right!")
	p.typeIn("\r")
}

// handedIn waits for a file of records.
func (b browser) handedIn(p tab, name string) (file []byte) {
	p.Helper()
	p.until(name, func() bool {
		file, _ = os.ReadFile(filepath.Join(b.downloads, name))
		return len(file) > 0
	})
	return file
}

func (p tab) expectDelivered() {
	p.Helper()
	p.expect("sign", "Your teacher has your work")
}

func TestAClassLosesNothingToTheNetworkAKillOrAReload(t *testing.T) {
	b := newBrowser(t)
	s := b.serve(t, b.words(t))
	p := b.open(t, s.address)
	p.snap("class-code")
	p.click("code")
	p.navigateBy(func() { p.typeIn(strings.ToLower(s.code) + "\r") })
	p.giveName("Zoë O'Neil")
	p.practise("first", "one")
	p.expectDelivered()
	testkit.Below(t, s.fetched.Load(), 2_500_000)
	testkit.Equal(t, s.marks(), []string{"Zoë O'Neil 1/3 ×1"})
	p.snap("class")

	s.weather.Store(losesReplies)
	p.practise("second", "two")
	p.expect("sign", "Not sent yet")
	s.kill()
	s.start()
	s.weather.Store(fair)
	p.navigateBy(p.reload)
	p.card("third number")
	s.weather.Store(down)
	p.practise("third", "three")
	p.expect("warning", "has not reached your teacher")
	p.snap("class-stranded")
	p.click("hand-in")
	file := b.handedIn(p, "Numbers-Zoë-O-Neil-records.txt")
	handed := filepath.Join(s.diskette, "..", "handed.txt")
	testkit.Must(t, os.WriteFile(handed, file, 0o666))
	testkit.Equal(t, s.marks(), []string{"Zoë O'Neil 3/3 ×1"})

	s.weather.Store(fair)
	p.click("handed")
	p.expect("status", "Your teacher has all your work")
	testkit.Equal(t, s.marks(), []string{"Zoë O'Neil 3/3 ×1"})
	testkit.Equal(t, strings.Count(string(testkit.Read(t, s.diskette, "system.log")), "|card|"), 3)
	p.navigateBy(p.reload)
	p.until("that it is done", func() bool { return p.shows("done-already") })

	s.tell("end")
	p.expect("halted", "This class is over.")
	testkit.Must(t, s.server.Wait())
	s.start()
	s.fetched.Store(0)
	p.visit(s.link())
	p.giveName("Zoë")
	p.card("first number")
	testkit.Below(t, s.fetched.Load(), 100_000)
	t.Log("a later lesson took", s.fetched.Load(), "bytes")
}

func TestTwoTabsAnotherComputerAndTheNextStudent(t *testing.T) {
	b := newBrowser(t)
	s := b.serve(t, b.words(t))
	first := s.join(b, "Sam")
	first.practise("first", "one")
	first.card("second number")
	second := b.open(t, s.link())
	second.expect("identity", "Are you Sam?")
	second.click("stay")
	first.expect("halted", "another window")
	second.practise("second", "two")
	second.card("third number")
	second.expectDelivered()

	other := s.join(newBrowser(t), "sam")
	other.expect("why", "add your surname")
	other.until("the teacher to be told", func() bool { return strings.Contains(s.transcript(), "type move Sam") })
	s.tell("move sam")
	other.navigateBy(func() { other.click("join") })
	other.practise("third", "three")
	other.expect("status", "Your teacher has all your work")
	second.expect("halted", "another computer")

	other.click("student")
	other.navigateBy(func() { other.click("leave") })
	other.giveName("Sam Two")
	other.practise("first", "one")
	other.expectDelivered()
	testkit.Equal(t, s.marks(), []string{"Sam 3/3 ×1", "Sam Two 1/3 ×1"})
	testkit.Lacks(t, value[string](other, "JSON.stringify(localStorage)"), "three")
	other.until("the board", func() bool {
		s.tell("who")
		return strings.Contains(s.transcript(), "Sam Two  working   2 of 3  1 of 1\n2 students, 1 finished.")
	})
}

func TestAServedTestIsSealedAndItsClockStopsInAPause(t *testing.T) {
	b := newBrowser(t)
	diskette := b.words(t, "--test")
	lesson := filepath.Join(diskette, "hello.pilot")
	timed := strings.Replace(string(testkit.Read(t, lesson)), "r: title", "r: minutes: 5\nr: title", 1)
	testkit.Must(t, os.WriteFile(lesson, []byte(timed), 0o666))
	s := b.serve(t, diskette)
	const noStorage = `Object.defineProperty(window, "localStorage", { get() { throw new Error("barred"); } })`
	p := s.join(b, "Ada", noStorage)
	p.card("first number")
	testkit.Must(t, os.WriteFile(lesson, []byte(strings.Replace(timed, "second", "next", 1)), 0o666))
	p.typeIn("one\r")
	p.card("second number")
	testkit.Contains(t, string(testkit.Read(t, diskette, "system.log")), "said=one")
	testkit.Lacks(t, string(testkit.Read(t, diskette, "system.log")), "marked=yes")

	s.tell("pause")
	p.expect("halted", "paused")
	p.until("the pause", func() bool { return p.shows("halted") })
	p.snap("class-paused")
	time.Sleep(time.Second / 2) // for the clock to show where it stopped
	stopped := p.text("clock")
	p.typeIn("two\r\x1b")
	time.Sleep(2 * time.Second)
	testkit.Equal(t, p.text("clock"), stopped)
	s.tell("go")
	p.until("the end of the pause", func() bool { return !p.shows("halted") })
	p.typeIn("too\r")
	p.card("third number")
	p.expectDelivered()
	p.navigateBy(p.reload)
	p.card("third number")

	s.weather.Store(down)
	s.tell("end")
	p.typeIn("three") // and no RETURN
	p.until("a warning", func() bool { return strings.Contains(s.transcript(), "have not arrived: Ada") })
	s.weather.Store(fair)
	p.expect("halted", "This class is over")
	s.tell("end")
	testkit.Must(t, s.server.Wait())
	testkit.Equal(t, s.marks(), []string{"Ada 2/3 ×1"})
}

func TestAGuestLanguageIsServedAndStrandedWorkIsOfferedInTheNextClass(t *testing.T) {
	b := newBrowser(t)
	const lesson = "R:language ieee\nT:Say something\nA:\nT:Thanks\nA:\n"
	class := testkit.Folder(t, testkit.Files{
		"Say/hello.pilot": lesson, "Say/system.log": "", "Say/system.answers": "on",
	})
	s := b.serve(t, filepath.Join(class, "Say"))
	p := s.join(b, "Ada")
	p.expect("screen-text", "Say something")
	p.expectDelivered()
	s.kill()
	p.typeIn("stranded\r")
	p.expect("sign", "Not sent yet")
	p.visit("about:blank")
	s.start("--new")
	p = s.join(b, "Bo")
	p.expect("warning", "Some earlier work")
	p.click("hand-in")
	testkit.Contains(t, string(b.handedIn(p, "Say-Bo-records.txt")), "|student|Ada", `"stranded"`)
}
