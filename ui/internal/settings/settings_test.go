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
		Version: 1, Monitor: hires.AmberMonitor, ScanLines: true, Classic: true, Volume: 0.5, Muted: true,
		Theme: DarkTheme, TextSize: 16, Recent: []string{"maths.dsk"},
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
