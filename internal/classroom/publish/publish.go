// Package publish makes a diskette into one web page, which holds the player of
// cmd/webplayer and a student's copy of the diskette.
package publish

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/internal/base/phrases"
	"superpilot/internal/base/records"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/gradebook"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/language"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// page has the page's own files, and in page/built those that make adds.
//
//go:embed page
var page embed.FS

// Options say how a page starts.
type Options struct {
	Title string
	// Lesson is run in place of hello, and Language is that of a lesson that names none.
	Lesson, Language string
	// PassMark is the percentage that passes, in a SCORM package. It is empty if there is none.
	PassMark string

	images []parcel.Image // to be started as an Apple would
	scorm  bool           // it is to look for a school's system around it
	class  *Class         // nil unless a class's server gives it out
}

// TitleOf returns the title of the page of the diskette at a path.
func TitleOf(path string) string {
	path, _ = filepath.Abs(path) // at worst the page has no title
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.Base(path)
	}
	return diskimage.Stem(path)
}

// Page returns the page for a diskette.
func Page(languages language.Table, h handout.Handout, o Options) ([]byte, error) {
	return pageFrom(page, languages, h.Reader, o)
}

// BootPage returns a page that starts the diskettes in some drives as an Apple would. They go in whole.
func BootPage(languages language.Table, bay *floppy.Bay, title string) ([]byte, error) {
	o := Options{Title: title}
	for _, f := range bay.Used() {
		o.images = append(o.images, parcel.Image{Name: f.Name(), Data: f.File()})
	}
	return pageFrom(page, languages, &parcel.Parcel{Volume: title}, o)
}

// contents is what the template is given.
type contents struct {
	Title, Volume, Policy, Notices string
	// Heading begins a file of records, and Phrases is JSON.
	Heading, Phrases string
	// Records and Answers are set if the diskette keeps them.
	Records, Answers, SCORM bool
	// Cards is set if any lesson has some, and Modern if the first begins with one in that look.
	Cards, Modern bool
	// Language is that of the first lesson's own phrases, unless they are English.
	Language string
	// Class is nil unless a class's server gives the page out. PlayerName is then how the page asks for its player.
	Class      *Class
	PlayerName string
	// Images is how many whole diskettes it has.
	Images   int
	NoScript []saying
	language.Viewing
	Style  template.CSS
	Script template.JS
	// These are compressed, and in base 64.
	Player, Worker, Parcel template.HTML
}

// A saying is a sentence in one language.
type saying struct{ Language, Text string }

// noScript is what a page shows until its script has run.
const noScript = "This lesson cannot run here. Open the page in a browser such as Chrome, Edge, Firefox or Safari, " +
	"with JavaScript on. An iPad's file preview cannot run it, so ask your teacher for a link."

// scripts are the page's own, each after those that it needs to start.
var scripts = []string{
	"words.js",
	"outbox.js",
	"school.js",
	"seat.js",
	"work.js",
	"classroom.js",
	"framing.js",
	"saving.js",
	"sound.js",
	"screen.js",
	"plain.js",
	"cardtext.js",
	"dragging.js",
	"forms.js",
	"card.js",
	"input.js",
	"touch.js",
	"welcome.js",
	"drives.js",
	"page.js",
}

// compact takes out indents, empty lines, and lines that are only a comment. No string of ours spans lines.
func compact(source string) string {
	var kept strings.Builder
	for line := range strings.Lines(source) {
		line = strings.TrimLeft(line, " \t")
		isComment := strings.HasPrefix(line, "//") || strings.HasPrefix(line, "/*") && strings.HasSuffix(line, "*/\n")
		if line != "\n" && !isComment {
			kept.WriteString(line)
		}
	}
	return kept.String()
}

// addWords gives a page its own words, in every language.
func (c *contents) addWords() {
	rows := []string{strings.Join(phrases.Languages, "\t")}
	for _, translations := range phrases.All() {
		rows = append(rows, strings.Join(translations, "\t"))
	}
	c.Phrases = strings.Join(rows, "\n")
	for _, language := range phrases.Languages {
		c.NoScript = append(c.NoScript, saying{language, phrases.In(language).Say(noScript)})
	}
}

// addLook makes a page match its lessons of cards from the first moment.
func (c *contents) addLook(languages language.Table, r disk.Reader) {
	hasCards := func(p language.Program) bool { return deck.IsDialect(string(p.Contents)) }
	c.Cards = slices.ContainsFunc(languages.Programs(r), hasCards)
	first, _ := languages.First(r)
	if !hasCards(first) {
		return
	}
	d, _ := deck.Read(string(first.Contents))
	c.Modern = !d.AppleLook && len(d.Cards) > 0 && d.Cards[0].Kind != deck.Code
	if d.Speaks() != deck.English {
		c.Language = d.Speaks().Code()
	}
}

// playerFor returns the smaller player, unless the page needs another language or a whole Apple.
func playerFor(languages language.Table, r disk.Reader, o Options) string {
	isGuest := func(l language.Language) bool { return l.About().Machine() != languages.Own().About().ID }
	hasGuest := slices.ContainsFunc(languages.Programs(r), func(p language.Program) bool { return isGuest(p.Language) })
	if hasGuest || isGuest(languages.Unmarked()) || o.images != nil {
		return "built/player.wasm.gz"
	}
	return "built/own.wasm.gz"
}

func pageFrom(files fs.FS, languages language.Table, r disk.Reader, o Options) ([]byte, error) {
	var missing error
	file := func(name string) string {
		data, err := fs.ReadFile(files, "page/"+name)
		missing = errors.Join(missing, err)
		return string(data)
	}
	c := contents{
		Title:   o.Title,
		Volume:  r.Catalog().Volume,
		Notices: file("built/notices.txt"),
		Viewing: languages.Viewing(r.Catalog()),
		Style:   template.CSS(compact(file("page.css") + file("card.css"))),
		Heading: records.HandIn.Heading(),
		Answers: gradebook.KeepsAnswers(languages, r),
		SCORM:   o.scorm,
		Images:  len(o.images),
		Class:   o.class,
		Worker:  packed([]byte(compact(file("built/wasm_exec.js") + file("worker.js")))),
	}
	if player := []byte(file(playerFor(languages, r, o))); o.class == nil {
		c.Player = inBase64(player)
	} else {
		c.PlayerName = playerName(player)
	}
	for _, name := range scripts {
		c.Script += template.JS(compact(file(name)))
	}
	if missing != nil {
		return nil, errors.New("this program was built without the web player; build it with make")
	}
	diskette, err := pack(languages, r, o)
	if err != nil {
		return nil, err
	}
	_, c.Records = r.Catalog().Lookup(disk.LogTitle, disk.Records)
	c.Paced = c.Paced || c.Images > 0
	c.addWords()
	c.addLook(languages, r)
	// The browser itself holds the page to its own script, and keeps it off the network.
	sum := sha256.Sum256([]byte(c.Script))
	c.Parcel, c.Policy = packed(diskette), fmt.Sprintf(
		"default-src 'none'; script-src 'sha256-%s' 'wasm-unsafe-eval'; worker-src blob:; "+
			"style-src 'unsafe-inline'; img-src data:", inBase64(sum[:]))
	if o.class != nil {
		c.Policy += "; connect-src 'self'"
	}
	t, err := template.New("page").Funcs(template.FuncMap{"monitor": machine.MonitorName}).Parse(file("page.html"))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, c)
	return out.Bytes(), err
}

func pack(languages language.Table, r disk.Reader, o Options) ([]byte, error) {
	if o.images != nil {
		return json.Marshal(parcel.Parcel{Volume: o.Title, Images: o.images})
	}
	if !slices.ContainsFunc(r.Catalog().Files, languages.IsProgram) {
		return nil, errors.New("there are no lessons to publish")
	}
	p, err := parcel.Pack(languages, r)
	if err != nil {
		return nil, err
	}
	p.Lesson, p.Language, p.PassMark = o.Lesson, o.Language, o.PassMark
	p.Goals = gradebook.GoalsOf(languages, r)
	return json.Marshal(p)
}

// inBase64 is safe as it stands anywhere in a page.
func inBase64(data []byte) template.HTML {
	return template.HTML(base64.StdEncoding.EncodeToString(data))
}

func packed(data []byte) template.HTML { return inBase64(compressed(data)) }

func compressed(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return out.Bytes()
}
