package questions

import (
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
)

// A Remark is something to tell the teacher about a place in a file.
type Remark struct {
	// Line is a line of a text, a paragraph of a document or a row of a spreadsheet, from 1.
	// It is 0 for the whole file.
	Line int
	Text string
}

// Found is what a file holds.
type Found struct {
	// Cards name their pictures by keys that only Convert knows.
	Cards []deck.Card
	// Categories has that of each card. It is empty for one that is in none.
	Categories []string
	// LeftOut says which questions could not become cards, and Notes which lost something on the way.
	LeftOut, Notes []Remark
	// Table is nil unless the file is a sheet.
	Table *Table
	// Guessed is the encoding that a text was taken to be in, if it did not say.
	Guessed plaintext.Encoding

	options Options
	// folder is where the file is. It is empty for what was pasted.
	folder string
	// inside, if it is not nil, returns a picture that is in the file itself.
	inside   func(source string) (data []byte, found bool)
	pictures pictures
	// category is that of the cards that are being read.
	// part is the sheet or the file that they are in, among several.
	category, part string
	refusal        error // why the reader gave up, if it did
}

// pastLimit says which limit the file has passed, if any. There is then no use in reading on.
func (f *Found) pastLimit() error {
	if len(f.Cards) > mostCards || len(f.Cards)+len(f.LeftOut) > mostItems {
		return errTooMany
	}
	return f.refusal
}

// conclude says what is wrong with the file as a whole.
func (f *Found) conclude() error {
	if err := f.pastLimit(); err != nil {
		f.LeftOut = nil
		return err
	}
	if f.part = ""; len(f.Cards) > 0 && f.Questions() == 0 {
		f.note(0, "it holds no question, so students will see all its text as pages, and any answers that are in it")
	}
	return nil
}

// add keeps a card, unless it could not be marked.
func (f *Found) add(line int, c deck.Card) {
	if c.Answers != nil {
		c.Answers = c.Filled()
	}
	if err := c.Fault(deck.Wording{}); err != nil {
		f.leaveOut(line, c, "it is not complete: "+err.Error())
	} else {
		f.Cards, f.Categories = append(f.Cards, c), append(f.Categories, f.category)
	}
	if caution := c.Caution(deck.Wording{}); caution != "" {
		f.note(line, caution)
	}
}

func (f *Found) remark(line int, text string) Remark {
	if f.part != "" {
		text = "in " + f.part + ", " + text
	}
	return Remark{line, text}
}

func (f *Found) leaveOut(line int, c deck.Card, why string) {
	f.LeftOut = append(f.LeftOut, f.remark(line, fmt.Sprintf("%s is left out, because %s", named(c), why)))
}

func (f *Found) note(line int, text string) {
	if r := f.remark(line, text); !slices.Contains(f.Notes[max(0, len(f.Notes)-4):], r) && len(f.Notes) < mostItems {
		f.Notes = append(f.Notes, r)
	}
}

// named returns a card's first words, in quotes.
func named(c deck.Card) string {
	const longest = 40
	words := c.Summary()
	if words == "" {
		return "a question with no words"
	}
	if letters.Len(words) > longest {
		words = letters.First(words, longest) + "..."
	}
	return `"` + words + `"`
}

// Questions returns how many of the cards are questions.
func (f Found) Questions() (count int) {
	for _, c := range f.Cards {
		if c.Kind.IsQuestion() {
			count++
		}
	}
	return count
}

// CategoryNames returns each category once. There are none unless there are several.
func (f Found) CategoryNames() (names []string) {
	for _, name := range f.Categories {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) < 2 {
		return nil
	}
	return names
}

// FirstIsAlwaysRight reports whether a student could answer every choice with A.
func FirstIsAlwaysRight(cards []deck.Card) bool {
	choices := slices.DeleteFunc(slices.Clone(cards), func(c deck.Card) bool { return c.Kind != deck.Choice })
	isFair := func(c deck.Card) bool { return c.Shuffled || c.Several || !c.Answers[0].Right }
	return len(choices) > 0 && !slices.ContainsFunc(choices, isFair)
}

// categoryOf returns the last part of a category's path.
func categoryOf(path string) string {
	const slash = "\x00" // Moodle doubles one that is part of a name
	parts := strings.Split(strings.ReplaceAll(strings.TrimSpace(path), "//", slash), "/")
	return strings.ReplaceAll(parts[len(parts)-1], slash, "/")
}

// A draft is a card that is being read, and the pictures that its question has shown.
type draft struct {
	*Found
	line  int
	shown []richtext.Picture
	// why is why it must be left out, if it must.
	why string
}

func (f *Found) draftAt(line int) *draft { return &draft{Found: f, line: line} }

func (d *draft) read(source string, format richtext.Format) richtext.Text {
	if len(source) > longestQuestion {
		if source = d.withoutEmbedded(source); len(source) > longestQuestion {
			d.refusal = tooLongAt(d.line)
			return richtext.Text{}
		}
	}
	text := richtext.Read(source, format)
	for _, lost := range text.Lost {
		d.note(d.line, lost+" did not come with this question")
	}
	return text
}

// stem returns the question's own words.
func (d *draft) stem(source string, format richtext.Format) string {
	text := d.read(source, format)
	d.shown = append(d.shown, text.Pictures...)
	return text.Marked
}

// option returns a choice, an item or a partner, which can have no picture.
func (d *draft) option(source string, format richtext.Format) string {
	text := d.read(source, format)
	if len(text.Pictures) > 0 && text.Marked == "" {
		d.why = "its answers are pictures, and a card's are words"
	} else if len(text.Pictures) > 0 {
		d.note(d.line, "a picture in an answer did not come with this question")
	}
	return text.Marked
}

// reply returns a hint, a reply or an explanation.
func (d *draft) reply(source string, format richtext.Format) string {
	text := d.read(source, format)
	if len(text.Pictures) > 0 {
		d.note(d.line, "a picture in the feedback did not come with this question")
	}
	return text.Marked
}

// finish adds the card, with its picture.
func (d *draft) finish(c deck.Card) {
	if c.Text == "" && len(d.shown) > 0 && c.Kind.IsQuestion() {
		c.Text = "?"
	}
	if d.why != "" {
		d.leaveOut(d.line, c, d.why)
		return
	}
	if len(d.shown) > 1 {
		d.note(d.line, fmt.Sprintf("a card has one picture, so only the first of these %d came", len(d.shown)))
	}
	if len(d.shown) > 0 {
		c.Picture, c.Description = d.pictureAt(d.line, d.shown[0].Source), d.shown[0].Description
	}
	if c.Picture == "" {
		c.Description = ""
	}
	d.add(d.line, c)
}

// setPoints gives a card the nearest points that it can have to some that are written.
func (d *draft) setPoints(c *deck.Card, written string) {
	points, ok := numberIn(written)
	if !ok || !c.Kind.IsQuestion() {
		return
	}
	c.Points = int(min(max(points+0.5, 0), deck.MostPoints))
	if points > 0 {
		c.Points = max(c.Points, 1)
	}
	if float64(c.Points) != points {
		d.note(d.line, fmt.Sprintf("points are whole numbers up to %d, so %g became %d",
			deck.MostPoints, points, c.Points))
	}
}
