package dosfile

import (
	"path/filepath"
	"testing"

	"superpilot/disk"
	"superpilot/disk/dos33"
	"superpilot/disk/source"
	"superpilot/internal/testkit"
)

func TestAFileKeepsItsTypeOnEveryVolume(t *testing.T) {
	code := File{Entry: dos33.Entry{Type: dos33.Binary}, Raw: WithLength([]byte{0x00, 0x03}, []byte{0x60})}
	formats := map[string]disk.Format{"dos.dsk": disk.DOS33, "pascal.po": disk.Pascal, "folder": disk.Folder}
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), name)
			testkit.Must(t, source.New(path, format, ""))
			d, err := source.Open(path)
			testkit.Must(t, err)
			write := func(f File) disk.Reader {
				testkit.Must(t, d.Change(func(v disk.Volume) error { return Write(v, "CODE", f) }))
				return testkit.Load(t, d)
			}

			r := write(code)
			stored, found := LookUp(r, "CODE")
			testkit.That(t, found, "the file was not written")
			got, err := Read(r, stored)
			testkit.Must(t, err)
			testkit.Equal(t, got.Type, dos33.Binary)
			testkit.Equal(t, got.Raw[:len(code.Raw)], code.Raw)

			_, found = LookUp(write(File{Deleted: true}), "CODE")
			testkit.That(t, !found, "the file was not deleted")
		})
	}
}
