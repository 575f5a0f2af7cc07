package ui

import (
	"testing"

	"superpilot/disk/source"
	"superpilot/internal/classroom/room"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/settings"
)

func TestTheStartScreenMarksAClassThatWasInterrupted(t *testing.T) {
	home, path := settings.Home(t.TempDir()), testkit.Folder(t, testkit.Files{"hello.pilot": "t:Hello"})
	src, r, err := source.Load(path)
	testkit.Must(t, err)
	lesson, err := room.Unpublished(roster.All(), r, "Hello")
	testkit.Must(t, err)
	class, err := room.Start(src, lesson, room.Options{Listen: "127.0.0.1:0"})
	testkit.Must(t, err)

	class.Stop()
	testkit.Equal(t, waitingOn(home, path), "Class")
	testkit.Must(t, room.Forget(path))
	testkit.Equal(t, waitingOn(home, path), "")
}
