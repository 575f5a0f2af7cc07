package debugger

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"

	"superpilot/disk"
	"superpilot/internal/host/live"
	"superpilot/internal/testkit"
	"superpilot/interp"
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
		d := &counted{Diskette: testkit.Diskette(t, testkit.Files{"hello.pilot": "a:#n\nfox:1,f\nfo:0,x\nc:r=rnd(9999)\nt:#n\nc:n=1/0\nt:end"})}
		host := live.New(live.Options{Drives: interp.Mount(interp.AuthorMode, d)})
		var status Status
		run := New(host, func(m *interp.Machine) error { return m.Start("hello") }, func(s Status) { status = s })
		now := func() string {
			synctest.Wait()
			return fmt.Sprint(status.Phase, status.Line, status.State.Variables, strings.Fields(new(host.View()).Text()))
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

		testkit.Equal(t, strings.Contains(do(Continue), "A-error"), true)
		host.Type(' ')
		testkit.Equal(t, strings.HasPrefix(now(), "2 0") && status.State.ErrorFlag, true)
		testkit.Equal(t, do(StepBack, StepBack, StepBack), atBreakpoint)

		// Back before the question, another answer can be given.
		testkit.Equal(t, do(StepBack, StepBack, StepBack, StepBack), "1 1 [] []")
		do(Step)
		host.Type('8', '\r')
		testkit.Equal(t, now(), "1 2 [{n 8}] [8]")
		testkit.Equal(t, len(run.Close()), 2)
	})
}

func TestPreview(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": "d:n$(9)\nfox:1,f\na:$n$\nm:yes\njn:other\nt:Good $n$\ne:\n*other\nu:sub\n*spin j:spin\n*sub t:Other\ne:"})
	at := func(line int, keys string) string {
		var answers []interp.Event
		for _, key := range []byte(keys) {
			answers = append(answers, interp.Event{Key: key})
		}
		p := PreviewAt(testkit.Load(t, d), "hello", line, 1, answers)
		return fmt.Sprint(p.Reached, p.From, strings.Fields(p.Frame.Text()))
	}
	testkit.Equal(t, at(6, "yes\r"), "true 0 [yes Good yes]")
	testkit.Equal(t, at(9, "no\r"), "true 0 [no Other]")
	testkit.Equal(t, at(9, "yes\r"), "true 8 [Other]")
	testkit.Equal(t, at(6, "no\r"), "false 0 [no Other]")
	testkit.Equal(t, len(testkit.Load(t, d).Catalog().Files), 1)
}
