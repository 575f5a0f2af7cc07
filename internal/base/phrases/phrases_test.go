package phrases

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

func TestEveryPhraseIsInEveryLanguageWithItsGaps(t *testing.T) {
	testkit.Equal(t, len(byKey()), len(All())) // or one is there twice
	for _, lines := range All() {
		testkit.Equal(t, len(lines), len(Languages))
		for _, line := range lines {
			if strings.Count(line, gap) != strings.Count(lines[0], gap) {
				t.Errorf("%q has not the gaps of %q", line, lines[0])
			}
		}
	}
}

func TestSayingAndTranslating(t *testing.T) {
	testkit.Equal(t, In("de_AT").Say("Are you {}?", "{}"), "Bist du {}?")
	testkit.Equal(t, In("pt-BR").Say("Are you {}?", "Zé"), "Are you Zé?")
	full := Saying{"the data file {} cannot be kept: {}", []string{"x"}, errors.New("the diskette is full")}
	testkit.Equal(t, In("fr").Tell(full), "Le fichier de données x ne peut pas être gardé : la disquette est pleine")
	testkit.Equal(t, full.String(), "the data file x cannot be kept: the diskette is full")
	testkit.Equal(t, In("es").Tell(Untranslated("Cancel {}")), "Cancel {}")
}

// said finds the English in a call of say, in Go or in a script, however many lines it takes.
var said = regexp.MustCompile(`\b[sS]ay\(\s*((?:"[^"]+"(?: \+\s+)?)+)`)

// refusals finds what a class's server tells a student.
var refusals = regexp.MustCompile(`phrases.Key = ((?:"[^"]+"(?: \+\s+)?)+)`)

const room = "../../classroom/room"

func TestThePageAndTheWindowSayNothingThatIsMissing(t *testing.T) {
	var wanted []string
	scripts, _ := filepath.Glob("../../classroom/publish/page/*.js")
	window, _ := filepath.Glob("../../../ui/internal/player/*.go")
	for _, path := range append(scripts, window...) {
		for _, call := range said.FindAllStringSubmatch(string(testkit.Read(t, path)), -1) {
			wanted = append(wanted, regexp.MustCompile(`" \+\s+"|"`).ReplaceAllString(call[1], ""))
		}
	}
	for _, refusal := range refusals.FindAllStringSubmatch(string(testkit.Read(t, room, "refusals.go")), -1) {
		wanted = append(wanted, regexp.MustCompile(`" \+\s+"|"`).ReplaceAllString(refusal[1], ""))
	}
	door := string(testkit.Read(t, room, "door.html"))
	for _, call := range regexp.MustCompile(`\.Say "(.*?)"`).FindAllStringSubmatch(door, -1) {
		wanted = append(wanted, call[1])
	}
	page := string(testkit.Read(t, "../../classroom/publish/page/page.html"))
	page = regexp.MustCompile(`\{\{.*?\}\}`).ReplaceAllString(page, "")
	for _, found := range regexp.MustCompile(`>\s*(\pL[^<]*)<|aria-label="(.*?)"`).FindAllStringSubmatch(page, -1) {
		wanted = append(wanted, strings.TrimSpace(found[1]+found[2]))
	}
	testkit.Above(t, len(wanted), 70)
	for _, english := range wanted {
		if byKey()[Key(english)] == nil {
			t.Errorf("phrases.txt lacks %q", english)
		}
	}
}
