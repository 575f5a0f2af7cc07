package kit

import (
	"cmp"
	"errors"

	native "github.com/sqweek/dialog"

	"superpilot/internal/language"
)

// askNatively shows the system's dialog. An error means that Fyne's should be used.
func (r fileRequest) askNatively() (path string, err error) {
	if !dialogFits() {
		return "", errors.New("the system's dialog is taller than the screen")
	}
	// It panics if GTK could not start.
	crash := language.Guard(func() {
		switch {
		case r.name != "":
			path, err = native.File().Title(r.title).SetStartDir(r.folder).SetStartFile(r.name).Save()
		case r.wantsFolder:
			path, err = native.Directory().Title(r.title).Browse()
		default:
			path, err = native.File().Title(r.title).Load()
		}
	})
	if errors.Is(err, native.ErrCancelled) {
		return "", nil
	}
	return path, cmp.Or(crash, err)
}
