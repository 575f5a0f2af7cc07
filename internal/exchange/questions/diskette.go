package questions

import (
	"image"

	"superpilot/disk"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/modern"
	"superpilot/internal/exchange/picture"
)

// LessonOf returns a lesson on a diskette, to be exported.
func LessonOf(r disk.Reader, title string, d deck.Deck) Lesson {
	forPaper := func(title string, target image.Rectangle) []byte {
		if p := modern.Named(title, modern.FilesOf(r)); p != nil && p.Original != nil {
			file, _ := picture.OriginalForPaper(p, target) // with none, the question is printed alone
			return file
		}
		page, found := picture.Named(r, title)
		if !found {
			return nil
		}
		png, _ := picture.ForPaper(&page, target) // likewise
		return png
	}
	return Lesson{Name: title, Diskette: r.Catalog().Volume, Deck: d, Picture: forPaper}
}
