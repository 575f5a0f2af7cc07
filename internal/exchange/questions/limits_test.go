// The race detector empties Go's pools, so that far more is allocated than users would see.

//go:build !race

package questions

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

// floods are files of about 15 MB that are past a limit, and what their refusal says.
var floods = map[string][2]string{
	"many.gift":   {"a? {T}\n\n", "more than 5000 questions"},
	"broken.gift": {"a? {\n\n", "more than 5000 questions"},
	"long.gift":   {"a? {T}\n", "line 1: the question there is longer"},
	"many.txt":    {"Q?\nA. a\nB. b\nANSWER: A\n", "more than 5000 questions"},
	"many.csv":    {"Why?,So\n", "more than 5000 questions"},
	"wide.csv":    {"a,", "line 1: the question there is longer"},
	"many.xml":    {"<question type=\"essay\"/>", "more than 5000 questions"},
	"empty.csv":   {",,,\n", "no question"},
}

func flood(t testing.TB, name string) string {
	text := strings.Repeat(floods[name][0], 15e6/len(floods[name][0]))
	return filepath.Join(testkit.Folder(t, testkit.Files{name: text}), name)
}

func TestAFloodIsRefusedWithoutBeingHeld(t *testing.T) {
	for name, c := range floods {
		path := flood(t, name)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(path, Options{})
		runtime.ReadMemStats(&after)
		testkit.That(t, err != nil, name+" was not refused")
		testkit.Contains(t, err.Error(), c[1])
		testkit.Below(t, (after.TotalAlloc-before.TotalAlloc)>>20, 300)
	}
}

func BenchmarkRefusal(b *testing.B) {
	for name := range floods {
		b.Run(name, func(b *testing.B) {
			path := flood(b, name)
			for b.Loop() {
				_, _ = Read(path, Options{})
			}
		})
	}
}
