//go:build linux

package main

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"superpilot/internal/testkit"
	"superpilot/internal/testkit/desk"
)

const (
	application = "bin/superpilot"
	emptyWindow = ".tools/emptywindow"
)

func (w workshop) window() {
	d := desk.New(string(w), check)
	defer d.Close()
	sample := []string{"--lesson", w.path("sample")}

	launch := func(program string, args ...string) func() time.Duration {
		return func() time.Duration {
			defer d.Quit()
			d.Until("an empty display", func() bool { return !hasText(d) })
			began := time.Now()
			d.Start(program, args...)
			d.Until("the first text", func() bool { return hasText(d) })
			return time.Since(began)
		}
	}
	ms := race(41, launch(application, sample...), launch(emptyWindow))
	report("Launch to first text; an empty window", "ms", ms[0], ms[1])

	w.loopInWindow(d)

	// settled returns a program's memory and its share of a processor, once it has shown text.
	settled := func(program string, args ...string) (mb, percent float64) {
		defer d.Quit()
		d.Until("an empty display", func() bool { return !hasText(d) })
		p := d.Start(program, args...)
		d.Until("the first text", func() bool { return hasText(d) })
		time.Sleep(4 * time.Second)
		const seconds = 10
		before := hundredths(p)
		time.Sleep(seconds * time.Second)
		return resident(p), (hundredths(p) - before) / seconds
	}
	const text = "ts:g0,11\nt:Some text, right across the screen.\n"
	emptyMB, emptyBusy := settled(emptyWindow)
	promptMB, promptBusy := settled(application, sample...)
	_, pollBusy := settled(application, "--lesson", w.lesson("poll", text+"*l j(key(0)=0):l"))
	_, stillBusy := settled(application, "--lesson", w.lesson("still", "R:language ti\nG: P;S0,30,8,10,20\nA:"))
	const polling = "a9 c1 fill: 9d 0006 9d 0005 ca d0 >fill  2c e8c0  look: ad 00c0 10 >look"
	check(os.WriteFile(w.path("poll.dsk"), testkit.BootImage(polling), 0o600))
	_, bootBusy := settled(application, "--lesson", "--boot", w.path("poll.dsk"))
	hourMB, _ := settled(application, "--lesson", w.lesson("hour", fmt.Sprintf(animation, 60, "")+text+"a:"))
	report("Memory at hello's prompt; an empty window", "MB", promptMB, emptyMB)
	report("Memory after an hour's frames; an empty window", "MB", hourMB, emptyMB)
	report("Processor at a prompt; an empty window", "%", promptBusy, emptyBusy)
	report("Processor at a TI prompt; an empty window", "%", stillBusy, emptyBusy)
	report("Processor polling KEY; an empty window", "%", pollBusy, emptyBusy)
	report("Processor as a diskette polls; an empty window", "%", bootBusy, emptyBusy)
}

// loopInWindow times the loop from a key to its last text. The loop is twenty
// times as long as usual, so that the time to see a frame counts for little.
func (w workshop) loopInWindow(d *desk.Desk) {
	path := w.lesson("long", "t:Ready\nas:\nts:es\n"+strings.Replace(loopLesson, "k<10", "k<200", 1)+"ts:es6\na:")
	piped := func() time.Duration {
		cmd := exec.Command("bin/pilot", "run", "--max-steps", "1000000000", path)
		began := time.Now()
		cmd.Stdin = strings.NewReader("x\n")
		check(cmd.Run())
		return time.Since(began)
	}
	inWindow := func(begin []string, args ...string) func() time.Duration {
		return func() time.Duration {
			defer d.Quit()
			d.Configure(`{"version": 1, "monitor": "rgb", "preview": false}`)
			d.ForgetPlaces()
			d.Start(application, args...)
			d.Front("long")
			d.Keys(begin...)
			d.ExpectSharp("Ready")
			d.Press("x")
			began := time.Now()
			d.Until("the blue screen", func() bool {
				time.Sleep(10 * time.Millisecond)
				shade := d.At(800, 330)
				return shade.B > 0xe0 && shade.R < 0x40
			})
			return time.Since(began)
		}
	}
	ms := race(5, piped, inWindow(nil, "--lesson", path), inWindow([]string{"F5"}, path))
	d.Configure("{}")
	report("The loop in a student's window; pilot run", "ms", ms[1], ms[0])
	report("The loop in the workbench; pilot run", "ms", ms[2], ms[0])
}

// hasText reports whether anything is lit in the middle of the window, where
// the sample has its menu and the empty window its word.
func hasText(d *desk.Desk) bool {
	look, middle := d.Look(), image.Rect(400, 320, 480, 350)
	for y := middle.Min.Y; y < middle.Max.Y; y++ {
		for x := middle.Min.X; x < middle.Max.X; x++ {
			if look.RGBAAt(x, y).G > 0x80 {
				return true
			}
		}
	}
	return false
}

func about(p *os.Process, file string) string {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", p.Pid, file))
	check(err)
	return string(text)
}

func number(text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	check(err)
	return n
}

// resident returns a process's memory in megabytes.
func resident(p *os.Process) float64 {
	return number(regexp.MustCompile(`VmRSS:\s*(\d+)`).FindStringSubmatch(about(p, "status"))[1]) / 1024
}

// hundredths returns a process's processor time, in hundredths of a second.
func hundredths(p *os.Process) float64 {
	const user, system = 13, 14
	fields := strings.Fields(about(p, "stat"))
	return number(fields[user]) + number(fields[system])
}
