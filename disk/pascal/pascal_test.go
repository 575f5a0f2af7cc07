package pascal_test

import (
	"testing"

	"superpilot/disk"
	"superpilot/disk/container"
	"superpilot/disk/pascal"
	"superpilot/internal/testkit"
)

func TestAnyChangesLeaveItSound(t *testing.T) {
	_, device := container.New(container.BlockOrder, false, false)
	v, err := pascal.Format(device, "MINE")
	testkit.Must(t, err)
	testkit.Churn(t, v, func() disk.Reader {
		again, _ := pascal.Open(device)
		return again
	})
}

func TestABlankDeviceIsNoVolume(t *testing.T) {
	_, device := container.New(container.BlockOrder, false, false)
	_, isPascal := pascal.Open(device)
	testkit.Equal(t, isPascal, false)
}
