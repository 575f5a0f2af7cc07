package sitting

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/host/live"
	"superpilot/internal/host/resume"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
	"superpilot/sound"
)

// These tests run on synctest's clock, so they are exact and take no time.

type shelf map[string]string

func (s shelf) Places() map[string]string { return maps.Clone(s) }
func (s shelf) Put(id, place string)      { s[id] = place }
func (s shelf) Drop(id string)            { delete(s, id) }

// A computer has a diskette and a shelf, and one sitting after another.
type computer struct {
	t *testing.T
	*Sitting
	diskette disk.Diskette
	shelf    shelf
	options  Options
	heard    strings.Builder
}

func onComputer(t *testing.T, files testkit.Files, use func(c *computer)) {
	synctest.Test(t, func(t *testing.T) {
		c := &computer{t: t, diskette: testkit.Diskette(t, files), shelf: shelf{}}
		defer func() { c.Stop() }()
		use(c)
	})
}

func (c *computer) offers() []resume.Place {
	offers, _ := Offers(c.shelf, testkit.Load(c.t, c.diskette), "")
	return offers
}

func (c *computer) begin(from *resume.Place) {
	if c.Sitting != nil {
		c.Stop()
	}
	c.heard.Reset()
	o := c.options
	o.Languages, o.Drives = roster.All(), machine.Mount(machine.LessonMode, nil, c.diskette)
	o.Shelf, o.From = c.shelf, from
	o.NewHost = func(options live.Options) *live.Host {
		options.Sound = func(tone sound.Tone) { fmt.Fprint(&c.heard, tone) }
		return live.New(options)
	}
	o.Output = func(_ machine.Channel, text string) { c.heard.WriteString(text) }
	o.Warn = func(phrases.Saying) {}
	o.Ended = func(*Sitting, bool) {}
	c.Sitting = Begin(o)
	c.rest()
}

func (c *computer) rest() {
	time.Sleep(3 * time.Second)
	synctest.Wait()
}

// say types some answers, as slowly as a child does.
func (c *computer) say(answers ...string) {
	for _, answer := range answers {
		for _, key := range answer {
			time.Sleep(123456789)
			c.Type(key)
		}
		c.rest()
	}
}

func (c *computer) screen() string { return strings.TrimSpace(strings.Join(c.View().Text(), "\n")) }

// reopen closes the lesson and carries on, and checks that nothing was heard and nothing differs.
func (c *computer) reopen() {
	c.t.Helper()
	before, offers := c.screen(), c.offers()
	if len(offers) == 0 {
		c.t.Fatalf("no place was kept at:\n%s", before)
	}
	c.begin(&offers[0])
	testkit.Equal(c.t, c.screen(), before)
	testkit.Equal(c.t, c.heard.String(), "")
}

func TestEveryLanguageCarriesOn(t *testing.T) {
	for name, lesson := range map[string]string{
		"super.pilot":    "*l a:\ns:8,9\nw:1\nt:#(rnd(9999))  #(tim(0))  #(key(0))  #(pdl(0))\nj:l",
		"timed.pilot":    "pr:t4\n*l a:\nt:#(rnd(9999))  #(tim(0))\npr:\na:\nj:l",
		"cassette.pilot": "r:language cassette\n*l\na:$n\nt:Got $n\nj:*l",
		"ieee.pilot":     "r:language ieee\n*l\na:$n\nt:Got $n\nj:*l",
		"ti.pilot":       "r:language ti\n*L\nA:#N\nC:R=RND(999)\nT:Got #N #R\nJ:L",
		"input.bas":      `10 INPUT A$: PRINT A$; RND(1); PEEK(78): GOTO 10`,
		"polling.bas":    "10 N = N + 1: IF PEEK(-16384) < 128 THEN 10\n20 POKE -16368,0: PRINT N; PDL(0): GOTO 10",
		"arrow.tutor": "define\tb:reply(40)\nunit\tone\narrow\t901;reply(1),40\n" +
			"answer\tcat\nno\n.\tshow\tzclock\nendarrow\n",
	} {
		t.Run(name, func(t *testing.T) {
			onComputer(t, testkit.Files{"hello" + path.Ext(name): lesson}, func(c *computer) {
				c.begin(nil)
				testkit.Equal(t, len(c.offers()), 0)
				first := c.screen()
				for i, answer := range []string{"onx\be\r", "Zoë\r", "3\r"} {
					c.Point(hires.Point{X: 100 * i, Y: 7})
					c.say(answer)
					c.reopen()
				}
				testkit.That(t, c.screen() != first, "the screen is as it was at first")
				testkit.Lacks(t, strings.ToLower(c.screen()), "error")
			})
		})
	}
}

const visits = "d:n$(20);r$(9)\nfix:1,visits\nfoxe:1,visits\nfi:0,r$\nt:Name?\na:$n$\nk:Name: $n$\n" +
	"*l c:r$=str(flo(\"0\"!!r$)+1)\nfo:0,r$\nt:Visit $r$\na:\nk:Said #(%b)\nm:bye\njn:l"

func TestNothingIsWrittenTwice(t *testing.T) {
	onComputer(t, testkit.Files{"hello.pilot": visits, "system.log": ""}, func(c *computer) {
		c.begin(nil)
		c.say("Ada\r", "one\r")
		c.reopen()
		c.say("two\r")
		c.reopen()
		c.say("bye\r")
		testkit.Equal(t, len(c.shelf), 0)
		entries := records.Parse(testkit.Text(t, c.diskette, "system.log"))
		var got []string
		for _, e := range entries {
			testkit.Equal(t, e.Run, entries[0].Run)
			got = append(got, cmp.Or(e.Text, string(e.Kind)))
		}
		testkit.Equal(t, entries[0].Kind, records.Start)
		testkit.Equal(t, got[1:], []string{"Name: Ada", "Said one", "quit", "Said two", "quit", "Said bye", "end"})
		c.begin(nil)
		c.say("Bo\r")
		testkit.Contains(t, c.screen(), "Visit 4")
	})
}

func TestBASICAppendsOnce(t *testing.T) {
	const program = "10 D$ = CHR$(4): PRINT D$;\"OPEN F\": PRINT D$;\"CLOSE\"\n20 INPUT A$: PRINT D$;\"APPEND F\"\n" +
		"30 PRINT D$;\"WRITE F\": PRINT A$: PRINT D$;\"CLOSE\": GOTO 20"
	folder := testkit.Folder(t, testkit.Files{"hello.bas": program})
	onComputer(t, nil, func(c *computer) {
		var err error
		c.diskette, err = source.Open(folder)
		testkit.Must(t, err)
		c.begin(nil)
		c.say("A\r", "B\r")
		c.reopen()
		c.say("C\r")
		written, _ := filepath.Glob(filepath.Join(folder, "[Ff]*"))
		testkit.Equal(t, strings.Fields(string(testkit.Read(t, written...))), []string{"A", "B", "C"})
	})
}

func TestStudentsWhoShareAComputerEachHaveAPlace(t *testing.T) {
	onComputer(t, testkit.Files{"hello.pilot": visits}, func(c *computer) {
		for _, name := range []string{"ada", "Bo", "Ada"} {
			c.begin(nil)
			c.say(name + "\r")
		}
		offers := c.offers()
		testkit.Equal(t, []string{offers[0].Name, offers[1].Name, fmt.Sprint(len(c.shelf))}, []string{"Ada", "Bo", "2"})
		c.begin(&offers[1])
		testkit.Contains(t, c.screen(), "Visit 2")

		testkit.Must(t, disk.Save(c.diskette, "other", disk.Lesson, []byte("t:New")))
		testkit.Equal(t, len(c.offers()), 2)
		testkit.Must(t, disk.Save(c.diskette, "hello", disk.Lesson, []byte(visits+"\nt:More")))
		offers, changed := Offers(c.shelf, testkit.Load(t, c.diskette), "")
		testkit.Equal(t, fmt.Sprint(len(offers), len(c.shelf), changed), "0 0 true")
	})
}

func TestALessonThatGoesAstrayWritesNothing(t *testing.T) {
	onComputer(t, testkit.Files{"hello.pilot": "a:\nk:Mark: 1 of 1\na:", "system.log": ""}, func(c *computer) {
		c.begin(nil)
		c.say("x\r")
		c.Stop()
		place, log := c.offers()[0], testkit.Text(t, c.diskette, "system.log")
		for _, other := range []string{"a:\nk:Mark: 0 of 1\na:", "a:\nk:Mark: 1 of 1", "ap:\na:"} {
			testkit.Must(t, disk.Save(c.diskette, "hello", disk.Lesson, []byte(other)))
			c.begin(&place)
			testkit.That(t, c.Over(), "it carried on in "+other)
			testkit.That(t, c.WentAstray(), "it did not say that it went astray in "+other)
			testkit.Equal(t, testkit.Text(t, c.diskette, "system.log"), log)
		}
	})
}

func TestAProtectedDisketteCarriesOn(t *testing.T) {
	files := testkit.Files{"hello.pilot": "a:\nfox:1,f\nte:Refused\nk:Name: Al\na:", "system.log": ""}
	onComputer(t, files, func(c *computer) {
		c.diskette = testkit.Protected{Diskette: c.diskette}
		c.begin(nil)
		c.say("\r")
		c.reopen()
		testkit.Equal(t, c.offers()[0].Name+" "+c.screen(), "Al Refused")
	})
}

func TestAPlaceGoesToAnotherComputerWithItsFiles(t *testing.T) {
	files := testkit.Files{"hello.pilot": visits}
	onComputer(t, files, func(c *computer) {
		c.options.Original = testkit.Load(t, testkit.Diskette(t, files))
		c.begin(nil)
		c.say("Ada\r", "x\r")
		want := testkit.Text(t, c.diskette, "visits.data")
		c.diskette = testkit.Diskette(t, files)
		c.reopen()
		testkit.Equal(t, testkit.Text(t, c.diskette, "visits.data"), want)
	})
}

func TestAGivenNameAnswersOnlyTheQuestionThatAsksForIt(t *testing.T) {
	files := testkit.Files{"hello.pilot": "t:Key?\nas:\nt:Town?\na:\nk:Town: #(%b)\n" + visits, "system.log": ""}
	onComputer(t, files, func(c *computer) {
		c.options.Name = "Zoë O’Hara-Featherstonehaugh"
		c.begin(nil)
		c.say("k", "Rye\r")
		testkit.Contains(t, testkit.Text(t, c.diskette, "system.log"), "Town: Rye\n", "Name: Zoë O'Hara-Featherst\n")
		testkit.Contains(t, c.screen(), "Visit 1")
		c.reopen()
	})
}

func TestAHundredQuestionsFitInASchoolsSystem(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var cards []deck.Card
	for range 100 {
		answers := []deck.Answer{{Text: "a", Right: true}}
		cards = append(cards, deck.Card{Kind: deck.Word, Text: "?", Tries: 1, Answers: answers})
	}
	lesson, _, err := deck.Write(
		deck.Quiz(append(cards, deck.Card{Kind: deck.Page, Text: "Done"})),
	)
	testkit.Must(t, err)
	onComputer(t, testkit.Files{"hello.pilot": lesson}, func(c *computer) {
		c.begin(nil)
		c.say("Ada\r")
		for range cards {
			for range 25 { // letters at random, which compress less than any word
				c.Type('a' + random.Int32N(26))
			}
			for range 2 {
				time.Sleep(time.Duration(random.Int64N(int64(time.Minute))))
				c.say("\r")
			}
		}
		testkit.Contains(t, c.screen(), "Done")
		testkit.Below(t, len(c.offers()[0].String()), 4096)
		c.reopen()
	})
}

func TestAPlaceOfVersion1(t *testing.T) {
	const frozen = "../../../testdata/version1/place"
	place, err := resume.Parse(string(testkit.Read(t, frozen, "zoe.place")))
	testkit.Must(t, err)
	onComputer(t, testkit.Files{"hello.pilot": string(testkit.Read(t, frozen, "hello.pilot"))}, func(c *computer) {
		testkit.That(t, place.Fits(testkit.Load(t, c.diskette)), "the place does not fit its lesson")
		c.begin(&place)
		testkit.Equal(t, place.Name, "Zoë")
		testkit.Equal(t, strings.Fields(c.screen()), []string{"Name?", "Zoë", "3913", "3.738", "300,40", "kept"})
	})
}

func TestAPlaceInALessonOfCardsFromRelease11(t *testing.T) {
	const frozen = "../../../testdata/version1/cards"
	place, err := resume.Parse(string(testkit.Read(t, frozen, "zoe.place")))
	testkit.Must(t, err)
	files := testkit.Files{"system.log": "", records.AnswersFile: ""}
	for _, name := range []string{"english.pilot", "map.graf"} {
		files[name] = string(testkit.Read(t, frozen, name))
	}
	onComputer(t, files, func(c *computer) {
		c.begin(&place)
		testkit.Contains(t, c.screen(), "Question 3", "Which are prime?")
	})
}

func TestTypingANameOffersThatNamesPlace(t *testing.T) {
	onComputer(t, testkit.Files{"hello.pilot": visits}, func(c *computer) {
		var offered []resume.Place
		c.options.Returning = func(_ *Sitting, p resume.Place) { offered = append(offered, p) }
		c.begin(nil)
		c.say("Ada\r", "one\r", "two\r")
		c.begin(nil)
		c.say("Bo\r", "bye\r")
		testkit.Equal(t, len(offered), 0)

		for range 2 { // leaving with the question unanswered loses nothing
			c.begin(nil)
			c.say(" ada\r")
			testkit.Equal(t, c.offers()[0].ID(), offered[len(offered)-1].ID())
		}
		c.begin(&offered[1])
		testkit.Contains(t, c.screen(), "two")

		c.begin(nil)
		c.say("Ada\r")
		c.Stay()
		c.say("anew\r")
		c.reopen()
		testkit.Equal(t, PartWay(c.shelf), []string{"Ada"})
	})
}

func TestATestsClockRunsWhileTheStudentIsAway(t *testing.T) {
	question := deck.New(deck.Word)
	question.Text, question.Answers = "Why?", []deck.Answer{{Text: "x", Right: true}}
	d := deck.Quiz([]deck.Card{question, question})
	d.Test, d.Minutes = true, 10
	text, _, err := deck.Write(d)
	testkit.Must(t, err)
	onComputer(t, testkit.Files{"hello.pilot": text}, func(c *computer) {
		c.begin(nil)
		c.say("Ada\r", "x\r")
		for _, minutesLeft := range []time.Duration{6, 2} {
			time.Sleep(4 * time.Minute)
			c.begin(&c.offers()[0])
			testkit.Equal(t, machine.SceneOf(c.View().Display).Left.Round(time.Minute), minutesLeft*time.Minute)
		}
		time.Sleep(time.Hour)
		testkit.Contains(t, c.screen(), "time is up")
	})
}
