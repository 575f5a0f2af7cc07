package deck

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/phrases"
	"superpilot/internal/cards/exact"
)

// A Tongue is a language that students speak.
type Tongue string

// The tongues in which a lesson's own phrases come.
const (
	English Tongue = "English"
	French  Tongue = "French"
	Spanish Tongue = "Spanish"
	German  Tongue = "German"
)

// Tongues lists them, in the order of the catalogue's languages.
var Tongues = []Tongue{English, French, Spanish, German}

// A Phrase is something that a lesson says of its own accord. It is named by its English.
type Phrase = phrases.Key

// The phrases.
const (
	SayQuestion    Phrase = "Question"
	SayRight       Phrase = "Right!"
	SayWrong       Phrase = "That is not right."
	SayTryAgain    Phrase = "Try again."
	SayAnswer      Phrase = "The answer is:"
	SayGoOn        Phrase = "Press RETURN to go on."
	SayName        Phrase = "What is your name?"
	SayScore       Phrase = "Your score:"
	SayOf          Phrase = "of"
	SayTrue        Phrase = "True"
	SayFalse       Phrase = "False"
	SayTrueOrFalse Phrase = "True or false? Type T or F."
	SayNumber      Phrase = "Type a number, in digits."
	SayLetter      Phrase = "Type one of the letters."
	SayLetters     Phrase = "Type all the letters that are right."
	SayOrder       Phrase = "Type the letters in the right order."
	SayPairs       Phrase = "Type a letter for each number, in turn."
	SayPoint       Phrase = "Point at the answer, and click."
	SayPartly      Phrase = "That is partly right."
	SaySimplest    Phrase = "Give it in its simplest form."
	SayWrite       Phrase = "Write your answer, then press RETURN."
	SayWillRead    Phrase = "Your teacher will read this."
	SayWillMark    Phrase = "Your teacher will mark the rest."
	SayYours       Phrase = "Your answer:"
	SayArrows      Phrase = "Up goes back, and Down skips."
	SayMinutes     Phrase = "Minutes left:"
	SayTimed       Phrase = "The clock starts at the first question."
	SayUnanswered  Phrase = "Not answered:"
	SayReview      Phrase = "Check your answers"
	SayFinish      Phrase = "To change one, type its number."
	SayHandIn      Phrase = "To finish, press RETURN."
	SayTimeUp      Phrase = "The time is up."
	SayFinished    Phrase = "You have finished the test."

	// Only the Modern look says these.
	SayCheck     Phrase = "Check"
	SayContinue  Phrase = "Continue"
	SayBack      Phrase = "Back"
	SaySkip      Phrase = "Skip"
	SayDone      Phrase = "Finish"
	SayChooseAll Phrase = "Choose all that are right."
	SayArrange   Phrase = "Put these in order. Drag one, or tap two to swap them."
	SayMatch     Phrase = "Give each one its partner. Drag it there, or tap it."
	SayMark      Phrase = "Tap or click the place on the picture."
	SayChange    Phrase = "Choose an answer to change it."
	SayMissed    Phrase = "What you missed"
	SayTarget    Phrase = "The answer is in the green frame."
)

// Phrases returns those that a teacher can reword.
func Phrases() []Phrase {
	return []Phrase{
		SayQuestion, SayRight, SayWrong, SayTryAgain, SayAnswer, SayGoOn, SayName, SayScore,
		SayOf, SayTrue, SayFalse, SayTrueOrFalse, SayNumber, SayLetter, SayLetters, SayOrder,
		SayPairs, SayPoint, SayPartly, SaySimplest, SayWrite, SayWillRead, SayWillMark, SayYours,
		SayArrows, SayMinutes, SayTimed, SayUnanswered, SayReview, SayFinish, SayHandIn, SayTimeUp, SayFinished,
		SayCheck, SayContinue, SayBack, SaySkip, SayDone, SayChooseAll, SayArrange, SayMatch,
		SayMark, SayChange, SayMissed, SayTarget,
	}
}

// Wording is how a lesson says its phrases.
type Wording struct {
	// Tongue is English if it is empty.
	Tongue Tongue
	// Own has the phrases that the teacher has reworded.
	Own map[Phrase]string
}

// Speaks returns the lesson's tongue.
func (w Wording) Speaks() Tongue { return Tongues[max(0, slices.Index(Tongues, w.Tongue))] }

// Usual returns a phrase as it comes in the lesson's tongue.
func (w Wording) Usual(p Phrase) string { return phrases.In(w.Speaks().Code()).Say(p) }

// Say returns a phrase as the lesson says it.
func (w Wording) Say(p Phrase) string { return cmp.Or(w.Own[p], w.Usual(p)) }

// DecimalMark returns the mark with which the lesson's students write decimals.
func (w Wording) DecimalMark() exact.Mark {
	if w.Speaks() == English {
		return exact.Point
	}
	return exact.Comma
}

// Code returns the short name by which browsers know the tongue.
func (t Tongue) Code() string { return phrases.Languages[max(0, slices.Index(Tongues, t))] }

// TongueOf returns the tongue that has a name, or a code such as "fr" or "fr-CA".
func TongueOf(name string) (Tongue, error) {
	for _, t := range Tongues {
		if strings.EqualFold(name, string(t)) || phrases.LanguageOf(name) == t.Code() {
			return t, nil
		}
	}
	return English, fmt.Errorf("there are no phrases in %.20q; choose English, French, Spanish or German", name)
}
