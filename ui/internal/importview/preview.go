package importview

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/internal/base/markup"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/modern"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/host/debugger"
	"superpilot/ui/internal/kit"
)

// keyOf returns what a card takes for right, so that a misreading can be seen at a glance.
func keyOf(c deck.Card) string {
	if !c.Kind.IsQuestion() || c.Kind == deck.Written || c.HasNumbers() {
		return ""
	}
	return "   Answer: " + markup.Plain(marking.Told(c, deck.Wording{}))
}

// choose shows a card as a student will see it.
func (v *view) choose(i int) {
	kit.Show(v.screen, len(v.cards) > 0)
	v.chosen = min(max(i, 0), len(v.cards)-1)
	v.list.Refresh()
	if v.chosen < 0 || v.cards[v.chosen].Kind == deck.Pool {
		return
	}
	found, card, chosen := v.found, v.cards[v.chosen], v.chosen
	v.Background(func() func() {
		r, line, err := alone(found, card)
		if err != nil { // the list still has it
			return func() {}
		}
		p := debugger.PreviewCard(v.Languages, r, "hello", line, 1)
		return func() {
			if chosen == v.chosen && p.Display != nil {
				v.screen.ShowStill(p.Display, modern.FilesOf(r))
			}
		}
	})
}

// alone returns a diskette whose hello is one card, and the line on which that begins.
func alone(found questions.Found, card deck.Card) (r disk.Reader, line int, err error) {
	batch, _ := found.Convert(context.Background(), []deck.Card{card}, func(float64) {}) // nothing cancels it
	scratch := memory.Over(nil)
	err = scratch.Change(func(v disk.Volume) error {
		cards, _, err := batch.Put(v)
		if err != nil {
			return err
		}
		var d deck.Deck
		d.Insert(0, cards...)
		text, lines, err := deck.Write(d)
		if err != nil {
			return err
		}
		line = lines[0]
		return disk.Put(v, "hello", disk.Lesson, []byte(text))
	})
	if err == nil {
		r, err = scratch.Load()
	}
	return r, line, err
}

// Convert makes some cards' pictures ready, with a progress bar. It calls then unless it is cancelled.
func Convert(w kit.Window, found questions.Found, cards []deck.Card, then func(questions.Batch)) {
	ctx, cancel := context.WithCancel(context.Background())
	bar := widget.NewProgressBar()
	convert := func() (questions.Batch, error) {
		return found.Convert(ctx, cards, func(share float64) { w.Do(func() { bar.SetValue(max(bar.Value, share)) }) })
	}
	if !questions.HavePictures(cards) {
		defer cancel()
		batch, _ := convert() // nothing can cancel it
		then(batch)
		return
	}
	d := dialog.NewCustom("Bringing in the pictures", "Cancel", bar, w.Window)
	d.SetOnClosed(cancel)
	d.Resize(fyne.NewSize(420, 0))
	d.Show()
	w.Background(func() func() {
		batch, _ := convert()
		return func() {
			if ctx.Err() == nil {
				d.Hide()
				then(batch)
			}
		}
	})
}
