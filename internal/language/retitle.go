package language

import (
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
)

// Retitled returns a program's text with a file's new title wherever it names the file, and how many places those are.
func Retitled(p Program, f disk.File, title string) (text string, places int) {
	lines := strings.Split(string(p.Contents), "\n")
	isPicture := func(k disk.Kind) bool { return k == disk.Graphics || k == disk.QuickDraw }
	for i, line := range ReadAll(p.Language, string(p.Contents)) {
		for _, span := range slices.Backward(line.Spans) {
			named, all := span.Names, []rune(lines[i])
			isOfKind := named.Kind == f.Kind || isPicture(named.Kind) && isPicture(f.Kind)
			if span.Role != highlight.File || !isOfKind || !strings.EqualFold(named.Title, f.Title) {
				continue
			}
			written := string(all[span.From:span.To])
			if at := strings.Index(written, named.Title); at >= 0 {
				written = written[:at] + title + written[at+len(named.Title):]
				lines[i] = string(all[:span.From]) + written + string(all[span.To:])
				places++
			}
		}
	}
	return strings.Join(lines, "\n"), places
}
