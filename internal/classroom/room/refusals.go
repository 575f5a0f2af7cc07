package room

import (
	"net/http"

	"superpilot/internal/base/phrases"
)

// What a student may be told. Each is in the catalogue of phrases.
const (
	sayWrongCode phrases.Key = "That is not this class's code. Look at your teacher's screen, and try again."
	sayBadName   phrases.Key = "Type a name of up to 40 letters."
	sayNameInUse phrases.Key = "Someone has joined with that name. If that was you, ask your teacher to let you " +
		"move, and then choose Join again. If it was someone else, add your surname."
	sayDoorClosed phrases.Key = "Nobody else can join this class. Ask your teacher."
	sayCookies    phrases.Key = "This browser must allow cookies, so that the class can tell who you are."
	sayTooFast    phrases.Key = "This computer is asking too often. Wait a moment, and try again."
	sayOver       phrases.Key = "This class is over."
	sayRemoved    phrases.Key = "Your teacher has taken you out of this class."
	sayMoved      phrases.Key = "You have moved to another computer, so the lesson has stopped here."
	sayUnkept     phrases.Key = "Your teacher's computer cannot save just now. Tell your teacher."
	sayTooMuch    phrases.Key = "That is more work than the class can take from one student."
	sayUnreadable phrases.Key = "Your teacher's computer cannot read what this page has sent."
)

// A refusal is a status, and its reason in words.
type refusal struct {
	status int
	why    phrases.Key
}

// gone is the refusal of a token that will never be good.
func gone(why phrases.Key) *refusal { return &refusal{http.StatusForbidden, why} }

func tooFast() *refusal { return &refusal{http.StatusTooManyRequests, sayTooFast} }
