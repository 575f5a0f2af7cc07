package starting_test

import (
	"os"
	"path/filepath"
	"testing"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/internal/host/starting"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

// image makes a DOS diskette that has a boot sector, and perhaps a hello.
func image(t *testing.T, fill func(disk.Volume) error) string {
	path := filepath.Join(t.TempDir(), "a.dsk")
	testkit.Must(t, diskimage.Create(path, disk.DOS33, "A", fill))
	file := testkit.Read(t, path)
	copy(file, testkit.BootImage("ea")[:256])
	testkit.Must(t, os.WriteFile(path, file, 0o600))
	return path
}

func inBASIC(program string) func(disk.Volume) error {
	return func(v disk.Volume) error {
		codec, _ := roster.All().CodecOf(disk.File{Name: "a.bas", Title: "a.bas", Kind: disk.Other})
		_, err := codec.Put(v, "HELLO", disk.File{}, []byte(program))
		return err
	}
}

func TestADisketteStartsInTheWayThatWorks(t *testing.T) {
	lesson := func(v disk.Volume) error { return disk.Put(v, "hello", disk.Lesson, []byte("t:Hi")) }
	for name, c := range map[string]struct {
		path           string
		prefers, needs bool
	}{
		"a lesson":            {image(t, lesson), false, false},
		"plain BASIC":         {image(t, inBASIC(`1 PRINT "64K IS A LOT": INPUT A`)), true, false},
		"BASIC with a fault":  {image(t, inBASIC(`1 PRINT 1/0`)), true, false},
		"it wants 64K":        {image(t, inBASIC("1 PRINT \"THIS NEEDS 64K\"\n2 GOTO 2")), true, true},
		"it calls inside DOS": {image(t, inBASIC(`1 CALL 43773`)), true, true},
		"no greeting":         {image(t, func(disk.Volume) error { return nil }), true, true},
		"its own system":      {testkit.BootFile(t, "ea"), true, true},
		"a folder":            {t.TempDir(), false, false},
	} {
		t.Run(name, func(t *testing.T) {
			testkit.Equal(t, starting.Prefers(roster.All(), c.path), c.prefers)
			testkit.Equal(t, starting.Needs(roster.All(), c.path), c.needs)
		})
	}
}

func TestTheFirstScreenOfADisketteThatStartsItself(t *testing.T) {
	screen := starting.FirstScreen(roster.All(), testkit.BootFile(t, testkit.Scribbler))
	testkit.Begins(t, screen.Text()[0], "HI")
}
