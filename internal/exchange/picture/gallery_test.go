package picture

import (
	"bytes"
	"image/color"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/testkit"
)

func TestAGalleryAndItsExport(t *testing.T) {
	page := strings.Repeat("\x7f", hires.PageSize)
	r := testkit.Load(t, testkit.Diskette(t, testkit.Files{
		"sun!.graf":   "SUPERPILOT GRAF 1\n",
		"sun!.foto":   page,
		"a b":         page,
		"a-b":         page,
		"broken.graf": "?",
		"code":        page[:1024],
		"plain.font":  page[:1024],
		"hello.pilot": page,
	}))
	folder := filepath.Join(t.TempDir(), "out")
	testkit.Must(t, ExportAll(Gallery(r), hires.Mono, folder))
	saved, _ := fs.Glob(os.DirFS(folder), "*")
	testkit.Equal(t, saved,
		[]string{"picture-a-b-2.png", "picture-a-b.png", "picture-plain-font.png", "picture-sun-graf.png"})
	shown, err := png.Decode(bytes.NewReader(testkit.Read(t, folder, "picture-a-b.png")))
	testkit.Must(t, err)
	testkit.Above(t, color.GrayModel.Convert(shown.At(280, 190)).(color.Gray).Y, 200)
	testkit.Is(t, ExportAll(Gallery(r), hires.Mono, folder), fs.ErrExist)
}

func TestAPictureIsKnownByItsAddressAndASizeNearThePages(t *testing.T) {
	for _, c := range []struct {
		size, address int
		want          bool
	}{{8194, 0x2000, true}, {8100, 0x4000, true}, {8100, 0x800, false}, {9000, 0x2000, false}} {
		f := disk.File{Type: disk.Binary, Size: c.size, Address: c.address}
		_, isScreen := ScreenIn(f, make([]byte, c.size))
		testkit.Equal(t, isScreen, c.want)
	}
}
