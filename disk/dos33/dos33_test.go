package dos33_test

import (
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/dos33"
	"superpilot/internal/testkit"
)

func blank() (v *dos33.Volume, device container.Device, reopen func() disk.Reader) {
	_, device = container.New(container.DOSOrder, false, false)
	return dos33.Format(device), device, func() disk.Reader {
		again, _ := dos33.Open(device)
		return again
	}
}

func TestAnyChangesLeaveItSound(t *testing.T) {
	v, _, reopen := blank()
	testkit.Churn(t, v, reopen)
}

func TestATitleIsNoDamageAndAFileThatPointsThereIs(t *testing.T) {
	const firstEntry, countAt = 0x0b, 33
	for count, faults := range []int{0, 1} {
		_, device, reopen := blank()
		copy(device.Sector(1, 15), "\x20\xa9\x85") // code, and no list of sectors
		entry := device.Sector(17, 15)[firstEntry:]
		copy(entry, "\x01\x0f\x01"+strings.Repeat("\xc1", 30))
		entry[countAt] = byte(count)
		testkit.Equal(t, len(reopen().Catalog().Damage), faults)
	}
}

func TestABinaryFileOfBareTextIsReadWhole(t *testing.T) {
	v, _, reopen := blank()
	testkit.Must(t, v.Store("SCORES", dos33.Entry{Type: dos33.Binary}, []byte("Stephen\r7650\r")))
	data, err := reopen().Read("SCORES")
	testkit.Must(t, err)
	testkit.Begins(t, string(data), "Stephen\r7650\r")
}
