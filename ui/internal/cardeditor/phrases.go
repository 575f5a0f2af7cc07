package cardeditor

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// AskPhrases shows the lesson's own phrases, to be put in another language or reworded.
func (e *Editor) AskPhrases() {
	e.read()
	wording := deck.Wording{Tongue: e.deck.Tongue}
	boxes := container.NewGridWithColumns(2)
	var entries []*kit.Entry
	for _, p := range deck.Phrases() {
		entry := kit.NewEntry(wording.Usual(p))
		entry.Text = e.deck.Own[p]
		entries = append(entries, entry)
		boxes.Add(entry)
	}
	var names []string
	for _, tongue := range deck.Tongues {
		names = append(names, string(tongue))
	}
	tongue := &dialogMenu{strayKey: entries[0].TypedKey}
	tongue.ExtendBaseWidget(tongue)
	tongue.Options, tongue.Selected = names, string(wording.Speaks())
	tongue.OnChanged = func(name string) {
		wording.Tongue = deck.Tongue(name)
		for i, p := range deck.Phrases() {
			entries[i].SetPlaceHolder(wording.Usual(p))
		}
	}
	e.bench.Fill(kit.Form{
		Title: "The lesson's own phrases",
		Verb:  "Use These",
		Width: 680,
		Body: container.NewVBox(
			container.NewHBox(widget.NewLabel("Language"), tongue,
				widget.NewLabel("Type over any phrase to reword it.")),
			kit.Sized(container.NewVScroll(boxes), 0, 360),
		),
		First:   tongue,
		Entries: entries,
		Closed:  e.Focus,
		Accept: func() error {
			wording.Own = map[deck.Phrase]string{}
			for i, p := range deck.Phrases() {
				wording.Own[p] = strings.TrimSpace(entries[i].Text)
			}
			e.change("", func(d *deck.Deck) int {
				d.Wording = wording
				return e.chosen
			})
			return nil
		},
	})
}

// A dialogMenu is a menu that leaves RETURN and Escape to its dialog.
type dialogMenu struct {
	widget.Select
	strayKey func(*fyne.KeyEvent)
}

func (m *dialogMenu) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape || kit.IsReturn(key.Name) {
		m.strayKey(key)
	} else {
		m.Select.TypedKey(key)
	}
}
