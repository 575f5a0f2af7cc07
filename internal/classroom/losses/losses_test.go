package losses_test

import (
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/base/phrases"
	"superpilot/internal/classroom/losses"
	"superpilot/internal/host/batch"
	"superpilot/internal/language/roster"
	"superpilot/internal/machine"
	"superpilot/internal/testkit"
)

func told(t *testing.T, d disk.Diskette) (all []string) {
	t.Helper()
	tell := func(loss phrases.Saying) { all = append(all, loss.String()) }
	drives := losses.Watch(machine.Mount(machine.LessonMode, nil, d), tell)
	m := roster.All().Begin(&batch.Host{Diskettes: drives, Steps: 99}, machine.LessonMode)
	m.Boot()
	testkit.Must(t, m.Run())
	testkit.Equal(t, m.Display().Text()[0], "done")
	return all
}

func TestEachLossIsToldOnce(t *testing.T) {
	files := testkit.Files{
		"hello.pilot": "ks:a\nks:b\nfox:0,none\nfix:9,old\nfo:9,past the end\nfo:0,a\nfo:1,b\nfox:1,new\nt:done",
		"old.data":    strings.Repeat("\x00", 512),
	}
	testkit.Equal(t, told(t, testkit.Diskette(t, files)), nil)
	files["system.log"] = ""
	testkit.Equal(t, told(t, testkit.Protected{Diskette: testkit.Diskette(t, files)}), []string{
		"records cannot be kept: the diskette is write-protected",
		"the data file old cannot be kept: the diskette is write-protected",
		"the data file new cannot be kept: the diskette is write-protected",
	})
}
