package kit

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"superpilot/disk"
	"superpilot/internal/exchange/transfer"
)

// WantNativeDialogs reports whether the system's file dialogs should be tried.
// They are reported to hang on macOS.
func WantNativeDialogs() bool {
	return runtime.GOOS != "darwin" && os.Getenv("SUPERPILOT_DIALOGS") != "builtin"
}

// A fileRequest is what the system's dialog is to ask for: a new file if it has
// a name to suggest, and otherwise a file or a folder that exists.
type fileRequest struct {
	title, folder, name string
	wantsFolder         bool
}

// choose asks for a path with the system's dialog, or else with fallback.
func (w Window) choose(request fileRequest, fallback func(), then func(string)) {
	if !w.NativeDialogs {
		fallback()
		return
	}
	// The system's dialog is not modal to us, so cover the window meanwhile.
	cover := widget.NewModalPopUp(widget.NewLabel(request.title+": see the other window."), w.Canvas())
	cover.Show()
	w.Background(func() func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer prepareThread()()
		path, err := request.askNatively()
		return func() {
			cover.Hide()
			switch {
			case err != nil:
				w.NativeDialogs = false
				fallback()
			case path != "":
				then(path)
			}
		}
	})
}

func (w Window) showLarge(d *dialog.FileDialog, title string) {
	d.SetTitleText(title)
	d.Show()
	d.Resize(fyne.NewSize(min(w.Canvas().Size().Width-20, 760), min(w.Canvas().Size().Height-20, 520)))
}

// ChooseFile asks for a file to read.
func (w Window) ChooseFile(title string, then func(path string)) {
	w.choose(fileRequest{title: title}, func() {
		w.showLarge(dialog.NewFileOpen(func(r fyne.URIReadCloser, err error) {
			if !w.Failed(title, err) && r != nil {
				_ = r.Close() // only its name is wanted
				then(r.URI().Path())
			}
		}, w.Window), title)
	}, then)
}

// ChooseFolder asks for a folder.
func (w Window) ChooseFolder(title string, then func(path string)) {
	w.choose(fileRequest{title: title, wantsFolder: true}, func() {
		w.showLarge(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			if !w.Failed(title, err) && folder != nil {
				then(folder.Path())
			}
		}, w.Window), title)
	}, then)
}

// ChooseNew asks where to put something new, suggesting a name. It writes
// nothing. Fyne's own dialog for saving empties the file that is chosen, so
// the fall-back is a prompt.
func (w Window) ChooseNew(title, name string, then func(path string)) {
	home, _ := os.UserHomeDir() // with none, the name alone is suggested
	w.choose(fileRequest{title: title, folder: home, name: cmp.Or(name, "new")}, func() {
		folder := Line(home)
		browse := widget.NewButton("Change…", func() { w.ChooseFolder("Choose a folder", folder.SetText) })
		path := func(name string) string {
			if filepath.IsAbs(name) {
				return name
			}
			return filepath.Join(folder.Text, name)
		}
		w.Prompt(Prompt{
			Title:    title,
			Question: "Name",
			Text:     name,
			Verb:     "Save",
			More:     container.NewBorder(nil, nil, widget.NewLabel("In"), browse, folder),
			Check: func(name string) error {
				if _, err := os.Lstat(path(name)); err == nil {
					return errors.New("that name is taken; choose another")
				}
				return nil
			},
		}, func(name string) { then(path(name)) })
	}, then)
}

// Export asks where to save some data, and saves it.
func (w Window) Export(title, name string, data func() ([]byte, error)) {
	w.ChooseNew(title, strings.ToLower(name), func(path string) {
		contents, err := data()
		if w.Failed(title, err) {
			return
		}
		if !HasEnding(path) {
			path += filepath.Ext(name)
		}
		kept, err := transfer.Export(path, name, transfer.Job(title+w.Title()), contents)
		if !w.Failed(title, err) && kept != "" {
			w.Tell("The old file has been kept", kept+".")
		}
	})
}

// ChooseDiskette asks for the format and the place of a new diskette.
func (w Window) ChooseDiskette(title, name string, then func(path string, format disk.Format)) {
	formats := []disk.Format{disk.DOS33, disk.Pascal, disk.Folder}
	w.Pick(title, "Continue", []string{
		"DOS 3.3 disk image: one file of 140K, to hand out",
		"Apple Pascal disk image, as used in 1982",
		"Folder of plain files, with room to grow",
	}, func(i int) {
		extension := []string{".dsk", ".po", ""}[i]
		w.ChooseNew(title, name+extension, func(path string) {
			if !HasEnding(path) {
				path += extension
			}
			then(path, formats[i])
		})
	})
}

var ending = regexp.MustCompile(`\.\d?[A-Za-z]{2,6}\d?$`)

// HasEnding reports whether a name that was typed ends in a kind of file, which "fan v1.2" does not.
func HasEnding(path string) bool { return ending.MatchString(path) }
