package room

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/pupil"
)

func TestAClassAtWorkTogetherIsMarkedUnderTheNamesThatTheyJoinedWith(t *testing.T) {
	f := started(t, sums(3))
	var all sync.WaitGroup
	var want []string
	for i := range 30 {
		p, lines := f.joined(fmt.Sprintf("Student %02d", i)), f.sit(i, "1", fmt.Sprint(2+i%2), "3")
		want = append(want, fmt.Sprintf("Student %02d %d/3 ×1", i, 3-i%2))
		all.Go(func() {
			for n := range lines {
				testkit.Equal(t, p.Send(pupil.Part(lines, n, n+1)).Kept, map[string]int{pupil.RunOf(lines): n + 1})
			}
		})
	}
	all.Wait()
	testkit.Equal(t, f.marks(), want)
}

func TestEntriesAreKeptOnceWhateverIsRepeatedLateOrRestarted(t *testing.T) {
	f, sittings := started(t, sums(4)), 0
	check := func(r *rapid.T) {
		sittings++
		before := len(f.pagesLines())
		p, lines := f.joined(fmt.Sprint("Ada ", sittings)), f.sit(sittings, "1", "2", "9", "4")
		kept := 0
		for range rapid.IntRange(1, 8).Draw(r, "deliveries") {
			from := rapid.IntRange(0, len(lines)-1).Draw(r, "from")
			to := rapid.IntRange(from+1, len(lines)).Draw(r, "to")
			if from <= kept {
				kept = max(kept, to)
			}
			testkit.Equal(t, p.Send(pupil.Part(lines, from, to)).Kept[pupil.RunOf(lines)], kept)
			if rapid.IntRange(0, 9).Draw(r, "restart") == 0 {
				f.restart(p)
			}
			testkit.Equal(t, strings.Join(f.pagesLines()[before:], "\n"), strings.Join(lines[:kept], "\n"))
		}
	}
	rapid.Check(t, check)
}

func TestAKillBetweenAnyTwoWritesLosesNothing(t *testing.T) {
	f := started(t, sums(3))
	p, lines := f.joined("Ada"), f.sit(1, "1", "2", "3")
	p.Send(pupil.All(lines))
	log, whole := filepath.Join(f.src.Path, "system.log"), f.log()
	f.Stop()
	journal := testkit.Read(t, f.folder.file(journalFile))
	for _, length := range []int{0, strings.Index(whole, "\n") + 1, strings.Index(whole, lines[3]), len(whole)} {
		testkit.Must(t, os.WriteFile(log, []byte(whole[:length]), 0o666))
		testkit.Must(t, os.WriteFile(f.folder.file(journalFile), append(journal, "\n{\"What\":\"remo"...), 0o666))
		f.restart(p)
		testkit.Equal(t, p.Send(pupil.All(lines)).Status, http.StatusOK)
		testkit.Equal(t, f.pagesLines(), lines)
		testkit.Equal(t, f.marks(), []string{"Ada 3/3 ×1"})
		f.Stop()
	}
}

func TestPartOfARequestKeepsNothing(t *testing.T) {
	f := started(t, sums(1))
	p, lines := f.joined("Ada"), f.sit(1, "1")
	connection, err := net.Dial("tcp", f.Addresses()[0].Short)
	testkit.Must(t, err)
	_, err = fmt.Fprintf(connection, "POST /?work HTTP/1.1\r\nHost: localhost\r\n%s: %s\r\nContent-Length: 900\r\n\r\n"+
		`{"Visit":"first","Batches":[{"Run":%q,"Lines":[%q]}]}`, tokenHeader, p.Token(), pupil.RunOf(lines), lines[0])
	testkit.Must(t, errors.Join(err, connection.(*net.TCPConn).CloseWrite()))
	status := make([]byte, len("HTTP/1.1 400"))
	_, err = connection.Read(status)
	testkit.Must(t, errors.Join(err, connection.Close()))
	testkit.Equal(t, string(status), "HTTP/1.1 400")
	testkit.Equal(t, f.log(), "")
}

func TestMovingNeedsLeaveAndCarriesThePlace(t *testing.T) {
	f := started(t, sums(3))
	old, lines := f.joined("Ada"), f.sit(1, "1", "2", "3")
	half := pupil.Part(lines, 0, 4)
	half.Places, half.Turn = map[string]string{"p": "half-way"}, 5
	old.Send(half)
	old.Send(pupil.Delivery{Places: map[string]string{"p": "a late one"}, Turn: 4})

	other := f.newcomer()
	other.Visit = "second"
	refused := other.Join("  ADA ")
	testkit.Equal(t, refused.Status, http.StatusConflict)
	testkit.Contains(t, refused.Body, "add your surname")
	testkit.Equal(t, f.board().Lines[0].Doing(), "asks to move")
	f.CloseDoor(true)
	f.LetMove(0)
	f.restart(old, other)
	testkit.Equal(t, other.Join("ada").Body, thePage)
	testkit.Equal(t, f.newcomer().Join("Ada").Status, http.StatusConflict)
	testkit.Equal(t, other.Send(pupil.Delivery{WantsPlaces: true}).Places, half.Places)
	testkit.Equal(t, old.Send(pupil.All(lines)), pupil.Receipt{Status: 403, Refusal: string(sayMoved), Gone: true})
	other.Send(pupil.All(lines[4:]))
	other.Send(pupil.All(lines[4:]))
	testkit.Equal(t, f.pagesLines(), lines)

	handedIn := testkit.Folder(t, testkit.Files{
		"old.txt": records.HandIn.Heading() + strings.Join(lines[:4], "\n"),
		"new.txt": records.HandIn.Heading() + strings.Join(lines[4:], "\n"),
	})
	testkit.Equal(t, f.marks(handedIn), []string{"Ada 3/3 ×1"})
}

func TestAFullDisketteRefusesWorkUntilThereIsRoom(t *testing.T) {
	path, lesson := filepath.Join(t.TempDir(), "sums.dsk"), textOf(t, sums(10))
	testkit.Must(t, source.New(path, disk.DOS33, ""))
	src, err := source.Open(path)
	testkit.Must(t, err)
	testkit.Must(t, src.Change(func(v disk.Volume) error {
		testkit.Must(t, disk.Put(v, "hello", disk.Lesson, []byte(lesson)))
		testkit.Must(t, disk.Put(v, disk.LogTitle, disk.Records, nil))
		const room = 2500
		return disk.Put(v, "filler", disk.Lesson, []byte(strings.Repeat("r:\n", (v.Catalog().Free-room)/3)))
	}))
	f := startedOn(t, path, lesson, Options{})
	p, lines := f.joined("Ada"), f.sit(1, "1", "2", "3", "4", "5", "6", "7", "8", "9", "0")
	refused := pupil.Receipt{Status: 507, Name: "Ada", Phase: "working", Refusal: string(sayUnkept)}
	testkit.Equal(t, p.Send(pupil.All(lines)), refused)
	testkit.Is(t, f.Status().Trouble, disk.ErrFull)
	testkit.Equal(t, f.Status().Unsettled(), []string{"Ada"})
	testkit.Must(t, src.Change(func(v disk.Volume) error {
		filler, _ := v.Catalog().Lookup("filler", disk.Lesson)
		return v.Remove(filler.Name)
	}))
	for p.Send(pupil.All(lines)).Status != http.StatusOK {
		time.Sleep(200 * time.Millisecond)
	}
	testkit.Must(t, f.Status().Trouble)
	testkit.Equal(t, f.marks(), []string{"Ada 9/10 ×1"})
	found, _ := f.records()
	testkit.Equal(t, len(found.Entries), len(lines)+1)
}

func TestRenamingAndRemoving(t *testing.T) {
	f := started(t, sums(2))
	var sittings [][]string
	var pupils []*pupil.Pupil
	for i, name := range []string{"xX_Ada_Xx", "Bo", "Mickey"} {
		pupils, sittings = append(pupils, f.joined(name)), append(sittings, f.sit(i, "1", "2"))
		pupils[i].Send(pupil.Part(sittings[i], 0, 3))
	}
	testkit.Contains(t, f.Rename(0, "bo").Error(), "another student is called Bo")
	testkit.Must(t, errors.Join(f.Rename(0, "Ada"), f.Remove(1, true), f.Remove(2, false)))
	f.restart(pupils...)
	testkit.Equal(t, pupils[0].Send(pupil.All(sittings[0])).Name, "Ada")
	testkit.Equal(t, pupils[1].Send(pupil.All(sittings[1])).Refusal, string(sayRemoved))
	testkit.Equal(t, f.marks(), []string{"Ada 2/2 ×1", "Bo 1/2 ×1"})
	testkit.Equal(t, len(f.Status().Students), 1)
	testkit.Equal(t, pupils[1].Join("Bo").Body, thePage)
}

func TestTheBoard(t *testing.T) {
	f := started(t, sums(4))
	later := time.Duration(0)
	f.mu.Lock()
	f.now = func() time.Time { return time.Now().Add(later) }
	f.mu.Unlock()
	list := records.Roll.Heading() + "student \"Byron, Ada\"\nstudent \"Zed\"\n"
	testkit.Must(t, os.WriteFile(filepath.Join(f.src.Path, records.RollFile), []byte(list), 0o666))
	partWay := func(number int, at string, answers ...string) pupil.Delivery {
		isLeaving := func(line string) bool { return strings.Contains(line, "|quit|") }
		lines := slices.DeleteFunc(f.sit(number, answers...), isLeaving)
		d := pupil.Part(lines, 0, len(lines))
		d.At = at
		return d
	}
	ada, bo, cy, di := f.joined("Ada"), f.joined("Bo"), f.joined("Cy"), f.joined("Di")
	ada.Send(partWay(1, "3 of 4", "1", "7"))
	bo.Send(partWay(2, "4 of 4", "0", "0", "0"))
	cy.Send(pupil.All(f.sit(3, "1", "2", "3", "0")))
	di.Send(pupil.Delivery{Hidden: true})
	testkit.Equal(t, f.board().Table().Rows, [][]string{
		{"Ada", "working", "3 of 4", "1 of 2"},
		{"Bo", "stuck", "4 of 4", "0 of 3"},
		{"Cy", "finished", "", "3 of 4"},
		{"Di", "away", "", ""},
	})
	f.mu.Lock()
	later = stuckAfter + time.Second
	f.mu.Unlock()
	ada.Send(pupil.Delivery{At: "3 of 4"})
	testkit.Equal(t, f.board().Summary(), "4 students, 1 stuck, 2 away, 1 finished. Not joined: Zed.")

	f.SetPhase(Ending)
	testkit.Equal(t, ada.Send(pupil.Delivery{Stopped: true}).Phase, "ending")
	testkit.Equal(t, f.Status().Unsettled(), []string{"Bo", "Di"})
}

func TestOneProgramHasAClassUntilItIsEnded(t *testing.T) {
	f := started(t, sums(1))
	p := f.joined("Ada")
	_, err := CarryOn(f.src, Options{})
	testkit.Contains(t, err.Error(), "already on")
	_, kept := Kept(f.src.Path)
	testkit.That(t, kept, "the class is not kept")
	long := time.Now().Add(-KeptFor - time.Minute)
	for _, name := range []string{journalFile, placesDir} {
		testkit.Must(t, os.Chtimes(f.folder.file(name), long, long))
	}
	_, kept = Kept(f.src.Path)
	testkit.That(t, !kept, "yesterday's class is offered")
	testkit.Must(t, f.End())
	testkit.Equal(t, p.Open("").Status, 0)
	_, err = CarryOn(f.src, Options{})
	testkit.Is(t, err, ErrNoClass)
	files, _ := filepath.Glob(filepath.Join(f.src.Path, "*"))
	testkit.Equal(t, len(files), 2)
}
