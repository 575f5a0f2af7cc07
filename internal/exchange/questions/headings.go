package questions

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
)

// A Role is what a column of a sheet holds. Any heading that we export is one, such as "hint" or "b reply".
type Role string

// The roles of other tools' columns.
const (
	Skip     Role = "skip"
	Question Role = "question"
	// Answer is the key. Among choices it may be words, letters or numbers, and the next three say which.
	Answer       Role = "answer"
	AnswerWords  Role = "answer-words"
	AnswerLetter Role = "answer-letter"
	AnswerNumber Role = "answer-number"
	Choice       Role = "choice"
	// Choices has them all in one cell.
	Choices  Role = "choices"
	Wrong    Role = "wrong"
	Picture  Role = "picture"
	Feedback Role = "feedback"
	Kind     Role = "kind"
	// Term and Meaning are the two sides of a flash card, which is always answered by typing.
	Term    Role = "term"
	Meaning Role = "meaning"
)

// Roles returns those among which a teacher chooses.
func Roles() []Role {
	return []Role{
		Skip, Question, Answer, Wrong, Choice, Choices, AnswerWords, AnswerLetter, AnswerNumber, Term, Meaning,
		Picture, Feedback, "hint", "points", "unit", "tolerance", Kind,
	}
}

// ParseColumns reads a list of roles, such as "question,skip,answer,wrong,wrong".
func ParseColumns(list string) (roles []Role, err error) {
	for word := range strings.SplitSeq(strings.ToLower(list), ",") {
		role := Role(strings.TrimSpace(word))
		if !slices.Contains(Roles(), role) && !ownColumns()[string(role)] {
			return nil, fmt.Errorf("%q is not a kind of column; the kinds are %s", role, ListOf(Roles()))
		}
		roles = append(roles, role)
	}
	return roles, nil
}

// ListOf is the opposite of ParseColumns.
func ListOf(roles []Role) string {
	words := make([]string, len(roles))
	for i, role := range roles {
		words[i] = string(role)
	}
	return strings.Join(words, ",")
}

func (r Role) isKey() bool { return r == Meaning || strings.HasPrefix(string(r)+"-", "answer-") }

func (r Role) isQuestion() bool { return r == Question || r == Term }

var ownColumns = sync.OnceValue(func() map[string]bool {
	all := map[string]bool{}
	for _, name := range columns() {
		all[name] = true
	}
	return all
})

var (
	camelCase  = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	beforeAny  = regexp.MustCompile(`(\pL)(\d)`)
	asides     = regexp.MustCompile(`(?s)\(.*?\)|\[.*?\]| [-–] .*|^\d+\. `)
	separators = regexp.MustCompile(`[^\pL\d#]+`)
)

// wordsOf returns a heading's words, without what only explains them.
func wordsOf(heading string) string {
	const longest = 400
	if len(heading) > longest {
		return ""
	}
	words := beforeAny.ReplaceAllString(camelCase.ReplaceAllString(plaintext.Plain(heading), "$1 $2"), "$1 $2")
	words = asides.ReplaceAllString(strings.Map(letters.Bare, strings.ToLower(strings.TrimSpace(words))), " ")
	return strings.TrimSpace(separators.ReplaceAllString(words, " "))
}

// The words that headings are made of, in the languages of our phrases and a few others.
const (
	questionWord = `(?:questions?|q|ques|prompt|stem|preguntas?|fragen?|pergunta|domanda|vraag|enonce|enunciado)`
	answerWord   = `(?:answers?|ans|reponses?|respuestas?|antwort(?:en)?|resposta|risposta|antwoord)`
	choiceWord   = `(?:options?|opt|choices?|alternatives?|choix|opcion|opcao|alternativa|proposition|auswahl)`
	rightWord    = `(?:correct|right|true|bonne|correcte|correcta|correta|richtige|richtig|korrekte)`
	wrongWord    = `(?:wrong|incorrect|false|distractors?|mauvaise|fausse|incorrecta|falsche)`
	eitherWord   = `(?:` + answerWord + `|` + choiceWord + `)`
	place        = `(?:\d\d?|[a-j]|one|two|three|four|five|six)`
)

// A meaning is the role of any heading whose words fit a pattern.
type meaning struct {
	role    Role
	pattern func() *regexp.Regexp
}

// meanings are tried in turn.
var meanings = []meaning{
	{Picture, whole(`(?:question )?(?:image|picture|img|photo|imagen|bild)(?: (?:link|url|file|filename|path|name))?`)},
	{Kind, whole(`(?:question |q )?(?:type|kind)(?: of question)?|tipo|typ`)},
	{Question, whole(`(?:the |quiz )?` + questionWord + `(?: ?(?:text|title|content|statement|body))?|` +
		`problem|statement`)},
	{Term, whole(`terms?|front|word|vocabulary|terme|mot|recto|termino|palabra|begriff|wort|vorderseite`)},
	{Meaning, whole(`definitions?|back|meaning|translation|verso|` +
		`definicion|traduccion|traduction|bedeutung|ruckseite`)},
	{AnswerNumber, whole(`(?:` + rightWord + ` ?)?(?:` + eitherWord + ` ?)?(?:index|idx)|` +
		rightWord + ` ?` + eitherWord + ` ?(?:#|no|number)|answer (?:#|no|number)`)},
	{AnswerLetter, whole(`(?:` + rightWord + ` ?)?(?:` + eitherWord + ` ?)?letter`)},
	{Answer, whole(rightWord + ` ?` + eitherWord + `(?: (?:text|\d))?|` + eitherWord + ` ` + rightWord + `|` +
		answerWord + `(?: (?:text|key))?|correct|right|key|` +
		`solution|losung|solucion|corrige|gabarito|accepted answers?`)},
	{Wrong, whole(`(?:` + wrongWord + ` ?` + eitherWord + `|` + eitherWord + ` ` + wrongWord + `|wrong|incorrect|` +
		`distractors?)(?: ` + place + `)?`)},
	{Choice, whole(`(?:answer )?` + eitherWord + ` ?` + place + `|` + place + `|option|choice`)},
	{Choices, whole(`(?:answer )?(?:options|choices)|alternatives`)},
	{Feedback, whole(`(?:answer |general )?(?:explanation|feedback|rationale)|explication|explicacion|erklarung`)},
	{"points", whole(`points?|marks?|score|puntos|punkte`)},
	{"hint", whole(`hints?|clue|indice|pista|hinweis`)},
	{"unit", whole(`units`)},
	{"part credit", whole(`partial credit`)},
	{"numbers", whole(`variables`)},
}

// whole compiles a pattern only when it is wanted, to keep a launch quick.
func whole(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) })
}

// meaningOf returns a heading's role, as far as that can be told without the rest.
func meaningOf(heading string) Role {
	words := wordsOf(heading)
	for _, m := range meanings {
		if m.pattern().MatchString(words) {
			return m.role
		}
	}
	switch {
	case ownColumns()[words]:
		return Role(words)
	case words == "optional" && strings.Contains(strings.ToLower(heading), "correct answer"): // Socrative's
		return Answer
	}
	return Skip
}

var otherAnswer = regexp.MustCompile(`^answer \d+$`)

// rolesOf returns those of a row of headings.
func rolesOf(headings []string) []Role {
	roles, words := make([]Role, len(headings)), make([]string, len(headings))
	for i, heading := range headings {
		roles[i], words[i] = meaningOf(heading), wordsOf(heading)
	}
	// "answer, answer 2" are both right, and "answer 1, answer 2, correct" are choices.
	hasAlternatives := slices.Contains(words, "answer") && !slices.Contains(words, "answer 1")
	hasChoices := slices.Contains(roles, Choice) || slices.Contains(roles, Choices)
	hasQuestion := slices.Contains(roles, Question)
	for i, role := range roles {
		switch isRepeat := slices.Index(roles, role) < i; {
		case hasAlternatives && otherAnswer.MatchString(words[i]):
			roles[i] = Answer
		case role == Term && hasQuestion, role == Meaning && (slices.Contains(roles, Answer) || hasChoices):
			roles[i] = Skip
		case isRepeat && (role.isQuestion() || role == Picture || role == Kind || role == Meaning):
			roles[i] = Skip
		case headings[i] == "" && i > 0 && roles[i-1] == Answer && slices.Contains(words, "optional"):
			roles[i] = Answer // Socrative has a column for each right letter
		}
	}
	return roles
}

// hasKey reports whether some roles are enough to make a question of.
func hasKey(roles []Role) bool {
	return slices.ContainsFunc(roles, Role.isQuestion) && slices.ContainsFunc(roles, Role.isKey)
}

// namesOf gives each column the name that we would export it under, such as "wrong 2" or "c".
func namesOf(roles []Role) []string {
	names, counts := make([]string, len(roles)), map[Role]int{}
	for i, role := range roles {
		if role.isKey() {
			role = Answer
		}
		switch counts[role]++; role {
		case Answer, Wrong:
			names[i] = answerColumn(role == Answer, counts[role])
		case Choice:
			names[i] = strings.ToLower(deck.Letter(counts[role] - 1))
		case Term:
			names[i] = string(Question)
		default:
			names[i] = string(role)
		}
	}
	return names
}
