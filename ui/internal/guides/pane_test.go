package guides

import (
	"cmp"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"superpilot"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/uitest"
)

func TestEverySectionShowsAndEveryLinkLeadsSomewhere(t *testing.T) {
	w, p := uitest.NewWindow(t), New(func() {})
	w.SetContent(p.Content)
	link := regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	for i, s := range p.sections {
		p.show(i)
		testkit.Below(t, p.page.MinSize().Width, 500)
		for _, found := range link.FindAllStringSubmatch(s.markdown, -1) {
			to := cmp.Or(found[1], string(s.guide))
			_, err := fs.Stat(superpilot.Guides(), to)
			switch {
			case strings.HasSuffix(to, ".png"):
				testkit.Must(t, err)
			case err == nil:
				testkit.That(t, p.find(Name(to), found[2]) >= 0, s.title+" has a broken link, "+found[0])
			}
		}
	}
}

func TestSearching(t *testing.T) {
	w, p := uitest.NewWindow(t), New(func() {})
	w.SetContent(p.Content)
	test.Type(p.Search, "scorm ZIP")
	testkit.Equal(t, p.sections[p.shown].title, "In your school's system")
	test.Type(p.Search, " xyzzy")
	testkit.Equal(t, p.row(0).Text, "Nothing has all those words.")
	testkit.Equal(t, cellsOf("| a | b |\n|---|---|\n| `x\\|y` | |\n"), [][]string{{"a", "b"}, {"`x|y`", ""}})
}
