package scorm

import (
	"strings"
	"testing"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/testkit"
)

// Each step is an entry, with ~ before it if it is replayed, and then the score and the status that it reports.
func TestWhatIsReported(t *testing.T) {
	for name, c := range map[string]struct {
		launch   Launch
		passMark string
		steps    string
	}{
		"questions to come count as missed": {
			Launch{}, "", "A: 1 of 1=25; B: 0 of 1=; Score: 1 of 2=; Score: 3 of 4=75 completed; end=",
		},
		"the last question ends it": {
			Launch{}, "", "A: 2 of 2=50; B: 2 of 2=100 completed; Score: 4 of 4=",
		},
		"the teacher's pass mark lets marks through": {Launch{}, "60", "A: 1 of 2=25; B: 1 of 2=50 failed"},
		"the system's pass mark holds them back":     {Launch{Mastery: "60"}, "", "A: 2 of 2=; B: 1 of 2=75 passed"},
		"a pass mark is met":                         {Launch{Mastery: "75"}, "", "Score: 3 of 4=75 passed"},
		"a pass mark is missed":                      {Launch{Mastery: "76"}, "", "Score: 3 of 4=75 failed"},
		"a branch ends early":                        {Launch{}, "", "Score: 1 of 2=25; end=50 completed"},
		"there are no marks":                         {Launch{Mastery: "50"}, "", "Name: Al=; end=completed"},
		"a score is out of range":                    {Launch{}, "", "A: -1 of 1=0; Score: 9 of 4=100 completed"},
		"a worse go follows": {
			Launch{Status: "passed", Raw: "75"}, "", "A: 2 of 4=; Score: 2 of 4=; end=",
		},
		"a better go follows": {
			Launch{Status: "completed", Raw: "75"}, "", "A: 1 of 1=; Score: 4 of 4=100 completed",
		},
		"the place was lost": {
			Launch{Status: "incomplete", Raw: "50"}, "", "A: 1 of 1=; Score: 1 of 4=25 completed",
		},
		"it is carried on": {Launch{Status: "incomplete", Raw: "25"}, "", "~A: 1 of 1=25; B: 1 of 1=50"},
		"a menu has two lessons": {
			Launch{}, "", "Score: 4 of 4=100 completed; hello=; other=; Score: 0 of 4=; hello=50 completed",
		},
	} {
		t.Run(name, func(t *testing.T) {
			tracker := NewTracker(c.launch, map[string]Goal{"quiz": {Total: 4, Last: true}}, c.passMark)
			tracker.Begin()
			lesson := "quiz"
			for step := range strings.SplitSeq(c.steps, "; ") {
				text, want, _ := strings.Cut(step, "=")
				text, replayed := strings.CutPrefix(text, "~")
				e := records.Entry{Lesson: lesson, Kind: records.Keep, Text: text}
				if text == "end" {
					e.Kind = records.End
				} else if !strings.Contains(text, ":") {
					e.Kind, lesson = records.Link, text
				}
				tracker.Note(e, replayed)
				var got []string
				for _, v := range tracker.News(true) {
					if v[0] == "cmi.core.score.raw" || v[0] == "cmi.core.lesson_status" {
						got = append(got, v[1])
					}
				}
				testkit.Equal(t, text+"="+strings.Join(got, " "), text+"="+want)
			}
		})
	}
}

func TestOpeningReportsNothing(t *testing.T) {
	tracker := NewTracker(Launch{}, nil, "")
	tracker.Begin()
	tracker.Note(records.Entry{Kind: records.End}, false)
	testkit.Equal(t, tracker.News(false), nil)
}

func TestInteractions(t *testing.T) {
	tracker := NewTracker(Launch{Interactions: 2}, nil, "")
	tracker.Begin()
	at := time.Date(2026, 1, 5, 9, 30, 0, 0, time.UTC)
	note := func(kind records.Kind, text string, replayed bool) {
		tracker.Note(records.Entry{Date: at, Lesson: "quiz", Kind: kind, Text: text}, replayed)
	}
	note(records.Keep, "Old: 1 of 1", true)
	note(records.Answered, records.Answer{Typed: "l'été", Took: 61500 * time.Millisecond}.String(), false)
	note(records.Keep, "Été 2: ", false)
	note(records.More, ".5 of 2", false)
	testkit.Equal(t, tracker.News(true)[:7], []Value{
		{"cmi.interactions.2.id", "quiz_ete_2"},
		{"cmi.interactions.2.type", "fill-in"},
		{"cmi.interactions.2.student_response", "l'été"},
		{"cmi.interactions.2.result", "0.5"},
		{"cmi.interactions.2.weighting", "2"},
		{"cmi.interactions.2.time", "09:30:00"},
		{"cmi.interactions.2.latency", "00:01:01.50"},
	})
}

func TestAStudentsName(t *testing.T) {
	for held, want := range map[string]string{
		"Byron,  Ada":       "Ada Byron",
		"King, Jr., Martin": "Martin King, Jr.",
		"King, Martin, Jr.": "Martin King, Jr.",
		"Martin King, III":  "Martin King, III",
		"Junior, Ana":       "Ana Junior",
		"Al":                "Al",
		", ":                "",
	} {
		testkit.Equal(t, Launch{Name: held}.Student(), want)
	}
}
