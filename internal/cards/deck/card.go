package deck

import (
	"cmp"
	"slices"
	"strings"

	"superpilot/internal/base/markup"
	"superpilot/internal/cards/exact"
)

// A Kind is a kind of card.
type Kind string

// The kinds of card.
const (
	Page        Kind = "page"
	Name        Kind = "name"
	Choice      Kind = "choice"
	TrueOrFalse Kind = "true or false"
	Word        Kind = "word"
	Number      Kind = "number"
	Gaps        Kind = "gaps"
	Matching    Kind = "matching"
	Ordering    Kind = "ordering"
	Pointing    Kind = "pointing"
	Written     Kind = "written"
	Pool        Kind = "pool"
	Path        Kind = "path"
	Branch      Kind = "branch"
	Score       Kind = "score"
	Code        Kind = "code"
)

// Questions are the kinds that earn marks.
var Questions = []Kind{Choice, TrueOrFalse, Word, Number, Gaps, Matching, Ordering, Pointing, Written}

// Kinds are the kinds that have a form, which is all but Code.
var Kinds = slices.Concat([]Kind{Page, Name}, Questions, []Kind{Pool, Path, Branch, Score})

// IsQuestion reports whether cards of a kind earn marks.
func (k Kind) IsQuestion() bool { return slices.Contains(Questions, k) }

// Title returns the kind's name, with a capital.
func (k Kind) Title() string { return strings.ToUpper(string(k[:1])) + string(k[1:]) }

// The limits of a card.
const (
	MostAnswers = 26
	MostPoints  = 100
	MostTries   = 9
	MostTimes   = 1000
	LargestPool = 5000
	// LongestAnswer is how many characters a student can type.
	LongestAnswer = 2000
)

// An ID is a card's own number, which students and teachers never see. It stays the
// same when the card is moved or reworded, and is never given to another card of the lesson.
type ID int

// A Side is a half of the screen.
type Side string

// The sides.
const (
	LeftSide  Side = "left"
	RightSide Side = "right"
)

// A Card is one step of a lesson.
type Card struct {
	Kind Kind
	ID   ID
	// Text is the prose, the question, the sentence with gaps, or the code.
	Heading, Text string
	Picture, Tune string
	// Figure walks across a page. It is named as package figure has it.
	Figure string
	// Description says what the picture shows, to a student who cannot see it.
	Description string
	// PictureRows is how many rows of text the picture takes from the top of
	// the screen. It is 0 if the picture may take them all.
	PictureRows int
	// PictureSide is the half of the screen that the picture keeps to. It is empty if there is none.
	PictureSide Side

	Points, Tries     int
	Hint, Explanation string
	Answers           []Answer
	// Shuffled mixes the choices for each student. Several asks for all the right choices, and not for any one.
	Shuffled, Several bool
	// PartCredit gives each gap, pair, place or choice its share of the points.
	PartCredit bool
	// Forgiving takes a slip in spelling. Capitals and Accents make those matter.
	Forgiving, Capitals, Accents bool
	// Wildcards lets a star in an answer stand for anything. A backslash before one keeps it a star.
	Wildcards bool
	Unit      string
	// Simplest wants a fraction in its simplest form.
	Simplest bool
	// Practice keeps a question, or those on a path, out of the score.
	Practice bool

	// Numbers has the rules by which numbers are drawn for each student; see exact.Draw.
	Numbers string
	// Times is how often the question is asked. It is 0 for once.
	Times int

	// SealedShape is set if the question has been sealed, and is the Shape that it had.
	// It then has no key, and of any numbers it has only some Draws.
	SealedShape string
	Draws       []exact.Values

	// A pool asks Ask of the Among questions that follow it. A path is the Among cards that follow it.
	Ask, Among int

	// A branch or a path is taken if the score so far is below Mark percent, or with Above,
	// if it is at least that. A branch goes to Lesson, or if that is empty, to the card To.
	Mark   int
	Above  bool
	To     ID
	Lesson string

	// ByCode is set if no line of the card's own asks it, so that only Code can.
	ByCode bool
	// Unknown has the lines of its remarks that are not understood.
	Unknown []string
}

// An Answer is a row of a card.
//
//	Kind         Text                    Detail
//	Choice       the choice
//	TrueOrFalse  "true" or "false"
//	Word         the answer
//	Number       a number or a range     the tolerance
//	Matching     an item, or nothing     its partner
//	Ordering     an item
//	Pointing     left, top, right, foot
//	Score        the band's lowest percentage
type Answer struct {
	Text, Detail string
	Right        bool
	// Earns is a percentage of the points, for an answer that earns neither all nor none.
	// Among several choices it may be negative.
	Earns float64
	Reply string
}

// FirstRight returns the index of the first answer that is right, or -1.
func FirstRight(answers []Answer) int {
	return slices.IndexFunc(answers, func(a Answer) bool { return a.Right })
}

// Blank returns a card that has no remarks but its heading.
func Blank(kind Kind) Card {
	if kind.IsQuestion() {
		return Card{Kind: kind, Points: 1, Tries: 1}
	}
	return Card{Kind: kind}
}

// New returns a card of a kind, with the rows that its form starts with.
func New(kind Kind) Card {
	c := Blank(kind)
	switch kind {
	case Choice:
		c.Answers = []Answer{{Right: true}, {}, {}}
	case TrueOrFalse:
		c.Answers = Truth(true)
	case Word, Number, Pointing:
		c.Answers = []Answer{{Right: true}}
	case Matching, Ordering:
		c.Answers = make([]Answer, 3)
	case Pool:
		c.Ask, c.Among = 1, 2
	case Path:
		c.Mark, c.Among, c.Practice = 60, 1, true
	case Branch:
		c.Mark = 50
	default:
	}
	return c
}

// Truth returns the answers of a statement that is true, or that is false.
func Truth(so bool) []Answer {
	return []Answer{{Text: "true", Right: so}, {Text: "false", Right: !so}}
}

// Clone returns a copy that can be changed.
func (c Card) Clone() Card {
	c.Answers = slices.Clone(c.Answers)
	return c
}

// Summary returns a card's first words, on one line.
func (c Card) Summary() string {
	const longest = 200
	text := cmp.Or(strings.TrimSpace(c.Heading), c.Text)
	text = markup.Plain(text[:min(len(text), 2*longest)])
	return strings.Join(strings.Fields(strings.ToValidUTF8(text[:min(len(text), longest)], "")), " ")
}

// Filled returns the answers, without the rows that were left empty.
func (c Card) Filled() []Answer {
	return slices.DeleteFunc(slices.Clone(c.Answers), func(a Answer) bool {
		if c.Kind == Matching {
			return isBlank(a.Text) && isBlank(a.Detail)
		}
		return isBlank(a.Text)
	})
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// Worth returns the points of one asking of a question, within their limits.
func (c Card) Worth() int { return min(max(c.Points, 0), MostPoints) }

// Rounds returns how often a question is asked.
func (c Card) Rounds() int { return min(max(c.Times, 1), MostTimes) }

// Holds reports whether a branch or a path is taken at a score.
func (c Card) Holds(got, outOf float64) bool {
	const slack = 1e-9 // three thirds make a whole
	return (100*got+slack >= float64(c.Mark)*outOf) == c.Above
}

// IsSealed reports whether a question has had its key taken out.
func (c Card) IsSealed() bool { return c.SealedShape != "" }
