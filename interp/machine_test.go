package interp_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/internal/host/batch"
	"superpilot/internal/testkit"
	"superpilot/interp"
	"superpilot/interp/check"
)

func hello(t testing.TB, text string) interp.Drives {
	return interp.Mount(interp.LessonMode, testkit.Diskette(t, testkit.Files{"hello.pilot": text}))
}

func image(t *testing.T, format disk.Format, name string, files testkit.Files) disk.Diskette {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.dsk")
	testkit.Must(t, source.New(path, format, name))
	d, err := source.Open(path)
	testkit.Must(t, err)
	for file, text := range files {
		title, kind := disk.Split(file)
		testkit.Must(t, disk.Save(d, title, kind, []byte(text)))
	}
	return d
}

// fill leaves only so many bytes free.
func fill(t *testing.T, d disk.Diskette, leave int) {
	t.Helper()
	testkit.Must(t, disk.Save(d, "filler", disk.Data, make([]byte, testkit.Load(t, d).Catalog().Free-leave)))
}

func Example() {
	lessons, _ := source.Open("testdata/example")
	host := &ownHost{drives: interp.Mount(interp.LessonMode, lessons), student: typist("Ada\n"), steps: 1000}
	m := interp.New(host, interp.LessonMode)
	m.Boot()
	if err := m.Run(); err != nil {
		fmt.Println(err)
	}
	fmt.Print(host.output[interp.Transcript])
	// Output:
	// Who is there?
	// Ada
	// Hello, Ada.
}

func TestRepeatsCountAsSteps(t *testing.T) {
	o := run(t, interp.LessonMode, hello(t, "g:*32767(*32767(*32767(d1)))"), "")
	testkit.Is(t, o.stop, batch.ErrOutOfSteps)
}

func TestTitlePage(t *testing.T) {
	drives := interp.Mount(interp.LessonMode,
		testkit.Diskette(t, testkit.Files{"b.pilot": "t:in b", "a.pilot": "t:in a"}))
	o := run(t, interp.LessonMode, drives, "nosuch\n")
	wants := []string{" 1 a\n 2 b\n\nRun which", "Sorry, there is no lesson called nosuch.", "Run which lesson?"}
	for _, want := range wants {
		if !strings.Contains(o.screen(), want) {
			t.Errorf("the title page lacks %q:\n%s", want, o.screen())
		}
	}
	testkit.Equal(t, run(t, interp.LessonMode, drives, "2\n").screen(), "in b")
	testkit.Equal(t, run(t, interp.LessonMode, drives, "A\n").screen(), "in a")
	testkit.Equal(t, run(t, interp.LessonMode, drives, "\tt:#(6*7)\n").screen(), ">t:#(6*7)\n42\n>")
	testkit.Equal(t, run(t, interp.LessonMode, drives, "\te:\n\t\x032\n").screen(), "in b")
}

func TestErrorMessageShowsAndGoesAway(t *testing.T) {
	var shown []string
	keys := typist("x ")
	host := &ownHost{
		drives:  hello(t, "t:before\nc:n=5/0\nt:after"),
		steps:   99,
		onFault: func(interp.Fault) bool { return true },
	}
	host.student = func(s *hires.Screen, w interp.Wait) (interp.Event, error) {
		column, row, _ := s.Caret()
		shown = append(shown, fmt.Sprint(strings.TrimRight(s.Text(), "\n"), " at ", column, row))
		return keys(s, w)
	}
	m := interp.New(host, interp.AuthorMode)
	m.Boot()
	testkit.Must(t, m.Run())
	message := "before\nA-error (Arithmetic error)\nc:n=5/0 at 6 2"
	testkit.Equal(t, shown, []string{message, message})
	testkit.Equal(t, (&outcome{machine: m}).screen(), "before\nafter")
}

func TestDrives(t *testing.T) {
	const lesson = "l:#9:x\nl:none:x\nte:absent\nfox:1,extra:f\nfo:0,hi\nl:#5:two"
	first := image(t, disk.DOS33, "", testkit.Files{"hello.pilot": lesson, "three.pilot": "t:from #4"})
	second := image(t, disk.Pascal, "EXTRA", testkit.Files{"two.pilot": "t:from #5\nl:three"})
	o := run(t, interp.LessonMode, interp.Mount(interp.LessonMode, first, second), "")
	testkit.Equal(t, o.screen(), "absent\nfrom #5\nfrom #4")
	testkit.Equal(t, testkit.Text(t, second, "F.DATA"), "\x02hi"+strings.Repeat("\x00", 509))

	o = run(t, interp.AuthorMode, interp.Mount(interp.AuthorMode, first, second), "")
	testkit.Equal(t, o.faults, []string{"1:L", "2:L", "4:F", "5:F", "6:L"})
}

func TestFileTakesWhatRoomThereIs(t *testing.T) {
	d := image(t, disk.Pascal, "", testkit.Files{"hello.pilot": "fox:99,big\nfo:5,fits\nfo:6,past\nfox:1,more"})
	fill(t, d, 3*512)
	testkit.Equal(t, run(t, interp.AuthorMode, interp.Mount(interp.AuthorMode, d), "").faults, []string{"3:F", "4:F"})
}

func TestSyslogTakesTheRecords(t *testing.T) {
	lessons := image(t, disk.DOS33, "", testkit.Files{"hello.pilot": "w:60\nk:kept", "system.log": ""})
	log := image(t, disk.Pascal, "syslog", nil)
	run(t, interp.LessonMode, interp.Mount(interp.LessonMode, lessons, log), "")
	testkit.Equal(t, testkit.Text(t, lessons, "system.log"), "")
	entries := records.Parse(testkit.Text(t, log, "system.log"))
	testkit.Equal(t, len(entries), 3)
	testkit.Equal(t, []string{
		entries[0].When(),
		entries[1].When(),
		entries[1].Text,
	}, []string{"2026-01-02 03:04:05", "2026-01-02 03:05:05", "kept"})
}

func TestFullLog(t *testing.T) {
	d := image(t, disk.Pascal, "", testkit.Files{
		"hello.pilot": "*more c:n=n+1\nk:#n\nte:raised\nj(n<99):more\nt:done",
		"system.log":  "",
	})
	fill(t, d, 0)
	drives := interp.Mount(interp.LessonMode, d)
	testkit.Equal(t, run(t, interp.LessonMode, drives, "").output[interp.Transcript], "done\n")
	log := testkit.Text(t, d, "system.log")
	if n := len(records.Parse(log)); n < 20 || n > 30 {
		t.Errorf("%d entries were kept in a page that holds about 24", n)
	}
	o := run(t, interp.LessonMode, drives, "")
	testkit.Equal(t, o.output[interp.Transcript], "W-error (Warning: System.Log is full)\ndone\n")
	testkit.Equal(t, o.screen(), "done")
	testkit.Equal(t, testkit.Text(t, d, "system.log"), log)
}

func TestCharacterSetLastsUntilLX(t *testing.T) {
	block := strings.Repeat("\x7f", 1024)
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "tx:f\nth:.\nl:two",
		"two.pilot":   "th:.\ntx:\nth:.\ntx:f\nlx:three",
		"three.pilot": "th:.",
		"f.font":      block,
	})
	row := run(t, interp.LessonMode, interp.Mount(interp.LessonMode, d), "").machine.Screen().Page.Row(0)
	testkit.Equal(t, row[:4], []byte{0x7f, 0x7f, 0, 0})
}

func TestSystemCharsetIsAStudentsDefault(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{
		"hello.pilot":    "th:.\ntx:f\ntx:\nth:.\ntx:f\nlx:two",
		"two.pilot":      "th:.",
		"system.charset": strings.Repeat("\x55", 1024),
		"f.font":         strings.Repeat("\x7f", 1024),
	})
	for mode, want := range map[interp.Mode]string{
		interp.LessonMode: "\x55\x55\x55",
		interp.AuthorMode: "\x00\x00\x00",
	} {
		testkit.Equal(t, string(run(t, mode, interp.Mount(mode, d), "").machine.Screen().Page.Row(0)[:3]), want)
	}
}

func TestAPictureWithNoDrawingIsQuickDrawn(t *testing.T) {
	d := testkit.Diskette(t, testkit.Files{"hello.pilot": "gx:owl", "owl.foto": strings.Repeat("\x2a", 8190)})
	testkit.Equal(t, run(t, interp.LessonMode, interp.Mount(interp.LessonMode, d), "").machine.Screen().Page[0], 0x2a)
}

const loop = `c:k=0
*outer c:i=0;s=0
*inner c:i=i+1;s=i*2-s
c(s>1000):s=s-1000
j(i<%d):inner
c:k=k+1
j(k<10):outer
t:#i
`

func runLoop(t testing.TB, drives interp.Drives) string {
	m := interp.New(&ownHost{drives: drives, steps: 1e9}, interp.LessonMode)
	m.Boot()
	testkit.Must(t, m.Run())
	return m.Screen().Line(0)
}

func TestLoopDoesNotAllocate(t *testing.T) {
	allocations := func(n int) float64 {
		drives := hello(t, fmt.Sprintf(loop, n))
		return testing.AllocsPerRun(3, func() { testkit.Equal(t, runLoop(t, drives), fmt.Sprint(n)) })
	}
	if short, long := allocations(300), allocations(30000); long > short+20 {
		t.Errorf("3,000 turns make %v allocations, and 300,000 make %v", short, long)
	}
}

func FuzzLesson(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		for _, text := range strings.Split(string(testkit.Read(f, path)), "\n== ")[1:] {
			lesson, _, _ := strings.Cut(text, "\n-- ")
			f.Add(strings.ReplaceAll(lesson, " ### ", "\nr:"), "goto a\n@\n12\n\tu:a\n")
		}
	}
	f.Fuzz(func(t *testing.T, lesson, keys string) {
		results := [2]string{}
		for i := range results {
			d := testkit.Diskette(t, testkit.Files{"hello.pilot": lesson})
			check.Diskette(testkit.Load(t, d))
			host := &ownHost{drives: interp.Mount(interp.AuthorMode, d), student: typist(keys), steps: 300}
			m := interp.New(host, interp.AuthorMode)
			m.Boot()
			// Running and stepping take different paths, and must agree.
			for i == 1 && !m.Ended() {
				_ = m.Step()
			}
			_ = m.Run()
			results[i] = fmt.Sprint(m.State(), m.Screen().Text(), string(m.Screen().Page[:]))
		}
		testkit.Equal(t, results[0], results[1])
	})
}

func BenchmarkLoop(b *testing.B) {
	drives := hello(b, fmt.Sprintf(loop, 300000))
	for b.Loop() {
		runLoop(b, drives)
	}
}

func BenchmarkScaleLesson(b *testing.B) {
	for _, lines := range []int{4000, 40000} {
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			d := testkit.Diskette(b, testkit.Files{
				"hello.pilot": strings.Repeat("c:n=n+1\nt(n>0):Line #n\nm:A!B\nj:@p\npr:\n", lines/5),
			})
			for b.Loop() {
				check.Diskette(testkit.Load(b, d))
				runLoop(b, interp.Mount(interp.LessonMode, d))
			}
		})
	}
}
