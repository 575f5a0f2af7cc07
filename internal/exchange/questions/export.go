package questions

import (
	"fmt"
	"image"

	"superpilot/internal/cards/deck"
)

// writers has the function that writes each kind of file. It says what it must leave out.
var writers = map[string]func(Lesson) (data []byte, leftOut []deck.Card, err error){
	".gift": writeGIFT,
	".xml":  writeMoodle,
	".csv":  writeCSV,
	".xlsx": writeWorkbook,
	".html": writeWorksheet,
	".htm":  writeWorksheet,
}

// A Lesson is what is exported.
type Lesson struct {
	// Name is that of its file, and Diskette that of the diskette that it is on.
	Name, Diskette string
	deck.Deck
	// Versions is how many worksheets there are, each with its own numbers and orders. It is 0 for one.
	Versions int
	// Picture returns a picture as a PNG file, or nil. A target, unless it is empty, is framed.
	Picture func(title string, target image.Rectangle) []byte

	numbers map[deck.ID]int // of the questions, in the whole lesson
}

// Write returns a lesson's pages and questions as the kind of file that a path
// names, and a sentence for each that the file cannot hold.
func Write(path string, l Lesson) (data []byte, leftOut []string, err error) {
	write := writers[ending(path)]
	if write == nil {
		return nil, nil, fmt.Errorf("%s: the name must end in .gift, .xml, .csv, .xlsx or .html", path)
	}
	all := l.Cards
	l.Cards, l.numbers = nil, map[deck.ID]int{}
	for i, place := range (deck.Deck{Cards: all}).Places() {
		c := all[i]
		l.numbers[c.ID] = place.Number
		switch fault := c.Fault(l.Wording); {
		case c.Kind != deck.Page && !c.Kind.IsQuestion():
		case c.IsSealed():
			leftOut = append(leftOut, named(c)+" is left out, because it is sealed, and has no key")
		case fault != nil:
			leftOut = append(leftOut, fmt.Sprintf("%s is left out, because it is not finished: %v", named(c), fault))
		default:
			c.Answers = c.Filled()
			l.Cards = append(l.Cards, c)
		}
	}
	if len(l.Cards) == 0 {
		return nil, leftOut, fmt.Errorf("the lesson %s has no finished question or page that was made as a card",
			l.Name)
	}
	data, unfit, err := write(l)
	for _, c := range unfit {
		leftOut = append(leftOut,
			fmt.Sprintf("%s is left out, because this kind of file cannot hold its picture", named(c)))
	}
	return data, leftOut, err
}

// comesBackAs reports whether a text that was written for a card is read as that card again.
func comesBackAs(found Found, c deck.Card) bool {
	return len(found.Cards) == 1 && found.Cards[0].Kind == c.Kind && portable(found.Cards[0]) == portable(c)
}

// portable returns all of a card that goes to another diskette in its text.
func portable(c deck.Card) string {
	c.Picture, c.Description, c.PictureRows, c.PictureSide, c.Tune, c.Figure = "", "", 0, "", "", ""
	c.Answers = c.Filled()
	return c.Remarks()
}
