//go:build !linux

package kit

import (
	"errors"

	native "github.com/sqweek/dialog"
)

// askNatively shows the system's dialog.
func (r fileRequest) askNatively() (path string, err error) {
	switch {
	case r.name != "":
		path, err = native.File().Title(r.title).SetStartDir(r.folder).SetStartFile(r.name).Save()
	case r.wantsFolder:
		path, err = native.Directory().Title(r.title).Browse()
	default:
		path, err = native.File().Title(r.title).Load()
	}
	if errors.Is(err, native.ErrCancelled) {
		return "", nil
	}
	return path, err
}
