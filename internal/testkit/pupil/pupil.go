// Package pupil is a student without a browser, for tests of a class. It speaks as a class's page does.
package pupil

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"
	"time"

	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

// A Pupil is one browser.
type Pupil struct {
	*http.Client
	// Link has the class's code in it.
	Link *url.URL
	// Visit numbers the entries that it sends.
	Visit string
	turn  int
}

// New returns a browser that has not yet opened a link.
func New(link string) *Pupil {
	jar, _ := cookiejar.New(nil) // it has no options to be wrong
	address, _ := url.Parse(link)
	client := &http.Client{Jar: jar, Transport: &http.Transport{}, Timeout: time.Minute}
	return &Pupil{Client: client, Link: address, Visit: "first"}
}

// A Reply is a status and a body. The status is 0 if there was no answer, and the body then says why.
type Reply struct {
	Status int
	Body   string
}

// ReplyOf reads a response.
func ReplyOf(r *http.Response, err error) Reply {
	if err != nil {
		return Reply{Body: err.Error()}
	}
	defer func() { _ = r.Body.Close() }() // it has been read
	body, _ := io.ReadAll(r.Body)
	return Reply{r.StatusCode, string(body)}
}

// At returns the class's address with another path or query.
func (p *Pupil) At(reference string) string {
	address, _ := p.Link.Parse(reference)
	return address.String()
}

// Open gets a path or a query.
func (p *Pupil) Open(reference string) Reply { return ReplyOf(p.Get(p.At(reference))) }

// Join opens the link and gives a name. It returns the page that it comes to.
func (p *Pupil) Join(name string) Reply {
	p.Open("")
	return ReplyOf(p.PostForm(p.At(""), url.Values{"code": {p.Link.Query().Get("code")}, "name": {name}}))
}

// Token returns the one in the browser's cookie.
func (p *Pupil) Token() string {
	for _, cookie := range p.Jar.Cookies(p.Link) {
		return cookie.Value
	}
	return ""
}

// A Delivery is what a page sends.
type Delivery struct {
	Visit   string
	Turn    int
	Batches []Batch
	Places  map[string]string
	At      string

	WantsPlaces, More, Hidden, Finished, Stopped bool
}

// A Batch is some lines of one run.
type Batch struct {
	Run   string
	From  int
	Lines []string
}

// Part returns a delivery of some of a sitting's lines.
func Part(lines []string, from, to int) Delivery {
	return Delivery{Batches: []Batch{{RunOf(lines), from, lines[from:to]}}}
}

// All returns a delivery of a whole sitting.
func All(lines []string) Delivery {
	d := Part(lines, 0, len(lines))
	d.Finished = true
	return d
}

// RunOf returns the run that some lines are of.
func RunOf(lines []string) string { return strings.Split(lines[0], "|")[1] }

// A Receipt answers a delivery.
type Receipt struct {
	Status               int
	Name, Phase, Refusal string
	Kept                 map[string]int
	Places               map[string]string
	Gone                 bool
}

// Send makes a delivery. It fills in the visit, and the turn unless that is given.
func (p *Pupil) Send(d Delivery) Receipt {
	if d.Visit = p.Visit; d.Turn == 0 {
		p.turn++
		d.Turn = p.turn
	}
	body, _ := json.Marshal(d) // it holds nothing that cannot be
	return p.SendRaw(body)
}

// SendRaw sends anything as a delivery.
func (p *Pupil) SendRaw(body []byte) Receipt {
	request, _ := http.NewRequest(http.MethodPost, p.At("?work"), bytes.NewReader(body)) // the address has been parsed
	request.Header.Set("Superpilot-Token", p.Token())
	reply := ReplyOf(p.Do(request))
	r := Receipt{Status: reply.Status}
	if err := json.Unmarshal([]byte(reply.Body), &r); err != nil {
		r.Refusal = fmt.Sprint(err, ": ", reply.Body)
	}
	return r
}

// Sit returns the lines of the records that a student makes by typing some keys. Each number gives another run.
func Sit(t testing.TB, lesson string, number int, keys string) []string {
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
	s := roster.All().Begin(&batch.Host{
		Diskettes: machine.Mount(machine.LessonMode, nil, d),
		Steps:     1e5,
		Began:     time.Unix(1e9+int64(number), 0).UTC(),
		Student:   batch.Typist(strings.NewReader(keys)),
	}, machine.LessonMode)
	s.Boot()
	_ = s.Run() // a student may run out of keys
	return strings.Split(strings.TrimSuffix(testkit.Text(t, d, "system.log"), "\n"), "\n")
}
