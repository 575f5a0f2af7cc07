package transfer

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/base/archive"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
	"superpilot/internal/language"
)

// MayReplace refuses an output that would take the place of a lesson, a log, a
// disk image or any other file of a diskette. One of the output's own kind may
// be replaced; sample is a name of that kind, or is empty.
func MayReplace(path, sample string) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	what := whatIs(safefile.Target(path), info.Size())
	if what == "" || what == whatNameIs(sample) {
		return nil
	}
	return fmt.Errorf("%s: that would write over %s; choose another name, or delete it first", path, what)
}

const (
	isLesson = "a lesson"
	isLog    = "a class's records"
	isImage  = "a disk image"
)

// whatIs says what a file is, if it is one that took work to make.
func whatIs(path string, size int64) string {
	const smallestImage = 100 << 10
	data, _ := safefile.Read(path, disk.MaxImage) // one that cannot be read is judged by its name
	if records.IsHandIn(data) || records.IsLog(data) {
		return isLog
	}
	_, _, err := diskimage.Load(path)
	_, holdsSeveral := errors.AsType[*archive.Several](err)
	if err == nil || holdsSeveral || source.IsImageName(path) && size > smallestImage {
		return isImage
	}
	// Other programs' plain text has this ending too.
	if strings.EqualFold(filepath.Ext(path), ".text") && !language.LooksLikePILOT(data) {
		return ""
	}
	return whatNameIs(filepath.Base(path))
}

var programName = regexp.MustCompile(`(?i)(\.bas(\.txt)?|\.(pilot|tutor)\.txt|#fc0801)$`)

func whatNameIs(name string) string {
	_, kind := disk.Split(name)
	_, otherPilot := plaintext.CutPilotEnding(name)
	switch {
	case kind.IsLesson() || otherPilot || programName.MatchString(name):
		return isLesson
	case kind == disk.Records || strings.EqualFold(name, records.RestingLog):
		return isLog
	case kind == disk.Other:
		return ""
	}
	return "a diskette's " + string(kind) + " file"
}

// SampleOf returns a name of the same kind as a diskette's file, for MayReplace.
// A log has none: one class's records never take the place of another's.
func SampleOf(languages language.Table, f disk.File) string {
	if languages.IsProgram(f) {
		return "sample.pilot"
	}
	return "sample" + f.Kind.Extension()
}
