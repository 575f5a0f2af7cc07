package workbench

import (
	"net/http"
	"strings"
	"testing"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/room"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/pupil"
	"superpilot/ui/internal/projector"
)

// projected returns the large words in the projector's window.
func (f fixture) projected() string {
	var words []string
	for _, o := range test.LaidOutObjects(f.classroom.live.projector.Content()) {
		if text, ok := o.(*canvas.Text); ok {
			words = append(words, text.Text)
		}
	}
	return strings.Join(words, "|")
}

func TestAClassFromStartToEnd(t *testing.T) {
	legs := deck.New(deck.Number)
	legs.Text, legs.Answers[0].Text = "How many legs has a spider?", "8"
	lesson := lessonOf(t, deck.Quiz([]deck.Card{legs}))
	path := testkit.Folder(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
	f := opened(t, path)
	f.Listen = "127.0.0.1:0"
	// The quick tests have no player to make a page of.
	pageless, err := room.Unpublished(f.Languages, f.draft(), "Spiders")
	testkit.Must(t, err)
	f.classroom.hold(room.Start(f.project.Source, pageless, room.Options{Listen: f.Listen}))
	class := f.classroom.live.class
	testkit.Contains(t, f.projected(), class.Addresses()[0].Short, class.Code[:3]+" "+class.Code[3:], "0 students")
	f.classroom.live.projector.Follow(class.Status(), projector.Patience)
	testkit.Contains(t, f.projected(), "firewall")

	ada := pupil.New(class.Addresses()[0].Link)
	ada.Join("Ada")
	ada.Send(pupil.All(pupil.Sit(t, lesson, 1, "Ada\n8\n\n")))
	f.see("1 of 1")
	f.press(t, "Show Answers…")
	f.press(t, "Show")
	testkit.Contains(t, f.projected(), "spider?", "|8|1|")
	testkit.Lacks(t, f.projected(), "Ada", "(right)")
	f.press(t, "Pause Everyone")
	testkit.Equal(t, ada.Send(pupil.Delivery{}).Phase, "paused")

	left := false
	f.Leave(func() { left = true })
	f.press(t, "Stop for Now")
	testkit.That(t, left, "the workbench is still open")
	testkit.Equal(t, ada.Open("").Status, 0)

	f = opened(t, path)
	f.press(t, "Carry On")
	f.see("is listening")
	f.press(t, "Let Them Go On")
	testkit.Equal(t, ada.Send(pupil.Delivery{Hidden: true}).Status, http.StatusOK)
	f.press(t, "End the Class…")
	f.press(t, "End the Class")
	f.see("Nothing has come from Ada")
	f.press(t, "End Without Them")
	f.see("with a mean of 100%")
	_, kept := room.Kept(path)
	testkit.That(t, !kept && f.classroom.live == nil, "the class is not over")
}
