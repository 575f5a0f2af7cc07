package gradebook

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/base/records"
	"superpilot/internal/testkit"
)

func handIn(name string) string {
	return records.HandIn.Heading() + sitting(name)
}

func sitting(name string) string {
	return fmt.Sprintf("2026-03-02 09:15:04|r%s|drill|start|\n2026-03-02 09:15:05|r%[1]s|drill|keep|Name: %[1]s\n",
		name)
}

func namesIn(entries []records.Entry) (names []string) {
	for _, s := range ClassOf(entries).Sittings {
		names = append(names, s.Name())
	}
	slices.Sort(names)
	return names
}

func TestAMergeFindsWorkWhereverItIs(t *testing.T) {
	image := filepath.Join(t.TempDir(), "a.dsk")
	_, err := source.Convert(testkit.Load(t, testkit.Diskette(t, testkit.Files{"system.log": sitting("Imaged")})),
		image, disk.DOS33)
	testkit.Must(t, err)
	dir := testkit.Folder(t, testkit.Files{
		"system.log":         sitting("Own"),
		"hello.pilot":        "t:hi",
		"beside.txt":         handIn("Beside"),
		"system (1).log":     sitting("Copied"),
		"a/b/c/d/e/deep.txt": handIn("Deep"),
		"essay.docx":         "PK",
		"broken.zip":         "PK",
		"all.7z":             "7z",
		"class.zip": testkit.Zip(t, testkit.Files{
			`..\\odd.txt`:        handIn("Odd"),
			"copy/lessons.dsk":   string(testkit.Read(t, image)),
			"folder/system.log":  sitting("Foldered"),
			"inner.zip":          testkit.Zip(t, testkit.Files{"x": handIn("Nested")}),
			"__MACOSX/._odd.txt": "junk",
			"photo.jpg":          "junk",
		}),
	})
	entries, skipped, err := Read(dir)
	testkit.Must(t, err)
	testkit.Equal(t, namesIn(entries), []string{
		"Beside", "Copied", "Deep", "Foldered", "Imaged", "Nested", "Odd", "Own",
	})
	testkit.Equal(t, strings.ReplaceAll(errors.Join(skipped...).Error(), dir+string(filepath.Separator), ""), ""+
		"all.7z: only zip archives can be read; unpack it first\n"+
		"broken.zip: the zip is damaged, or is not a zip\n"+
		"passed over, as holding no records: class.zip/photo.jpg, essay.docx")

	entries, _, err = Read(filepath.Join(dir, "class.zip"))
	testkit.Must(t, err)
	testkit.Equal(t, namesIn(entries), []string{"Foldered", "Imaged", "Nested", "Odd"})
}

func TestOneDisketteIsNotAMerge(t *testing.T) {
	entries, skipped, err := Read(testkit.Folder(t, testkit.Files{"system.log": sitting("Own"), "marks.xlsx": "PK"}))
	testkit.Must(t, err)
	testkit.Equal(t, len(skipped), 0)
	testkit.Equal(t, entries, records.Parse(sitting("Own")))
}

func TestAZipCannotUnpackWithoutEnd(t *testing.T) {
	bomb := testkit.Zip(t, testkit.Files{"big.txt": handIn("Big") + strings.Repeat(" ", disk.MaxImage)})
	_, skipped, _ := Read(testkit.Folder(t, testkit.Files{"a.zip": bomb}))
	testkit.Contains(t, errors.Join(skipped...).Error(), "big.txt: it is too large")
}
