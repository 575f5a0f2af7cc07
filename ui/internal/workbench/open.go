package workbench

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/deck"
	"superpilot/internal/classroom/publish"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/language"
	"superpilot/ui/internal/fonteditor"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/lessoneditor"
	"superpilot/ui/internal/pictureeditor"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/tuneeditor"
	"superpilot/ui/internal/viewer"
)

// openFile brings a file's tab to the front, and returns it. It returns nil
// for a file that has no editor or cannot be read.
func (b *Workbench) openFile(f disk.File) *tab {
	if drawing, ok := b.catalog.Lookup(f.Title, disk.Graphics); ok && f.Kind == disk.QuickDraw {
		if _, data, _ := disk.Read(b.project, drawing.Name); isDrawing(data) {
			f = drawing
		}
	}
	if t := b.tabs.named(f.Name); t != nil {
		b.tabs.show(t)
		return t
	}
	switch {
	case f.Kind == disk.Records:
		b.classroom.showRecords()
	case f.Kind == disk.Run:
		b.classroom.checkRuns()
	case !b.isEdited(f):
		b.view(f)
	default:
		t, err := b.load(f)
		if err != nil {
			b.Failed("This file cannot be opened", fmt.Errorf("%w.\n\nIt has been left exactly as it is", err))
			return nil
		}
		b.tabs.add(t)
		b.chooseEncoding(t)
		if _, has := picture.OriginalOf(b.catalog, f); has {
			b.Do(func() { b.say("If you paint on these dots, cards will show them in place of your original.") })
		}
		return t
	}
	return nil
}

// chooseEncoding asks about a lesson whose encoding had to be guessed. The
// answer is kept by saving the lesson, which makes it UTF-8.
func (b *Workbench) chooseEncoding(t *tab) {
	r, err := b.project.Load()
	if err != nil || language.Doubt(r, t.file()) == "" {
		return
	}
	raw, _ := r.ReadRaw(t.file().Name) // it has just been read
	b.ChooseEncoding(t.file().Name, raw, func(e plaintext.Encoding) {
		text, err := plaintext.Decode(e.ToUTF8(raw))
		if b.Failed("It cannot be read that way", err) || t.lesson.Load([]byte(text)) != nil {
			return
		}
		t.document.Touch()
		b.tabs.mark(t)
		b.say("Save the lesson, and it will read this way everywhere.")
		b.focusEditor()
	})
}

// isEdited reports whether a file has an editor.
func (b *Workbench) isEdited(f disk.File) bool {
	return b.Languages.IsProgram(f) || !slices.Contains([]disk.Kind{
		disk.Records, disk.Run, disk.Data, disk.Other,
	}, f.Kind)
}

// view shows a file that has no editor.
func (b *Workbench) view(f disk.File) {
	stored, data, err := disk.Read(b.project, f.Name)
	if len(data) == 0 && b.Failed("This file cannot be opened", err) {
		return
	}
	var edit func()
	if stored.Kind == disk.Lesson {
		edit = func() {
			b.tabs.remove(b.tabs.front())
			b.openFile(stored)
		}
	}
	use := func(picture []byte) { b.importer.importPicture(f.String(), picture) }
	b.tabs.showPanel(shownTitle(f), theme.FileIcon(), viewer.New(b.Window, f, data, use, edit))
	b.chooseFile(f)
}

// showGallery shows the diskette's pictures as they are now.
func (b *Workbench) showGallery() {
	r, err := b.project.Draft().Load()
	if b.Failed("The diskette cannot be read", err) {
		return
	}
	gallery := viewer.Gallery(b.Window, publish.TitleOf(b.project.Path), picture.Gallery(r), func(f disk.File) {
		b.openFile(f)
	})
	b.tabs.showPanel("Gallery", theme.FileImageIcon(), gallery)
}

func isDrawing(data []byte) bool {
	_, err := hires.DecodeDrawing(data)
	return err == nil
}

func (b *Workbench) load(f disk.File) (*tab, error) {
	r, err := b.project.Load()
	if err != nil {
		return nil, err
	}
	data, err := project.Contents(r, f)
	if err != nil {
		return nil, err
	}
	t := &tab{}
	bench := kit.Bench{
		Window:    b.Window,
		Name:      func() string { return shownTitle(t.file()) },
		Changed:   func() { b.tabs.edited(t) },
		Say:       b.say,
		Use:       func(instructions string) { b.useInLesson(t.file(), instructions) },
		UseFigure: func(walk kit.Walk) { b.useFigure(t.file(), walk) },
		Try:       b.runner.try,
		Key:       b.menuKey,
	}
	codec, _ := b.Languages.CodecOf(f)
	kind, text := f.Kind, data
	if b.Languages.IsProgram(f) {
		kind = disk.Lesson
	}
	if codec != nil {
		text = codec.Text(f, data)
	}
	switch kind {
	case disk.Lesson:
		t.lesson = lessoneditor.New(bench, text, func(first string) language.Language {
			return b.Languages.LinkedFrom(b.dialects[f.Name]).Of(f, first)
		}, func() disk.Catalog { return b.catalog })
		t.editor = t.lesson
		t.lesson.OnCursor = b.runner.cursorMoved
		t.lesson.OnFollow = b.follow
		t.lesson.ValueOf = b.inspect.variables.ValueOf
		if codec == nil {
			b.giveCards(t, bench)
		}
	case disk.Graphics:
		t.editor, err = pictureeditor.New(bench, b.pictureFiles(), data)
	case disk.QuickDraw:
		t.editor, err = pictureeditor.NewPainter(bench, b.pictureFiles(), data)
	case disk.CharacterSet:
		t.editor, err = fonteditor.New(bench, b.scenery(), data)
	case disk.Patterns:
		t.editor, err = fonteditor.NewPatterns(bench, data)
	default:
		t.editor, err = tuneeditor.New(bench, data)
	}
	if err != nil {
		return nil, fmt.Errorf("%v: %w", f, err)
	}
	var unfit func() error
	if codec != nil {
		t.coded = &codedEditor{Editor: t.lesson, codec: codec, file: f, loaded: data}
		t.editor, unfit = t.coded, t.coded.store
	}
	t.document = b.project.Track(f, data, t.editor.Bytes)
	t.document.Unfit = unfit
	content := t.editor.Content()
	if t.lesson == nil { // or its width would be asked for even while it is hidden
		content = container.NewScroll(content)
	}
	t.TabItem = container.NewTabItemWithIcon(shownTitle(f), kindIcon(kind), content)
	return t, nil
}

func (b *Workbench) goTo(t *tab, line, column int) {
	if t != nil && t.lesson != nil {
		b.tabs.show(t)
		t.lesson.GoTo(line, column)
	}
}

// openLesson opens a lesson by its stored name; it returns nil if there is none.
func (b *Workbench) openLesson(name string) *tab {
	if t := b.tabs.named(name); t != nil && t == b.tabs.front() {
		return t
	}
	if f, ok := b.catalog.Named(name, disk.Lesson); ok {
		return b.openFile(f)
	}
	for _, f := range b.catalog.Files {
		if b.Languages.IsProgram(f) && (f.Name == name || strings.EqualFold(b.Languages.Title(f), name)) {
			return b.openFile(f)
		}
	}
	return nil
}

// follow opens the file that an instruction names, or offers to make it.
func (b *Workbench) follow(ref language.Name) {
	f, ok := b.catalog.Named(ref.Title, ref.Kind)
	if !ok && ref.Kind == disk.Graphics {
		f, ok = b.catalog.Named(ref.Title, disk.QuickDraw)
	}
	if !ok {
		if ref.Kind != disk.Data {
			b.askNewNamed(ref.Kind, strings.ToLower(ref.Title))
		}
		return
	}
	if t := b.openFile(f); t != nil && t.lesson != nil && ref.Key != "" {
		t.lesson.GoToLabel(ref.Key)
	}
}

// useInLesson puts a file on a card, or else puts in the instructions that use it.
func (b *Workbench) useInLesson(f disk.File, instructions string) {
	t := b.tabs.lesson
	if t == nil {
		t = b.openLesson("hello")
	}
	if t == nil {
		b.Tell("Open a lesson first",
			"Open the lesson that should use this, and put the cursor where the instruction is to go.")
		return
	}
	b.tabs.show(t)
	switch {
	case !t.inCards():
		t.lesson.InsertLines(instructions)
	case f.Kind == disk.Graphics || f.Kind == disk.QuickDraw:
		t.cards.OfferPicture(shownTitle(f))
	case f.Kind == disk.Sound:
		t.cards.OfferTune(shownTitle(f))
	default:
		t.cards.Insert(deck.Card{Kind: deck.Code, Text: instructions})
	}
}

// useFigure puts a walk on a card or in Code. There it takes the place of the figure's last one.
func (b *Workbench) useFigure(set disk.File, walk kit.Walk) {
	t := b.lessonInHand()
	if t.inCards() {
		t.cards.OfferFigure(walk.Figure)
		return
	}
	remark, text := "r: The walk of "+walk.Figure+"\n", ""
	if t != nil {
		text = string(t.lesson.Bytes())
	}
	earlier := regexp.MustCompile(`(?ms)^` + regexp.QuoteMeta(remark) + `.*?^tx:$\n?`).FindStringIndex(text)
	if earlier != nil {
		text = text[:earlier[0]] + remark + walk.Instructions + text[earlier[1]:]
		b.Failed("The walk could not be changed", t.editor.Load([]byte(text)))
		b.say("The lesson's walk is now as the figure has it.")
		return
	}
	drawing := "gx:" + walk.Scene
	if walk.Scene != "" && !strings.Contains(strings.ToLower(text), strings.ToLower(drawing)) {
		remark = drawing + "\n" + remark
	}
	b.useInLesson(set, remark+walk.Instructions)
	b.say("If you change the figure's size, frames or path, press Use in Lesson again.")
}
