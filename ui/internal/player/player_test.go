package player

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/settings"
	"superpilot/ui/internal/uitest"
)

// until runs the window until its screen shows a text.
func until(w uitest.Window, p *Player, text string) {
	for !strings.Contains(p.screen.Text(), text) {
		(<-w.Queue)()
	}
}

func TestPasteRestartAndLeaving(t *testing.T) {
	w := uitest.NewWindow(t)
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "t:Start\na:\nk:#(%b)\nt:Got #(%b)\na:\nk:again\nt:Spin\n*l j:l",
		"system.log":  "",
	})
	p := Play(w.Window, Options{Diskette: d})
	w.App.Clipboard().SetContent("“Zoë”\r\n")
	p.screen.TypedShortcut(&fyne.ShortcutPaste{})
	p.screen.Type('!', '\r')
	until(w, p, `Got "Zoë"!`)
	first := p.sitting
	for p.screen.Type(3); p.sitting == first; {
		(<-w.Queue)()
	}
	test.Type(p.screen, "x")
	p.screen.Type('\r', 'y', '\r')
	until(w, p, "Spin")
	p.Leave(func() {})
	log := testkit.Text(t, d, "system.log")
	testkit.Equal(t, []int{
		strings.Count(log, "|start|"),
		strings.Count(log, "|quit|"),
		strings.Count(log, "|keep|"),
	}, []int{2, 2, 3})
}

func TestLostRecordsAreToldAndTheLessonGoesOn(t *testing.T) {
	w := uitest.NewWindow(t)
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": "t:Start\na:", "system.log": ""})
	p := Play(w.Window, Options{Diskette: testkit.Protected{Diskette: d}})
	until(w, p, "Start")
	w.Pump()
	if !p.warning.Visible() {
		t.Error("the warning is hidden")
	}
	testkit.Equal(t, p.lost.Text, "Records cannot be kept: the diskette is write-protected.")
	p.Leave(func() {})
}

func TestTheScreenTakesWholePixels(t *testing.T) {
	w := uitest.NewWindow(t)
	s := NewScreen(w.Env)
	w.SetPadded(false)
	w.SetContent(s)
	w.Resize(fyne.NewSize(1001, 700))
	testkit.Equal(t, s.picture.Size(), fyne.NewSize(840, 576))
	testkit.Equal(t, s.picture.Position(), fyne.NewPos(80, 62))
}

func BenchmarkKeyToFrame(b *testing.B) {
	w := uitest.NewWindow(b)
	p := Play(w.Window, Options{
		Diskette: testkit.Diskette(b, testkit.Files{"hello.pilot": "*l as:\nt: scrolls the whole screen #(%a)\nj:l"}),
	})
	defer p.Abandon()
	for b.Loop() {
		before := p.screen.view
		for p.screen.TypedRune('x'); p.screen.view.Display == before.Display || !p.screen.view.Typing; {
			(<-w.Queue)()
		}
	}
}

type heard []string

func (h *heard) Say(words string, _ func()) { *h = append(*h, words) }
func (*heard) Hush()                        {}

func TestSpeechIsHeardOrElseShown(t *testing.T) {
	for _, muted := range []bool{false, true} {
		w, voice := uitest.NewWindow(t), &heard{}
		w.Voice, w.Settings.Muted = voice, muted
		p := Play(w.Window, Options{
			Diskette: testkit.Diskette(t, testkit.Files{
				"hello.pilot": "R:language ti\nV: \"One.\"\nV: \"Two.\"\nT: Said\nA:",
			}),
		})
		until(w, p, "Said")
		w.Pump()
		if muted {
			testkit.Equal(t, append(*voice, p.screen.caption.Text), heard{"One. Two."})
		} else {
			testkit.Equal(t, *voice, heard{"One.", "Two."})
			testkit.Equal(t, len(p.screen.objects()), 0)
		}
		p.Abandon()
	}
}

func TestCtrlCAsksFirst(t *testing.T) {
	w := uitest.NewWindow(t)
	p := Play(w.Window, Options{
		Diskette: testkit.Diskette(t, testkit.Files{"hello.pilot": "t:Start\na:\nt:Got #(%b)\na:"}),
	})
	defer p.Abandon()
	until(w, p, "Start")
	test.Type(p.screen, "half")
	p.screen.TypedShortcut(&fyne.ShortcutCopy{})
	w.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	w.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	until(w, p, "Got half")
}

func TestASpoolThatCannotBeWrittenIsToldOfOnce(t *testing.T) {
	home := settings.Home(testkit.Folder(t, testkit.Files{"printer.txt/in the way": ""}))
	var told []string
	spool := Spool(home, func(loss string) { told = append(told, loss) })
	spool(machine.Printer, "a")
	spool(machine.Printer, "b")
	spool(machine.DevicePort, "c")
	testkit.Equal(t, len(told), 1)
	testkit.Contains(t, told[0], "printer.txt")
	testkit.Equal(t, string(testkit.Read(t, home.Path("device.txt"))), "c")
}

func TestAStudentIsAskedByNameAndCarriesOn(t *testing.T) {
	w := uitest.NewWindow(t)
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "t:Who?\na:\nk:Name: #(%b)\nt:1) One\nt:2) Two\na:\nt:Chose #(%b)\na:",
	})
	options := Options{Diskette: d, Path: "class.dsk"}
	p := Play(w.Window, options)
	p.screen.Type([]rune("Ada\r")...)
	until(w, p, "2) Two")
	p.Abandon()

	w.Phrases = phrases.In("de")
	p = Play(w.Window, options)
	testkit.Equal(t, p.menu.Items[0].Items[0].Label, "Neu beginnen")
	testkit.Contains(t, test.RenderToMarkup(w.Canvas()), "Bist du Ada?")
	w.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	until(w, p, "2) Two")
	picture := p.screen.picture
	p.screen.MouseDown(&desktop.MouseEvent{})
	test.TapAt(p.screen, picture.Position().AddXY(20, picture.Size().Height*3.5/24))
	until(w, p, "Chose 2")
	p.Abandon()

	testkit.Must(t, disk.Save(d, "hello", disk.Lesson, []byte("t:New\na:")))
	p = Play(w.Window, options)
	until(w, p, "New")
	w.Pump()
	testkit.Contains(t, p.lost.Text, "geändert")
	p.Abandon()
}

func TestEveryMenuItemIsTranslated(t *testing.T) {
	labelsIn := func(language string) (labels []string) {
		w := uitest.NewWindow(t)
		w.Phrases = phrases.In(language)
		p := Play(w.Window, Options{Diskette: testkit.Diskette(t, testkit.Files{"hello.bas": "10 GET A$"})})
		defer p.Abandon()
		for menus := p.menu.Items; len(menus) > 0; menus = menus[1:] {
			for _, item := range menus[0].Items {
				if labels = append(labels, item.Label); item.ChildMenu != nil {
					menus = append(slices.Clip(menus), item.ChildMenu)
				}
			}
		}
		return labels
	}
	german := labelsIn("de")
	for i, english := range labelsIn("en") {
		if english != "" && english == german[i] {
			t.Errorf("phrases.txt lacks %q", english)
		}
	}
}

func TestANameOffersItsPlaceAndTheOlderWindowStops(t *testing.T) {
	first, second := uitest.NewWindow(t), uitest.NewWindow(t)
	second.Home = first.Home
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "t:Who?\na:\nk:Name: #(%b)\nt:One\na:\nt:Two\na:\nk:Score: #(%b)  of 2\nt:End\na:",
		"system.log":  "",
	})
	options := Options{Diskette: d, Path: "class.dsk"}
	older := Play(first.Window, options)
	defer older.Abandon()
	older.screen.Type([]rune("Ada\rx\r")...)
	until(first, older, "Two")

	newer := Play(second.Window, options)
	defer newer.Abandon()
	choose(t, second, "Start at the Beginning")
	newer.screen.Type([]rune("ada\r")...)
	for !second.Covered() {
		(<-second.Queue)()
	}
	choose(t, second, "Carry On")
	until(second, newer, "Two")
	newer.screen.Type([]rune("2\r")...)
	until(second, newer, "End")

	older.screen.Type([]rune("0\r")...)
	for !older.warning.Visible() {
		(<-first.Queue)()
	}
	testkit.Contains(t, older.lost.Text, "another window")
	testkit.Contains(t, testkit.Text(t, d, "system.log"), "Score: 2 of 2")
	testkit.Lacks(t, testkit.Text(t, d, "system.log"), "Score: 0")
}
