package floppy

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/base/nibbles"
	"superpilot/internal/testkit"
)

// varied returns a .dsk in which no two sectors are alike.
func varied() []byte {
	image := make([]byte, 35<<12)
	_, _ = rand.NewChaCha8([32]byte{}).Read(image) // it cannot fail
	return image
}

func opened(t *testing.T, name string, image []byte) *Floppy {
	f, err := Open(filepath.Join(testkit.Folder(t, testkit.Files{name: string(image)}), name))
	testkit.Must(t, err)
	return f
}

// blankTrack writes zeros over a whole track, as formatting does.
func blankTrack(f *Floppy, n int) {
	for place, b := range nibbles.Track(byte(n), slices.Repeat([][]byte{make([]byte, 256)}, 16)) {
		f.Write(n, place+1000, b) // so that a sector spans the track's end
	}
}

func TestACopyInAnyContainerHasTheSameTracks(t *testing.T) {
	f := opened(t, "a.dsk", varied())
	for _, name := range []string{"b.do", "b.po", "b.2mg", "b.dsk.gz", "b.nib"} {
		file, err := f.CopyFor(name)
		testkit.Must(t, err)
		back, err := opened(t, name, file).CopyFor("c.dsk")
		testkit.Must(t, err)
		testkit.That(t, bytes.Equal(back, varied()), name+" came back changed")
	}
	testkit.Equal(t, nibbles.Find(f.Track(1), 1, 13), varied()[17*256:][:256])
}

func TestKeepingChangesOnlyWhatWasWritten(t *testing.T) {
	want := append(varied(), "stray"...)
	f := opened(t, "a.dsk", want)
	blankTrack(f, 3)
	testkit.That(t, bytes.Equal(testkit.Read(t, f.path), want), "the image changed before it was kept")
	testkit.Equal(t, f.Fresh(), []int{3})
	testkit.Must(t, f.Keep())
	clear(want[3<<12 : 4<<12])
	testkit.That(t, bytes.Equal(testkit.Read(t, f.path), want), "the image is not as it was written")
	testkit.Equal(t, f.Unkept(), false)
}

func TestWhatTheImageCannotTakeGoesInACopy(t *testing.T) {
	f := opened(t, "a.dsk", varied())
	blankTrack(f, 3)
	testkit.Must(t, os.WriteFile(f.path, varied()[:34<<12], 0o600))
	testkit.Is(t, f.Keep(), errChanged)

	f = opened(t, "a.dsk", varied())
	f.Write(3, 100, 0xd5)
	testkit.Is(t, f.Keep(), errOddTrack)
	testkit.Equal(t, f.CopyName(), "a copy.nib")
	path, problem := f.KeepCopyIn(f.Folder())
	testkit.Must(t, problem)
	testkit.Is(t, f.KeepCopy(path), disk.ErrExists)
	testkit.Equal(t, f.CopyName(), "a copy 2.nib")

	f, err := Open(path)
	testkit.Must(t, err)
	testkit.Is(t, f.Keep(), disk.ErrProtected)
}

func TestWhichDiskettesStart(t *testing.T) {
	forData := testkit.BootImage("ea")
	copy(forData[100:], "SYSTEM.APPLE")
	withSystem := slices.Clone(forData)
	copy(withSystem[11*256+40:], "SYSTEM.APPLE")
	folder := testkit.Folder(t, testkit.Files{
		"code.dsk":   string(testkit.BootImage("ea")),
		"system.dsk": string(withSystem),
		"data.dsk":   string(forData),
		"blank.dsk":  string(make([]byte, 35<<12)),
		"large.po":   string(bytes.Repeat(withSystem, 2)),
		"short.dsk":  "\x01\xea",
		"faint.dsk":  "\x01\xea" + string(make([]byte, 35<<12-2)),
	})
	var starting []string
	for _, name := range strings.Split(",code.dsk,system.dsk,data.dsk,blank.dsk,large.po,short.dsk,faint.dsk", ",") {
		if Starts(filepath.Join(folder, name)) {
			starting = append(starting, name)
		}
	}
	testkit.Equal(t, starting, []string{"code.dsk", "system.dsk"})
}

func TestOtherSides(t *testing.T) {
	pairs := map[string]string{
		"Game 2 side A.dsk": "Game 2 side B.dsk",
		"zoo1.dsk":          "zoo2.dsk",
		"map (back).dsk":    "map (front).dsk",
		"cat.dsk":           "",
	}
	files := testkit.Files{"cbt.dsk": "", "Game 1 side A.dsk": ""}
	for name, other := range pairs {
		files[name], files[cmp.Or(other, name)] = "", ""
	}
	folder := testkit.Folder(t, files)
	for name, want := range pairs {
		other := (&Floppy{path: filepath.Join(folder, name)}).OtherSide()
		testkit.Equal(t, strings.TrimPrefix(other, folder+string(filepath.Separator)), want)
	}
}

func TestADisketteThatIsTakenOutKeepsWhatWasWritten(t *testing.T) {
	first, second := testkit.BootFile(t, "ea"), testkit.BootFile(t, "ea")
	bay, err := Fill(first)
	testkit.Must(t, err)
	f := bay.In(0)
	blankTrack(f, 1)
	testkit.Must(t, bay.InsertFile(0, second))
	testkit.Equal(t, len(bay.Unkept()), 1)
	testkit.Must(t, bay.InsertFile(1, first))
	testkit.That(t, bay.In(1) == f, "the diskette was read again")
	bay.Insert(0, f)
	testkit.That(t, bay.In(1).IsAt(second), "the two did not change places")

	_, err = Fill(first, first)
	testkit.Contains(t, fmt.Sprint(err), "both drives")
}

func TestTracksWithNoStandardSectorStillStart(t *testing.T) {
	file, err := opened(t, "a.dsk", varied()).CopyFor("a.nib")
	testkit.Must(t, err)
	for rest := file; ; {
		_, after, found := bytes.Cut(rest, []byte(nibbles.AddressMark))
		if rest = after; !found {
			break
		}
		rest[7] ^= 1 // the address's checksum, which the drive's ROM never reads
	}
	testkit.Must(t, opened(t, "a.nib", file).CheckStarts())
}
