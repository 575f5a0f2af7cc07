// Package settings keeps what belongs to the user and not to a diskette: the
// preferences, the recent diskettes and the user's copy of the sample.
package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"superpilot"
	"superpilot/hires"
	"superpilot/internal/base/safefile"
)

// A Theme is a choice of light or dark.
type Theme string

// The themes.
const (
	SystemTheme Theme = "system"
	LightTheme  Theme = "light"
	DarkTheme   Theme = "dark"
)

// The sizes that the lesson editor's text can have. At 13, Fyne clips the tail of a g.
const (
	MinTextSize     = 9
	DefaultTextSize = 14
	MaxTextSize     = 28
)

// Settings is the contents of settings.json.
type Settings struct {
	Version   int           `json:"version"`
	Monitor   hires.Monitor `json:"monitor"`
	ScanLines bool          `json:"scanLines"`
	SharpText bool          `json:"sharpText"`
	Classic   bool          `json:"classic"`
	FullSpeed bool          `json:"fullSpeed"`
	Volume    float64       `json:"volume"`
	Muted     bool          `json:"muted"`
	Theme     Theme         `json:"theme"`
	TextSize  int           `json:"textSize"`
	Preview   bool          `json:"preview"`
	Recent    []string      `json:"recent"`
}

// A Home is the folder where a user's own things are kept.
type Home string

// UserHome returns the home under the user's config folder.
func UserHome() Home {
	dir, err := os.UserConfigDir()
	if err != nil {
		dir = os.TempDir()
	}
	return Home(filepath.Join(dir, "superpilot"))
}

// Path returns the path of something in the home.
func (h Home) Path(name ...string) string { return filepath.Join(string(h), filepath.Join(name...)) }

// Load returns the settings. Whatever is missing or unreadable has its default.
func (h Home) Load() Settings {
	s := Settings{
		Version:   1,
		Monitor:   hires.TV,
		SharpText: true,
		Volume:    0.75,
		Theme:     SystemTheme,
		TextSize:  DefaultTextSize,
		Preview:   true,
	}
	if data, err := safefile.Read(h.Path("settings.json"), 1<<20); err == nil {
		_ = json.Unmarshal(data, &s)
	}
	s.Monitor, _ = hires.ParseMonitor(string(s.Monitor))
	s.Volume = max(0, min(s.Volume, 1))
	s.TextSize = max(MinTextSize, min(s.TextSize, MaxTextSize))
	return s
}

// Save stores the settings.
func (h Home) Save(s Settings) error {
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	return h.Write("settings.json", data)
}

// Write replaces a file in the home, making folders as it needs them.
func (h Home) Write(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(h.Path(name)), 0o700); err != nil {
		return err
	}
	return safefile.Write(h.Path(name), data)
}

// Remember puts a diskette first among the recent ones.
func (s *Settings) Remember(path string) {
	const most = 8
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	others := slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
	s.Recent = slices.Insert(others, 0, path)
	s.Recent = s.Recent[:min(len(s.Recent), most)]
}

// A Sample is a sample diskette, of which each user has a copy.
type Sample struct {
	// Folder is the name of the copy in the home.
	Folder, Title string
	Files         fs.FS
}

// Samples returns the sample diskettes, the application's own first.
func Samples() []Sample {
	return []Sample{
		{"Sample", "Sample", superpilot.Sample()},
		{"Guests", "Languages", superpilot.Guests()},
	}
}

// Copy returns the path of the user's copy of a sample, making it if need be.
func (h Home) Copy(sample Sample) (string, error) {
	path := h.Path(sample.Folder)
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return path, err
	}
	// The copy gets its name only when it is whole.
	partial := path + ".new"
	err := os.RemoveAll(partial)
	if err == nil {
		err = os.CopyFS(partial, sample.Files)
	}
	if err == nil {
		err = safefile.Rename(partial, path)
	}
	if err != nil {
		return "", fmt.Errorf("the sample diskette could not be copied: %w", err)
	}
	return path, nil
}

// Reset replaces the user's copy of a sample with a fresh one, and returns
// where the old one has been put.
func (h Home) Reset(sample Sample) (kept string, err error) {
	for n := 1; ; n++ {
		kept = h.Path(fmt.Sprintf("%s before reset %d", sample.Folder, n))
		if _, err := os.Lstat(kept); err != nil {
			break
		}
	}
	if err := safefile.Rename(h.Path(sample.Folder), kept); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", err
	}
	_, err = h.Copy(sample)
	return kept, err
}
