package player

import (
	"fmt"
	"os"
	"path/filepath"

	"superpilot/disk"
	"superpilot/interp"
	"superpilot/ui/internal/kit"
)

// SpoolPath returns the file that takes the printer's text, or V:'s.
func SpoolPath(env *kit.Env, channel interp.Channel) string {
	if channel == interp.Printer {
		return env.Home.Path("printer.txt")
	}
	return env.Home.Path("device.txt")
}

// Spool adds text to a channel's file. A lesson carries on without it if it
// cannot be written, as it does with no printer.
func Spool(env *kit.Env, channel interp.Channel, text string) {
	if channel != interp.Printer && channel != interp.DevicePort {
		return
	}
	path := SpoolPath(env, channel)
	if info, err := os.Stat(path); err == nil && info.Size() > disk.MaxImage {
		_ = os.Rename(path, path+".old") // so that a runaway loop cannot fill the disk
	}
	_ = os.MkdirAll(filepath.Dir(path), 0o700)
	if f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666); err == nil {
		_, _ = fmt.Fprint(f, text)
		_ = f.Close()
	}
}
