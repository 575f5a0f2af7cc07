//go:build linux

package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

// system is a school's, as a script. It is given what it holds, as JSON. It notes each call that it refuses, and
// stores what it holds only when it is asked to commit. It has Moodle's habits: a commit sends only what has
// changed since the last, and says that all is well even with no network; and finishing settles the status.
const system = `(() => {
	const api = new Scorm12API({ autocommit: false, logLevel: 5 });
	api.loadFromJSON({ cmi: %s });
	const now = () => api.renderCMIToJSONObject().cmi;
	let sent = now();
	window.refusals = [];
	window.stored = now();
	window.down = false;
	window.network = "up"; // or "off", which the browser knows, or "dead", which it does not
	window.API = {};

	function sendChanges(to, before, after) {
		for (const [name, value] of Object.entries(after)) {
			if (typeof value === "object") sendChanges(to[name] ??= {}, before?.[name], value);
			else if (value !== before?.[name]) to[name] = value;
		}
	}

	function settle({ core, student_data: { mastery_score: passMark } }) {
		if (core.lesson_status === "not attempted") core.lesson_status = "completed";
		if (passMark && core.score.raw && core.lesson_mode === "normal") {
			core.lesson_status = Number(core.score.raw) >= Number(passMark) ? "passed" : "failed";
		}
	}

	for (const call of ["Initialize", "Finish", "GetValue", "SetValue", "Commit"].map(name => "LMS" + name)) {
		API[call] = (...args) => {
			if (down && call === "LMSCommit") return "false";
			if (window.modeless && args[0] === "cmi.core.lesson_mode") return "";
			const after = now(), result = api[call](...args);
			if (api.LMSGetLastError() !== "0") refusals.push(call + " " + args + ": " + api.LMSGetLastError());
			if (call === "LMSFinish") settle(after);
			if (call === "LMSCommit" || call === "LMSFinish") {
				if (network === "up") sendChanges(stored, sent, after);
				sent = after;
			}
			return result;
		};
	}
	return true;
})()`

// offline has the lesson's frame know when the system's network is off.
const offline = `Object.defineProperty(navigator, "onLine", { get: () => top.network !== "off" })`

// A school is a tab that has a system, with a package in its frame.
type school struct {
	tab
	address string
}

// unpack serves the page of a diskette's package, and returns its address.
func (b browser) unpack(t testing.TB, source string, flags ...string) string {
	dir := t.TempDir()
	testkit.Run(t, b.pilot, append([]string{"publish", "--scorm", source, filepath.Join(dir, "unit.zip")}, flags...)...)
	archive, err := zip.OpenReader(filepath.Join(dir, "unit.zip"))
	testkit.Must(t, err)
	testkit.Must(t, errors.Join(os.CopyFS(dir, archive), archive.Close()))
	return serve(t, filepath.Join(dir, "index.html"))
}

// launch opens a package for a student of a system that holds some more fields of cmi.core, and of cmi.
func (b browser) launch(t testing.TB, address, core, more string) *school {
	home := strings.TrimSuffix(address, "unit/")
	s := &school{b.open(t, home, "top === window && localStorage.clear()", offline), address}
	s.evaluate(pageTool(t, "scorm-again/dist/scorm12.min.js") + `;""`)
	s.enter(fmt.Sprintf(`{ core: { student_id: "7", student_name: "Byron, Ada", %s }, %s }`, core, more))
	return s
}

func (s *school) enter(cmi string) {
	s.framed = false
	value[bool](s.tab, fmt.Sprintf(system, cmi))
	s.frame(s.address, "")
}

// held returns what the system has stored, for another launch.
func (s *school) held() string {
	return value[string](s.tab, `JSON.stringify({
		core: (({ student_id, student_name, lesson_status, score }) =>
			({ student_id, student_name, lesson_status, score }))(stored.core),
		suspend_data: stored.suspend_data,
	})`)
}

// crash loses the page with no word to the system. The student then comes back, at another computer.
func (s *school) crash() {
	held := s.held()
	s.leave()
	value[bool](s.tab, "localStorage.clear()")
	s.enter(held)
}

// leave closes the page, and checks that the system has refused nothing.
func (s *school) leave() {
	s.Helper()
	s.frame("about:blank", "")
	testkit.Equal(s, value[[]string](s.tab, "refusals"), []string{})
}

// holds waits until the system has stored a status and a score.
func (s *school) holds(want string) {
	s.Helper()
	s.until("the system to hold "+want, func() bool {
		return value[string](s.tab, `(stored.core?.lesson_status + " " + stored.core?.score.raw).trim()`) == want
	})
}

func TestInASchoolsSystem(t *testing.T) {
	b := newBrowser(t)
	address := b.unpack(t, b.quiz(t))
	finish := func(s *school, last string) {
		s.clickAt(s.row("B) The Black"))
		s.answer("RETURN", "\r")
		s.answer("oceans", last+"\r\r")
		s.expect("screen-text", "Your score")
	}

	t.Run("each answer is stored, and the student carries on elsewhere", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		s.answer("Paris", "seine\r")
		s.holds("incomplete 33.33")
		testkit.Equal(t, value[[]string](s.tab, `(i => [i.id, i.student_response, i.result])(stored.interactions[0])`),
			[]string{"hello_question_1", "seine", "correct"})
		testkit.Equal(t, s.shows("hand-in"), false)

		s.crash()
		s.answer("Right!", "\r")
		finish(s, "4")
		s.holds("completed 66.67")
		s.expect("status", "has gone to your school's system")
		testkit.Equal(t, s.shows("end-again") || value[bool](s.tab, `!d.getElementById("again").hidden`), false)
		testkit.Equal(t, value[[]string](s.tab, `[stored.core.score.min, stored.core.score.max, stored.suspend_data,
			...Object.values(stored.interactions).map(i => i.result)]`), []string{"0", "100", "", "correct", "wrong"})
		testkit.Above(t, value[string](s.tab, "stored.core.session_time"), "")
		testkit.Contains(t, value[string](s.tab, `JSON.stringify(localStorage)`), "Name: Ada Byron")
		s.leave()
	})

	t.Run("opening and closing is incomplete", func(t *testing.T) {
		s := b.launch(t, address, "", `student_data: { mastery_score: "0" }`)
		s.expect("screen-text", "Paris")
		s.leave()
		s.holds("incomplete")
	})

	t.Run("a system has no mode, and a pass mark", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		value[bool](s.tab, "window.modeless = true")
		s.leave()
		s.enter(`{ core: { student_name: "Al" }, student_data: { mastery_score: "70" } }`)
		s.answer("Paris", "seine\r\r")
		finish(s, "4")
		s.holds("failed 66.67")
		s.leave()
	})

	for _, mode := range []string{"normal", "review"} {
		t.Run("a finished mark outlasts a worse go in the mode "+mode, func(t *testing.T) {
			s := b.launch(t, address, `lesson_status: "passed", score: { raw: "90" }, lesson_mode: "`+mode+`"`, "")
			s.answer("Paris", "no\r\r")
			finish(s, "5")
			value[string](s.tab, `API.LMSCommit("")`)
			s.holds("passed 90")
			s.leave()
		})
	}

	t.Run("a refused save is told, and is made up for", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		s.expect("screen-text", "Paris")
		value[bool](s.tab, "down = true")
		s.typeIn("seine\r")
		s.expect("warning", "has not reached")
		s.snap("school-refused")
		s.click("hand-in")
		testkit.Contains(t, s.text("whose"), "Ada Byron")
		s.click("handed")
		value[bool](s.tab, "down = false")
		s.typeIn("\r")
		s.holds("incomplete 33.33")
		testkit.Equal(t, s.text("warning"), "")
		s.leave()
	})

	t.Run("a place that is too long is told, and the mark is kept", func(t *testing.T) {
		const noisy = "d:r$(60)\nfox:200,noise\n*l c:r$=r$!!chr(33+rnd(90))\nj(len(r$)<60):l\nfo:n,r$\n" +
			"c:n=n+1;r$=\"\"\nj(n<200):l\nl:read"
		source := testkit.Folder(t, testkit.Files{
			"hello.pilot": "fix:200,noise\nle:fill\nl:read",
			"fill.pilot":  noisy,
			"read.pilot":  "t:Ready?\na:\nk:Sum: 1 of 2\nt:Again?\na:",
		})
		s := b.launch(t, b.unpack(t, source), "", "")
		s.expect("screen-text", "Ready?")
		s.leave()
		s.enter(`{ core: { student_id: "7" } }`) // which now finds a file that only this computer has
		s.answer("Ready?", "\r")
		s.expect("warning", "too long")
		s.holds("incomplete 50")
		s.leave()
		s.enter(s.held())
		s.expect("screen-text", "Again?")
	})

	t.Run("a preview completes nothing", func(t *testing.T) {
		s := b.launch(t, address, `lesson_mode: "browse"`, "")
		s.answer("Paris", "seine\r")
		s.expect("screen-text", "Right!")
		testkit.That(t, !s.shows("answers-kept"), "it says that answers are kept")
		s.leave()
		s.holds("browsed")
	})

	t.Run("leaving half-way fails nobody, and the last answer ends it", func(t *testing.T) {
		ownPassMark := b.unpack(t, b.quiz(t), "--pass-mark", "60")
		for address, passMark := range map[string]string{ownPassMark: "", address: "60"} {
			settings := fmt.Sprintf(`student_data: { mastery_score: %q }`, passMark)
			s := b.launch(t, address, "", settings)
			s.answer("Paris", "seine\r\r")
			s.expect("screen-text", "Danube")
			s.leave()
			testkit.Equal(t, value[string](s.tab, "stored.core.lesson_status"), "incomplete")
			s.enter(strings.TrimSuffix(s.held(), "}") + "," + settings + "}")
			s.answer("Danube", "b\r\r")
			s.answer("oceans", "4\r")
			s.holds("passed 66.67")
			s.leave()
		}
	})

	t.Run("opening the frame again gives no second go", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		s.answer("Paris", "no\r\r")
		finish(s, "5")
		s.leave()
		s.enter(s.held())
		s.expect("warning", "only looking")
	})

	t.Run("work done offline is sent when the network is back", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		s.answer("Paris", "seine\r\r")
		s.holds("incomplete 33.33")
		value[string](s.tab, `network = "off"`)
		finish(s, "5")
		s.expect("status", "choose Hand In")
		testkit.Lacks(t, s.text("status"), "has gone")
		value[bool](s.tab, `(network = "up", frames[0].dispatchEvent(new Event("online")))`)
		s.holds("completed 100")
		s.expect("status", "has gone")
	})

	for _, network := range []string{"off", "dead"} {
		t.Run("or at the next launch, after a network that was "+network, func(t *testing.T) {
			s := b.launch(t, address, "", "")
			s.answer("Paris", "seine\r\r")
			s.holds("incomplete 33.33")
			value[string](s.tab, fmt.Sprintf("network = %q", network))
			finish(s, "5")
			s.leave()
			s.holds("incomplete 33.33")
			value[bool](s.tab, "sessionStorage.clear()") // as in a new tab
			s.enter(s.held())
			s.holds("completed 100")
			s.expect("warning", "has now been sent")
			s.expect("warning", "only looking")
		})
	}

	t.Run("the lesson keeps to the part of a tall frame that can be seen", func(t *testing.T) {
		s := b.launch(t, address, "", "")
		value[string](s.tab, `document.querySelector("iframe").style = "margin-top: 200px; width: 100%; height: 680px"`)
		s.until("the footer", func() bool {
			return value[bool](s.tab, `d.querySelector("footer").getBoundingClientRect().bottom + 200 < innerHeight`)
		})
		s.snap("school-tall")
	})

	t.Run("with no system it is an ordinary page", func(t *testing.T) {
		p := b.open(t, address)
		p.expect("screen-text", "your name")
		testkit.Equal(t, p.shows("hand-in"), true)
	})
}
