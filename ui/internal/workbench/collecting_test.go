package workbench

import (
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/testkit"
)

func oldDiskette(t *testing.T, files testkit.Files) fixture {
	path := filepath.Join(t.TempDir(), "old.dsk")
	_, err := source.Convert(testkit.Load(t, testkit.Diskette(t, files)), path, disk.DOS33)
	testkit.Must(t, err)
	return opened(t, path)
}

func (f fixture) chooseItem(t *testing.T, label string) {
	t.Helper()
	items := f.filer.fileItems()
	i := slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })
	if i < 0 {
		t.Fatalf("there is no item %q", label)
	}
	items[i].Action()
}

func TestTheCatalogLocksAndUnlocks(t *testing.T) {
	f := oldDiskette(t, testkit.Files{"hello.pilot": "t:hi\n"})
	f.chooseItem(t, "Lock")
	testkit.Equal(t, shortFacts(f.files.chosen), "🔒 1K")
	testkit.Equal(t, f.status.Text, "HELLO.TEXT is a lesson, of 5 bytes. It is locked.")
	f.chooseItem(t, "Unlock")
	testkit.Equal(t, shortFacts(f.files.chosen), "1K")
}

func TestPascalIsShownAsTextUnlessTheAuthorInsists(t *testing.T) {
	f := oldDiskette(t, testkit.Files{"hello.pilot": "t:hi\n", "p.pilot": "program p;\nbegin\nend.\n"})
	f.saver.look()
	f.until(func() bool { return !f.saver.looking })
	source := f.files.rows[len(f.files.rows)-1]
	testkit.Equal(t, source.Foreign, "a text file")
	f.openFile(source)
	testkit.That(t, f.tabs.front().lesson == nil, "it opened as a lesson")
	f.press(t, "Edit It as a Lesson")
	testkit.Equal(t, f.tabs.front().lesson.Lines()[0], "program p;")
}

func TestTheMenusStaySmall(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:hi"}))
	count := 0
	for _, menu := range f.menu.Items {
		count += len(slices.DeleteFunc(slices.Clone(menu.Items), func(i *fyne.MenuItem) bool { return i.IsSeparator }))
	}
	testkit.Below(t, len(f.menu.Items), 10)
	testkit.Below(t, count, 83)
}
