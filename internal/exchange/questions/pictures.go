package questions

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"superpilot/disk"
	"superpilot/internal/base/safefile"
	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/picture"
)

// mostPictureBytes is for all the pictures of one file.
const mostPictureBytes = 256 << 20

// pictures are those that a file's questions show, each once.
type pictures struct {
	files []pictureFile
	keys  map[[sha256.Size]byte]string
	size  int
	// embedded has the base 64 of those that were written into a text.
	embedded []string
}

type pictureFile struct {
	name string
	data []byte
	// where is the first question that shows it.
	where Remark
}

// keyStart begins the name by which a card knows a picture that is not yet on a diskette.
const keyStart = "#"

// pictureAt returns the key of a picture, or else says why it cannot come.
func (f *Found) pictureAt(line int, source string) (key string) {
	name, data, err := f.findPicture(source)
	if err != nil {
		f.note(line, fmt.Sprintf("the picture %.80q did not come with this question: %v", name, err))
		return ""
	}
	sum, all := sha256.Sum256(data), &f.pictures
	if all.keys[sum] == "" {
		if all.size += len(data); all.size > mostPictureBytes {
			f.refusal = fmt.Errorf("its pictures come to more than %d MiB", mostPictureBytes>>20)
		}
		if all.keys == nil {
			all.keys = map[[sha256.Size]byte]string{}
		}
		all.keys[sum] = keyStart + strconv.Itoa(len(all.files))
		all.files = append(all.files, pictureFile{name, data, f.remark(line, "")})
	}
	return all.keys[sum]
}

var (
	// rootMark is what Moodle or Canvas puts for the place where its files are.
	rootMark = regexp.MustCompile(`^(@@PLUGINFILE@@|\$IMS[-_]CC[-_]FILE_?BASE\$)/?`)
	webStart = regexp.MustCompile(`(?i)^(\w\w+:)?//`)
)

func (f *Found) findPicture(source string) (name string, data []byte, err error) {
	if strings.HasPrefix(source, "data:") {
		data, err := f.decodeEmbedded(source)
		return "picture", data, err
	}
	if webStart.MatchString(source) {
		return source, nil, errors.New("it is on the web, and nothing is fetched")
	}
	name, _, _ = strings.Cut(strings.ReplaceAll(source, `\`, "/"), "?")
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	name = rootMark.ReplaceAllString(name, "")
	if f.inside != nil {
		if data, found := f.inside(name); found {
			return name, data, nil
		}
	}
	for _, beside := range []string{name, path.Base(name)} {
		if data, err = f.readBeside(beside); err == nil {
			break
		}
	}
	return name, data, err
}

// readBeside reads a file in the folder of the questions. No name can lead out of that.
func (f *Found) readBeside(name string) ([]byte, error) {
	missing := errors.New("it is not beside the file")
	root, err := os.OpenRoot(f.folder)
	if err != nil {
		return nil, missing
	}
	defer func() { _ = root.Close() }() // nothing was written
	if info, err := root.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil, missing
	}
	return readUpTo(root.FS(), path.Clean(name), largestWithPictures)
}

func readUpTo(files fs.FS, name string, most int) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, safefile.Cause(err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	data, err := io.ReadAll(io.LimitReader(file, int64(most)+1))
	if len(data) > most {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", most>>20)
	}
	return data, err
}

const inBase64, setAside = ";base64,", ";aside,"

// withoutEmbedded sets aside the pictures that are written into a text, since they are no part of its length.
func (f *Found) withoutEmbedded(text string) string {
	parts := strings.Split(text, inBase64)
	for i := 1; i < len(parts); i++ {
		end := strings.IndexAny(parts[i]+" ", `"' >)`)
		f.pictures.embedded = append(f.pictures.embedded, parts[i][:end])
		parts[i] = strconv.Itoa(len(f.pictures.embedded)-1) + parts[i][end:]
	}
	return strings.Join(parts, setAside)
}

func (f *Found) decodeEmbedded(source string) ([]byte, error) {
	_, text, _ := strings.Cut(source, inBase64)
	if _, number, isAside := strings.Cut(source, setAside); isAside {
		if i, err := strconv.Atoi(number); err == nil && i >= 0 && i < len(f.pictures.embedded) {
			text = showSigns.Replace(f.pictures.embedded[i])
		}
	}
	return fromBase64(text)
}

func fromBase64(text string) ([]byte, error) {
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(text), ""), "="))
	if err != nil || len(data) == 0 {
		return nil, errors.New("it is damaged")
	}
	return data, nil
}

// HavePictures reports whether any of some cards has one.
func HavePictures(cards []deck.Card) bool {
	return slices.ContainsFunc(cards, func(c deck.Card) bool { return c.Picture != "" })
}

// A Batch is some cards whose pictures are ready to go on a diskette.
type Batch struct {
	cards    []deck.Card
	pictures map[string]*converted
	// Notes names the pictures that could not be read.
	Notes []Remark
}

type converted struct {
	pictureFile
	picture.Imported
	err error
}

// Convert makes the Apple's version of the pictures of some of a file's cards. It tells
// progress, on any goroutine, what share is done.
func (f Found) Convert(ctx context.Context, cards []deck.Card, progress func(share float64)) (Batch, error) {
	b := Batch{cards: slices.Clone(cards), pictures: map[string]*converted{}}
	var wanted []*converted
	for _, c := range cards {
		i, err := strconv.Atoi(strings.TrimPrefix(c.Picture, keyStart))
		if err == nil && i < len(f.pictures.files) && b.pictures[c.Picture] == nil {
			b.pictures[c.Picture] = &converted{pictureFile: f.pictures.files[i]}
			wanted = append(wanted, b.pictures[c.Picture])
		}
	}
	var workers errgroup.Group
	var done atomic.Int64
	const mostAtOnce = 4 // a photograph takes a great deal of memory
	workers.SetLimit(min(runtime.GOMAXPROCS(0), mostAtOnce))
	for _, p := range wanted {
		workers.Go(func() error {
			if ctx.Err() == nil {
				p.convert()
				progress(float64(done.Add(1)) / float64(len(wanted)))
			}
			return ctx.Err()
		})
	}
	err := workers.Wait()
	for _, p := range wanted {
		if p.err != nil {
			p.where.Text += fmt.Sprintf("the picture %.80q did not come with this question: %v", p.name, p.err)
			b.Notes = append(b.Notes, p.where)
		}
	}
	return b, err
}

func (p *converted) convert() {
	var original *picture.Original
	if original, p.err = picture.Open("", p.data, nil); p.err == nil {
		p.Imported = original.Import(original.ForCard(false))
	}
}

// Put stores the pictures, and returns cards that name them. Its notes say if a diskette had no room for an original.
func (b Batch) Put(v disk.Volume) (cards []deck.Card, notes []string, err error) {
	titles := map[string]string{}
	for _, c := range b.cards {
		p := b.pictures[c.Picture]
		if p == nil || p.err != nil {
			c.Picture, c.Description = "", ""
			cards = append(cards, c)
			continue
		}
		if titles[c.Picture] == "" {
			titles[c.Picture] = picture.FreeTitle(v.Catalog(), path.Base(p.name))
			note, err := p.Put(v, titles[c.Picture])
			if err != nil {
				return nil, nil, fmt.Errorf("the picture %s: %w", p.name, err)
			}
			if note != "" {
				notes = append(notes, note)
			}
		}
		c.Picture, c.PictureRows, c.PictureSide = titles[c.Picture], picture.Rows(&p.Page), picture.Side(&p.Page)
		cards = append(cards, c)
	}
	return cards, notes, nil
}
