package questions

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
)

// A record is a row whose cells go by the names under which we export them.
type record map[string]string

func (r record) choices() (texts []string) {
	for i := range deck.MostAnswers {
		texts = append(texts, r[strings.ToLower(deck.Letter(i))])
	}
	return texts
}

func (r record) hasChoices() bool { return slices.ContainsFunc(r.choices(), isFilled) }

// takeAll empties the cells of the right answers, or of the choices, and returns what they had.
func (r record) takeAll(name func(i int) string) (texts []string) {
	for i := range deck.MostAnswers {
		if text := r[name(i)]; text != "" {
			texts = append(texts, text)
			delete(r, name(i))
		}
	}
	return texts
}

func (r record) putAll(name func(i int) string, texts []string) {
	for i, text := range texts {
		r[name(i)] = strings.TrimSpace(text)
	}
}

func choiceName(i int) string { return strings.ToLower(deck.Letter(i)) }
func rightName(i int) string  { return answerColumn(true, i+1) }
func wrongName(i int) string  { return answerColumn(false, i+1) }

// makeCards reads the rows under one set of headings. It reports false if the key is in doubt.
func (s *sheet) makeCards() bool {
	names := namesOf(s.roles)
	s.format = cmp.Or(s.format, richtext.Loose)
	if s.isOwn() {
		s.format = richtext.Plain
	}
	var drafts []*draft
	var records []record
	for _, r := range s.rows {
		d := s.draftAt(r.line)
		if rec := s.recordOf(d, names, r); rec != nil {
			drafts, records = append(drafts, d), append(records, rec)
		}
	}
	keyings, isSure := s.keyings(records)
	for i := 0; isSure && i < len(records) && s.pastLimit() == nil; i++ {
		c, why := cardOfRow(records[i], keyings, s.separator == ';') // as a spreadsheet saves where commas are decimal
		drafts[i].why = cmp.Or(drafts[i].why, why)
		drafts[i].finish(c)
	}
	return isSure
}

// isOwn reports whether a sheet is one that we have exported, whose cells are in our markup already.
func (s *sheet) isOwn() bool {
	return slices.Equal(s.headings[:min(len(s.headings), 3)], []string{"question", "answer", "kind"})
}

// recordOf returns nil for a row of a template that has not been filled in.
func (s *sheet) recordOf(d *draft, names []string, r row) record {
	rec := record{}
	for i, name := range names {
		if text := r.cell(i); text != "" && name != string(Skip) && rec[name] == "" {
			rec[name] = s.textOf(d, s.roles[i], text)
		}
	}
	if d.shown = append(d.shown, r.pictures...); isFilled(rec[string(Picture)]) {
		d.shown = append(d.shown, richtext.Picture{Source: rec[string(Picture)]})
	}
	if rec["question"]+rec["answer"]+rec["heading"] == "" && !rec.hasChoices() {
		return nil
	}
	// A spreadsheet saves its headings as wide as its widest row, so a wider one was typed.
	isTyped := s.headings != nil && (s.separator == ',' || s.separator == ';')
	if isTyped && slices.ContainsFunc(r.cells[min(len(s.headings), len(r.cells)):], isFilled) {
		d.why = fmt.Sprintf("its row has more cells than there are headings; "+
			"put quotation marks round any cell that holds %q", string(s.separator))
	}
	if !s.isOwn() {
		s.adapt(d, rec)
		s.addOtherForms(d, rec, r)
	}
	return rec
}

// textOf takes a cell for HTML only if the file says so, or if the whole of it is a paragraph.
func (s *sheet) textOf(d *draft, role Role, cell string) string {
	format := s.format
	if format == richtext.Loose && strings.HasPrefix(cell, "<p") && strings.HasSuffix(cell, "</p>") {
		format = richtext.HTML
	}
	if sound := ankiSound.FindString(cell); sound != "" {
		d.note(d.line, "a sound did not come with this question")
		cell = ankiSound.ReplaceAllString(cell, "")
	}
	switch {
	case format == richtext.Loose && richtext.HasTags(cell), role == Picture:
		return cell
	case role.isQuestion():
		return d.stem(cell, format)
	case role.isKey() && !slices.Contains(s.roles, Choice) && !slices.Contains(s.roles, Wrong):
		return richtext.Typed(cell, format)
	}
	return d.option(cell, format)
}

// otherKinds has what other tools call the kinds of question, with only their letters.
var otherKinds = map[deck.Kind]func() *regexp.Regexp{
	deck.Choice: whole(`(multiple|multi|single)(choice|select|answers?|response)?(question)?|` +
		`mcq?|checkbox(es)?|quiz|radio`),
	deck.TrueOrFalse: whole(`true(or)?false|tf|boolean`),
	deck.Word:        whole(`fill(in)?(the)?(blanks?)?|shortanswer|fib|text|typing|type(d|answer)?`),
	deck.Written:     whole(`openended|open|essay|paragraph|longanswer`),
	unmarkedKind:     whole(`poll|survey|draw|wordcloud`),
}

const unmarkedKind deck.Kind = "poll"

var notLetters = regexp.MustCompile(`\PL`)

// adapt puts a row of another tool's as we would have it.
func (s *sheet) adapt(d *draft, rec record) {
	rec.putAll(choiceName, listIn(rec[string(Choices)], true))
	if list := listIn(rec["wrong 1"], false); len(list) > 1 && rec["wrong 2"] == "" {
		rec.putAll(wrongName, list)
	}
	if strings.Trim(strings.Join(rec.choices(), ""), "-") == "" { // a dash stands for no choice
		rec.takeAll(choiceName)
	}
	if rec.hasChoices() {
		rec["answer"] = strings.Join(rec.takeAll(rightName), "; ")
	}
	if ankiCloze.MatchString(rec["question"]) {
		rec["question"], rec["kind"] = gapsOfAnki(rec["question"]), string(deck.Gaps)
		rec["feedback"] = cmp.Or(rec["feedback"], rec["answer"])
	} else if slices.Contains(s.roles, Meaning) {
		rec["kind"] = string(deck.Word)
	}
	switch kindNamed(rec["kind"]) {
	case unmarkedKind:
		d.why = "it is a poll, and has no right answer"
	case deck.Written:
		rec["kind"], rec["feedback"] = string(deck.Written), cmp.Or(rec["feedback"], rec["answer"])
	case deck.Word:
		if byNumbersFrom(1)(rec["answer"], rec.choices()) != nil || rec["answer"] == "" { // every choice is right
			rec.putAll(rightName, rec.takeAll(choiceName))
		}
	case deck.TrueOrFalse:
		if truth := truthOfLetter[strings.ToLower(rec["answer"])]; truth != "" && !rec.hasChoices() {
			rec["answer"] = truth
		}
	default:
	}
}

var truthOfLetter = map[string]string{
	"t": "true", "yes": "true", "1": "true",
	"f": "false", "no": "false", "0": "false",
}

func kindNamed(name string) deck.Kind {
	name = notLetters.ReplaceAllString(strings.ToLower(name), "")
	for kind, pattern := range otherKinds {
		if pattern().MatchString(name) {
			return kind
		}
	}
	return ""
}

// listIn returns the items of a cell that is a list. Commas part them only if it is known to be one.
func listIn(cell string, isKnown bool) (items []string) {
	if json.Unmarshal([]byte(cell), &items) == nil || cell == "" {
		return items[:min(len(items), deck.MostAnswers)]
	}
	for _, parting := range []string{"\n", "|", ";", ","} {
		if isKnown && strings.Contains(cell, parting) {
			return strings.SplitN(cell, parting, deck.MostAnswers)
		}
	}
	return []string{cell}
}

// addOtherForms takes a workbook's number before it was rounded too, and its date as people write it.
func (s *sheet) addOtherForms(d *draft, rec record, r row) {
	for i, cell := range r.seen[:min(len(r.seen), len(s.roles))] {
		if cell.Doubt != "" && s.roles[i] != Skip {
			d.note(d.line, cell.Doubt)
		}
		if s.roles[i].isKey() && !rec.hasChoices() && rec["wrong 1"] == "" && cell.Also != nil {
			rec.putAll(rightName, append(rec.takeAll(rightName), cell.Also...))
		}
	}
}

// keyings returns the ways in which the keys of some rows name their choices, the likeliest first.
// It goes by the whole column, and reports false if two ways that differ fit it equally well.
func (s *sheet) keyings(all []record) (ways []keying, isSure bool) {
	all = slices.DeleteFunc(slices.Clone(all), func(r record) bool { return !r.hasChoices() || r["answer"] == "" })
	fits := func(way keying) (count int) {
		for _, r := range all {
			if way(r["answer"], r.choices()) != nil {
				count++
			}
		}
		return count
	}
	byNumbers := byNumbersFrom(1)
	if fits(byNumbersFrom(0)) == len(all) && fits(byNumbers) < len(all) && fits(byWords) < len(all) {
		byNumbers = byNumbersFrom(0)
		s.note(0, "one of its keys is 0, so its choices are counted from 0")
	}
	differs := func(r record) bool {
		return !slices.Equal(byWords(r["answer"], r.choices()), byNumbers(r["answer"], r.choices()))
	}
	words, numbers, letters := fits(byWords), fits(byNumbers), fits(byLetters)
	switch {
	case slices.Contains(s.roles, AnswerWords):
		return []keying{byWords}, true
	case slices.Contains(s.roles, AnswerLetter):
		return []keying{byLetters}, true
	case slices.Contains(s.roles, AnswerNumber), numbers > 0 && numbers >= words && s.isGames():
		return []keying{byNumbers}, true
	case len(all) > 1 && words+numbers+letters == 0:
		s.note(0, "no key is among its question's choices, so those are all taken to be wrong")
		for _, r := range all {
			r.putAll(wrongName, r.takeAll(choiceName))
		}
	case letters >= max(words, numbers):
		return []keying{byLetters, byWords}, true
	case numbers > words && words > 2 && 4*words >= 3*len(all) && slices.ContainsFunc(all, differs):
		return nil, false // the few that are no choice's words may be slips
	case numbers > words:
		return []keying{byNumbers, byLetters}, true
	case numbers == words && slices.ContainsFunc(all, differs) && !s.isLettered():
		return nil, false
	}
	return []keying{byWords, byLetters}, true
}

// isGames reports whether a sheet is Quizizz's, Kahoot's or Blooket's, whose keys are always numbers.
func (s *sheet) isGames() bool {
	return slices.ContainsFunc(s.headings, func(heading string) bool {
		return slices.Contains([]string{"time in seconds", "time limit"}, wordsOf(heading))
	})
}

// isLettered reports whether the choices are headed A, B and so on.
func (s *sheet) isLettered() bool {
	return strings.HasSuffix(wordsOf(row{cells: s.headings}.cell(slices.Index(s.roles, Choice))), "a")
}
