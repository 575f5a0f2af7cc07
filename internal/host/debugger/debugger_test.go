package debugger

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"superpilot/disk"
	"superpilot/internal/host/live"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

type counted struct {
	disk.Diskette
	writes int
}

func (c *counted) Change(edit func(disk.Volume) error) error {
	c.writes++
	return c.Diskette.Change(edit)
}

func TestSteppingBothWays(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &counted{
			Diskette: testkit.Diskette(t, testkit.Files{
				"hello.pilot": "a:#n\nfox:1,f\nfo:0,x\nc:r=rnd(9999)\nt:#n\nc:n=1/0\nt:end",
			}),
		}
		host := live.New(live.Options{Drives: machine.Mount(machine.AuthorMode, nil, d)})
		var status Status
		run := New(roster.All(), host, func(s *language.Session) error { return s.Open("hello", 0) },
			func(s Status) { status = s })
		now := func() string {
			synctest.Wait()
			return fmt.Sprint(status.Phase, status.Line, status.State.Variables, words(host.View()))
		}
		do := func(commands ...Command) (after string) {
			for _, c := range commands {
				run.Do(c)
				after = now()
			}
			return after
		}
		run.SetBreakpoints(map[Breakpoint]bool{{"hello.pilot", 5}: true})
		run.Begin(false)
		testkit.Equal(t, now(), "0 1 [] []")
		host.Type('7', '\r')
		atBreakpoint := now()
		testkit.Equal(t, status.Line, 5)
		testkit.Equal(t, do(Step, StepBack), atBreakpoint)
		testkit.Equal(t, do(StepBack, StepBack, StepBack), "1 2 [{n 7}] [7]")
		testkit.Equal(t, do(Continue), atBreakpoint)
		testkit.Equal(t, d.writes, 2)

		testkit.Contains(t, do(Continue), "A-error")
		host.Type(' ')
		testkit.Begins(t, now(), "2 0")
		testkit.Equal(t, status.State.Facts[4].Value, "raised")
		testkit.Equal(t, do(StepBack, StepBack, StepBack), atBreakpoint)

		// Back before the question, another answer can be given.
		testkit.Equal(t, do(StepBack, StepBack, StepBack, StepBack), "1 1 [] []")
		do(Step)
		host.Type('8', '\r')
		testkit.Equal(t, now(), "1 2 [{n 8}] [8]")
		testkit.Equal(t, len(run.Close()), 2)
	})
}

func words(d machine.Display) []string { return strings.Fields(strings.Join(d.Text(), " ")) }

// Each answer takes long enough to earn a checkpoint, so the history is thinned.
func TestSteppingBackThroughCheckpoints(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const lesson, answers = "d:a(3)\n*l as:\nc:n=n+1;a(1)=a(1)+rnd(99)\nc(n=50):z=1\nj:l", 3 * mostCheckpoints
		host := live.New(live.Options{
			Drives: machine.Mount(machine.AuthorMode, nil, testkit.Diskette(t, testkit.Files{"hello.pilot": lesson})),
		})
		var status Status
		run := New(roster.All(), host, func(s *language.Session) error { return s.Open("hello", 0) },
			func(s Status) { status = s })
		do := func(c Command) string {
			run.Do(c)
			time.Sleep(time.Second)
			synctest.Wait()
			if status.Phase == Running {
				host.Type('x')
				time.Sleep(time.Second)
				synctest.Wait()
			}
			return fmt.Sprint(status.Line, status.State.Variables, words(host.View()))
		}
		run.Begin(true)
		var seen []string
		for range 4 * answers {
			seen = append(seen, do(Step))
		}
		testkit.Above(t, len(run.history.points), 2)
		testkit.Below(t, len(run.history.points), mostCheckpoints+1)
		for _, want := range slices.Backward(seen[:len(seen)-1]) {
			testkit.Equal(t, do(StepBack), want)
		}
		run.Close()
	})
}

func TestPreview(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "d:n$(9)\nfox:1,f\na:$n$\nm:yes\njn:other\nt:Good $n$\ne:\n*other\nu:sub\n*spin j:spin\n" +
			"*sub t:Other\ne:",
	})
	at := func(line int, keys string) string {
		var answers []machine.Event
		for _, key := range []byte(keys) {
			answers = append(answers, machine.Event{Key: key})
		}
		p := PreviewAt(roster.All(), testkit.Load(t, d), "hello", line, 1, answers)
		return fmt.Sprint(p.Reached, p.From, words(p.Display))
	}
	testkit.Equal(t, at(6, "yes\r"), "true 0 [yes Good yes]")
	testkit.Equal(t, at(9, "no\r"), "true 0 [no Other]")
	testkit.Equal(t, at(9, "yes\r"), "true 8 [Other]")
	testkit.Equal(t, at(6, "no\r"), "false 0 [no Other]")
	testkit.Equal(t, len(testkit.Load(t, d).Catalog().Files), 1)
}

// looping returns a debugger on a loop, and a function that awaits a phase.
func looping(b *testing.B, lesson string) (*Debugger, func(Phase)) {
	statuses := make(chan Status, 1024)
	host := live.New(live.Options{
		Drives: machine.Mount(machine.AuthorMode, nil, testkit.Diskette(b, testkit.Files{"hello.pilot": lesson})),
	})
	run := New(roster.All(), host, func(s *language.Session) error { return s.Open("hello", 0) },
		func(s Status) { statuses <- s })
	b.Cleanup(func() { run.Close() })
	return run, func(phase Phase) {
		for (<-statuses).Phase != phase {
			continue
		}
	}
}

func BenchmarkStepBackAfterTenMillionSteps(b *testing.B) {
	run, await := looping(b, "d:s$(9)\n*a c:i=0;k=k+1\n*b c:i=i+1\nc:s$=str(i)\nc:x=i/3\nj(i<250000):b\nj(k<10):a")
	run.Begin(false)
	await(Ended)
	for b.Loop() {
		run.Do(StepBack)
		await(Paused)
	}
}

func BenchmarkStopInALoop(b *testing.B) {
	run, await := looping(b, "*a c:i=1-i\nj:a")
	run.Begin(false)
	var stopping time.Duration
	for b.Loop() {
		await(Running)
		time.Sleep(time.Millisecond)
		began := time.Now()
		run.Do(Stop)
		await(Ended)
		stopping += time.Since(began)
		run.Do(StepBack)
		await(Paused)
		run.Do(Continue)
	}
	b.ReportMetric(float64(stopping.Nanoseconds())/float64(b.N), "ns/op")
}

func TestStepOverStopsAfterASubroutineOrAtABreakpointInIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := testkit.Diskette(t, testkit.Files{"hello.pilot": "u:s\nu:s\ne:\n*s\nt:a\nt:b\ne:"})
		var status Status
		run := New(roster.All(), live.New(live.Options{Drives: machine.Mount(machine.AuthorMode, nil, d)}),
			func(s *language.Session) error { return s.Open("hello", 0) }, func(s Status) { status = s })
		defer run.Close()
		run.Begin(true)
		for _, line := range []int{2, 6} {
			run.Do(StepOver)
			synctest.Wait()
			testkit.Equal(t, status.Line, line)
			run.SetBreakpoints(map[Breakpoint]bool{{"hello.pilot", 6}: true})
		}
	})
}

func TestAPreviewKnowsWhichLineDrewADot(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": "t:H\ng:c3;m0,0;d559,0\ng:m280,0;d280,300"})
	p := PreviewAt(roster.All(), testkit.Load(t, d), "hello.pilot", 3, 1, nil)
	for dot, line := range map[image.Point]int{{3, 3}: 1, {20, 190}: 2, {142, 150}: 3, {200, 50}: 0} {
		testkit.Equal(t, p.Makers.Near(dot), line)
	}
	testkit.Equal(t, p.State.Facts[0].Value, "at 280,300, heading 0")
}

func TestACoverIsTheFullestScreenOfItsOwnLesson(t *testing.T) {
	r := testkit.Load(t, testkit.Diskette(t, testkit.Files{
		"story.pilot": "t:Once\na:\nt:upon a time\na:\nlx:hello",
		"hello.pilot": "t:A menu, with many more words than the story has\na:\nlx:story",
	}))
	cover := func(lesson string) string {
		return strings.Join(strings.Fields(strings.Join(PreviewCover(roster.All(), r, lesson).Text(), " ")), " ")
	}
	testkit.Equal(t, cover("story"), "Once 1 upon a time")
	testkit.Equal(t, cover("hello"), "A menu, with many more words than the story has")
}
