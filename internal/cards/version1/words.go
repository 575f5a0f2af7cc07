package version1

import (
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
)

// fillers are the words that may stand around an answer, as in "It's the Seine".
var fillers = map[deck.Tongue]string{
	deck.English: " IT ITS S IS WAS ARE WERE THEY RE THAT I THINK ANSWER MY IN ON AT OF ABOUT AROUND MAYBE ",
	deck.French:  " LE LA LES L UN UNE DES C CE EST SONT JE PENSE QUE REPONSE A EN DE D DU ENVIRON ",
	deck.Spanish: " EL LA LOS LAS UN UNA UNOS UNAS ES SON ERA CREO QUE RESPUESTA EN DE APROXIMADAMENTE ",
	deck.German:  " DER DIE DAS DEN DEM EIN EINE ES IST SIND WAR ICH GLAUBE ANTWORT IN IM AM ETWA CA ",
}

// articles may be left out of an answer, or put before it, in a lesson of any tongue.
const articles = " THE A AN "

// ands is the word that may stand between the last two letters of an answer.
var ands = map[deck.Tongue]string{deck.English: "AND", deck.French: "ET", deck.Spanish: "Y", deck.German: "UND"}

// hedges are the words that turn an answer into its opposite, or into two answers.
const hedges = " NOT NO NOR NEVER NEITHER T OR AND BUT EXCEPT PAS NON NI OU ET O U Y NICHT KEIN KEINE ODER UND "

// punctuation is the marks that count for nothing in an answer of words.
const punctuation = `.,!?;:'"()-¿¡`

// capitals returns a text as the subroutine _tidy leaves an answer.
func capitals(text string) string { return letters.Upper(plain(text)) }

// wordsOf returns the words of a text, in capitals.
func wordsOf(text string) []string {
	return strings.FieldsFunc(capitals(text), func(r rune) bool {
		return r == ' ' || strings.ContainsRune(punctuation, r)
	})
}

func spaced(words []string) string { return " " + strings.Join(words, " ") + " " }

func isAmong(word, list string) bool { return strings.Contains(list, " "+plaintext.Plain(word)+" ") }

func isFiller(word string) bool {
	return slices.ContainsFunc(deck.Tongues, func(t deck.Tongue) bool { return isAmong(word, articles+fillers[t]) })
}

var (
	// closingMarks end a sentence, and are no part of its last word.
	closingMarks = regexp.MustCompile(`(\pL\pL) ?[.!?]+$`)
	// tellingMarks are those that an answer would not be the same without.
	tellingMarks = regexp.MustCompile(`[!?;:"()]|[-.,]\d|^[-.,']|-$|^\PL*$`)
)

// isExact reports whether an answer must be typed just as it is, with no word or
// mark more or less: "5!", "3.5" and "an" must, and "St. Louis" need not.
func isExact(answer string) bool {
	hasSubstance := slices.ContainsFunc(wordsOf(answer), func(word string) bool { return !isFiller(word) })
	return !hasSubstance || tellingMarks.MatchString(closingMarks.ReplaceAllString(plain(answer), "$1"))
}

// essence returns the words that a student must give for an answer.
func essence(answer string) []string {
	words := wordsOf(answer)
	if len(words) > 1 && isAmong(words[0], articles) {
		return words[1:]
	}
	return words
}

// allowEchoes lets an answer repeat the words of its question, as "the river Seine"
// does. A question that holds an answer, such as "North or south?", allows none.
func (w *writer) allowEchoes() {
	const room = 120
	words := wordsOf(w.Text)
	question := plaintext.Plain(spaced(words))
	for _, a := range w.Filled() {
		if w.Kind == deck.Word && strings.Contains(question, plaintext.Plain(spaced(essence(a.Text)))) {
			return
		}
	}
	echoes := " "
	for _, word := range words {
		isNew := !strings.Contains(echoes, " "+word+" ") && letters.Len(echoes+word) < room
		if isNew && !isAmong(word, hedges) && !strings.ContainsAny(word, "0123456789") {
			echoes += word + " "
		}
	}
	w.store("q9$", echoes)
}

// testWords tries each answer. Slips are forgiven last, so that a foreseen wrong
// answer is never taken for a misspelt right one.
func (w *writer) testWords(answers []deck.Answer) {
	const shortestToForgive = 4
	for _, a := range rightFirst(answers) {
		if isExact(a.Text) {
			w.store("b9$", capitals(a.Text))
			w.add("u:_exact")
		} else {
			w.store("b9$", spaced(essence(a.Text)))
			w.add("u:_word")
		}
		w.verdict(a)
	}
	for _, a := range answers {
		words := essence(a.Text)
		if w.Forgiving && a.Right && !isExact(a.Text) && letters.Len(strings.Join(words, "")) >= shortestToForgive {
			w.store("b9$", spaced(words))
			w.add("u:_slip", "u(h9):_right", "u(h9):_tell")
			w.reply(a.Text + "\n" + a.Reply)
		}
	}
}

func (w *writer) word() {
	answers := w.Filled()
	w.ask(w.wrap(w.Text), 0)
	w.allowEchoes()
	w.accept()
	w.testWords(answers)
	w.judge()
	w.tell(w.wrap(rightFirst(answers)[0].Text))
	w.finish()
}

// gaps asks for each gap in turn. The sentence is shown again each time, with the earlier gaps filled.
func (w *writer) gaps() {
	for i, gap := range w.AsWords() {
		if i == 0 {
			w.ask(w.wrap(w.SentenceAt(i)), 0)
		} else {
			w.say("", append([]string{""}, w.wrap(w.SentenceAt(i))...))
		}
		w.accept()
		w.testWords(gap.Filled())
		w.judge()
		w.tell(w.wrap(gap.Filled()[0].Text))
	}
	w.finish()
}
