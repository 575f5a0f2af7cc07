// Package handout chooses the files of a diskette that students get.
package handout

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/dos33"
	"superpilot/disk/memory"
	"superpilot/disk/source"
	"superpilot/internal/base/original"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/figure"
	"superpilot/internal/cards/modern"
	"superpilot/internal/language"
)

// A Handout is a diskette as students get it.
type Handout struct {
	disk.Reader
	// In and Out name the files that go in, and those that stay out.
	In, Out []string
	// Tests says what has been done about any tests, in a sentence for each thing.
	Tests []string
}

// Describe says what goes in and what stays out, in a sentence for each.
func (h Handout) Describe() []string {
	const most = 200
	sentences := []string{"students get: " + plaintext.Some(h.In, most)}
	if len(h.Out) > 0 {
		sentences = append(sentences, "left out: "+plaintext.Some(h.Out, most))
	}
	return append(sentences, h.Tests...)
}

// ForStudents returns only what a diskette's lessons and programs can use. It
// has no recorded runs, nobody's records, and none of the teacher's documents. Its tests are sealed.
func ForStudents(languages language.Table, r disk.Reader) (Handout, error) {
	programs := languages.Programs(r)
	tests := testsAmong(programs)
	if tests == nil {
		return gather(r, usableFiles(languages, r), nil)
	}
	usable, isShown := usableFiles(languages, r), namedPictures(r, programs)
	h, err := gather(r, func(f disk.File) bool { return usable(f) && isShown(f) }, tests)
	h.Tests = append(leaks(tests, programs), "sealed, with no key in it: "+titlesOf(tests)+
		"; it is marked when the students' work comes to this diskette")
	return h, err
}

// ForSchool is ForStudents for a school's own system, which must be given a mark, and so the key.
func ForSchool(languages language.Table, r disk.Reader) (Handout, error) {
	programs := languages.Programs(r)
	h, err := gather(r, usableFiles(languages, r), nil)
	if tests := testsAmong(programs); tests != nil {
		h.Tests = []string{"not sealed, because a SCORM package must work out its own mark: " + titlesOf(tests) +
			"; a student who looks inside it can find the key"}
	}
	if slices.ContainsFunc(programs, func(p language.Program) bool { return writtenCard.Match(p.Contents) }) {
		h.Tests = append(h.Tests,
			"a written answer is not in the mark that the school's system gets, and is cut at 255 characters")
	}
	return h, err
}

var writtenCard = regexp.MustCompile(`(?m)^r:card \d+: written$`)

func gather(r disk.Reader, usable func(disk.File) bool, tests []test) (h Handout, err error) {
	size := 0
	scratch := memory.Over(r)
	err = scratch.Change(func(v disk.Volume) error {
		err := seal(v, tests)
		for _, f := range r.Catalog().Files {
			switch {
			case f.Kind == disk.Records:
				h.In = append(h.In, f.Name+" (empty)")
				err = errors.Join(err, v.Write(f.Name, nil))
			case strings.EqualFold(f.Name, records.AnswersFile), f.Name == dos33.VolumeFile: // each is only a setting
			case usable(f) && !isTeachers(r, f) && !records.IsTeachers(f.Name):
				h.In = append(h.In, f.Name)
				size += f.Size
			default:
				h.Out = append(h.Out, f.Name)
				err = errors.Join(err, v.Remove(f.Name))
			}
		}
		return err
	})
	if err != nil {
		return h, err
	}
	if size > disk.MaxImage {
		return h, fmt.Errorf("the files come to %d MiB, and a diskette holds up to %d", size>>20+1, disk.MaxImage>>20)
	}
	h.Reader, err = scratch.Load()
	return h, err
}

// usableFiles returns a test of whether any lesson or program could use a file.
func usableFiles(languages language.Table, r disk.Reader) func(disk.File) bool {
	var tests []func(disk.File) bool
	for _, filer := range languages.Filers(r.Catalog()) {
		others := func(p language.Program) bool {
			own, _ := p.Language.(language.Filer)
			return own != filer
		}
		tests = append(tests, filer.Uses(r, slices.DeleteFunc(languages.Programs(r), others)))
	}
	walks := slices.ContainsFunc(languages.Programs(r), func(p language.Program) bool {
		return bytes.Contains(p.Contents, []byte("\nr: figure: "))
	})
	return func(f disk.File) bool {
		isFigures := walks && strings.EqualFold(path.Ext(f.Name), figure.Ending)
		if f.Kind != disk.Other {
			return f.Kind != disk.Run
		}
		return languages.IsProgram(f) || isOriginal(r, f) || isFigures ||
			slices.ContainsFunc(tests, func(uses func(disk.File) bool) bool { return uses(f) })
	}
}

// isOriginal reports whether a file is the original of a quick-draw picture, as that is now.
func isOriginal(r disk.Reader, f disk.File) bool {
	title, isNamedSo := original.TitleOf(f.Name)
	if !isNamedSo {
		return false
	}
	files := modern.FilesOf(r)
	_, isOwn := original.Area(files(f.Name, disk.Other), files(title, disk.QuickDraw))
	return isOwn
}

// documentName is the ending of a document, a spreadsheet, a page or an archive.
var documentName = regexp.MustCompile(
	`(?i)\.(docx?|od[tsp]|rtf|pdf|pages|numbers|key|xls[xm]?|pptx?|[ct]sv|html?|eml|zip|7z|rar|tar|tgz|bak)$`)

// documentStarts are how such files begin, whatever they are called.
var documentStarts = []string{
	"PK\x03\x04",       // zip, and today's office files
	"\xd0\xcf\x11\xe0", // older office files
	"%PDF-",
	`{\rtf`,
	"\x1f\x8b\x08", // gzip
	"7z\xbc\xaf",
	"Rar!\x1a",
	"SQLite format",
}

// isTeachers reports whether a file holds records under another name, or is a
// document, an archive or a disk image that has been saved among the lessons.
func isTeachers(r disk.Reader, f disk.File) bool {
	const largestBinary = 64 << 10
	// On an Apple's own disk these endings mean nothing.
	if f.Kind == disk.Other && f.Type == disk.Plain {
		image := source.IsImageName(f.Name) && (f.Size > largestBinary || strings.EqualFold(path.Ext(f.Name), ".gz"))
		if image || documentName.MatchString(f.Name) || strings.EqualFold(f.Name, records.RestingLog) {
			return true
		}
	}
	data, _ := r.Read(f.Name) // what cannot be read cannot be passed on
	isDocument := slices.ContainsFunc(documentStarts, func(start string) bool {
		return bytes.HasPrefix(data, []byte(start))
	})
	return isDocument || records.IsHandIn(data) || records.IsLog(data)
}

// Crowding warns that a class's answers would soon fill a disk image with so
// many bytes free.
func Crowding(free int) string {
	const class, bytesForAnAnswer = 30, 320 // with the lesson's own entry beside it
	return fmt.Sprintf("a class of %d who share one disk image will fill it after about %d answers each, "+
		"and no more will be kept; a folder has room for over 3,000 each", class, max(0, free)/class/bytesForAnAnswer)
}
