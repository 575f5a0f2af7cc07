package deck

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/exact"
)

// A field is something that a teacher enters, and the remark that keeps it.
// It is given the part of a card or a lesson that it stands for.
type field struct {
	name string
	// get returns nothing if no remark is needed, and set reports whether it understands a value.
	get func() string
	set func(value string) bool
}

func text[T ~string](name string, at *T) field {
	return field{name, func() string { return string(*at) }, func(value string) bool {
		*at = T(value)
		return true
	}}
}

// count keeps a whole number, unless that is the usual one.
func count[T ~int](name string, at *T, usual T) field {
	get := func() string {
		if *at == usual {
			return ""
		}
		return strconv.Itoa(int(*at))
	}
	return field{name, get, func(value string) bool {
		n, err := strconv.ParseInt(strings.Trim(value, " %"), 10, 32)
		if err == nil {
			*at = T(n)
		}
		return err == nil
	}}
}

func flag(name string, at *bool) field {
	get := func() string {
		if *at {
			return "yes"
		}
		return ""
	}
	return field{name, get, func(value string) bool {
		*at = strings.EqualFold(value, "yes")
		return *at || strings.EqualFold(value, "no")
	}}
}

// leadingFields are written before a card's answers, and otherFields after them.
func (c *Card) leadingFields() []field {
	return []field{text("heading", &c.Heading), text("text", &c.Text)}
}

func (c *Card) otherFields() []field {
	usual := Blank(c.Kind)
	return []field{
		text("numbers", &c.Numbers),
		c.drawsField(),
		count("times", &c.Times, 0),
		text("unit", &c.Unit),
		text("hint", &c.Hint),
		text("explanation", &c.Explanation),
		text("picture", &c.Picture),
		count("picture rows", &c.PictureRows, 0),
		text("picture side", &c.PictureSide),
		text("description", &c.Description),
		text("tune", &c.Tune),
		text("figure", &c.Figure),
		count("points", &c.Points, usual.Points),
		count("tries", &c.Tries, usual.Tries),
		flag("shuffled", &c.Shuffled),
		flag("several", &c.Several),
		flag("forgiving", &c.Forgiving),
		flag("capitals matter", &c.Capitals),
		flag("accents matter", &c.Accents),
		flag("wildcards", &c.Wildcards),
		flag("part credit", &c.PartCredit),
		flag("simplest form", &c.Simplest),
		flag("practice", &c.Practice),
		text("sealed", &c.SealedShape),
		count("ask", &c.Ask, 0),
		count("among", &c.Among, 0),
		count("mark", &c.Mark, 0),
		flag("above", &c.Above),
		count("to card", &c.To, 0),
		text("to lesson", &c.Lesson),
	}
}

func (c *Card) drawsField() field {
	get := func() string {
		var draws []string
		for _, values := range c.Draws {
			draws = append(draws, values.String())
		}
		return strings.Join(draws, "; ")
	}
	return field{"draws", get, func(value string) bool {
		for draw := range strings.SplitSeq(value, ";") {
			c.Draws = append(c.Draws, exact.ParseValues(draw))
		}
		return true
	}}
}

// fields are those that follow an answer's own remark.
func (a *Answer) fields() []field {
	earns := func() string {
		if a.Earns == 0 {
			return ""
		}
		return strconv.FormatFloat(a.Earns, 'f', -1, 64) + "%"
	}
	setEarns := func(value string) bool {
		percent, err := strconv.ParseFloat(strings.Trim(value, " %"), 64)
		if err == nil && math.Abs(percent) <= 100 {
			a.Earns = percent
		}
		return err == nil && a.Earns == percent
	}
	return []field{text("with", &a.Detail), {"earns", earns, setEarns}, text("reply", &a.Reply)}
}

func (d *Deck) fields() []field {
	fields := []field{
		text("id", &d.ID),
		text("title", &d.Title),
		count("cards made", &d.LastID, 0),
		flag("test", &d.Test),
		count("minutes", &d.Minutes, 0),
		flag("shuffled", &d.Shuffled),
		flag("apple look", &d.AppleLook),
	}
	return append(fields, d.Wording.fields()...)
}

func (w *Wording) fields() []field {
	fields := []field{text("phrases", &w.Tongue)}
	for _, p := range Phrases() {
		set := func(value string) bool {
			if w.Own == nil {
				w.Own = map[Phrase]string{}
			}
			w.Own[p] = value
			return true
		}
		get := func() string { return w.Own[p] }
		fields = append(fields, field{"for " + strings.TrimRight(string(p), ":"), get, set})
	}
	return fields
}

func writeFields(out *strings.Builder, fields []field) {
	for _, f := range fields {
		if value := f.get(); value != "" {
			out.WriteString(Remark(f.name, value))
		}
	}
}

// setField reports whether any of some fields understands a remark.
func setField(fields []field, r remark) bool {
	i := slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.name, r.name) })
	return i >= 0 && fields[i].set(r.value)
}

// Remarks returns the lines that hold a card, after its heading.
func (c Card) Remarks() string {
	var out strings.Builder
	writeFields(&out, c.leadingFields())
	for _, a := range c.Answers {
		name := "item"
		if a.Right {
			name = "right"
		}
		out.WriteString(Remark(name, a.Text))
		writeFields(&out, a.fields())
	}
	writeFields(&out, c.otherFields())
	writeLines(&out, c.Unknown)
	return out.String()
}

func writeLines(out *strings.Builder, lines []string) {
	for _, line := range lines {
		out.WriteString(line + "\n")
	}
}

// ReadCard is the opposite of Remarks.
func ReadCard(kind Kind, id ID, lines []string) Card {
	c := Blank(kind)
	c.ID = id
	fields := append(c.leadingFields(), c.otherFields()...)
	for r := range remarksIn(lines) {
		switch last := len(c.Answers) - 1; {
		case r.name == "right" || r.name == "item":
			c.Answers = append(c.Answers, Answer{Text: r.value, Right: r.name == "right"})
		case setField(fields, r), last >= 0 && setField(c.Answers[last].fields(), r):
		default:
			c.Unknown = append(c.Unknown, r.lines...)
		}
	}
	return c
}

// Remarks returns the lines that hold a lesson's wording.
func (w Wording) Remarks() string {
	var out strings.Builder
	writeFields(&out, w.fields())
	return out.String()
}

// ReadWording is the opposite of Wording.Remarks. It passes over any other remark.
func ReadWording(lines []string) (w Wording) {
	fields := w.fields()
	for r := range remarksIn(lines) {
		setField(fields, r)
	}
	return w
}
