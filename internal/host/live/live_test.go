package live_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"superpilot/hires"
	"superpilot/internal/host/live"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/sound"
)

// These tests run on synctest's clock, so they are exact and take no time.
func begin(t *testing.T, lesson string, options live.Options) (*live.Host, chan error) {
	return beginFile(t, "hello.pilot", lesson, options)
}

func beginFile(t *testing.T, name, lesson string, options live.Options) (*live.Host, chan error) {
	options.Drives = machine.Mount(machine.LessonMode, nil, testkit.Diskette(t, testkit.Files{name: lesson}))
	host, done := live.New(options), make(chan error, 1)
	host.Point(hires.Point{X: 100, Y: 100})
	go func() {
		m := roster.All().Begin(host, machine.LessonMode)
		m.Linger()
		m.Boot()
		err := m.Run()
		host.Show(m.Display())
		done <- err
	}()
	synctest.Wait()
	return host, done
}

func row(host *live.Host, n int) string { return host.View().Text()[n] }

func TestKeysTypedAheadAreKeptButAWaitDropsThem(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, done := begin(t, "ts:d60\na:\na:\nw:9\nt:#(key(0))\npr:t2\na:\nt:#(tim(0))", live.Options{})
		began := time.Now()
		host.Type([]rune("one\rtwo\rxyz")...)
		testkit.Must(t, <-done)
		testkit.Equal(t, []string{
			row(host, 0), row(host, 1), row(host, 2), row(host, 3), row(host, 4),
		}, []string{"one", "two", "120", "", "0"})
		testkit.Equal(t, time.Since(began), 3*time.Second+4*time.Millisecond) // KEY rests a moment
	})
}

func TestAnimationDoesNotDrift(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		_, done := begin(t, "ts:*100(ax;d3)", live.Options{
			Sound: func(sound.Tone) { time.Sleep(7 * time.Millisecond) },
		})
		testkit.Must(t, <-done)
		testkit.Equal(t, time.Since(began), 5*time.Second+7*time.Millisecond)
	})
}

func TestPollingRestsAndStopSilences(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		silenced := false
		host, done := begin(t, "*l c:n=n+1\nj(key(0)=0):l\nt:#n\ns:8,255",
			live.Options{Silence: func() { silenced = true }})
		time.Sleep(time.Second + time.Millisecond)
		host.Type('x')
		synctest.Wait()
		host.Stop()
		err := <-done
		testkit.That(t, live.IsStop(err), fmt.Sprint("the run ended with ", err))
		testkit.That(t, silenced, "the sound goes on after Stop")
		testkit.Equal(t, row(host, 0), "251")
	})
}

func TestPointingTakesArrowsAndAClick(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, done := begin(t,
			"ts:v0,39,0,5\nap:\nt:#(%x)  #(%y)  #(key(0))  #(pdl(0))  #(btn(0))  #(btn(1))", live.Options{})
		testkit.That(t, host.View().Pointing, "the lesson does not wait for a point")
		host.Type(machine.KeyRight, machine.KeyDown)
		time.Sleep(time.Second)
		host.Press(0, true)
		testkit.Must(t, <-done)
		testkit.Equal(t, row(host, 0), "107 93 0 48 1 0")
	})
}

func TestClassicSpeed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, done := begin(t, "as:\n*l c:n=n+1\nj(n<50):l", live.Options{})
		began := time.Now()
		host.SetClassic(true)
		host.Type(' ')
		testkit.Must(t, <-done)
		testkit.Equal(t, time.Since(began), time.Second)
	})
}

func TestInBASICANewKeyReplacesAnUnreadOne(t *testing.T) {
	for name, c := range map[string]struct {
		program, typed, pasted, want string
	}{
		"a loop that never clears the latch": {
			"10 IF PEEK(-16384) <> 209 THEN 10\n20 PRINT \"GOT Q\"",
			"aq",
			"",
			"GOT Q",
		},
		"Ctrl-C behind other keys": {"10 GOTO 10", "ab\x03c", "", "BREAK IN 10"},
		"a held key": {
			"10 FOR I=1 TO 999:NEXT:GET A$:PRINT A$;PEEK(-16384)<128",
			"aaaaaaaz",
			"",
			"Z1",
		},
		"a paste waits its turn": {"10 FOR I=1 TO 999:NEXT:INPUT A$", "", "whole\r", "?WHOLE"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				host, done := beginFile(t, "hello.bas", c.program, live.Options{})
				host.Type([]rune(c.typed)...)
				host.Paste([]rune(c.pasted)...)
				time.Sleep(3 * time.Second)
				testkit.Contains(t, strings.Join(host.View().Text(), "\n"), c.want)
				host.Stop()
				testkit.Equal(t, <-done, error(live.Stopped{}))
			})
		})
	}
}

func TestNoTimePassesForAPausedLesson(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, done := begin(t, "pr:t60\na:\na:\nt:#(tim(0))", live.Options{})
		began := time.Now()
		pauseFor := func(d time.Duration) {
			time.Sleep(time.Second)
			host.Pause(true)
			time.Sleep(d)
			host.Pause(false)
		}
		pauseFor(time.Hour)
		time.Sleep(59 * time.Second)
		pauseFor(time.Hour)
		time.Sleep(time.Second)
		host.Type('x', '\r')
		testkit.Must(t, <-done)
		testkit.Equal(t, row(host, 2), "2")
		testkit.Equal(t, time.Since(began), 2*time.Hour+62*time.Second)
	})
}
