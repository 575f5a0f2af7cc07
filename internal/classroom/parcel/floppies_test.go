package parcel

import (
	"fmt"
	"testing"

	"superpilot/internal/testkit"
)

func TestASaveOutlastsItsImage(t *testing.T) {
	first := &Parcel{Images: []Image{{"a.dsk", testkit.BootImage("ea")}}}
	second := &Parcel{Images: []Image{{"b.dsk", testkit.BootImage("60")}}}
	bay, err := first.Fill(nil)
	testkit.Must(t, err)
	bay.In(0).Write(3, 0, 0xd5)
	bay.In(0).Write(17, 0, 0xd5)
	work := first.FreshSaves(bay, nil)
	testkit.Equal(t, len(work), 1)
	testkit.Equal(t, len(first.Outdated(work)), 0)

	ofRelease11 := Work{first.prefix(0) + fmt.Sprintf(trackPart, 17): bay.In(0).Track(17)}
	for name, stored := range map[string]Work{"a.dsk": work, "b.dsk": ofRelease11} {
		again, err := first.Fill(stored)
		testkit.Must(t, err)
		testkit.Equal(t, again.In(0).Track(17), bay.In(0).Track(17))
		old := second.Outdated(stored)
		testkit.Equal(t, len(old), 1)
		testkit.Equal(t, old[0].Name(), name)
		testkit.Equal(t, old[0].Track(17), bay.In(0).Track(17))
	}
}
