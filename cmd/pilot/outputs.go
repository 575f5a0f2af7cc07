package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/safefile"
	"superpilot/internal/classroom/picture"
	"superpilot/internal/language"
	"superpilot/interp"
	"superpilot/sound"
)

// An output is a file that a run writes. A write error waits for close.
type output struct {
	*bufio.Writer
	path string
	file *os.File // nil for standard output
}

// outputs holds the files asked for, by their flags.
type outputs struct {
	files     map[string]*output
	display   hires.Monitor
	recording sound.Recording
	warn      func(string)
}

// openOutputs creates the files before the run, so that a wrong path is
// reported before a student has answered anything.
func (c *call) openOutputs() (*outputs, error) {
	monitor, err := hires.ParseMonitor(c.monitor)
	if err != nil {
		return nil, err
	}
	o := &outputs{files: map[string]*output{}, display: monitor, warn: c.note}
	for flag, path := range map[string]string{
		"screen": c.screen, "hgr": c.hgr, "png": c.png, "wav": c.wav, "printer": c.printer, "device": c.device,
	} {
		switch path {
		case "":
		case "-":
			o.files[flag] = &output{Writer: bufio.NewWriter(c.stdout), path: "standard output"}
		default:
			if err := c.notASource(path); err != nil {
				return nil, err
			}
			file, err := safefile.Create(path)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			o.files[flag] = &output{bufio.NewWriter(file), path, file}
		}
	}
	return o, nil
}

// notASource refuses to write over a file that the command is reading.
func (c *call) notASource(path string) error {
	target, err := os.Stat(path)
	for _, source := range append([]string{c.word(0)}, c.drives...) {
		if info, sourceErr := os.Stat(source); err == nil && sourceErr == nil && os.SameFile(target, info) {
			return fmt.Errorf("%s: that would write over what is being read", path)
		}
	}
	return nil
}

func (o *outputs) usesStdout() bool {
	for _, out := range o.files {
		if out.file == nil {
			return true
		}
	}
	return false
}

func (o *outputs) output(channel interp.Channel, text string) {
	if out := o.files[map[interp.Channel]string{interp.Printer: "printer", interp.DevicePort: "device"}[channel]]; out != nil {
		_, _ = out.WriteString(text)
	}
}

func (o *outputs) hear(t sound.Tone) {
	if o.files["wav"] != nil {
		o.recording.Add(t)
	}
}

func (o *outputs) hearClip(c language.Clip) {
	if o.files["wav"] != nil {
		o.recording.Queue(c.Voice, c.Samples, c.Length)
	}
}

// finish writes what describes the end of the run, and closes every file.
func (o *outputs) finish(f language.Display) error {
	var all error
	for _, flag := range []string{"printer", "device", "screen", "hgr", "png", "wav"} {
		out := o.files[flag]
		if out == nil {
			continue
		}
		err := errors.Join(o.write(flag, out, f), out.Flush())
		if out.file != nil {
			err = errors.Join(err, out.file.Close())
		}
		if err != nil {
			all = errors.Join(all, fmt.Errorf("%s: %w", out.path, safefile.Cause(err)))
		}
	}
	if err := o.recording.Err(); err != nil {
		o.warn(err.Error())
	}
	return all
}

func (o *outputs) write(flag string, w io.Writer, f language.Display) (err error) {
	var data []byte
	switch pager, paged := f.(language.Pager); {
	case f == nil: // the run never began
	case flag == "screen":
		data = []byte(strings.Join(f.Text(), "\n") + "\n")
	case flag == "hgr" && !paged:
		err = errors.New("this language has no hi-res page; use --png")
	case flag == "hgr":
		data = pager.HiRes()[:]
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

// save writes a whole file, or standard output if the path is empty or "-".
func (c *call) save(path string, data []byte) error {
	if path == "" || path == "-" {
		_, err := c.stdout.Write(data)
		return err
	}
	if err := c.notASource(path); err != nil {
		return err
	}
	if err := safefile.Export(path, data); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
