package settings

import (
	"os"
	"path/filepath"
	"testing"

	"superpilot/hires"
	"superpilot/internal/testkit"
)

func TestVersion1SettingsOpen(t *testing.T) {
	testkit.Equal(t, Home("../../../testdata/version1/home").Load(), Settings{
		Version:   1,
		Monitor:   hires.AmberMonitor,
		ScanLines: true,
		SharpText: true,
		Classic:   true,
		Volume:    0.5,
		Muted:     true,
		Theme:     DarkTheme,
		TextSize:  16,
		Recent:    []string{"maths.dsk"},
	})
}

func TestResettingTheSampleKeepsTheOldCopy(t *testing.T) {
	home := Home(filepath.Join(t.TempDir(), "new"))
	path, err := home.Copy(Samples()[0])
	testkit.Must(t, err)
	testkit.Must(t, os.WriteFile(filepath.Join(path, "hello.pilot"), []byte("t:mine"), 0o666))
	kept, err := home.Reset(Samples()[0])
	testkit.Must(t, err)
	testkit.Equal(t, string(testkit.Read(t, kept, "hello.pilot")), "t:mine")
	testkit.Equal(t, testkit.Read(t, path, "hello.pilot"), testkit.Read(t, "../../../lessons/hello.pilot"))
}

func TestADamagedFileIsKept(t *testing.T) {
	const damaged = "{\n\"theme\": \"dark\",,"
	home := Home(testkit.Folder(t, testkit.Files{
		"settings.json":   damaged,
		"layout.json":     `{"version": 1}`,
		"recovery/a.json": `{"version": 2}`,
	}))
	sentences := home.SetAsideDamage()
	testkit.Equal(t, len(sentences), 2)
	testkit.Contains(t, sentences[0], "settings.json cannot be used: line 2", "kept as settings.json.kept-1")
	testkit.Contains(t, sentences[1], "a later SuperPILOT")
	testkit.Must(t, home.Save(home.Load()))
	testkit.Equal(t, string(testkit.Read(t, home.Path("settings.json.kept-1"))), damaged)
	testkit.Equal(t, home.SetAsideDamage(), nil)
}

func TestVersion1LayoutOpens(t *testing.T) {
	testkit.Equal(t, Home("../../../testdata/version1/home").Layout(), Layout{
		Version: 1,
		Panes:   Panes{Width: 1280, Height: 690, Catalog: Pane{Folded: true}},
		Tabs:    []Tabs{{Diskette: "/lessons", Open: []Tab{{"hello.pilot", 3}}, Front: "hello.pilot"}},
	})
}
