package disk

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Kind is what a file is for, in the words of "pilot disk ls".
type Kind string

// The kinds of file.
const (
	Lesson       Kind = "lesson"
	Graphics     Kind = "graphics"
	QuickDraw    Kind = "quick-draw"
	CharacterSet Kind = "character-set"
	Sound        Kind = "sound"
	Data         Kind = "data"
	Records      Kind = "records"
	Run          Kind = "run"
	Other        Kind = "other"
	// Patterns are TI PILOT's, and Tutor is a lesson in micro-TUTOR.
	Patterns Kind = "patterns"
	Tutor    Kind = "tutor"
)

// LogTitle is the title, and whole name, of the recordkeeping file.
const LogTitle = "system.log"

// LogVolume is the name of a diskette that keeps the records of all the others.
const LogVolume = "SYSLOG"

// Kinds lists the kinds in the order of a catalog.
func Kinds() []Kind {
	return []Kind{Lesson, Tutor, Graphics, QuickDraw, CharacterSet, Patterns, Sound, Data, Records, Run, Other}
}

// Suffix returns what follows the title in the name of such a file in an image.
func (k Kind) Suffix() string {
	switch k {
	case Lesson:
		return ".TEXT"
	case Graphics:
		return ".GRAF"
	case QuickDraw:
		return ".FOTO"
	case CharacterSet:
		return ".FONT"
	case Sound:
		return ".SONG"
	case Data:
		return ".DATA"
	case Run:
		return ".RUN"
	case Patterns:
		return ".PATT"
	case Tutor:
		return ".TUTR"
	default:
		return ""
	}
}

// Extension returns what follows the title in a folder.
func (k Kind) Extension() string {
	switch k {
	case Lesson:
		return ".pilot"
	case Tutor:
		return ".tutor"
	default:
		return strings.ToLower(k.Suffix())
	}
}

// IsLesson reports whether it is the text of a lesson, in PILOT or micro-TUTOR.
func (k Kind) IsLesson() bool { return k == Lesson || k == Tutor }

// IsText reports whether each file system stores the kind as its own text.
func (k Kind) IsText() bool { return k.IsLesson() || k == Records || k == Run }

// Split takes a name apart, whether it is spelt as in an image or in a folder.
// A name with no known ending is its own title.
func Split(name string) (title string, kind Kind) {
	switch strings.ToLower(name) {
	case LogTitle:
		return name, Records
	case "system.charset":
		return name, CharacterSet
	}
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		for _, k := range Kinds() {
			if strings.EqualFold(name[dot:], k.Suffix()) || strings.EqualFold(name[dot:], k.Extension()) {
				return name[:dot], k
			}
		}
	}
	return name, Other
}

// ImageName returns the name of a file in an image whose names hold at most
// the given number of characters.
func ImageName(title string, kind Kind, longest int) (string, error) {
	suffix := kind.Suffix()
	if strings.EqualFold(title, "system.charset") && kind == CharacterSet {
		suffix = ""
	}
	switch {
	case strings.TrimSpace(title) != title || title == "":
		return "", fmt.Errorf("%w: a name cannot be empty, or begin or end with a space", ErrName)
	case strings.ContainsFunc(title, func(r rune) bool { return r < ' ' || r > '~' }):
		return "", fmt.Errorf("%w: a disk image takes only plain letters, digits and signs", ErrName)
	case utf8.RuneCountInString(title)+len(suffix) > longest:
		return "", fmt.Errorf("%w: this diskette allows %d characters", ErrName, longest-len(suffix))
	}
	return strings.ToUpper(title) + suffix, nil
}
