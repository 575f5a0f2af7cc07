package version1

import (
	"cmp"
	_ "embed" // for the routines
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/hires"
	"superpilot/internal/base/letters"
	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
)

// workingsHeading begins the subroutines that the cards share. Its number is the version of the format.
const workingsHeading = "r:cards 1: the lesson ends here, and the subroutines that its cards share begin"

// routinesText is those subroutines, parted by empty lines. A line that is a phrase in
// braces types that phrase, and wordingOf fills in whatever else is in braces.
//
//go:embed routines.txt
var routinesText string

// A routine is one of the shared subroutines.
type routine struct {
	text string
	// labels are those that it places, and calls those that it goes to.
	labels, calls []string
}

var (
	placed   = regexp.MustCompile(`(?m)^\*(_[a-z0-9]+)`)
	called   = regexp.MustCompile(`(?m)^(?:\*\S+ )?[uje]c?(?:\(.*\))?:(_[a-z0-9]+)$`)
	spoken   = regexp.MustCompile(`^(\*\S+ )?(th?)(\(.*\))?:\{(.*)\}$`)
	routines = parseRoutines()
)

func parseRoutines() (all []routine) {
	for text := range strings.SplitSeq(strings.TrimSpace(routinesText), "\n\n") {
		all = append(all, routine{text: text, labels: namesIn(text, placed), calls: namesIn(text, called)})
	}
	return all
}

// namesIn returns the labels that a pattern finds, once for each different line.
func namesIn(text string, pattern *regexp.Regexp) (names []string) {
	seen := map[string]bool{}
	for line := range strings.Lines(text) {
		if !strings.Contains(line, "_") || seen[line] {
			continue
		}
		seen[line] = true
		if found := pattern.FindStringSubmatch(strings.TrimSuffix(line, "\n")); found != nil {
			names = append(names, found[1])
		}
	}
	return names
}

// routinesFor returns the subroutines that a lesson calls and does not have itself.
func routinesFor(text string) (needed []routine) {
	own := namesIn(text, placed)
	wanted := make([]bool, len(routines))
	var want func(labels []string)
	want = func(labels []string) {
		for _, label := range labels {
			i := slices.IndexFunc(routines, func(r routine) bool { return slices.Contains(r.labels, label) })
			if i >= 0 && !wanted[i] && !slices.Contains(own, label) {
				wanted[i] = true
				want(routines[i].calls)
			}
		}
	}
	want(namesIn(text, called))
	for i, r := range routines {
		if wanted[i] {
			needed = append(needed, r)
		}
	}
	return needed
}

// write returns the routine in a lesson's own words.
func (r routine) write(w deck.Wording) string {
	var s script
	fill := wordingOf(w)
	for line := range strings.SplitSeq(r.text, "\n") {
		found := spoken.FindStringSubmatch(line)
		if found == nil {
			s.add(fill.Replace(line))
			continue
		}
		first := len(s.lines)
		phrase := w.Say(deck.Phrase(found[4]))
		if found[2] == "th" {
			s.add(code.Type("th", found[3], letters.First(plain(phrase), hires.Columns-1))...)
		} else {
			s.typeText(found[3], cmp.Or(plain(phrase), "."))
		}
		s.lines[first] = found[1] + s.lines[first]
	}
	return s.String()
}

// wordingOf returns what fills in the braces of the routines.
func wordingOf(w deck.Wording) *strings.Replacer {
	const longest = 30
	word := func(p deck.Phrase) string { return letters.First(strings.Join(wordsOf(w.Say(p)), " "), longest) }
	yes, no := word(deck.SayTrue), word(deck.SayFalse)
	if letters.First(yes, 1) != letters.First(no, 1) {
		yes += " " + letters.First(yes, 1)
		no += " " + letters.First(no, 1)
	}
	thousands := `" ,"`
	if w.Speaks() != deck.English {
		thousands = `" "`
	}
	return strings.NewReplacer(
		"{fillers}", articles+fillers[w.Speaks()][1:],
		"{and}", ands[w.Speaks()],
		"{true}", yes,
		"{false}", no,
		"{thousands}", thousands,
	)
}

// writeWorkings returns the end of a lesson: its wording, and the subroutines.
func writeWorkings(w deck.Wording, lastID deck.ID, needed []routine) string {
	var s script
	s.add(workingsHeading)
	s.addLines(deck.Remark("questions made", strconv.Itoa(int(lastID))) + w.Remarks())
	if len(needed) > 0 {
		s.add("u:_keep")
	}
	s.add("e:")
	text := s.String()
	for _, r := range needed {
		text += "\n" + r.write(w)
	}
	return text
}

// readWorkings takes a lesson's wording from a section, and returns the text of its
// subroutines. That is empty if the section has none, or any that were changed by hand.
func readWorkings(section string, d *deck.Deck) (text string) {
	remarks, ok := strings.CutPrefix(section, workingsHeading+"\n")
	if !ok {
		return ""
	}
	w, lastID := deck.ReadWording(leadingRemarks(remarks)), 0
	// A wrong one is not written again, so this becomes Code.
	_, _ = fmt.Sscanf(remarks, "r: questions made: %d", &lastID)
	d.Wording = w
	d.LastID = max(d.LastID, deck.ID(lastID))
	own := namesIn(section, placed)
	present := slices.DeleteFunc(slices.Clone(routines), func(r routine) bool {
		return !slices.ContainsFunc(r.labels, func(label string) bool { return slices.Contains(own, label) })
	})
	text = writeWorkings(w, deck.ID(lastID), present)
	if !strings.HasPrefix(section, text) {
		return ""
	}
	return text
}
