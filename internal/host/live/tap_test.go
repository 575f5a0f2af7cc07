package live_test

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"superpilot/internal/cards/deck"
	"superpilot/internal/host/live"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

// tapOn taps the row that begins with some text, a moment after whatever went before.
func tapOn(t *testing.T, host *live.Host, start string) {
	t.Helper()
	time.Sleep(time.Second)
	rows := host.View().Text()
	i := slices.IndexFunc(rows, func(row string) bool { return strings.HasPrefix(row, start) })
	testkit.That(t, i >= 0, fmt.Sprintf("no row begins %q in %q", start, rows))
	click(host, (float64(i)+0.5)/float64(len(rows)))
}

func click(host *live.Host, down float64) {
	host.Press(0, true)
	synctest.Wait()
	host.Press(0, false)
	host.Tap(down)
	synctest.Wait()
}

func screen(host *live.Host) string { return strings.Join(host.View().Text(), "\n") }

func TestATapChoosesInEveryLanguage(t *testing.T) {
	const menu = "t:1) One\nt:2) Two\n"
	for name, lesson := range map[string]string{
		"line.pilot":     menu + "a:#n\nt:Got #n\na:\nt:Too far",
		"key.pilot":      menu + "as:#n\nt:Got #n\na:\nt:Too far",
		"cassette.pilot": "r:language cassette\n" + menu + "a:$n\nt:Got $n\na:\nt:Too far",
		"ti.pilot":       "r:language ti\n" + strings.ReplaceAll(menu, "t:", "T:") + "A:#N\nT:Got #N\nA:\nT:Too far",
		"input.bas":      `10 PRINT "1) ONE": PRINT "2) TWO": INPUT N: PRINT "GOT ";N: INPUT A$: PRINT "TOO FAR"`,
		"get.bas":        `10 PRINT "1) ONE": PRINT "2) TWO": GET N: PRINT "GOT ";N: GET A$: PRINT "TOO FAR"`,
		"arrow.tutor": "define\tb:reply(40)\nunit\tone\nat\t501\nwrite\t1) One\n\t2) Two\n" +
			"arrow\t901;reply(1),40\nanswer\t2\n.\twrite\tGot 2\nendarrow\n" +
			"unit\ttwo\nwrite\tToo far\n",
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				host, _ := beginFile(t, "hello"+path.Ext(name), lesson, live.Options{})
				defer host.Stop()
				tapOn(t, host, "2)")
				time.Sleep(time.Second)
				testkit.Contains(t, strings.ToUpper(screen(host)), "GOT 2")
				testkit.Lacks(t, strings.ToUpper(screen(host)), "TOO FAR")
			})
		})
	}
}

func TestALessonOfCardsCanBeTakenByTouch(t *testing.T) {
	answers := []deck.Answer{{Text: "Ant", Right: true}, {Text: "Bee"}, {Text: "Cat", Right: true}}
	var d deck.Deck
	d.Insert(0,
		deck.Card{Kind: deck.Choice, Text: "One?", Points: 1, Tries: 1, Answers: answers},
		deck.Card{Kind: deck.Choice, Text: "All?", Points: 1, Tries: 1, Answers: answers, Several: true},
		deck.Card{Kind: deck.Word, Text: "A) this\nB) that", Points: 1, Tries: 1, Answers: answers[:1]})
	d.Own = map[deck.Phrase]string{"Press RETURN to go on.": "Onward!"}
	lesson, _, err := deck.Write(d)
	testkit.Must(t, err)
	synctest.Test(t, func(t *testing.T) {
		host, _ := begin(t, lesson, live.Options{})
		defer host.Stop()
		host.Type('x')
		tapOn(t, host, "C)")
		click(host, 6.5/24) // a double click must not take the verdict away
		testkit.Contains(t, screen(host), "> C\nRight!", "Onward!")
		testkit.Equal(t, host.View().Offer(), live.Offer{GoOn: machine.KeyReturn})
		tapOn(t, host, "One?")
		for _, row := range []string{"C)", "All?", "A)", "> CA"} {
			tapOn(t, host, row)
		}
		testkit.Contains(t, screen(host), "> CA\nRight!")
		tapOn(t, host, "All?")
		testkit.Equal(t, host.View().Offer(), live.Offer{Types: true})
		host.Type('x', 'y')
		synctest.Wait()
		host.Answer("ant")
		synctest.Wait()
		testkit.Contains(t, screen(host), "> ant\nRight!")
	})
}

func TestATapPassesOnePause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, _ := begin(t, "t:a\nw:99\nt:b\nap:\nt:c\nw:99\nt:Press any key.\nas:\nt:d\na:\nt:e", live.Options{})
		defer host.Stop()
		for _, want := range []string{
			"a b", "a b c", "a b c Press any key.", "a b c Press any key. d", "a b c Press any key. d",
		} {
			tapOn(t, host, "a")
			testkit.Equal(t, strings.Join(strings.Fields(screen(host)), " "), want)
		}
	})
}

func TestBackspaceWorksWhileTheTouchPanelIsOn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const lesson = "define\tb:reply(40)\nunit\tone\nenable\ttouch\n" +
			"arrow\t901;reply(1),40\nanswer\tcat\n.\twrite\tPurr\nendarrow\n"
		host, _ := beginFile(t, "hello.tutor", lesson, live.Options{})
		defer host.Stop()
		testkit.Equal(t, host.View().Offer(), live.Offer{Types: true})
		host.Type([]rune("cax\bt\r")...)
		synctest.Wait()
		testkit.Contains(t, screen(host), "Purr")
	})
}

func TestAListingIsNoMenu(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, _ := beginFile(t, "hello.bas", "1 PRINT \"1) ONE\"\n2 PRINT \"2) TWO\"", live.Options{})
		defer host.Stop()
		for _, command := range []string{"", "LIST\r"} {
			host.Type([]rune(command)...)
			time.Sleep(time.Second)
			before := screen(host)
			for row := range 24 {
				time.Sleep(time.Second)
				click(host, (float64(row)+0.5)/24)
			}
			testkit.Equal(t, screen(host), before)
		}
		testkit.Contains(t, screen(host), `2  PRINT "2) TWO"`)
	})
}

func TestASecondTapOrReturnDoesNotPassAnUnreadScreen(t *testing.T) {
	const lesson = "t:Press RETURN.\na:\nts:d30\nt:Point\nap:\nts:g0,9\n" +
		"t:Pointed. Press RETURN.\na:\nt:Read\nw:99\nt:End\na:"
	for name, act := range map[string]func(*live.Host){
		"tap":    func(host *live.Host) { click(host, 0.9) },
		"RETURN": func(host *live.Host) { host.Type('\r') },
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				host, _ := begin(t, lesson, live.Options{Forgiving: true})
				defer host.Stop()
				for _, want := range []string{"Point", "Pointed. Press RETURN.", "Read", "End"} {
					for range 3 {
						act(host)
						time.Sleep(150 * time.Millisecond)
					}
					time.Sleep(time.Second)
					shown := strings.Split(strings.TrimSpace(screen(host)), "\n")
					testkit.Equal(t, strings.TrimSpace(shown[len(shown)-1]), want)
				}
			})
		})
	}
}
