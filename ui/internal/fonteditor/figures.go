package fonteditor

import (
	"errors"
	"fmt"
	"slices"

	"superpilot/charset"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/cards/figure"
	"superpilot/ui/internal/kit"
)

// The author thinks of frames. These look after the character codes that those take.

// unnumbered stands in a frame for a character that has yet to be given a code.
const unnumbered = 0

// spareFirst has the codes in the order in which figures take them: those with no key, rare signs, and then the rest.
func spareFirst() (codes []byte) {
	for code := 128; code <= charset.LastCode; code++ {
		codes = append(codes, byte(code))
	}
	return append(codes, "~`^|\\{}[]_@<>&*#%$ZQXJKVWYUFGBPMCDHLRSNIOTAE"+
		"zqxjkvwyufgbpmcdhlrsniotae0123456789+=();:'-!?,."...)
}

// spare returns the codes that are in no figure, and that the author has not drawn on.
func (s sheet) spare() []byte {
	standard := charset.Standard()
	return slices.DeleteFunc(spareFirst(), func(code byte) bool {
		index, _ := s.figureWith(code)
		return index != none || s.Glyph(code) != standard.Glyph(code)
	})
}

// withFigures returns the sheet with other figures. The codes that they no longer use are as in the standard set.
func (s sheet) withFigures(figures []figure.Figure) sheet {
	was, standard := s.figures, charset.Standard()
	s.figures, s.stored, s.damage = figures, figure.Encode(figures), nil
	for _, f := range was {
		for _, code := range f.Codes() {
			if index, _ := s.figureWith(code); index == none {
				s = s.withGlyph(code, standard.Glyph(code))
			}
		}
	}
	return s
}

// withFigure puts a figure at an index, which may be past the last. Its unnumbered characters get spare codes,
// and are blank. Those of the codes that have keys are returned, since text cannot use them while the set is on.
func (s sheet) withFigure(index int, f figure.Figure) (_ sheet, keys string, err error) {
	figures := slices.Clone(s.figures)
	if index == len(figures) {
		figures = append(figures, f)
	}
	figures[index] = f
	s = s.withFigures(figures)
	spare, frames := s.spare(), make([][]byte, len(f.Frames))
	for n := range frames {
		frames[n] = slices.Clone(f.Frames[n])
		for i, code := range frames[n] {
			if code != unnumbered {
				continue
			}
			if len(spare) == 0 {
				return s, "", errors.New("this set has too few characters to spare; make the figure in a new set")
			}
			frames[n][i], s = spare[0], s.withGlyph(spare[0], charset.Glyph{})
			if spare[0] <= '~' {
				keys += string(rune(spare[0]))
			}
			spare = spare[1:]
		}
	}
	figures[index].Frames = frames
	return s.withFigures(figures), keys, nil
}

// resized returns a figure of another size. Each character stays where it was.
func resized(f figure.Figure, columns, rows int) figure.Figure {
	frames := make([][]byte, len(f.Frames))
	for n, codes := range f.Frames {
		frames[n] = make([]byte, columns*rows)
		for row := range min(rows, f.Rows) {
			copy(frames[n][row*columns:][:columns], codes[row*f.Columns:][:f.Columns])
		}
	}
	f.Columns, f.Rows, f.Frames = columns, rows, frames
	return f
}

func (e *Editor) figure() figure.Figure { return e.Now().figures[e.index] }

// reshape changes the figure in hand, and reports whether there was room.
func (e *Editor) reshape(index int, f figure.Figure) bool {
	s, keys, err := e.Now().withFigure(index, f)
	if err != nil {
		e.bench.Tell("There is no room", plaintext.Sentence(err.Error()))
		e.show()
		return false
	}
	e.Do(s)
	e.index = index
	e.changed()
	if keys != "" {
		e.bench.Say(fmt.Sprintf("The figure now takes the place of %s, so text in this set cannot use those.", keys))
	}
	return true
}

func (e *Editor) addFigure() {
	const side = 2
	f := figure.Figure{Columns: side, Rows: side, Frames: [][]byte{make([]byte, side*side)}, Delay: figure.UsualDelay}
	e.reshape(len(e.Now().figures), f)
	e.Focus()
}

func (e *Editor) deleteFigure() {
	e.Do(e.Now().withFigures(slices.Delete(slices.Clone(e.Now().figures), e.index, e.index+1)))
	e.changed()
}

// addFrame adds one after the frame in hand: a copy of that, or a blank one.
func (e *Editor) addFrame(copied bool) {
	f, shown := e.figure(), e.bitmap()
	if len(f.Frames) == figure.MostFrames {
		e.bench.Say(fmt.Sprintf("A figure can have %d frames.", figure.MostFrames))
		return
	}
	f.Frames = slices.Insert(slices.Clone(f.Frames), e.frame+1, make([]byte, f.Columns*f.Rows))
	if !e.reshape(e.index, f) {
		return
	}
	if e.frame++; copied {
		e.Amend(e.drawn(shown))
	}
	e.changed()
}

func (e *Editor) deleteFrame() {
	f := e.figure()
	if len(f.Frames) == 1 {
		e.bench.Say("This is the figure's only frame. Delete the Figure is under More.")
		return
	}
	f.Frames = slices.Delete(slices.Clone(f.Frames), e.frame, e.frame+1)
	e.reshape(e.index, f)
}

func (e *Editor) moveFrame(to int) {
	f := e.figure()
	if to == e.frame {
		return
	}
	moved := f.Frames[e.frame]
	f.Frames = slices.Insert(slices.Delete(slices.Clone(f.Frames), e.frame, e.frame+1), to, moved)
	e.frame = to
	e.reshape(e.index, f)
}

// use puts the figure's walk in a lesson, or with no figure in hand, the character set.
func (e *Editor) use() {
	if e.index == none {
		e.bench.Use("tx:" + e.bench.Name() + "\n")
		return
	}
	scene := e.stage.scene.Selected
	if scene == noScene {
		scene = ""
	}
	e.bench.UseFigure(kit.Walk{Figure: figure.Name(e.bench.Name(), e.index), Scene: scene, Instructions: e.walk()})
}

func (e *Editor) walk() string { return e.figure().Instructions(e.bench.Name()) }
