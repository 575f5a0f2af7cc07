package room

import (
	"crypto/rand"
	"encoding/json"
	"strings"
	"time"
	"unicode"

	"superpilot/disk"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/language"
)

// A charter is what stays the same throughout a class.
type charter struct {
	// ID tells its students' tokens and storage from another class's. Code lets a student join.
	ID, Code string
	Title    string
	Began    time.Time
}

// A Lesson is a diskette as it is when a class begins.
type Lesson struct {
	charter
	publish.Parts
	// key is a parcel of the lessons that have not been sealed.
	key []byte
}

// Prepare makes a diskette ready for a class. Students get the handout.
func Prepare(languages language.Table, r disk.Reader, h handout.Handout, o publish.Options) (Lesson, error) {
	if programs := languages.Programs(r); len(programs) == 1 && o.Lesson == "" { // there is nothing to choose among
		if first, _ := languages.First(r); first.Language == nil {
			o.Lesson = programs[0].File.Name
		}
	}
	l, err := Unpublished(languages, r, o.Title)
	if err == nil {
		l.Parts, err = publish.ForClass(languages, h, o, l.ID)
	}
	return l, err
}

// Unpublished returns a lesson that has no page yet.
func Unpublished(languages language.Table, r disk.Reader, title string) (l Lesson, err error) {
	const idLength = 12
	l.charter = charter{ID: rand.Text()[:idLength], Code: newCode(), Title: title, Began: time.Now()}
	var lessons parcel.Parcel
	for _, p := range languages.Programs(r) {
		if p.Language.About().Cards {
			lessons.Files = append(lessons.Files, parcel.File{File: p.File, Data: p.Contents})
		}
	}
	l.key, err = json.Marshal(lessons)
	return l, err
}

// A code has no vowels, so that it spells nothing, and no sign that looks like another.
const (
	codeLetters = "BCDFGHJKMNPQRTVWXY346789"
	codeLength  = 6
)

func newCode() string {
	const fair = 256 / len(codeLetters) * len(codeLetters)
	var code []byte
	for one := []byte{0}; len(code) < codeLength; {
		_, _ = rand.Read(one) // it never fails
		if int(one[0]) < fair {
			code = append(code, codeLetters[int(one[0])%len(codeLetters)])
		}
	}
	return string(code)
}

// tidyCode allows for small letters, spaces and punctuation.
func tidyCode(typed string) string {
	isStray := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.ToUpper(strings.Join(strings.FieldsFunc(typed, isStray), ""))
}
