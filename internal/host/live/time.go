package live

import "time"

// Pause holds the machine still, or lets it go on. To the machine, no time passes meanwhile.
func (h *Host) Pause(on bool) {
	h.paused.Store(on)
	h.signal()
}

// Paused reports whether the machine is being held still.
func (h *Host) Paused() bool { return h.paused.Load() }

// rest waits for as long as the host is paused, and returns how long that was.
func (h *Host) rest() time.Duration {
	if !h.paused.Load() {
		return 0
	}
	began := time.Now()
	for h.paused.Load() && !h.stopped.Load() {
		<-h.wake
	}
	took := time.Since(began)
	h.rested += took
	return took
}

// pace lets time pass, counted from when the last pause was due to end, so
// that the work between pauses does not add up to drift.
func (h *Host) pace(d time.Duration) {
	if now := time.Now(); now.Sub(h.due) > slack || h.due.After(now) {
		h.due = now
	}
	h.due = h.due.Add(d)
	h.sleep(h.due, func() bool { return false })
}

// sleep waits until ready says so, and reports false if a stop or the
// deadline came first. A zero deadline never comes.
func (h *Host) sleep(deadline time.Time, ready func() bool) bool {
	var timer *time.Timer
	var expired <-chan time.Time
	if !deadline.IsZero() {
		timer = time.NewTimer(time.Until(deadline))
		defer timer.Stop()
		expired = timer.C
	}
	for {
		if took := h.rest(); took > 0 && timer != nil {
			deadline = deadline.Add(took)
			timer.Reset(time.Until(deadline))
		}
		if h.stopped.Load() {
			return false
		}
		if ready() {
			return true
		}
		select {
		case <-h.wake:
		case <-expired:
			return false
		}
	}
}
