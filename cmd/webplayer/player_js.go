package main

import (
	"cmp"
	"image"
	"maps"
	"slices"
	"strconv"

	"superpilot/hires"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/classroom/scorm"
	"superpilot/internal/classroom/sitting"
	"superpilot/internal/host/live"
	"superpilot/internal/host/resume"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
)

// A player runs one sitting after another. WebAssembly has one thread, and
// changes goroutine only where one blocks, so nothing here needs a lock.
type player struct {
	parcel   *parcel.Parcel
	began    start
	settings settings
	pointer  hires.Point
	screen   *screen
	speaker  *speaker

	store   *store
	shelf   *shelf
	asking  bool // the student is being asked about a place
	swapped bool // the diskettes have changed drives
	paused  bool
	tracker *scorm.Tracker
	phrases phrases.Book
	sitting *sitting.Sitting // nil until the first has begun
}

func newPlayer(p *parcel.Parcel) *player {
	middle := hires.Point{X: hires.GraphicsWidth / 2, Y: hires.GraphicsHeight / 2}
	return &player{parcel: p, screen: newScreen(), speaker: newSpeaker(), pointer: middle, shelf: newShelf()}
}

func (p *player) obey(r request) error {
	if r.Settings != nil {
		p.settings = *r.Settings
		p.screen.monitor = machine.Canvas{
			Monitor:   cmp.Or(p.settings.Monitor, hires.TV),
			ScanLines: p.settings.ScanLines,
		}
		if p.settings.SharpText {
			p.screen.monitor.Sharp = func(rune) bool { return true } // the browser finds a font
		}
		if p.sitting != nil {
			p.apply(p.sitting.Host)
		}
		p.screen.plain = p.settings.PlainText
		p.screen.changed()
	}
	if r.Paused != nil {
		p.paused = *r.Paused
		if p.sitting != nil {
			p.apply(p.sitting.Host)
		}
	}
	if r.Point != nil {
		p.pointer = hires.PointAt(image.Pt(int(r.Point.X*hires.Width), int(r.Point.Y*hires.Height)))
	}
	if r.Places != nil {
		p.shelf.take(r.Places)
	}
	switch {
	case r.ListPlaces:
		post(message{PartWay: sitting.PartWay(p.shelf)}, nil)
	case r.Start != nil:
		p.stop()
		return p.welcome(*r.Start)
	case r.Carry != nil && p.asking:
		return p.carryOn(*r.Carry)
	case r.Stop:
		p.stop()
		p.shelf = newShelf()
		post(message{Stopped: true}, nil)
	case r.Files != nil && p.store != nil:
		maps.Copy(p.began.Work, r.Files)
		if p.store.bay != nil {
			p.parcel.Refill(p.store.bay, r.Files)
			return nil
		}
		return p.store.desk.Take(r.Files)
	case p.sitting == nil:
	case p.store.bay != nil && (r.Reset || r.Swap || r.CopyOld || r.Copy != nil):
		return p.workDrives(r)
	case !p.sitting.Over():
		p.passOn(r)
	case p.sitting.LongOver() && (r.Text != "" || r.Key != 0 || r.Press > 0):
		return p.begin(nil)
	}
	return nil
}

// passOn gives the lesson what the student has done.
func (p *player) passOn(r request) {
	s := p.sitting
	keys := keyboard.Keys(r.Text)
	if r.Key != 0 {
		keys = append(keys, r.Key)
	}
	if p.began.isOnlyGo() { // Ctrl-C would be a way to start again
		keys = slices.DeleteFunc(keys, func(key rune) bool { return key == machine.KeyQuit })
	}
	s.Type(keys...)
	s.PasteText(r.Paste)
	if len(keys) > 0 || r.Paste != "" || r.Answer != nil {
		p.screen.unsaved = s.TakesPrograms()
	}
	switch {
	case r.Tap != nil:
		s.Tap(*r.Tap)
	case r.Choose != nil:
		s.Choose(*r.Choose)
	case r.Answer != nil:
		s.Answer(*r.Answer)
	case r.Reply != nil && r.Card == p.screen.cards:
		s.Reply(p.screen.card, *r.Reply)
	}
	if r.Point != nil {
		s.Point(p.pointer)
	}
	if r.Press > 0 {
		s.Press(r.Press-1, true)
	} else if r.Release {
		s.Press(0, false)
		s.Press(1, false)
	}
}

func (p *player) apply(host *live.Host) {
	host.Pause(p.paused)
	host.SetClassic(p.settings.Classic)
	host.SetFullSpeed(p.settings.FullSpeed)
	switch {
	case p.settings.Look == "modern", p.settings.PlainText: // a card is never scraped
		host.SetLook(live.ModernLook)
	case p.settings.Look == "apple":
		host.SetLook(live.AppleLook)
	default:
		host.SetLook(live.TeachersLook)
	}
}

func (p *player) stop() {
	if p.sitting != nil {
		p.sitting.Stop()
		p.store.send()
	}
	p.asking = false
}

// insert puts the diskette in the drive, with the student's work on it.
func (p *player) insert() error {
	if p.parcel.Images != nil {
		return p.fillBay()
	}
	desk, err := p.parcel.Open(p.began.Work)
	if err != nil {
		return err
	}
	p.store = &store{Drives: machine.Mount(machine.LessonMode, nil, desk), desk: desk, kept: &p.began, add: p.addNews}
	return nil
}

// begin starts a sitting, at a place unless that is nil.
func (p *player) begin(from *resume.Place) error {
	languages, err := roster.All().Assuming(p.parcel.Language)
	if err == nil {
		err = p.insert()
	}
	if err != nil {
		return err
	}
	options := sitting.Options{
		Languages: languages,
		Drives:    p.store,
		Lesson:    p.lesson(),
		Bay:       p.store.bay,
		Name:      p.began.student(),
		Shelf:     p.shelf,
		From:      from,
		Original:  p.parcel,
		Observe:   p.observe,
		NewHost:   p.newHost,
		Wrap:      func(h *live.Host) machine.Host { return &sharing{Host: h, store: p.store} },
		Output:    p.output,
		Warn:      p.warn,
		Ended:     p.ended,
		Final:     p.tracker.Final,
		Returning: func(_ *sitting.Sitting, place resume.Place) { p.ask(place) },
	}
	if p.began.Class != nil { // every place here is this student's
		options.Returning = nil
	}
	p.tracker.Begin()
	p.screen.recapping = from != nil
	p.sitting = sitting.Begin(options)
	post(message{Sitting: p.sitting.PlaceID()}, nil)
	return nil
}

func (p *player) lesson() string { return cmp.Or(p.began.Lesson, p.parcel.Lesson) }

func (p *player) newHost(options live.Options) *live.Host {
	options.Changed = p.screen.changed
	options.Sound = p.speaker.play
	options.Clip = p.speaker.queue
	options.Silence = p.speaker.silence
	if seed, err := strconv.ParseUint(p.began.Seed, 10, 64); err == nil {
		options.Seed = &seed
	}
	host := live.New(options)
	p.apply(host)
	host.Point(p.pointer)
	p.screen.host = host
	p.screen.news = ""
	p.screen.over, p.screen.finished, p.screen.unsaved = false, false, false
	return host
}

func (p *player) ended(s *sitting.Sitting, again bool) {
	if s.WentAstray() {
		p.warn(phrases.Saying{Key: sitting.LessonChanged})
		p.tracker.Begin()
		p.store.recalled.Reset()
	}
	p.store.send()
	if again {
		_ = p.begin(nil) // as it did a moment ago
		return
	}
	p.screen.over = true
	p.screen.changed()
}

func (p *player) output(channel machine.Channel, text string) {
	switch channel {
	case machine.Transcript:
		p.screen.tell(text)
	case machine.Printer:
		p.store.printed.WriteString(text)
	case machine.Speech:
		post(message{Speech: &speech{text, plaintext.Sayable(text)}}, nil)
	default:
	}
}

func (p *player) warn(loss phrases.Saying) {
	post(message{Warning: plaintext.Sentence(plaintext.Printable(p.phrases.Tell(loss)))}, nil)
}
