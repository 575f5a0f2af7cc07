// Pilot runs, checks and tests SuperPILOT lessons, and works on diskettes,
// from the command line. docs/command-line.md describes it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/cli"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/classroom/room"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/language"
	"superpilot/internal/language/roster"
)

func main() { os.Exit(pilot(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// A call is one use of the command.
type call struct {
	options
	words          []string // after the command's name
	stdin          io.Reader
	stdout, stderr io.Writer
	languages      language.Table
	job            transfer.Job
	status         int // to exit with, if there is no error
}

// options holds every command's flags.
type options struct {
	author, bom, text, write, csv, json, raw, accept, noDither bool
	students, questions, marks, force, scorm, boot, isTest     bool
	encoding                                                   plaintext.Encoding
	screen, hgr, png, gif, wav, printer, device, monitor       string
	format, name, language, xlsx, style, rom, passMark         string
	sharp, original, isNew                                     bool
	tongue                                                     deck.Tongue
	key, handBack                                              string
	class                                                      room.Options
	columns                                                    []questions.Role
	drives                                                     cli.List
	seed                                                       *uint64
	versions                                                   int
	maxSteps                                                   *int
}

func (o *options) declare(f *cli.Flags) {
	for name, value := range map[string]*bool{
		"author":    &o.author,
		"text":      &o.text,
		"write":     &o.write,
		"bom":       &o.bom,
		"csv":       &o.csv,
		"json":      &o.json,
		"raw":       &o.raw,
		"accept":    &o.accept,
		"no-dither": &o.noDither,
		"students":  &o.students,
		"questions": &o.questions,
		"marks":     &o.marks,
		"force":     &o.force,
		"scorm":     &o.scorm,
		"boot":      &o.boot,
		"test":      &o.isTest,
		"original":  &o.original,
		"sharp":     &o.sharp,
		"new":       &o.isNew,
	} {
		f.BoolVar(value, name, false, "")
	}
	for name, value := range map[string]*string{
		"screen":    &o.screen,
		"hgr":       &o.hgr,
		"png":       &o.png,
		"gif":       &o.gif,
		"wav":       &o.wav,
		"printer":   &o.printer,
		"device":    &o.device,
		"format":    &o.format,
		"name":      &o.name,
		"style":     &o.style,
		"language":  &o.language,
		"xlsx":      &o.xlsx,
		"rom":       &o.rom,
		"key":       &o.key,
		"hand-back": &o.handBack,
		"listen":    &o.class.Listen,
	} {
		f.StringVar(value, name, "", "")
	}
	f.StringVar(&o.monitor, "monitor", "tv", "")
	f.Var(&o.drives, "drive", "")
	f.Func("encoding", "", func(name string) (err error) {
		o.encoding, err = plaintext.Named(name)
		return err
	})
	f.Func("phrases", "", func(name string) (err error) {
		o.tongue, err = deck.TongueOf(name)
		return err
	})
	f.Func("pass-mark", "", func(typed string) (err error) {
		o.passMark, err = publish.ParsePassMark(typed)
		return err
	})
	f.Func("public", "", func(typed string) (err error) {
		o.class.Public, err = room.ParsePublic(typed)
		return err
	})
	f.Func("columns", "", func(list string) (err error) {
		o.columns, err = questions.ParseColumns(list)
		return err
	})
	f.Func("versions", "", func(typed string) (err error) {
		o.versions, err = questions.ParseVersions(typed)
		return err
	})
	f.Func("seed", "", o.setSeed)
	f.Func("max-steps", "", o.setMaxSteps)
}

func pilot(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &call{stdin: stdin, stdout: stdout, stderr: stderr}
	if err := c.dispatch(args); err != nil {
		c.note(err.Error())
		return cli.ExitUsage
	}
	return c.status
}

func (c *call) dispatch(args []string) error {
	flags := cli.NewFlags()
	c.declare(flags)
	words, err := flags.Words(args)
	if err != nil {
		return fmt.Errorf("%w; see pilot --help", err)
	}
	if flags.Version {
		return c.print("pilot (SuperPILOT) " + cli.Version + "\n")
	}
	if len(words) > 0 && words[0] == "help" {
		words, flags.Help = words[1:], true
	}
	i := slices.IndexFunc(commands, func(cmd command) bool {
		name := strings.Fields(cmd.name)
		return slices.Equal(name, words[:min(len(name), len(words))])
	})
	switch {
	case flags.Help && i >= 0:
		return c.print(usage(commands[i : i+1]))
	case flags.Help:
		return c.print(usage(commands))
	case len(words) == 0:
		c.status = cli.ExitUsage
		_, err := io.WriteString(c.stderr, usage(commands))
		return err
	case i < 0 && words[0] == "disk":
		return errors.New("disk takes new, ls, get, put, rm, mv, lock, unlock, convert or verify; see pilot --help")
	case i < 0:
		return fmt.Errorf("there is no command %q; see pilot --help", words[0])
	}
	cmd := commands[i]
	c.words = words[len(strings.Fields(cmd.name)):]
	flags.Visit(func(f *flag.Flag) {
		if !slices.Contains(strings.Fields(cmd.flags), f.Name) {
			err = fmt.Errorf("%s does not take --%s; see pilot %[1]s --help", cmd.name, f.Name)
		}
	})
	form, _, _ := strings.Cut(cmd.usage, "\n")
	if len(c.words) < cmd.least || len(c.words) > cmd.most {
		err = fmt.Errorf("usage: pilot %s %s", cmd.name, form)
	}
	if err != nil {
		return err
	}
	if c.languages, err = roster.All().Assuming(c.language); err != nil {
		return err
	}
	c.job = transfer.Job(cmd.name)
	if cmd.name == "log" { // one class's marks do not take the place of another's
		source, _ := filepath.Abs(c.word(0))
		c.job += transfer.Job(source)
	}
	return cmd.run(c)
}

func usage(commands []command) string {
	var text strings.Builder
	text.WriteString("Usage:\n")
	for _, cmd := range commands {
		fmt.Fprintf(&text, "pilot %s %s\n", cmd.name, cmd.usage)
	}
	return text.String() + `
SOURCE is a disk image, a folder, or a lesson file whose folder is the diskette.
An image may be in a zip; name one of several as ARCHIVE.zip/NAME.
--encoding NAME, such as windows-1251, is for lessons that were not saved as Unicode.
Exit status: 0 done; 1 errors or damage found; 2 bad usage or unreadable input;
3 out of keys or steps.
`
}

const orGiveEncoding = "; if that is wrong, give --encoding"

// load opens the diskette that the first word names, and says which of its
// lessons are in an encoding that had to be guessed.
func (c *call) load() (source.Source, disk.Reader, error) {
	src, r, err := source.Load(c.word(0))
	if err != nil {
		return src, r, err
	}
	src, r = transfer.InEncoding(src, r, c.encoding)
	for _, doubt := range language.Doubts(r) {
		c.note(doubt + orGiveEncoding)
	}
	return src, r, nil
}

// word returns the nth word, or nothing if it was left out.
func (c *call) word(n int) string {
	if n < len(c.words) {
		return c.words[n]
	}
	return ""
}

func (c *call) print(text string) error {
	_, err := io.WriteString(c.stdout, text)
	return err
}

// note writes a sentence to standard error, the last place to complain to.
func (c *call) note(sentence string) {
	_, _ = fmt.Fprintln(c.stderr, "pilot:", plaintext.Printable(strings.ReplaceAll(sentence, "\n", "; ")))
}
