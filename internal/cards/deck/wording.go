package deck

import (
	"cmp"
	"slices"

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

// Tongues lists them, in the order of a phrase's translations.
var Tongues = []Tongue{English, French, Spanish, German}

// A Phrase is something that a lesson says of its own accord. It is named by its English.
type Phrase string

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
	SayUnanswered  Phrase = "Not answered:"
	SayReview      Phrase = "Check your answers"
	SayFinish      Phrase = "To change one, type its number."
	SayHandIn      Phrase = "To finish, press RETURN."
	SayTimeUp      Phrase = "The time is up."
	SayFinished    Phrase = "You have finished the test."
)

// translations has each phrase in every tongue.
var translations = [][4]Phrase{
	{SayQuestion, "Question", "Pregunta", "Frage"},
	{SayRight, "C'est juste !", "¡Correcto!", "Richtig!"},
	{SayWrong, "Ce n'est pas ça.", "No es correcto.", "Das stimmt nicht."},
	{SayTryAgain, "Essaie encore.", "Inténtalo otra vez.", "Versuch es noch einmal."},
	{SayAnswer, "La réponse est :", "La respuesta es:", "Die Antwort ist:"},
	{SayGoOn, "Appuie sur ENTRÉE pour continuer.", "Pulsa INTRO para seguir.", "Weiter mit der Eingabetaste."},
	{SayName, "Comment t'appelles-tu ?", "¿Cómo te llamas?", "Wie heißt du?"},
	{SayScore, "Ton score :", "Tu puntuación:", "Deine Punkte:"},
	{SayOf, "sur", "de", "von"},
	{SayTrue, "Vrai", "Verdadero", "Richtig"},
	{SayFalse, "Faux", "Falso", "Falsch"},
	{
		SayTrueOrFalse,
		"Vrai ou faux ? Tape V ou F.",
		"¿Verdadero o falso? Escribe V o F.",
		"Richtig (R) oder falsch (F)?",
	},
	{SayNumber, "Tape un nombre, en chiffres.", "Escribe un número, con cifras.", "Tippe eine Zahl in Ziffern."},
	{SayLetter, "Tape une des lettres.", "Escribe una de las letras.", "Tippe einen der Buchstaben."},
	{
		SayLetters,
		"Tape toutes les bonnes lettres.",
		"Escribe todas las letras correctas.",
		"Tippe alle richtigen Buchstaben.",
	},
	{
		SayOrder,
		"Tape les lettres dans le bon ordre.",
		"Escribe las letras en orden.",
		"Tippe die Buchstaben der Reihe nach.",
	},
	{
		SayPairs,
		"Tape une lettre pour chaque numéro.",
		"Escribe una letra por cada número.",
		"Tippe zu jeder Zahl einen Buchstaben.",
	},
	{
		SayPoint,
		"Montre la réponse, puis clique.",
		"Señala la respuesta y haz clic.",
		"Zeige auf die Antwort und klicke.",
	},
	{SayPartly, "C'est juste en partie.", "Es correcto en parte.", "Das stimmt zum Teil."},
	{SaySimplest, "Donne la fraction irréductible.", "Da la fracción irreducible.", "Kürze so weit wie möglich."},
	{
		SayWrite,
		"Écris ta réponse, puis ENTRÉE.",
		"Escribe tu respuesta y pulsa INTRO.",
		"Schreibe deine Antwort, dann Eingabe.",
	},
	{SayWillRead, "Ton professeur va la lire.", "Tu profesor la leerá.", "Deine Lehrkraft liest das."},
	{
		SayWillMark,
		"Ton professeur notera le reste.",
		"Tu profesor corregirá el resto.",
		"Den Rest bewertet deine Lehrkraft.",
	},
	{SayYours, "Ta réponse :", "Tu respuesta:", "Deine Antwort:"},
	{SayArrows, "Haut : revenir. Bas : passer.", "Arriba: volver. Abajo: saltar.", "Hoch: zurück. Runter: weiter."},
	{SayMinutes, "Minutes restantes :", "Minutos restantes:", "Verbleibende Minuten:"},
	{SayUnanswered, "Sans réponse :", "Sin responder:", "Nicht beantwortet:"},
	{SayReview, "Vérifie tes réponses", "Revisa tus respuestas", "Prüfe deine Antworten"},
	{
		SayFinish,
		"Pour en changer une, tape son numéro.",
		"Para cambiar una, escribe su número.",
		"Zum Ändern tippe ihre Nummer.",
	},
	{
		SayHandIn,
		"Pour finir, appuie sur ENTRÉE.", "Para terminar, pulsa INTRO.", "Zum Abgeben drücke die Eingabetaste.",
	},
	{SayTimeUp, "Le temps est écoulé.", "Se acabó el tiempo.", "Die Zeit ist um."},
	{SayFinished, "Tu as fini le contrôle.", "Has terminado el examen.", "Du hast den Test beendet."},
}

// Phrases returns all the phrases.
func Phrases() (all []Phrase) {
	for _, row := range translations {
		all = append(all, row[0])
	}
	return all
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
func (w Wording) Usual(p Phrase) string {
	row := slices.IndexFunc(translations, func(row [4]Phrase) bool { return row[0] == p })
	return string(translations[row][slices.Index(Tongues, w.Speaks())])
}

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
func (t Tongue) Code() string {
	return [...]string{"en", "fr", "es", "de"}[max(0, slices.Index(Tongues, t))]
}
