// Package ui is the desktop application: the start screen, Lesson Mode and
// the author's workbench, in one window.
package ui

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/lang"

	"superpilot"
	"superpilot/internal/base/cli"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/voice"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/settings"
)

const usage = `Usage:
superpilot                            the start screen
superpilot SOURCE                     write lessons on a diskette
superpilot --lesson SOURCE [LESSON]   take a lesson; hello unless another is named
  --fullscreen      fill the display
  --drive SOURCE    put another diskette in the next drive; may be repeated
  --language NAME   the dialect of a lesson whose first line names none
  --encoding NAME   such as windows-1251, for lessons that were not saved as Unicode
superpilot --lesson --boot IMAGE      start a disk image as an Apple would
  --drive IMAGE     put another in the second drive
  --rom FILE        use the 12K ROM of an Apple II Plus that you own
superpilot --ask [SOURCE]             say what is on a diskette, and offer to take or edit it

SOURCE is a disk image, a folder, or a lesson file whose folder is the diskette.
With no arguments, a file called lessons.dsk beside the program is taken as a lesson.
`

// A request is what the command line asks for.
type request struct {
	source, lesson, rom            string
	student, fullScreen, ask, boot bool
	drives                         cli.List
	languages                      language.Table
	encoding                       plaintext.Encoding
}

// Main runs the application with the arguments of its command line, and
// returns its exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	var r request
	flags := cli.NewFlags()
	flags.BoolVar(&r.student, "lesson", false, "")
	flags.BoolVar(&r.fullScreen, "fullscreen", false, "")
	flags.BoolVar(&r.ask, "ask", false, "")
	flags.BoolVar(&r.boot, "boot", false, "")
	flags.StringVar(&r.rom, "rom", "", "")
	flags.Var(&r.drives, "drive", "")
	dialect := flags.String("language", "", "")
	flags.Func("encoding", "", func(name string) (err error) {
		r.encoding, err = plaintext.Named(name)
		return err
	})
	words, err := flags.Words(args)
	if err == nil {
		r.languages, err = roster.All().Assuming(*dialect)
	}
	if err == nil {
		err = r.take(words)
	}
	switch {
	case flags.Help:
		_, _ = io.WriteString(stdout, usage)
	case flags.Version:
		_, _ = fmt.Fprintln(stdout, "SuperPILOT", cli.Version)
	case err != nil:
		_, _ = fmt.Fprintf(stderr, "superpilot: %v; see superpilot --help\n", err)
		return cli.ExitUsage
	case runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "":
		_, _ = fmt.Fprintln(stderr,
			`superpilot: there is no display to open a window on; "pilot run" takes a lesson in the terminal`)
		return cli.ExitUsage
	default:
		run(r, stderr)
	}
	return cli.ExitOK
}

func (r *request) take(words []string) error {
	switch {
	case len(words) > 2 || len(words) == 2 && !r.student:
		return errors.New("there are too many arguments")
	case r.boot && len(words) != 1:
		return errors.New("--boot takes one disk image, which starts itself")
	case r.rom != "" && !r.boot:
		return errors.New("--rom is only for --boot")
	case len(words) == 0 && r.student:
		return errors.New("--lesson needs a diskette")
	case len(words) == 0:
		r.source = studentDiskette()
		r.student = r.source != ""
	default:
		r.source, r.lesson = words[0], append(words, "")[1]
	}
	return nil
}

// studentDiskette returns the diskette beside the application, if there is one.
func studentDiskette() string {
	program, err := project.Application()
	if err != nil {
		return ""
	}
	for _, name := range []string{project.StudentDiskette, project.StudentFolder} {
		path := filepath.Join(filepath.Dir(program), name)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

// postponeCollection keeps the garbage collector from competing with a launch,
// and then gives back what the launch has left behind.
func postponeCollection() {
	usual := debug.SetGCPercent(1600)
	time.AfterFunc(time.Second, func() {
		debug.SetGCPercent(usual)
		debug.FreeOSMemory()
	})
}

func run(r request, stderr io.Writer) {
	const id = "org.superpilot.SuperPILOT"
	postponeCollection()
	app.SetMetadata(fyne.AppMetadata{
		ID:         id,
		Name:       "SuperPILOT",
		Version:    cli.Version,
		Migrations: map[string]bool{"fyneDo": true},
	})
	application := app.NewWithID(id)
	application.SetIcon(fyne.NewStaticResource("superpilot.png", superpilot.Icon()))
	env := kit.NewEnv(application, settings.UserHome())
	env.NativeDialogs = kit.WantNativeDialogs()
	env.Phrases = phrases.In(lang.SystemLocale().String())
	env.Languages = r.languages
	env.Voice = voice.System()
	defer env.Voice.Hush()
	s := newShell(env, stderr)
	s.show(r)
	// Fyne waits a sixtieth of a second before its first frame. Work that is queued is done in that time.
	go env.Do(func() {
		damage := env.Home.SetAsideDamage()
		s.begin(r)
		if len(damage) > 0 {
			env.Do(func() { s.Tell("A file could not be read", strings.Join(damage, "\n\n")) })
		}
	})
	// Fyne quits on an interrupt or a kill; a hang-up is the same to us.
	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP)
	go func() {
		<-hangUp
		env.Do(application.Quit)
	}()
	application.Run()
	s.abandon()
}
