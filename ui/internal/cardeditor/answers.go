package cardeditor

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"superpilot/internal/cards/deck"
	"superpilot/ui/internal/kit"
)

// columns says what the rows of a card's answers hold. Each text is the hint of an empty box.
type columns struct {
	// ticks is set if a row can be marked as right, and ticked if a new one is.
	ticks, ticked bool
	text, detail  string
	// reply puts the reply beside the text. Otherwise it is beneath, when it is asked for.
	reply     string
	noReplies bool
}

// answerRows is a row for each answer, and always an empty one beneath.
type answerRows struct {
	form *form
	columns
	box     *fyne.Container
	replies []fyne.CanvasObject
	shown   bool // the replies are
}

func (f *form) answers(c columns) {
	r := &answerRows{form: f, columns: c, box: container.NewVBox()}
	r.shown = slices.ContainsFunc(f.card.Answers, func(a deck.Answer) bool { return a.Reply != "" || a.Earns != 0 })
	for range max(len(f.card.Answers), len(deck.New(f.card.Kind).Answers), 1) {
		r.addRow()
	}
	r.grow()
	f.add(f.scrolling(r.box))
	if c.noReplies || c.reply != "" {
		return
	}
	f.add(f.tick("replies", "Show a reply and a part mark for each", r.shown, func(on bool) {
		r.shown = on
		for _, reply := range r.replies {
			kit.Show(reply, on)
		}
		f.editor.pane.Refresh()
	}))
}

// grow adds an empty row if the last has been used.
func (r *answerRows) grow() {
	answers := r.form.card.Answers
	if len(answers) < deck.MostAnswers && !isEmpty(answers[len(answers)-1]) {
		r.addRow()
		r.form.editor.pane.Refresh()
	}
}

func (r *answerRows) addRow() {
	f, i := r.form, len(r.box.Objects)
	if i == len(f.card.Answers) {
		f.card.Answers = append(f.card.Answers, deck.Answer{Right: r.ticked})
	}
	box := func(name, hint string, part func(*deck.Answer) *string) *textBox {
		return f.line(fmt.Sprint(name, i), hint, *part(&f.card.Answers[i]), func(text string) {
			*part(&f.card.Answers[i]) = text
			r.grow()
			f.easel.showTargets()
		})
	}
	text := box("answer", r.text, func(a *deck.Answer) *string { return &a.Text })
	text.onFocus = func() { f.easel.aimAt(text) }
	var row fyne.CanvasObject = text
	if r.detail != "" {
		row = container.NewGridWithColumns(2, text,
			box("detail", r.detail, func(a *deck.Answer) *string { return &a.Detail }))
	}
	if !r.noReplies {
		reply := box("reply", cmp.Or(r.reply, "The reply to that"), func(a *deck.Answer) *string { return &a.Reply })
		row = r.withReply(row, reply, i)
	}
	if r.ticks {
		tick := f.tick(fmt.Sprint("right", i), "", f.card.Answers[i].Right, func(on bool) {
			f.card.Answers[i].Right = on
		})
		row = container.NewBorder(nil, nil, nil, container.NewVBox(tick), row)
	}
	r.box.Objects = append(r.box.Objects, row)
}

func (r *answerRows) withReply(row, reply fyne.CanvasObject, i int) fyne.CanvasObject {
	const narrow, indent = 80, 20
	if r.reply != "" {
		left := kit.Sized(row, narrow, 0)
		return container.New(layout.NewBorderLayout(nil, nil, left, nil), left, reply)
	}
	reply = container.NewBorder(nil, nil, nil, kit.Sized(r.earns(i), narrow, 0), reply)
	beneath := container.New(layout.NewCustomPaddedLayout(0, 0, indent, 0), reply)
	beneath.Hidden = !r.shown
	r.replies = append(r.replies, beneath)
	return container.NewVBox(row, beneath)
}

// earns returns the box for the percentage that an answer earns.
func (r *answerRows) earns(i int) fyne.CanvasObject {
	f, shown := r.form, ""
	if earns := f.card.Answers[i].Earns; earns != 0 {
		shown = strconv.FormatFloat(earns, 'f', -1, 64) + "%"
	}
	return f.line(fmt.Sprint("earns", i), "Earns %", shown, func(text string) {
		percent, err := strconv.ParseFloat(cmp.Or(strings.Trim(text, " %"), "0"), 64)
		if f.mistyped = nil; err != nil || !(math.Abs(percent) <= 100) {
			f.mistyped = errors.New("type the percentage that this answer earns, such as 50")
			return
		}
		f.card.Answers[i].Earns = percent
	})
}
