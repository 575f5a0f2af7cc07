package marking

import (
	"slices"
	"strings"
	"sync"

	"superpilot/internal/cards/deck"
)

// fillers are the words that may stand around an answer, as in "It's the Seine".
var fillers = map[deck.Tongue]string{
	deck.English: "it its s is was are were they re that i think answer my your our " +
		"in on at of from about around maybe",
	deck.French:  "le la les l un une des c ce est sont je pense que reponse réponse a à en de d du environ",
	deck.Spanish: "el la los las un una unos unas es son era creo que respuesta en de aproximadamente",
	deck.German:  "der die das den dem ein eine es ist sind war ich glaube antwort in im am etwa ca",
}

// articles may be left out of an answer, or put before it, in a lesson of any tongue.
const articles = "the a an"

// hedges are the words that turn an answer into its opposite, or into two answers.
const hedges = "not no nor never neither t or and but except pas non ni ou et o u y nicht kein keine oder und"

// isFiller reports whether a word is a filler in any tongue.
func isFiller(word string) bool {
	return isAmong(word, articles) ||
		slices.ContainsFunc(deck.Tongues, func(t deck.Tongue) bool { return isAmong(word, fillers[t]) })
}

// padding returns a test of whether a token may stand around an answer. An answer may repeat the words of
// its question, as "the river Seine" does, but not those among which it chooses, as in "North or south?".
func (q question) padding() func(token) bool {
	echoes := sync.OnceValue(func() []token { // most answers have no need of them
		words := withoutPunctuation(q.tokens(q.Text))
		isHeld := func(a deck.Answer) bool { return indexOf(words, essence(q.tokens(a.Text))) >= 0 }
		if q.Kind == deck.Word && slices.ContainsFunc(q.Filled(), isHeld) {
			return withoutAlternatives(q.tokens(q.Text))
		}
		return words
	})
	return func(t token) bool {
		isEcho := slices.ContainsFunc(echoes(), func(echo token) bool { return strings.EqualFold(echo.text, t.text) })
		isEcho = isEcho && !isAmong(t.text, hedges) && (len(t.text) > 1 || q.Kind == deck.Number)
		return t.class == word && (isEcho || q.isOwnFiller(t.text))
	}
}

// withoutAlternatives returns the words of a question that come before its list of answers.
// There are none unless an article or a colon shows where that list begins.
func withoutAlternatives(question []token) []token {
	end := slices.IndexFunc(question, func(t token) bool { return isAmong(t.text, "or ou o oder ,") })
	if end < 0 || !slices.ContainsFunc(question, func(t token) bool { return isAmong(t.text, "or ou o oder") }) {
		return nil
	}
	for end > 0 && !isAmong(question[end].text, articles+" : ?") {
		end--
	}
	return withoutPunctuation(question[:end])
}

func (q question) isOwnFiller(word string) bool {
	return isAmong(word, articles) || isAmong(word, fillers[q.wording.Speaks()])
}

func indexOf(all, part []token) int {
	for i := 0; len(part) > 0 && i+len(part) <= len(all); i++ {
		if sameTexts(all[i:i+len(part)], part) {
			return i
		}
	}
	return -1
}

// markWords tries the closest likeness first, so that a wrong answer that the teacher
// has foreseen is never taken for a careless right one.
func (q question) markWords(typed string) Result {
	if q.Wildcards {
		return q.markPatterns(typed)
	}
	if r := q.best(func(a deck.Answer) bool { return literal(a.Text) == literal(typed) }); r.Verdict != Wrong {
		return r
	}
	said, isPadding := q.tokens(typed), q.padding()
	r := q.best(func(a deck.Answer) bool {
		key := q.tokens(a.Text)
		switch amount, isAmount := q.amountIn(a.Text); {
		case isAmount:
			return q.hasAmount(typed, amount)
		case mustBeJustSo(key):
			return q.isJustSo(said, key) || isNamedLetter(withoutPunctuation(said), key, isPadding)
		case strings.Contains(a.Text, "-") && len(said) == 1 && said[0].class == word:
			return said[0].text == run(withoutPunctuation(key))
		}
		return hasOnly(withoutPunctuation(said), essence(key), isPadding)
	})
	if r.Verdict != Wrong || !q.Forgiving {
		return r
	}
	var spelling string
	r = q.best(func(a deck.Answer) bool {
		key := q.tokens(a.Text)
		isSlip := a.Share() > 0 && !mustBeJustSo(key) && isOneSlip(core(said, isPadding), core(key, isPadding))
		if isSlip {
			spelling = a.Text
		}
		return isSlip
	})
	r.Spelling = spelling
	return r
}

// isNamedLetter reports whether an answer is a key of one letter, after a word of the question: "vitamin C".
func isNamedLetter(said, key []token, isPadding func(token) bool) bool {
	isLetter := len(key) == 1 && key[0].class == word && len(key[0].text) == 1
	return isLetter && len(said) == 2 && sameTexts(said[1:], key) && len(said[0].text) > 3 && isPadding(said[0])
}

func isClosing(t token) bool { return t.class == punctuation && t.isAmong(".!?。") }

func (t token) isAmong(marks string) bool { return strings.Contains(marks, t.text) }

// mustBeJustSo reports whether every sign of an answer counts, and no word may be added:
// so it is with "y = 2x", "5!" and "an", and not with "St. Louis".
func mustBeJustSo(key []token) bool {
	for len(key) > 1 && isClosing(key[len(key)-1]) && (isClosing(key[len(key)-2]) || len(key[len(key)-2].text) > 1) {
		if key = key[:len(key)-1]; key[len(key)-1].class == number {
			return true
		}
	}
	isTelling := func(t token) bool { return t.class == sign || t.isAmong(`!?;:"()`) }
	hasSubstance := func(t token) bool { return t.class == number || t.class == word && !isFiller(t.text) }
	isLoose := func(t token) bool { return t.class == punctuation && t.isAmong(".,'") }
	return slices.ContainsFunc(key, isTelling) || !slices.ContainsFunc(key, hasSubstance) ||
		isLoose(key[0]) || key[len(key)-1].text == "'"
}

// isJustSo allows only spaces, a closing full stop, and a lead such as "It is".
func (q question) isJustSo(said, key []token) bool {
	wanted := run(key)
	takesLead := slices.ContainsFunc(key, func(t token) bool { return t.class == sign || t.class == number })
	for {
		given := run(said)
		if given == wanted || given == wanted+"." || given+"." == wanted && len(given) > 1 {
			return true
		}
		lead := leadOf(said)
		if !takesLead || lead == 0 || !q.isOwnFiller(said[0].text) {
			return false
		}
		said = said[lead:]
	}
}

// leadOf returns how many tokens the first word of an answer has, if a space follows it and it is no mere letter.
func leadOf(said []token) int {
	switch {
	case len(said) > 3 && said[1].text == "'" && !said[3].glued:
		return 3
	case len(said) > 1 && !said[1].glued && (len(said[0].text) > 1 || said[1].text == "think"):
		return 1
	}
	return 0
}

// essence returns the words that a student must give for an answer.
func essence(key []token) []token {
	key = withoutPunctuation(key)
	if len(key) > 1 && isAmong(key[0].text, articles) && !key[1].glued {
		return key[1:]
	}
	return key
}

// hasOnly reports whether an answer has some words, and nothing else but padding.
func hasOnly(said, wanted []token, isPadding func(token) bool) bool {
	at := indexOf(said, wanted)
	if at < 0 {
		return false
	}
	before, after := said[:at], said[at+len(wanted):]
	isPartOfIt := len(after) > 0 && after[0].glued && wanted[len(wanted)-1].class == number ||
		len(before) > 0 && said[at].glued && wanted[0].class == number
	saysMore := func(t token) bool { return !isPadding(t) }
	return !isPartOfIt && !slices.ContainsFunc(slices.Concat(before, after), saysMore)
}

// core returns an answer without its padding, its spaces or its punctuation.
func core(all []token, isPadding func(token) bool) []token {
	return slices.DeleteFunc(withoutPunctuation(all), isPadding)
}

// isOneSlip reports whether one letter is wrong, missing, added or swapped. A digit or a sign is never a slip.
func isOneSlip(said, key []token) bool {
	const shortestToForgive = 4
	isWord := func(t token) bool { return t.class == word }
	a, b := []rune(run(said)), []rune(run(key))
	if len(b) < shortestToForgive ||
		!sameTexts(slices.DeleteFunc(slices.Clone(said), isWord), slices.DeleteFunc(slices.Clone(key), isWord)) {
		return false
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isSwap := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return len(a) <= 1 && len(b) <= 1 || isSwap
}
