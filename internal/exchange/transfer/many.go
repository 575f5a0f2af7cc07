package transfer

import (
	"regexp"
	"strings"

	"superpilot/disk"
	"superpilot/disk/folder"
	"superpilot/disk/source"
)

// manyFiles is more than a diskette of 140K can list.
const manyFiles = 200

// addAll carries files to a volume. Each is compared with every file that is there already, so in a
// folder one whose name is like no other is carried as if the folder were empty.
func (c carrier) addAll(report *source.Report, files []disk.File, to disk.Volume) {
	catalog := to.Catalog()
	if catalog.Format != disk.Folder {
		for _, f := range files {
			c.carry(report, f, to)
		}
		return
	}
	target := &crowded{Volume: to, empty: catalog, stems: map[string]bool{}}
	target.empty.Files = nil
	for _, f := range catalog.Files {
		target.stems[stemOf(f.Name)] = true
	}
	for _, f := range files {
		name, err := folder.FileName(f.Title, f.Kind)
		target.alone = err == nil && !target.stems[stemOf(name)]
		c.carry(report, f, target)
	}
}

// typeEnding is what a folder adds to the name of one of BASIC's files.
var typeEnding = regexp.MustCompile(`(\.bas|\.txt|#[0-9a-f]{6})+$`)

// stemOf is the same for any two names in a folder that could stand for one file.
func stemOf(name string) string {
	title, _ := disk.Split(typeEnding.ReplaceAllString(strings.ToLower(name), ""))
	return title
}

// crowded is a folder that seems empty while the file in hand is alone with its stem.
type crowded struct {
	disk.Volume
	empty disk.Catalog
	stems map[string]bool
	alone bool
}

func (c *crowded) Catalog() disk.Catalog {
	if c.alone {
		return c.empty
	}
	return c.Volume.Catalog()
}

func (c *crowded) Write(name string, data []byte) error {
	if c.alone && c.stems[stemOf(name)] {
		return disk.ErrExists
	}
	err := c.Volume.Write(name, data)
	c.stems[stemOf(name)] = c.stems[stemOf(name)] || err == nil
	return err
}
