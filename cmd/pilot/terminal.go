package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"golang.org/x/term"

	"superpilot/hires"
	"superpilot/internal/host/batch"
	"superpilot/internal/host/keyboard"
	"superpilot/internal/host/live"
	"superpilot/interp"
	"superpilot/sound"
)

func terminalOf(r io.Reader) (*os.File, bool) {
	f, ok := r.(*os.File)
	return f, ok && term.IsTerminal(int(f.Fd()))
}

// atTerminal runs a lesson in real time, showing the screen's text.
func (s *sitting) atTerminal(keys *os.File) (*hires.Screen, error) {
	saved, err := term.MakeRaw(int(keys.Fd()))
	if err != nil {
		return hires.NewScreen(), err
	}
	// Errors show on the screen as they happen, and are listed afterwards.
	stderr, faults := s.stderr, &bytes.Buffer{}
	s.stderr = faults
	display := &terminal{out: s.stdout}
	if s.usesStdout() {
		display.out = stderr
	}
	var host *live.Host
	host = live.New(live.Options{
		Drives: s.drives, Seed: s.seed, Output: s.output, Report: s.report,
		Changed: func() { display.show(host.View()) },
		Sound: func(t sound.Tone) {
			if s.hear(t); t == sound.Bell() {
				display.write("\a")
			}
		},
	})
	go feed(host, keyboard.NewReader(keys))
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(signals)
	go func() {
		<-signals
		host.Stop()
	}()

	display.write("\x1b[H\x1b[2J")
	screen, err := s.start(&limited{host, s.maxSteps, s.hear})
	host.Show(screen)
	display.leave()
	s.stderr = stderr
	if restoreErr := term.Restore(int(keys.Fd()), saved); live.IsStop(err) || err == nil {
		err = restoreErr
	}
	_, _ = faults.WriteTo(stderr)
	return screen, err
}

// feed passes keys to a host. At a terminal Ctrl-C always stops the lesson,
// since there is no other way out of an endless loop.
func feed(host *live.Host, keys *keyboard.Reader) {
	for key, ok := keys.Next(); ok && key != interp.KeyQuit; key, ok = keys.Next() {
		host.Type(key)
	}
	host.Stop()
}

// limited adds --max-steps, and the silences of --wav, to a live host.
type limited struct {
	*live.Host
	steps *int // nil for no limit
	hear  func(sound.Tone)
}

func (l *limited) Tick(screen *hires.Screen) (int, error) {
	if l.steps != nil {
		if *l.steps--; *l.steps < 0 {
			return 0, batch.ErrOutOfSteps
		}
	}
	return l.Host.Tick(screen)
}

func (l *limited) Await(screen *hires.Screen, w interp.Wait) (interp.Event, error) {
	event, err := l.Host.Await(screen, w)
	l.hear(sound.Tone{Length: event.Elapsed})
	return event, err
}

// A terminal shows the screen's text, redrawing the rows that change.
type terminal struct {
	mu   sync.Mutex
	out  io.Writer
	rows [hires.Rows]string
}

// write ignores errors: a terminal that has gone also ends the keys.
func (t *terminal) write(text string) { _, _ = io.WriteString(t.out, text) }

func (t *terminal) show(v live.View) {
	t.mu.Lock()
	defer t.mu.Unlock()
	var text strings.Builder
	text.WriteString("\x1b[?25l")
	for row := range t.rows {
		if line := v.Line(row); line != t.rows[row] {
			t.rows[row] = line
			fmt.Fprintf(&text, "\x1b[%d;1H%s\x1b[K", row+1, line)
		}
	}
	if v.Caret.Size > 0 {
		fmt.Fprintf(&text, "\x1b[%d;%dH\x1b[?25h", v.Caret.Row+1, v.Caret.Column+1)
	}
	t.write(text.String())
}

// leave puts the cursor below the text, for the shell.
func (t *terminal) leave() {
	t.mu.Lock()
	defer t.mu.Unlock()
	used := len(t.rows)
	for used > 1 && t.rows[used-1] == "" {
		used--
	}
	t.write(fmt.Sprintf("\x1b[%d;1H\r\n\x1b[?25h", used))
}
