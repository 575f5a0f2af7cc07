package room

import (
	"net/http"
	"slices"

	"superpilot/internal/base/records"
)

// A job is a delivery that is waiting for the disk.
type job struct {
	delivery
	token digest
	done  chan struct{}

	// These are set by the time that it is done.
	seat    *seat
	kept    map[string]int
	whole   bool
	refusal *refusal
}

// deliver puts a page's work on disk, and returns what to tell it.
func (c *Class) deliver(t digest, s *seat, d delivery) (receipt, *refusal) {
	j := &job{delivery: d, token: t, whole: !d.More, done: make(chan struct{})}
	if d.hasWork() {
		c.enqueue(j)
		<-j.done
	}
	c.mu.Lock()
	if s.token == t {
		s.hear(d, j.whole && j.refusal == nil, c.roll.phase, c.now())
	}
	r := receipt{Name: s.name, Signature: signatureOf(s.name), Phase: c.roll.phase, Kept: j.kept}
	c.mu.Unlock()
	if d.WantsPlaces {
		r.Places = c.folder.bookmark(s.id).Places
	}
	return r, j.refusal
}

// enqueue has a job done soon. All that arrive while the disk is busy are written together.
func (c *Class) enqueue(j *job) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.queue = append(c.queue, j)
	if len(c.queue) == 1 {
		go c.writeQueue()
	}
}

func (c *Class) writeQueue() {
	c.writing.Lock()
	defer c.writing.Unlock()
	c.mu.Lock()
	jobs := c.queue
	c.queue = nil
	c.mu.Unlock()

	err := c.keep(jobs)
	c.mu.Lock()
	c.trouble = err
	c.mu.Unlock()
	for _, j := range jobs {
		if err != nil && j.refusal == nil {
			j.kept, j.refusal = nil, &refusal{status: http.StatusInsufficientStorage, why: sayUnkept}
		}
		close(j.done)
	}
}

// keep writes claims before their entries, and entries before the places that follow them.
// So whenever it is cut short, what is on disk is true.
func (c *Class) keep(jobs []*job) error {
	if err := c.ledger.ready(); err != nil {
		return err
	}
	var entries []records.Entry
	for _, j := range jobs {
		if j.seat, j.refusal = c.roll.seatOf(j.token); j.refusal == nil {
			j.refusal = c.vetSize(j)
		}
		if j.refusal != nil {
			continue
		}
		if err := c.note(c.claimsOf(j)...); err != nil {
			c.ledger.fail(err)
			return err
		}
		entries = append(entries, c.takeEntries(j)...)
	}
	if err := c.record(entries); err != nil {
		return err
	}
	return c.keepPlaces(jobs)
}

// fresh returns the entries of a batch that the records lack. It reports false if some before those are missing too.
func (c *Class) fresh(j *job, b batch) (entries []records.Entry, ok bool) {
	repeated := c.roll.taken(b.Run, j.Visit, c.ledger.length[b.Run]) - b.From
	if repeated < 0 {
		return nil, false
	}
	return b.entries[min(repeated, len(b.entries)):], true
}

// vetSize refuses another's sitting, and more than a student's share.
func (c *Class) vetSize(j *job) *refusal {
	size := 0
	for _, run := range j.seat.runs {
		size += c.ledger.size[run]
	}
	for _, b := range j.Batches {
		owner := c.roll.owners[b.Run]
		if owner != j.seat && (owner != nil || c.ledger.length[b.Run] > 0) {
			return &refusal{status: http.StatusConflict, why: sayUnreadable}
		}
		entries, _ := c.fresh(j, b)
		for _, e := range entries {
			size += sizeOf(e)
		}
	}
	if size > mostWork || j.seat.claims+len(c.claimsOf(j)) > mostSittings {
		return &refusal{status: http.StatusRequestEntityTooLarge, why: sayTooMuch}
	}
	return nil
}

// claimsOf returns a claim for each sitting whose next entries come from another visit than its last.
func (c *Class) claimsOf(j *job) (events []event) {
	for _, b := range j.Batches {
		claims, length := c.roll.claims[b.Run], c.ledger.length[b.Run]
		isCurrent := len(claims) > 0 && claims[len(claims)-1].Visit == j.Visit && claims[len(claims)-1].Base <= length
		if entries, _ := c.fresh(j, b); len(entries) > 0 && !isCurrent {
			events = append(events, event{What: claimed, Seat: j.seat.id, Claim: claim{b.Run, j.Visit, length}})
		}
	}
	return events
}

// takeEntries returns what a job adds to the records.
func (c *Class) takeEntries(j *job) (taken []records.Entry) {
	j.kept = map[string]int{}
	for _, b := range j.Batches {
		entries, inOrder := c.fresh(j, b)
		if len(entries) > 0 && c.ledger.length[b.Run] == 0 {
			taken = append(taken, signature(entries[0], j.seat.name))
		}
		for _, e := range entries {
			taken = append(taken, c.ledger.take(e))
		}
		j.whole = j.whole && inOrder
		j.kept[b.Run] = c.roll.taken(b.Run, j.Visit, c.ledger.length[b.Run])
	}
	return taken
}

// keepPlaces passes over a place that is ahead of its entries, or that has arrived after a later one.
func (c *Class) keepPlaces(jobs []*job) error {
	jobs = slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool {
		return j.refusal != nil || j.Places == nil || !j.whole
	})
	for _, j := range jobs {
		c.mu.Lock()
		isStale := j.seat.isStale(j.delivery)
		j.seat.hear(j.delivery, true, c.roll.phase, c.now())
		c.mu.Unlock()
		if isStale {
			continue
		}
		if err := c.folder.keepBookmark(j.seat.id, bookmark{j.Places, j.Finished}); err != nil {
			return err
		}
	}
	return nil
}
