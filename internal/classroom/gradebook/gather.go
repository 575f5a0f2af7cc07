package gradebook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/records"
	"superpilot/internal/base/safefile"
)

// The limits of one merge.
const (
	mostFiles    = 50_000
	mostUnpacked = 512 << 20
	deepestZip   = 3 // a school's download, a student's own zip, and one to spare
)

// A log is the entries that were found in one place.
type log struct {
	name    string
	entries []records.Entry
}

// A gatherer finds every log in a folder, whatever it is inside.
type gatherer struct {
	logs       []log
	unreadable []error
	strangers  []string // files that hold no records, and are no part of a diskette
	files      int      // that may yet be looked at
	bytes      int      // that may yet be unpacked
}

func newGatherer() *gatherer { return &gatherer{files: mostFiles, bytes: mostUnpacked} }

// A file is one in a folder or in a zip.
type file struct {
	name  string // for the records' Diskette column
	where string // for messages; it is the file's path if depth is 0
	depth int    // how many zips it is inside
	open  func() (io.ReadCloser, error)
}

func fileAt(path, name string) file {
	return file{name: name, where: path, open: func() (io.ReadCloser, error) {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return nil, errors.New("it is not an ordinary file")
		}
		return os.Open(path)
	}}
}

func (g *gatherer) fail(where string, err error) {
	g.unreadable = append(g.unreadable, fmt.Errorf("%s: %w", where, safefile.Cause(err)))
}

// exhausted counts a file, and reports whether there have been too many.
func (g *gatherer) exhausted(where string) bool {
	g.files--
	if g.files == -1 {
		g.fail(where, fmt.Errorf("this and the files after it were not read; a merge takes up to %d", mostFiles))
	}
	return g.files < 0
}

// isHidden reports whether a file or a folder is one that a computer made for itself.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || slices.Contains([]string{"__MACOSX", "Thumbs.db", "desktop.ini"}, name)
}

func (g *gatherer) folder(root string) {
	root = filepath.Clean(root) + string(filepath.Separator)                       // which follows a link to a folder
	_ = filepath.WalkDir(root, func(path string, e fs.DirEntry, err error) error { // it returns no real error
		name, _ := filepath.Rel(root, path)
		switch {
		case err != nil:
			g.fail(path, err)
		case g.exhausted(path):
			return filepath.SkipAll
		case name != "." && isHidden(e.Name()) && e.IsDir():
			return filepath.SkipDir
		case !isHidden(e.Name()) && !e.IsDir():
			g.take(fileAt(path, filepath.ToSlash(name)))
		}
		return nil
	})
}

// take gathers a file's records, or notes that it is a stranger.
func (g *gatherer) take(f file) {
	if _, kind := disk.Split(path.Base(f.name)); !g.file(f) && kind == disk.Other && !isOurs(f.name) {
		g.strangers = append(g.strangers, f.name)
	}
}

// ownName is that of a file of no known kind which belongs to a diskette or a student copy.
var ownName = regexp.MustCompile(
	`(?i)((^|/)(superpilot(\.exe)?|system\.(answers|names|marks|class))|\.(bas|figs)|#[0-9a-f]{6})$|\.app/`,
)

func isOurs(name string) bool { return ownName.MatchString(name) }

// file gathers a file's records. It reports false if it is of no kind that holds any.
func (g *gatherer) file(f file) bool {
	base := strings.ToLower(path.Base(filepath.ToSlash(f.where)))
	head, err := g.read(f, records.HeadSize)
	switch {
	case err != nil:
	case records.IsHandIn(head):
		err = g.handIn(f)
	case base == disk.LogTitle:
		f.name = path.Dir(f.name) // a folder's log goes by the folder's name
		err = g.plainLog(f)
	case records.IsLog(head) && base != records.RestingLog:
		err = g.plainLog(f)
	case path.Ext(base) == ".zip":
		err = g.zip(f)
	case source.IsImageName(base):
		err = g.image(f)
	case slices.Contains([]string{".7z", ".rar", ".tar", ".tgz"}, path.Ext(base)):
		err = errors.New("only zip archives can be read; unpack it first")
	default:
		return false
	}
	if err != nil {
		g.fail(f.where, err)
	}
	return true
}

// read returns the start of a file.
func (g *gatherer) read(f file, most int) ([]byte, error) {
	r, err := f.open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	return io.ReadAll(io.LimitReader(r, int64(most)))
}

// whole returns all of a file that is within a limit.
func (g *gatherer) whole(f file, limit int) ([]byte, error) {
	if f.depth == 0 {
		return safefile.Read(f.where, limit)
	}
	most := max(0, min(limit, g.bytes))
	data, err := g.read(f, most+1)
	g.bytes -= len(data)
	if len(data) > most {
		return nil, fmt.Errorf("it is too large; a merge unpacks up to %d MiB of a file, and %d MiB in all",
			limit>>20, mostUnpacked>>20)
	}
	return data, err
}

func (g *gatherer) handIn(f file) error {
	data, err := g.whole(f, disk.MaxImage)
	if err != nil {
		return err
	}
	found := log{name: f.name}
	err = records.HandIn.Read(data, func(line string) error {
		found.entries = append(found.entries, records.Parse(line)...)
		return nil
	})
	if err == nil || len(found.entries) > 0 {
		g.logs = append(g.logs, found)
	}
	return err
}

func (g *gatherer) plainLog(f file) error {
	data, err := g.whole(f, disk.MaxImage)
	if err != nil {
		return err
	}
	text, err := plaintext.Decode(data)
	if err == nil {
		g.logs = append(g.logs, log{f.name, records.Parse(text)})
	}
	return err
}

func (g *gatherer) image(f file) error {
	stored := f.where
	if f.depth > 0 { // an image is opened by its path
		data, err := g.whole(f, disk.MaxImage)
		if err != nil {
			return err
		}
		scratch, err := os.MkdirTemp("", "superpilot")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(scratch) }() // at worst the system clears it away
		stored = filepath.Join(scratch, "unpacked"+diskimage.Extension(f.name))
		if err := os.WriteFile(stored, data, 0o600); err != nil {
			return err
		}
	}
	_, r, err := diskimage.Load(stored)
	if err != nil {
		return errors.Unwrap(err) // without the path, which the caller gives
	}
	entries, err := Stored(r)
	if err == nil || len(entries) > 0 {
		g.logs = append(g.logs, log{f.name, entries})
	}
	return err
}

func (g *gatherer) zip(f file) error {
	if f.depth == deepestZip {
		return errors.New("it is inside too many other zips; unpack it first")
	}
	data, err := g.whole(f, mostUnpacked)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name in it is ever used as a path
		return errors.New("the zip is damaged, or is not a zip")
	}
	for _, member := range archive.File {
		name := path.Clean("/" + strings.ReplaceAll(member.Name, `\`, "/"))
		inside := file{name: path.Join(f.name, name), where: f.where + name, depth: f.depth + 1, open: member.Open}
		const encrypted = 1
		switch {
		case g.exhausted(inside.where):
			return nil
		case member.FileInfo().IsDir() || slices.ContainsFunc(strings.Split(name, "/"), isHidden):
		case member.Flags&encrypted != 0:
			g.fail(inside.where, errors.New("it needs a password; unpack it first"))
		default:
			g.take(inside)
		}
	}
	return nil
}

// skipped returns a sentence for each file that could not be read, and one for
// all that hold no records.
func (g *gatherer) skipped() []error {
	if err := g.passedOver(); err != nil {
		return append(g.unreadable, err)
	}
	return g.unreadable
}

func (g *gatherer) passedOver() error {
	if len(g.strangers) == 0 {
		return nil
	}
	return errors.New("passed over, as holding no records: " + plaintext.Some(g.strangers, 100))
}
