package room

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
)

// A delivery is what a page sends, every few seconds and after each answer. classroom.js makes it.
type delivery struct {
	// Visit names the opening of the page that made and numbers the entries. Turn grows with each delivery from it.
	Visit   string
	Turn    int64
	Batches []batch
	// Places are all the student's, or nil if they have not changed. WantsPlaces asks for those that are kept.
	Places      map[string]string
	WantsPlaces bool
	// At is the question on show.
	At string
	// More is set if there are entries that did not fit.
	// Stopped is set if the page is closing, or knows that the class is.
	More, Hidden, Finished, Stopped bool
}

// A batch is some of one sitting's entries, the first being number From.
type batch struct {
	Run   string
	From  int
	Lines []string

	entries []records.Entry
}

// A receipt answers a delivery.
type receipt struct {
	Name string `json:"name,omitempty"`
	// Signature is the name as a line of the records has it.
	Signature string `json:"signature,omitempty"`
	Phase     Phase  `json:"phase,omitempty"`
	// Kept says how many of each batch's sitting's entries are on disk.
	Kept   map[string]int    `json:"kept,omitempty"`
	Places map[string]string `json:"places,omitempty"`
	// Refusal is a phrase that says why the delivery was not taken. Gone is set if none ever will be.
	Refusal string `json:"refusal,omitempty"`
	Gone    bool   `json:"gone,omitempty"`
}

var (
	runName   = regexp.MustCompile(`^r[0-9a-f]{8}$`)
	visitName = regexp.MustCompile(`^[0-9a-z]{1,32}$`)
	// pagesKinds are the kinds of entry that a lesson makes.
	pagesKinds = []records.Kind{
		records.Start, records.Keep, records.More, records.Link, records.End, records.Quit, records.Answered,
		records.Judged, records.Opened, records.Tried, records.Finished, records.Afresh,
	}
)

// parseDelivery reports false unless all of a delivery is as a page would make it.
func parseDelivery(body []byte) (d delivery, ok bool) {
	const longestAt = 40
	if json.Unmarshal(body, &d) != nil || !visitName.MatchString(d.Visit) || len(d.Batches) > mostSittings {
		return d, false
	}
	d.At = letters.First(plaintext.Printable(d.At), longestAt)
	seen := map[string]bool{}
	for i := range d.Batches {
		b := &d.Batches[i]
		if seen[b.Run] || !b.parse() {
			return d, false
		}
		seen[b.Run] = true
	}
	size := 0
	for id, place := range d.Places {
		size += len(id) + len(place) + 1
	}
	return d, size <= mostPlaces
}

func (b *batch) parse() (ok bool) {
	if !runName.MatchString(b.Run) || b.From < 0 || b.From > mostWork {
		return false
	}
	for _, line := range b.Lines {
		found := records.Parse(line)
		if strings.Contains(line, "\n") || len(found) != 1 {
			return false
		}
		e := found[0]
		if e.Run != b.Run || e.Date.IsZero() || !slices.Contains(pagesKinds, e.Kind) {
			return false
		}
		b.entries = append(b.entries, e)
	}
	return true
}

func (d delivery) hasWork() bool { return len(d.Batches) > 0 || d.Places != nil }

// signatureOf returns a name as the last field of a line.
func signatureOf(name string) string {
	line := records.Entry{Kind: records.Student, Text: name}.Line()
	_, text, _ := strings.Cut(line, string(records.Student)+"|")
	return strings.TrimSuffix(text, "\n")
}
