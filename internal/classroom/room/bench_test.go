package room

import (
	"fmt"
	"net"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"superpilot/internal/testkit"
	"superpilot/internal/testkit/pupil"
)

// BenchmarkClass has each student answer every two seconds, while the board is kept up to date as the
// window keeps it. The students are in the same program, so the time and the memory include theirs.
func BenchmarkClass(b *testing.B) {
	for _, size := range []int{300, MostStudents} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				holdClass(b, size)
			}
		})
	}
}

func holdClass(b *testing.B, size int) {
	const questions, pace = 10, 2 * time.Second
	f := started(b, sums(questions))
	model := f.sit(0, slices.Repeat([]string{"1"}, questions)...)
	pupils := make([]*pupil.Pupil, size)
	for i := range pupils {
		pupils[i] = f.newcomer()
		own := net.Dialer{LocalAddr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, byte(1+i/300))}}
		pupils[i].Transport = &http.Transport{DialContext: own.DialContext}
		testkit.Equal(b, pupils[i].Join(fmt.Sprint("Student ", i)).Body, thePage)
	}
	waits := make([][]time.Duration, size)
	var class sync.WaitGroup
	for i, p := range pupils {
		log := strings.ReplaceAll(strings.Join(model, "\n"), pupil.RunOf(model), fmt.Sprintf("r%08x", i))
		lines := strings.Split(log, "\n")
		class.Go(func() {
			time.Sleep(pace * time.Duration(i) / time.Duration(size))
			turns := time.Tick(pace)
			for n := range questions {
				d := pupil.Part(lines, n*len(lines)/questions, (n+1)*len(lines)/questions)
				d.Places = map[string]string{"place": strings.Repeat("x", 200+20*n)}
				began := time.Now()
				testkit.Equal(b, p.Send(d).Status, http.StatusOK)
				waits[i] = append(waits[i], time.Since(began))
				<-turns
			}
		})
	}
	over, slowestBoard := make(chan struct{}), make(chan time.Duration)
	go func() { slowestBoard <- f.watch(over) }()
	class.Wait()
	close(over)
	all := slices.Sorted(slices.Values(slices.Concat(waits...)))
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(all[len(all)*99/100].Seconds()*1000, "ms/p99")
	b.ReportMetric((<-slowestBoard).Seconds()*1000, "ms/board")
	b.ReportMetric(float64(memory.Sys)/1e6, "MB")
	testkit.Equal(b, len(f.marks()), size)
}

// watch returns the longest that an answer could have waited to be on the board.
func (f *fixture) watch(over <-chan struct{}) (slowest time.Duration) {
	for {
		began := time.Now()
		f.board()
		took := time.Since(began)
		rest := max(BoardPace, took)
		slowest = max(slowest, took+rest+took)
		select {
		case <-over:
			return slowest
		case <-time.After(rest):
		}
	}
}
