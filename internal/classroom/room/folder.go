package room

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"superpilot/disk"
	"superpilot/internal/base/linefile"
	"superpilot/internal/base/safefile"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/language/roster"
)

// The files of a class's folder. The charter is written last and removed first, so without it there is no class.
const (
	charterFile = "charter"
	journalFile = "journal"
	pageFile    = "page.gz"
	playerFile  = "player.gz"
	keyFile     = "key"
	placesDir   = "places"

	charterFormat linefile.Format = "CHARTER"
	largestFile                   = 4 * disk.MaxImage
)

// A folder is where a class is kept while it lasts. It has no answers: those are in the diskette's records.
type folder struct {
	path string
	// journal is held, so that one program at a time has the class. It is nil once that has stopped.
	journal      *safefile.Held
	page, player []byte
}

// folderOf returns the path of a diskette's class: a hidden folder in it, or beside its image.
func folderOf(diskette string) string {
	if info, err := os.Stat(diskette); err == nil && info.IsDir() {
		return filepath.Join(diskette, ".class")
	}
	return filepath.Join(filepath.Dir(diskette), "."+filepath.Base(diskette)+".class")
}

func (f *folder) file(name ...string) string { return filepath.Join(f.path, filepath.Join(name...)) }

// Kept returns when the class that a diskette has kept began, if it has one that can carry on.
func Kept(diskette string) (began time.Time, ok bool) {
	f := folder{path: folderOf(diskette)}
	c, err := f.charter()
	isRecent := func(name string) bool {
		info, err := os.Stat(f.file(name))
		return err == nil && time.Since(info.ModTime()) < KeptFor
	}
	return c.Began, err == nil && (isRecent(journalFile) || isRecent(placesDir))
}

func (f *folder) charter() (c charter, err error) {
	data, err := safefile.Read(f.file(charterFile), largestFile)
	if err != nil {
		return c, err
	}
	err = charterFormat.Read(data, func(line string) error { return json.Unmarshal([]byte(line), &c) })
	if err == nil && len(c.Code) != codeLength {
		err = errors.New("it has no code")
	}
	return c, err
}

func holdFolder(diskette string) (*folder, error) {
	f := &folder{path: folderOf(diskette)}
	if _, err := os.Stat(f.file(journalFile)); err != nil {
		return nil, fmt.Errorf("%s: %w", diskette, ErrNoClass)
	}
	var err error
	f.journal, err = safefile.HoldNow(f.file(journalFile))
	if errors.Is(err, safefile.ErrInUse) {
		return nil, fmt.Errorf("%s: its class is already on, in another window or program", diskette)
	}
	return f, err
}

func makeFolder(diskette string, l Lesson) (*folder, error) {
	if err := Forget(diskette); err != nil {
		return nil, err
	}
	f := &folder{path: folderOf(diskette)}
	if err := f.fill(l); err != nil {
		_ = os.RemoveAll(f.path) // with no charter it is no class
		return nil, fmt.Errorf("%s: the class cannot be kept there: %w", f.path, safefile.Cause(err))
	}
	return holdFolder(diskette)
}

// Forget ends the class that a diskette has kept, if it has one.
func Forget(diskette string) error {
	f, err := holdFolder(diskette)
	if errors.Is(err, ErrNoClass) {
		return nil
	}
	if err != nil {
		return err
	}
	return f.remove()
}

func (f *folder) fill(l Lesson) error {
	const ownerOnly = 0o700 // it has the key
	if err := os.MkdirAll(f.file(placesDir), ownerOnly); err != nil {
		return err
	}
	files := map[string][]byte{pageFile: l.Page, playerFile: l.Player, keyFile: l.key, journalFile: nil}
	for name, data := range files {
		if err := safefile.Write(f.file(name), data); err != nil {
			return err
		}
	}
	line, err := json.Marshal(l.charter)
	if err != nil {
		return err
	}
	return safefile.Write(f.file(charterFile), fmt.Appendf(nil, "%s%s\n", charterFormat.Heading(), line))
}

func (f *folder) isHeld() bool { return f.journal != nil }

func (f *folder) release() {
	if f.isHeld() {
		f.journal.Release()
		f.journal = nil
	}
}

func (f *folder) remove() error {
	_ = os.Remove(f.file(charterFile)) // or else RemoveAll says why not
	f.release()
	if err := os.RemoveAll(f.path); err != nil {
		return fmt.Errorf("%s: %w", f.path, safefile.Cause(err))
	}
	return nil
}

// note adds events to the journal. Each begins a line, since a crash may have cut the last one short.
func (f *folder) note(events []event) error {
	if len(events) == 0 {
		return nil
	}
	if !f.isHeld() {
		return errStopped
	}
	var lines []byte
	for _, e := range events {
		line, _ := json.Marshal(e) // it holds nothing that cannot be
		lines = append(append(lines, '\n'), line...)
	}
	if err := f.journal.Append(lines); err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	return nil
}

// A bookmark is how far a student has got.
type bookmark struct {
	// Places are the page's, by their IDs.
	Places   map[string]string
	Finished bool
}

// keepBookmark does not wait for the disk. If the power fails, the student's own page still has the place.
func (f *folder) keepBookmark(id SeatID, b bookmark) error {
	data, _ := json.Marshal(b) // it holds nothing that cannot be
	path := f.file(placesDir, strconv.Itoa(int(id)))
	if err := os.WriteFile(path+".new", data, 0o600); err != nil {
		return fmt.Errorf("%s: %w", f.path, safefile.Cause(err))
	}
	return safefile.Rename(path+".new", path)
}

// bookmark returns an empty one if there is none that can be read.
func (f *folder) bookmark(id SeatID) (b bookmark) {
	data, _ := safefile.Read(f.file(placesDir, strconv.Itoa(int(id))), mostBody)
	_ = json.Unmarshal(data, &b)
	return b
}

// restore reads a class from its folder.
func (c *Class) restore() (err error) {
	f := c.folder
	read := func(name string) []byte {
		data, failure := safefile.Read(f.file(name), largestFile)
		err = errors.Join(err, failure)
		return data
	}
	if c.charter, err = f.charter(); errors.Is(err, fs.ErrNotExist) {
		return ErrNoClass
	}
	f.page, f.player = read(pageFile), read(playerFile)
	var lessons parcel.Parcel
	if key := read(keyFile); err == nil {
		err = json.Unmarshal(key, &lessons)
	}
	if err != nil {
		return err
	}
	c.ledger.keys = gradebook.KeysOf(roster.All(), &lessons)
	journal, err := f.journal.Read(largestFile)
	c.roll = rollFrom(journal)
	for _, s := range c.roll.seats {
		s.finished = f.bookmark(s.id).Finished
		s.settled = s.finished
	}
	return err
}

func rollFrom(journal []byte) roll {
	r := newRoll()
	for line := range bytes.Lines(journal) {
		var e event
		if json.Unmarshal(line, &e) == nil { // nothing was done on the strength of a line that was cut short
			r.apply(e)
		}
	}
	return r
}
