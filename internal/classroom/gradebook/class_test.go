package gradebook

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

const quiz = `d:n$(20)
t:Your name?
a:$n$
k:Name: $n$
t:Thanks.

pr:u
t:$n$ , what do
t:bees make?
a:
k:Tried at 10:30
m:HONEY
jy:on
t:Try again.
j:@a
*on t:Press a key.
as:
k:Score: #(3-%a)
`

// taken returns the records of students who each type some keys.
func taken(t testing.TB, files testkit.Files, keys ...string) []records.Entry {
	d := testkit.Diskette(t, files)
	for i, typed := range keys {
		s := roster.All().Begin(&batch.Host{
			Diskettes: machine.Mount(machine.LessonMode, nil, d),
			Steps:     1e4,
			Began:     time.Unix(1e9+int64(i), 0).UTC(),
			Student:   batch.Typist(strings.NewReader(typed)),
		}, machine.LessonMode)
		s.Boot()
		_ = s.Run() // a student may run out of keys
	}
	entries, err := Of(testkit.Load(t, d))
	testkit.Must(t, err)
	return entries
}

func TestStudentsAndQuestions(t *testing.T) {
	files := testkit.Files{"hello.pilot": quiz, "system.log": ""}
	keys := []string{"Zoë\njam\nhoney\nx", "Иван\nJam\nwax\n", "Al\nHoney\nx"}
	testkit.Equal(t, len(ClassOf(taken(t, files, keys...)).Questions(nil, nil)), 0)
	files[records.AnswersFile] = "on"
	class := ClassOf(taken(t, files, keys...))
	testkit.Equal(t, class.Students(),
		records.Table{Columns: []string{"Started", "Name", "Lessons", "Time", "Finished", "Score"}, Rows: [][]string{
			{"2001-09-09 01:46:40", "Zoë", "hello", "0:00:00", "yes", "2"},
			{"2001-09-09 01:46:41", "Иван", "hello", "0:00:00", "no", ""},
			{"2001-09-09 01:46:42", "Al", "hello", "0:00:00", "yes", "2"},
		}})
	testkit.Equal(t, QuestionTable(class.Questions(nil, nil)).Rows, [][]string{
		{"hello", "3", "Your name?", "3", "1.0", "1", "0", "0.0", "Zoë (1), Иван (1), Al (1)"},
		{
			"hello", "10", "(name), what do bees make?", "3", "1.7", "2", "3",
			"0.0", "jam (2, no Match), honey (2), wax (1, no Match)",
		},
	})
}

func TestASubroutineAsksSeveralQuestions(t *testing.T) {
	files := testkit.Files{"system.log": "", records.AnswersFile: "on",
		"hello.pilot": "t:Sums\nc:n=1\nu:ask\nc:n=2\nu:ask\ne:\n" +
			"*ask t:\nt:What is #n ?\n*try pr:u\na:\nm:OK\ney:\nt:No.\nj:try\n"}
	var asked []string
	for _, q := range ClassOf(taken(t, files, "x\nok\nok\n")).Questions(nil, nil) {
		asked = append(asked, fmt.Sprint(q.Text, q.Tries))
	}
	testkit.Equal(t, asked, []string{"What is 1?[2]", "What is 2?[1]"})
}

// BenchmarkAThousandSittings is all that opening the views does, but drawing.
func BenchmarkAThousandSittings(b *testing.B) {
	var log strings.Builder
	one := taken(b, testkit.Files{
		"hello.pilot":       quiz,
		"system.log":        "",
		records.AnswersFile: "on",
	}, "Ada\n"+strings.Repeat("jam\n", 20)+"honey\nx")
	for i := range 1000 {
		for _, e := range one {
			e.Run = fmt.Sprint("r", i)
			log.WriteString(e.Line())
		}
	}
	dir := testkit.Folder(b, testkit.Files{"system.log": log.String()})
	for b.Loop() {
		entries, _, err := Read(dir)
		testkit.Must(b, err)
		class := ClassOf(entries)
		questions := QuestionTable(class.Questions(nil, nil))
		testkit.Equal(b, len(records.View{}.Of(class.Students()))+len(questions.Rows), 1002)
	}
}

func TestWhatIsHandedInTwiceCountsOnce(t *testing.T) {
	const early = "2026-01-02 03:04:05|r1|hello|start|\n2026-01-02 03:04:06|r1|hello|keep|x\n"
	const late = early + "2026-01-02 03:04:06|r1|hello|keep|x\n2026-01-02 03:04:09|r1|hello|end|\n"
	heading := records.HandIn.Heading()
	entries, skipped, err := Read(testkit.Folder(t, testkit.Files{
		"a.txt":     heading + early,
		"b.txt":     heading + late,
		"b (1).txt": "\ufeff" + strings.ReplaceAll(heading+late, "\n", "\r\n"),
	}))
	testkit.Must(t, err)
	testkit.Equal(t, [3]int{len(entries), len(skipped), len(ClassOf(entries).Sittings)}, [3]int{4, 0, 1})
}

func TestStudentsInTurnHaveARowEach(t *testing.T) {
	files := testkit.Files{
		"hello.pilot":       "t:Which?\na:\nl:quiz",
		"quiz.pilot":        "d:n$(9)\nt:Name?\na:$n$\nk:Name: $n$\nt:Sum?\na:#s\nk:Score: #s\nl:hello",
		"system.log":        "",
		records.AnswersFile: "on",
	}
	class := ClassOf(taken(t, files, "", "1\n", "1\nSam\n3\n1\nKim\n5\n1\n kim\n6\n"))
	testkit.Equal(t, class.Students().Rows, [][]string{
		{"2001-09-09 01:46:42", "Sam", "hello, quiz", "0:00:00", "back at hello", "3"},
		{"2001-09-09 01:46:42", "kim", "hello, quiz", "0:00:00", "back at hello", "6"},
	})
}

func TestAVerdictFollowsItsAnswer(t *testing.T) {
	const lesson = "t:Q\na:\nkh:Said\nw:1\nm:x\nkn: wrong\nw:1\nm:y\nky:right"
	var kept []string
	for _, e := range taken(t, testkit.Files{
		"hello.pilot":       lesson,
		"system.log":        "",
		records.AnswersFile: "on",
	}, "y\n") {
		kept = append(kept, e.Text)
	}
	testkit.Equal(t, kept[1:], []string{`line 2: "Q" got "y" in 0.0s; m:y`, "Said wrong", "right", ""})
}

func TestAllIsStoredBeforeEachWait(t *testing.T) {
	for name, lesson := range map[string]string{
		"hello.pilot": "a:\nkh:Kept\nw:9",
		"hello.tutor": "define  b:r(9)\nunit    a\narrow   101;r(1),9\nok\nendarrow\npause",
		"hello.bas":   "10 INPUT A$: GET B$",
	} {
		d := testkit.Diskette(t, testkit.Files{name: lesson, "system.log": "", records.AnswersFile: "on"})
		typist := batch.Typist(strings.NewReader("Mine\n"))
		var stored string
		student := func(screen machine.Display, w machine.Wait) (machine.Event, error) {
			stored = testkit.Text(t, d, "system.log")
			return typist(screen, w)
		}
		s := roster.All().Begin(&batch.Host{
			Diskettes: machine.Mount(machine.LessonMode, nil, d),
			Steps:     1e4,
			Student:   student,
			Began:     time.Now(),
		}, machine.LessonMode)
		s.Boot()
		_ = s.Run() // the keys run out
		testkit.Contains(t, strings.ToLower(stored), `got "mine"`)
		if name == "hello.pilot" {
			testkit.Contains(t, stored, "|keep|Kept\n")
		}
	}
}
