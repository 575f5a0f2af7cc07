package transfer

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"superpilot/internal/base/safefile"
)

// A Job names what an output is for, such as publishing, or exporting one class's marks.
type Job string

// An Output is a file that a person has named. It replaces only the last output of the
// same job. Any other file of that name is kept beside it.
type Output struct {
	*safefile.Output
	path string
	job  Job
}

// Create opens an output, as safefile.Create does.
func Create(path string, job Job) (*Output, error) {
	file, err := safefile.Create(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &Output{file, path, job}, nil
}

// Finish puts the output in its place. If it has kept an old file, the note says where.
func (o *Output) Finish() (note string, err error) {
	draft, isFile := o.Draft()
	if isFile && o.wouldLose(draft) {
		kept, err := keepBeside(o.path)
		if err != nil {
			o.Abandon()
			return "", fmt.Errorf("%s: the file that is there cannot be kept under another name (%w); "+
				"choose another name, or delete it first", o.path, safefile.Cause(err))
		}
		note = fmt.Sprintf("%s was there already; the old file is now %s", o.path, filepath.Base(kept))
	}
	if err := o.Close(); err != nil {
		return note, fmt.Errorf("%s: %w", o.path, err)
	}
	if isFile {
		noteOutput(o.path, o.job)
	}
	return note, nil
}

// wouldLose reports whether there is anything in its place that a draft lacks, and that we could not make again.
func (o *Output) wouldLose(draft string) bool {
	info, err := os.Stat(o.path)
	return err == nil && info.Size() > 0 && !isOwnOutput(o.path, o.job) && !beginsWith(draft, o.path, info.Size())
}

// beginsWith reports whether a file begins with all of another, which has a size.
func beginsWith(path, other string, size int64) bool {
	if info, err := os.Stat(path); err != nil || info.Size() < size {
		return false
	}
	whole, err := os.ReadFile(path)
	start, otherErr := os.ReadFile(other)
	return err == nil && otherErr == nil && bytes.HasPrefix(whole, start)
}

// keepBeside copies "bank.gift" to "bank (old).gift", or to the next name that is free.
func keepBeside(path string) (kept string, err error) {
	old, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = old.Close() }() // nothing was written
	info, err := old.Stat()
	if err != nil {
		return "", err
	}
	ending := filepath.Ext(path)
	var copied *os.File
	for n := 1; copied == nil; n++ {
		kept = safefile.Numbered(strings.TrimSuffix(path, ending)+" (old", ")"+ending, n)
		copied, err = os.OpenFile(kept, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return "", err
		}
	}
	_, err = io.Copy(copied, old)
	if err = errors.Join(err, copied.Sync(), copied.Close()); err != nil {
		_ = os.Remove(kept) // half a copy is no use
		return "", err
	}
	_ = os.Chtimes(kept, info.ModTime(), info.ModTime()) // its date only helps to know it by
	return kept, nil
}

// Save writes a whole Output.
func Save(path string, job Job, data []byte) (note string, err error) {
	out, err := Create(path, job)
	if err != nil {
		return "", err
	}
	if _, err := out.Write(data); err != nil {
		out.Abandon()
		return "", fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	return out.Finish()
}

// Export is Save, unless MayReplace refuses.
func Export(path, sample string, job Job, data []byte) (note string, err error) {
	if err := MayReplace(path, sample); err != nil {
		return "", err
	}
	return Save(path, job, data)
}
