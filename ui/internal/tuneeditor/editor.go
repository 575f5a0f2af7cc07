// Package tuneeditor is the sound editor: a piano roll and a piano.
package tuneeditor

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/score"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

// An Editor edits a tune.
type Editor struct {
	bench kit.Bench
	melody
	controls  controls
	roll      roll
	piano     *kit.Pad
	transport transport
	about     *widget.Label
	content   fyne.CanvasObject

	octave int // the pitch of the first of pianoKeys
	// letters holds what the keys at the places of pianoKeys have been seen to type.
	letters []rune
	place   byte // of the key that is down
}

const middleC = 8

// New returns an editor on a .SONG file.
func New(bench kit.Bench, data []byte) (*Editor, error) {
	written, err := score.Decode(data)
	if err != nil {
		return nil, err
	}
	e := &Editor{
		bench:   bench,
		octave:  middleC,
		letters: []rune(strings.ToUpper(pianoKeys)),
		about:   kit.Line(""),
	}
	e.Amend(written)
	e.transport.clock = widget.NewLabel("")
	e.makeRoll()
	e.makePiano()
	top := e.makeControls()
	view := container.NewHBox(
		kit.NewIconButton("Zoom out", theme.ZoomOutIcon(), func() { e.zoom(1 / zoomStep) }),
		kit.NewIconButton("Zoom in", theme.ZoomInIcon(), func() { e.zoom(zoomStep) }),
		kit.NewIconButton("Fit the whole tune", theme.ZoomFitIcon(), func() { e.zoom(0) }))
	below := container.NewBorder(nil, nil, kit.Sized(e.transport.clock, 110, 0), view, e.roll.slider)
	e.content = container.NewBorder(top, container.NewVBox(below, e.piano, e.about), nil, nil, e.roll.pad)
	e.show()
	return e, nil
}

// enter adds a note at the cursor, and sounds it.
func (e *Editor) enter(pitch int) {
	if pitch >= 0 && pitch <= sound.MaxPitch {
		e.insert(score.Note{Pitch: pitch, Length: e.controls.length()})
		e.hear(pitch)
	}
}

func (e *Editor) hear(pitch int) {
	const briefly = 40
	e.Close()
	e.bench.Speaker.Play(sound.Note{Pitch: pitch, Duration: briefly}.Tone())
}

// pianoKeys are the places of the keys that play an octave, as on a piano. They
// are the same on any layout, whatever letters they type.
const pianoKeys = "awsedftgyhujk"

func (e *Editor) typed(r rune) {
	place := cmp.Or(rune(e.place), r)
	switch step := strings.IndexRune(pianoKeys, place); {
	case step >= 0:
		e.letters[step] = unicode.ToUpper(r)
		if e.octave+step >= 1 {
			e.enter(e.octave + step)
		}
	case place == 'r':
		e.enter(0)
	case place == 'z':
		e.octave = max(e.octave-12, middleC-12)
	case place == 'x':
		e.octave = min(e.octave+12, middleC+36)
	case e.takeLength(r):
	case r == '+' || r == '=':
		e.zoom(zoomStep)
	case r == '-':
		e.zoom(1 / zoomStep)
	case r == ' ':
		e.togglePlay()
		return
	default:
		return
	}
	e.changed()
}

// step moves the cursor by a note, or with Shift selects as it goes.
func (e *Editor) step(way int) {
	switch {
	case kit.Held()&fyne.KeyModifierShift != 0:
		e.choose(e.from+min(way, 0), e.to+max(way, 0))
	case e.from == e.to:
		e.choose(e.from+way, e.from+way)
	case way < 0:
		e.choose(e.from, e.from)
	default:
		e.choose(e.to, e.to)
	}
}

func (e *Editor) key(event *fyne.KeyEvent) {
	e.place = kit.PlaceOf(event)
	switch event.Name {
	case fyne.KeyLeft, fyne.KeyRight:
		e.step(kit.Arrow(event.Name).X)
	case fyne.KeyHome:
		e.choose(0, 0)
	case fyne.KeyEnd:
		e.choose(len(e.notes()), len(e.notes()))
	case fyne.KeyUp:
		e.change(e.transposed(e.notes(), 1))
	case fyne.KeyDown:
		e.change(e.transposed(e.notes(), -1))
	case fyne.KeyBackspace:
		e.remove(-1)
	case fyne.KeyDelete:
		e.remove(1)
	default:
		e.bench.Pass(event)
		return
	}
	e.changed()
}

func (e *Editor) changed() {
	e.choose(e.from, e.to)
	e.roll.reveal(starts(e.notes())[e.to])
	if e.to > 0 {
		e.roll.revealPitch(e.notes()[e.to-1].Pitch)
	}
	e.show()
	e.bench.Changed()
}

func (e *Editor) show() {
	end, bar := starts(e.notes())[len(e.notes())], e.Now().Time.Bar()
	about := fmt.Sprintf("%s in %s.", plaintext.Count(len(e.notes()), "note"), plaintext.Count((end+bar-1)/bar, "bar"))
	if e.to-e.from == 1 {
		n := e.notes()[e.from]
		about += fmt.Sprintf(" Selected: %s, which is pitch %d, for %g quarter notes.",
			noteName(n.Pitch), n.Pitch, float64(n.Length)/score.Quarter)
	} else {
		about += " Type the letters on the piano. Z and X change the octave, R is a rest, and Space plays."
	}
	e.showControls()
	kit.SetText(e.about, about)
	e.paintRoll()
	e.paintPlayhead()
	e.paintPiano()
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return e.Now().Encode() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	written, err := score.Decode(data)
	if err == nil {
		e.roll.grip = nil
		e.Do(written)
		e.changed()
	}
	return err
}

// Edit implements kit.Editor. Notes cross the clipboard as S: instructions.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	e.roll.grip = nil
	switch shortcut.(type) {
	case *fyne.ShortcutUndo:
		e.travel(e.Undo)
	case *fyne.ShortcutRedo:
		e.travel(e.Redo)
	case kit.Duplicate:
		e.insert(e.scoped()...)
	case *fyne.ShortcutSelectAll:
		e.choose(0, len(e.notes()))
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		lines := instructions(e.played(e.scoped()))
		e.bench.CopyAs("the notes as S: instructions", lines, e.with(e.scoped()).Encode())
		if _, cut := shortcut.(*fyne.ShortcutCut); cut {
			e.remove(0)
		}
	case *fyne.ShortcutPaste:
		e.paste()
	}
	e.changed()
}

func (e *Editor) paste() {
	text, own := e.bench.Pasted()
	if copied, err := score.Decode(own); err == nil {
		e.insert(copied.Notes...)
	} else if tune, err := parseInstructions(text); err == nil {
		e.insert(e.written(tune)...)
	} else {
		e.bench.Say("Nothing was pasted: " + err.Error() + ".")
	}
}

// Focus implements kit.Editor.
func (e *Editor) Focus() { e.bench.Focus(e.roll.pad) }

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.show() }
