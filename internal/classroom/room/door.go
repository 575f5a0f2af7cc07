package room

import (
	"crypto/rand"
	"crypto/subtle"
	_ "embed"
	"html/template"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"superpilot/internal/base/phrases"
)

// The door is the two forms by which a student joins: one for the code, and one for a name.

//go:embed door.html
var doorText string

var doorPage = sync.OnceValue(func() *template.Template { return template.Must(template.New("door").Parse(doorText)) })

// A form is what the door's template is given.
type form struct {
	phrases.Book
	// Title and Code are empty until the right code has been given.
	Title, Code string
	Name, Why   string
}

func (c *Class) showForm(w http.ResponseWriter, r *http.Request, f form, refused *refusal) {
	f.Book = bookFor(r.Header.Get("Accept-Language"))
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Cache-Control", "private, no-cache") // so that Back can show it
	w.Header().Set("Content-Security-Policy",
		"default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'")
	if refused != nil {
		f.Why = f.Say(refused.why)
		w.WriteHeader(refused.status)
	}
	_ = doorPage().Execute(w, f) // only the network can fail
}

// bookFor returns the phrases in the first of a browser's languages that has any.
func bookFor(accepted string) phrases.Book {
	for choice := range strings.SplitSeq(accepted, ",") {
		locale, _, _ := strings.Cut(strings.TrimSpace(choice), ";")
		if slices.Contains(phrases.Languages, phrases.LanguageOf(locale)) {
			return phrases.In(locale)
		}
	}
	return phrases.Book{}
}

func (c *Class) cookieName() string { return "superpilot-" + c.ID }

var tokenText = regexp.MustCompile(`^[A-Z2-7]{26,64}$`)

func (c *Class) tokenOf(r *http.Request) token {
	if cookie, err := r.Cookie(c.cookieName()); err == nil && tokenText.MatchString(cookie.Value) {
		return token(cookie.Value)
	}
	return ""
}

// giveToken comes before a name is asked for, so that joining twice by mistake is joining once.
// The cookie has no path, and so gets that of the page, wherever a proxy has put it.
func (c *Class) giveToken(w http.ResponseWriter) token {
	const week = 7 * 24 * time.Hour
	t := rand.Text()
	http.SetCookie(w, &http.Cookie{
		Name:     c.cookieName(),
		Value:    t,
		MaxAge:   int(week.Seconds()),
		SameSite: http.SameSiteLaxMode,
		Secure:   c.options.Public != nil && c.options.Public.Scheme == "https",
	})
	return token(t)
}

func (c *Class) tryCode(r *http.Request, typed string) *refusal {
	isRight := subtle.ConstantTimeCompare([]byte(tidyCode(typed)), []byte(c.Code)) == 1
	switch {
	case !c.gate.tryCode(r.RemoteAddr, isRight, c.now()):
		return tooFast()
	case !isRight:
		return &refusal{http.StatusForbidden, sayWrongCode}
	}
	return nil
}

// serveDoor gives the lesson to a student who has joined, and otherwise the next form.
func (c *Class) serveDoor(w http.ResponseWriter, r *http.Request) {
	t, query := c.tokenOf(r), r.URL.Query()
	_, refused := c.admit(t.digest(), downloadCost)
	switch {
	case refused == nil && query.Has("leave"):
		c.giveToken(w)
		redirect(w, "?code="+c.Code)
	case refused == nil:
		c.servePage(w, r)
	case refused.status == http.StatusTooManyRequests:
		c.showForm(w, r, form{}, refused)
	case !query.Has("code"):
		c.showForm(w, r, form{}, nil)
	default:
		c.askName(w, r, t == "" || refused.why != sayOver)
	}
}

func (c *Class) askName(w http.ResponseWriter, r *http.Request, needsToken bool) {
	if refused := c.tryCode(r, r.URL.Query().Get("code")); refused != nil {
		c.showForm(w, r, form{}, refused)
		return
	}
	if needsToken {
		c.giveToken(w)
	}
	c.showForm(w, r, form{Title: c.Title, Code: c.Code}, nil)
}

// redirect is not http.Redirect, which would put in the path as it is behind a proxy.
func redirect(w http.ResponseWriter, query string) {
	w.Header().Set("Location", query)
	w.WriteHeader(http.StatusSeeOther)
}

func (c *Class) serveJoining(w http.ResponseWriter, r *http.Request) {
	const mostForm = 4 << 10
	r.Body = http.MaxBytesReader(w, r.Body, mostForm)
	_ = r.ParseForm() // what cannot be read has no code
	if refused := c.tryCode(r, r.PostForm.Get("code")); refused != nil {
		c.showForm(w, r, form{}, refused)
		return
	}
	t, typed := c.tokenOf(r), r.PostForm.Get("name")
	if c.isAnothers(t, typed) { // the next student has found the form in the browser's history
		t = c.giveToken(w)
	}
	refused := tooFast()
	if c.gate.tryJoining(r.RemoteAddr, c.now()) {
		refused = c.join(t, typed)
	}
	if refused == nil {
		redirect(w, "?joined")
		return
	}
	if refused.why == sayCookies {
		c.giveToken(w)
	}
	c.showForm(w, r, form{Title: c.Title, Code: c.Code, Name: typed}, refused)
}

// isAnothers reports whether a token has had a seat, and is not now that of the student who has a name.
func (c *Class) isAnothers(t token, typed string) bool {
	name, _ := tidyName(typed) // nobody has one that is unfit
	c.mu.Lock()
	defer c.mu.Unlock()
	s, _ := c.roll.seatOf(t.digest())
	return c.roll.byToken[t.digest()] != nil && (s == nil || s != c.roll.named(name))
}

// join gives a token a seat: a new one, or with the teacher's leave that of the student who has the name.
func (c *Class) join(t token, typed string) *refusal {
	name, err := tidyName(typed)
	if t == "" {
		return &refusal{http.StatusBadRequest, sayCookies}
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	e := event{What: joined, Name: name, Token: t.digest()}
	namesake := c.roll.named(name)
	switch {
	case c.roll.byToken[e.Token] != nil:
		_, refused := c.roll.seatOf(e.Token)
		return refused
	case err != nil:
		return &refusal{http.StatusBadRequest, sayBadName}
	case namesake != nil && namesake.mayMove:
		e = event{What: moved, Seat: namesake.id, Token: e.Token}
	case namesake != nil:
		c.mu.Lock()
		defer c.mu.Unlock()
		namesake.knocked, namesake.knocker = c.now(), e.Token
		return &refusal{http.StatusConflict, sayNameInUse}
	case c.roll.doorClosed || c.roll.phase == Ending || len(c.roll.seats) >= MostStudents:
		return &refusal{http.StatusForbidden, sayDoorClosed}
	}
	err = c.note(e)
	c.mu.Lock()
	defer c.mu.Unlock()
	if err != nil {
		c.trouble = err
		return &refusal{http.StatusInsufficientStorage, sayUnkept}
	}
	s := c.roll.byToken[e.Token]
	s.heard, s.advanced, s.hidden = c.now(), c.now(), false
	for _, other := range c.roll.seats {
		if other.knocker == e.Token { // it was someone else of that name
			other.knocked = time.Time{}
		}
	}
	return nil
}
