package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/cli"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/losses"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

const runUsage = `[flags] SOURCE [LESSON]
  Run a lesson; hello unless another is named. A binary file runs as BRUN would run it.
  Keys may be piped in.
  --author         Author Mode: report errors, and keep no records
  --boot           start a disk image as an Apple would, even if it could do without
  --rom FILE       with --boot, use the 12K ROM of an Apple II Plus that you own
  --language NAME  the dialect of a lesson whose first line names none
  --screen FILE    write the final text, a line for each row; - is standard output
  --hgr FILE       write the final page, 8192 bytes
  --png FILE       write the final screen as a picture
  --gif FILE       write the first minute as an animated picture
  --sharp          draw a picture's text in an outline font; --png is then twice the size
  --monitor NAME   tv, rgb, mono, green, amber or plasma, for pictures (default tv)
  --wav FILE       write all the sound
  --printer FILE   write what the lesson prints
  --device FILE    write what V: sends
  --drive SOURCE   put another diskette in the next drive; may be repeated
  --write          keep what BASIC, or a diskette started with --boot, writes to an image
  --seed N         make the random numbers repeatable
  --max-steps N    stop after N steps (with piped keys, by default 100000000,
                   or 15 seconds of work without a key)`

// The limits of a run with piped keys, unless --max-steps is given.
const (
	defaultSteps    = 100_000_000
	defaultPatience = 15 * time.Second
)

func (o *options) setSeed(text string) error {
	seed, err := strconv.ParseUint(text, 10, 64)
	if negative, negativeErr := strconv.ParseInt(text, 10, 64); err != nil && negativeErr == nil {
		seed, err = uint64(negative), nil
	}
	o.seed = &seed
	if err != nil {
		return errors.New("it must be a whole number")
	}
	return nil
}

func (o *options) setMaxSteps(text string) error {
	steps, err := strconv.Atoi(text)
	o.maxSteps = &steps
	if err != nil || steps < 1 {
		return errors.New("it must be a whole number above 0")
	}
	return nil
}

// A sitting is one run of a lesson.
type sitting struct {
	*call
	mode   machine.Mode
	first  language.Program // with no language, the title page asks
	source disk.Diskette
	drives machine.Drives
	// These are for --boot.
	bay    *floppy.Bay
	ownROM []byte
	*outputs
}

func (c *call) run() error {
	s := &sitting{call: c}
	if c.author {
		s.mode = machine.AuthorMode
	}
	if c.seed == nil {
		c.seed = new(rand.Uint64())
	}
	err := s.mount()
	if err == nil {
		s.outputs, err = c.openOutputs()
	}
	if err != nil {
		return err
	}
	var screen machine.Display
	if keyboard, isTerminal := terminalOf(c.stdin); isTerminal {
		screen, err = s.atTerminal(keyboard)
	} else {
		screen, err = s.piped()
	}
	if stop, ok := errors.AsType[batch.Stop](err); ok {
		c.note(stop.Error())
		c.status, err = cli.ExitCutShort, nil
	}
	if s.printedInVain && s.boot {
		c.note("what was printed has not been kept; --printer FILE keeps it")
	}
	return errors.Join(err, s.finish(screen))
}

func (s *sitting) mount() error {
	if s.word(1) == "" && !s.author && s.language == "" {
		s.bootIfNeeded()
	}
	if s.boot {
		return s.fillBay()
	}
	if s.rom != "" {
		return errors.New("--rom is only for --boot")
	}
	src, r, err := s.load()
	if err != nil {
		return s.suggestBoot(err)
	}
	if named := cmp.Or(s.word(1), src.Lesson); named != "" {
		s.first, err = s.languages.Find(r, named)
		if f, _ := r.Catalog().Find(named); err != nil && f.Type != disk.Plain {
			err = s.suggestBoot(err)
		}
	} else {
		s.first, err = s.languages.First(r)
		if errors.Is(err, disk.ErrNotFound) {
			err = fmt.Errorf("%w; %s", err, holdings(r.Catalog()))
		}
		if err != nil {
			err = s.suggestBoot(err)
		}
		if s.first.Language == nil && isTerminal(s.stdin) {
			err = nil
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", s.word(0), err)
	}
	others, err := source.OpenOthers(s.options.drives)
	if len(others) > 0 && s.author {
		s.note("Author Mode has only the lesson diskette, so --drive has no effect")
	}
	s.source, s.drives = src, machine.Mount(s.mode, r, src, others...)
	if !s.author {
		s.drives = losses.Watch(s.drives, func(loss phrases.Saying) { s.note(loss.String()) })
	}
	return err
}

func (s *sitting) report(f machine.Fault) {
	s.status = cli.ExitProblems
	if s.boot {
		s.note(f.Lesson + ": " + f.Why)
		return
	}
	f.Lesson = cmp.Or(f.Lesson, "immediate")
	_, _ = fmt.Fprintf(s.stderr, "%s\n    %s\n", plaintext.Printable(f.String()), plaintext.Printable(f.Why))
}

func (s *sitting) start(host machine.Host) (machine.Display, error) {
	host = s.filmed(host)
	if s.boot {
		return s.startApple(host)
	}
	session := s.languages.Begin(host, s.mode)
	if s.first.Language == nil {
		session.TitlePage()
	} else if err := session.Start(s.first, 0); err != nil {
		return session.Display(), err
	}
	err := session.Run()
	if session.Outcome() == machine.Failed {
		s.status = cli.ExitProblems
		if s.drives.Catalog().Format == disk.ProDOS && floppy.Starts(s.word(0)) {
			s.note("it had DOS's commands, and not ProDOS's; --boot starts the diskette as an Apple would")
		}
	}
	if write := session.Withheld(); write != nil && s.options.write {
		if problem := s.source.Change(write); problem != nil {
			err = problem
		}
	} else if write != nil {
		s.note("what the program wrote has not been kept; --write keeps it on the image")
	}
	return session.Display(), err
}

func (s *sitting) piped() (machine.Display, error) {
	transcript := bufio.NewWriter(s.stdout)
	typist := batch.Typist(s.stdin)
	host := &batch.Host{
		Diskettes: s.drives,
		Random:    *s.seed,
		Began:     time.Now(),
		Steps:     *cmp.Or(s.maxSteps, new(defaultSteps)),
		OnFault:   s.report,
		OnSound:   s.hear,
		OnClip:    s.hearClip,
		Student: func(screen machine.Display, w machine.Wait) (machine.Event, error) {
			if w.Prompt { // a program at the other end of the pipe must see the question
				_ = transcript.Flush() // an error stays, for the last flush
			}
			return typist(screen, w)
		},
		OnOutput: func(channel machine.Channel, text string) {
			s.output(channel, text)
			if channel == machine.Transcript && !s.usesStdout() && !s.boot {
				_, _ = transcript.WriteString(text)
			}
		},
	}
	if s.maxSteps == nil {
		host.Patience = defaultPatience
	}
	screen, err := s.start(host)
	if s.boot && !s.usesStdout() { // its programs may write straight to the screen, so there is no transcript
		_, _ = transcript.WriteString(strings.TrimRight(strings.Join(screen.Text(), "\n"), "\n") + "\n")
	}
	return screen, cmp.Or(transcript.Flush(), err)
}
