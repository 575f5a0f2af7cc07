// Package starting chooses how a disk image starts: with our languages and our DOS, or by itself on a whole Apple.
package starting

import (
	"regexp"
	"strings"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/host/batch"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// Prefers reports whether an image is at its best when it starts by itself: it can, and its greeting is no lesson.
func Prefers(languages language.Table, path string) bool {
	if !floppy.Starts(path) {
		return false
	}
	_, r, err := source.Load(path)
	if err != nil {
		return true
	}
	first, _ := languages.First(r) // it may have none
	return first.Language == nil || !first.File.Kind.IsLesson()
}

// Needs reports whether an image works only if it starts by itself. One whose greeting runs with
// our DOS does not, so that a script still gets its transcript and its exit status.
func Needs(languages language.Table, path string) bool {
	if !Prefers(languages, path) {
		return false
	}
	src, r, err := source.Load(path)
	if err != nil {
		return true
	}
	first, err := languages.First(r)
	return err != nil || missesAnApple(languages, src, r, first)
}

// wantsMemory is how a program says that 48K is not enough.
var wantsMemory = regexp.MustCompile(`(?i)(REQUIRE|NEED|MUST).{0,60}(\b64 ?K\b|(LANGUAGE|RAM|ROM) CARD)`)

// missesAnApple rehearses a greeting as far as its first question. Nothing that it writes is kept.
func missesAnApple(languages language.Table, src source.Source, r disk.Reader, first language.Program) (misses bool) {
	const enough = 2_000_000
	host := &batch.Host{
		Diskettes: machine.Mount(machine.LessonMode, r, src),
		Student:   batch.Typist(strings.NewReader("")),
		Steps:     enough,
		Patience:  time.Second,
		OnFault: func(f machine.Fault) {
			misses = misses || strings.HasPrefix(f.Message, machine.Stopped) || r.Catalog().Format == disk.ProDOS
		},
	}
	session := languages.Begin(host, machine.LessonMode)
	if session.Start(first, 0) != nil {
		return false
	}
	_ = session.Run() // which stops for want of a key, if all is well
	screen := strings.Join(session.Display().Text(), " ")
	return misses || wantsMemory.MatchString(screen)
}

// FirstScreen returns what an image shows soon after it has started itself, or nil if it cannot.
func FirstScreen(languages language.Table, path string) machine.Display {
	const enough = 20_000_000
	bay, err := floppy.Fill(path)
	if err != nil {
		return nil
	}
	host := &batch.Host{Diskettes: machine.NoDrives(), Student: batch.Typist(strings.NewReader("")), Steps: enough}
	session := languages.Begin(host, machine.LessonMode)
	session.PowerOn(bay, nil)
	_ = session.Run() // which stops for want of a key, or of steps
	return session.Display()
}
