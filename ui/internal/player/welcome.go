package player

import (
	"cmp"

	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/phrases"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/classroom/sitting"
	"superpilot/internal/host/resume"
	"superpilot/ui/internal/kit"
)

// welcome starts the lesson. If a student has left it unfinished, it asks first.
func (p *Player) welcome() {
	var offers []resume.Place
	changed := false
	if p.shelf != nil && p.options.Opened != nil {
		offers, changed = sitting.Offers(p.shelf, p.options.Opened, p.options.Lesson)
	}
	if len(offers) > 0 {
		p.askToCarryOn(offers)
		return
	}
	p.restart()
	if changed {
		p.warn(phrases.Saying{Key: sitting.LessonChanged})
	}
}

// askToCarryOn offers some places, the latest first.
func (p *Player) askToCarryOn(offers []resume.Place) {
	latest := offers[0]
	title := p.Phrases.Say("Carry on where you were?")
	if latest.Name != "" {
		title = p.Phrases.Say("Are you {}?", plaintext.Printable(latest.Name))
	}
	afresh := kit.Choice{Label: p.Phrases.Say("Start at the Beginning"), Do: p.restart}
	choices := []kit.Choice{{Label: p.Phrases.Say("Carry On"), Do: func() { p.carryOn(latest.ID()) }}}
	if len(offers) > 1 {
		choices = append(choices, kit.Choice{
			Label: p.Phrases.Say("I Am Someone Else…"),
			Do:    func() { p.askWho(offers[1:], afresh) },
		})
	}
	p.Ask(title, p.lastHere(latest), append(choices, afresh)...)
}

func (p *Player) lastHere(place resume.Place) string {
	return p.Phrases.Say("You were last here on {}.", place.Left.Format("2006-01-02, 15:04"))
}

func (p *Player) askWho(others []resume.Place, afresh kit.Choice) {
	var names []string
	for _, place := range others {
		names = append(names, cmp.Or(plaintext.Printable(place.Name), p.Phrases.Say("(no name)")))
	}
	who := widget.NewSelect(names, nil)
	who.SetSelectedIndex(0)
	carryOn := func() { p.carryOn(others[who.SelectedIndex()].ID()) }
	p.Offer(p.Phrases.Say("Who are you?"), who, kit.Choice{Label: p.Phrases.Say("Carry On"), Do: carryOn}, afresh)
}

// carryOn takes a place from any other window that has it, and starts there.
func (p *Player) carryOn(id string) {
	p.stop()
	p.shelf.claim(id)
	if place := sitting.Latest(p.shelf, id); place != nil {
		p.begin(place.Lesson, place)
	} else {
		p.restart()
	}
}

// welcomeBack offers a student who has typed a name the place that goes with it. Any goroutine may call it.
func (p *Player) welcomeBack(s *sitting.Sitting, place resume.Place) {
	p.Do(func() {
		if s != p.sitting || p.abandoned {
			return
		}
		stay := func() {
			s.Stay()
			p.Canvas().Focus(p.screen)
		}
		p.Ask(p.Phrases.Say("Are you {}?", plaintext.Printable(place.Name)),
			p.lastHere(place)+" "+p.Phrases.Say("If someone else has your name, give your surname too."),
			kit.Choice{Label: p.Phrases.Say("Carry On"), Do: func() { p.carryOn(place.ID()) }},
			kit.Choice{Label: p.Phrases.Say("Start at the Beginning"), Do: stay},
			kit.Choice{Label: p.Phrases.Say("I Am Someone Else…"), Do: p.restart})
	})
}

// giveWay tells a student that another window has carried on, and asks afresh.
func (p *Player) giveWay() {
	p.options.Opened, _ = p.options.Diskette.Load() // the lesson will say that it is not there
	p.welcome()
	p.warn(phrases.Saying{Key: sitting.CarriedOnElsewhere})
}
