package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/safefile"
	"superpilot/internal/base/typeset"
	"superpilot/internal/exchange/clip"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/machine"
	"superpilot/internal/machine/sharp"
	"superpilot/sound"
)

// An output is a file that a run writes. A write error waits for close.
type output struct {
	*bufio.Writer
	path string
	file *transfer.Output // nil for standard output
}

// outputs holds the files asked for, by their flags.
type outputs struct {
	printedInVain bool // there was no file for the printer
	files         map[string]*output
	display       hires.Monitor
	sharp         bool
	recording     sound.Recording
	filming       clip.Filming
	warn          func(string)
}

// openOutputs prepares the files before the run, so that a wrong path is
// reported before a student has answered anything.
func (c *call) openOutputs() (*outputs, error) {
	monitor, err := hires.ParseMonitor(c.monitor)
	if err != nil {
		return nil, err
	}
	o := &outputs{files: map[string]*output{}, display: monitor, sharp: c.sharp, warn: c.note}
	for _, asked := range []struct{ flag, path, sample string }{
		{"screen", c.screen, ""},
		{"hgr", c.hgr, "page.foto"},
		{"png", c.png, ""},
		{"gif", c.gif, ""},
		{"wav", c.wav, ""},
		{"printer", c.printer, ""},
		{"device", c.device, ""},
	} {
		if asked.path == "" {
			continue
		}
		out, err := c.openOutput(asked.path, asked.sample)
		if err != nil {
			o.abandon()
			return nil, err
		}
		shared := o.writesTo(asked.path)
		o.files[asked.flag] = out
		if shared {
			o.abandon()
			return nil, fmt.Errorf("%s: two outputs cannot go to one file", asked.path)
		}
	}
	return o, nil
}

func (c *call) openOutput(path, sample string) (*output, error) {
	if path == "-" {
		return &output{Writer: bufio.NewWriter(c.stdout), path: "standard output"}, nil
	}
	if err := c.mayWrite(path, sample); err != nil {
		return nil, err
	}
	file, err := transfer.Create(path, c.job)
	if err != nil {
		return nil, err
	}
	return &output{bufio.NewWriter(file), path, file}, nil
}

// writesTo reports whether an output is already to take the place of a file.
func (o *outputs) writesTo(path string) bool {
	for _, out := range o.files {
		if out.file != nil && out.file.Replaces(path) {
			return true
		}
	}
	return false
}

func (o *outputs) abandon() {
	for _, out := range o.files {
		if out.file != nil {
			out.file.Abandon()
		}
	}
}

// mayWrite refuses to write over a file that the command is reading, or one
// that transfer.MayReplace protects.
func (c *call) mayWrite(path, sample string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, source := range append([]string{c.word(0), c.rom}, c.drives...) {
		if info, err := os.Stat(source); err == nil && os.SameFile(target, info) {
			return fmt.Errorf("%s: that would write over what is being read", path)
		}
	}
	folder, _ := os.Stat(filepath.Dir(path))
	if source, err := os.Stat(c.word(0)); err == nil && os.SameFile(folder, source) {
		sample = "" // no file of the diskette that is being read is replaced, even by its like
	}
	return transfer.MayReplace(path, sample)
}

func (o *outputs) usesStdout() bool {
	for _, out := range o.files {
		if out.file == nil {
			return true
		}
	}
	return false
}

var channelFlags = map[machine.Channel]string{
	machine.Printer:    "printer",
	machine.DevicePort: "device",
}

func (o *outputs) output(channel machine.Channel, text string) {
	if out := o.files[channelFlags[channel]]; out != nil {
		_, _ = out.WriteString(text)
	} else if channel == machine.Printer {
		o.printedInVain = true
	}
}

func (o *outputs) hear(t sound.Tone) {
	if o.files["wav"] != nil {
		o.recording.Add(t)
	}
}

func (o *outputs) hearClip(c machine.Clip) {
	if o.files["wav"] != nil {
		o.recording.Queue(c.Voice, c.Samples, c.Length)
	}
}

// filmed returns a host that makes the clip, if one is wanted.
func (o *outputs) filmed(host machine.Host) machine.Host {
	if o.files["gif"] == nil {
		return host
	}
	o.filming.Host, o.filming.Canvas.Monitor = host, o.display
	if o.sharp {
		o.filming.Painter.Fonts = &typeset.Fonts{Files: sharp.Files}
		o.filming.Canvas.Sharp = o.filming.Painter.Fonts.Has
	}
	return &o.filming
}

// finish writes what describes the end of the run, and closes every file.
func (o *outputs) finish(f machine.Display) error {
	var all error
	for _, flag := range []string{"printer", "device", "screen", "hgr", "png", "gif", "wav"} {
		if out := o.files[flag]; out != nil {
			all = errors.Join(all, o.close(flag, out, f))
		}
	}
	if err := o.recording.Err(); err != nil {
		o.warn(err.Error())
	}
	return all
}

// close finishes one output. A run that never began leaves no file.
func (o *outputs) close(flag string, out *output, f machine.Display) error {
	err := errors.Join(o.write(flag, out, f), out.Flush())
	if err != nil {
		err = fmt.Errorf("%s: %w", out.path, safefile.Cause(err))
	}
	if out.file == nil {
		return err
	}
	if err != nil || f == nil {
		out.file.Abandon()
		return err
	}
	kept, err := out.file.Finish()
	if kept != "" {
		o.warn(kept)
	}
	return err
}

func (o *outputs) write(flag string, w io.Writer, f machine.Display) (err error) {
	var data []byte
	switch pager, paged := f.(machine.Pager); {
	case f == nil: // the run never began
	case flag == "screen":
		data = []byte(strings.Join(f.Text(), "\n") + "\n")
	case flag == "hgr" && !paged:
		err = errors.New("this language has no hi-res page; use --png")
	case flag == "hgr":
		data = pager.HiRes()[:]
	case flag == "gif":
		if data, err = o.filming.Finish(f); o.filming.IsFull() {
			o.warn("the clip has only the start of the run; the limit is one minute")
		}
	case flag == "png" && o.sharp:
		data, err = picture.SharpScreenshot(f, o.display, &typeset.Fonts{Files: sharp.Files})
	case flag == "png":
		data, err = picture.Screenshot(f, o.display)
	case flag == "wav":
		err = o.recording.WriteWAV(w)
	}
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// save writes a whole file, or standard output if the path is empty or "-". It
// may replace a file of the same kind as one called sample.
func (c *call) save(path, sample string, data []byte) error {
	if path == "" || path == "-" {
		_, err := c.stdout.Write(data)
		return err
	}
	if err := c.mayWrite(path, sample); err != nil && (sample == "" || !onlyGrows(path, data)) {
		return err
	}
	kept, err := transfer.Save(path, c.job, data)
	if kept != "" {
		c.note(kept)
	}
	return err
}

// onlyGrows reports whether a file would lose nothing by becoming some data.
// That is so of yesterday's copy of a log.
func onlyGrows(path string, data []byte) bool {
	old, err := safefile.Read(path, len(data))
	return err == nil && bytes.HasPrefix(data, old)
}
