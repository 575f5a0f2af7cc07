package questions

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"superpilot/internal/exchange/xmltree"
)

// The limits of a zip.
const (
	mostMembers   = 20_000
	largestMember = 64 << 20
	mostUnpacked  = 512 << 20
)

// A zipped file is one whose members are unpacked only when they are wanted, and only into memory.
type zipped struct {
	members  []*zip.File
	unpacked int
}

func openZip(data []byte) (*zipped, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	switch {
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // no name in it is ever used as a path
		return nil, errors.New("it is damaged, or is another kind of file")
	case len(archive.File) > mostMembers:
		return nil, fmt.Errorf("it has more than %d files in it", mostMembers)
	}
	return &zipped{members: archive.File}, nil
}

func (z *zipped) read(member *zip.File) ([]byte, error) {
	if z.unpacked += int(min(member.UncompressedSize64, mostUnpacked)); member.UncompressedSize64 > largestMember ||
		z.unpacked > mostUnpacked {
		return nil, fmt.Errorf("%s is too large; up to %d MiB of a file are unpacked, and %d MiB in all",
			member.Name, largestMember>>20, mostUnpacked>>20)
	}
	file, err := member.Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", member.Name, err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	return io.ReadAll(file)             // which fails if it is longer than it said
}

func (z *zipped) tree(name string) (*xmltree.Node, error) {
	i := slices.IndexFunc(z.members, func(m *zip.File) bool { return m.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("it has no %s", name)
	}
	data, err := z.read(z.members[i])
	if err != nil {
		return nil, err
	}
	return xmltree.Parse(data)
}

// picture finds one by the end of its path, or failing that by its name.
func (z *zipped) picture(name string) ([]byte, bool) {
	for _, end := range []string{path.Clean("/" + name), "/" + path.Base(name)} {
		isIt := func(m *zip.File) bool { return strings.HasSuffix("/"+strings.ReplaceAll(m.Name, `\`, "/"), end) }
		if i := slices.IndexFunc(z.members, isIt); i >= 0 {
			data, err := z.read(z.members[i])
			return data, err == nil
		}
	}
	return nil, false
}

// isQuizPackage tells a school's export from a zip of diskettes.
func isQuizPackage(file string) bool {
	archive, err := zip.OpenReader(file)
	if archive == nil || err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return false
	}
	defer func() { _ = archive.Close() }() // nothing was written
	return slices.ContainsFunc(archive.File, func(m *zip.File) bool { return path.Base(m.Name) == "imsmanifest.xml" })
}
