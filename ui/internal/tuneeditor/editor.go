// Package tuneeditor is the sound editor: a piano roll and a piano.
package tuneeditor

import (
	"bytes"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

// An Editor edits a tune.
type Editor struct {
	bench kit.Bench
	score
	roll      roll
	piano     *kit.Pad
	transport transport
	about     *widget.Label
	content   fyne.CanvasObject

	length int // of the next note
	octave int // the pitch of the A key
}

const middleC = 8

// New returns an editor on a .SONG file.
func New(bench kit.Bench, data []byte) (*Editor, error) {
	tune, err := sound.DecodeTune(data)
	if err != nil {
		return nil, err
	}
	e := &Editor{bench: bench, length: 100, octave: middleC, about: kit.Line("")}
	e.Amend(tune)
	e.makeRoll()
	e.makePiano()
	top := container.NewVBox(kit.Tools(e.playControls()...), kit.Tools(e.noteControls()...))
	e.content = container.NewBorder(top, container.NewVBox(e.roll.slider, e.piano, e.about), nil, nil, e.roll.pad)
	e.show()
	return e, nil
}

// button returns a button that changes the tune, and hands the keys back.
func (e *Editor) button(label string, change func()) *widget.Button {
	return widget.NewButton(label, func() {
		change()
		e.changed()
		e.Focus()
	})
}

func (e *Editor) playControls() []fyne.CanvasObject {
	e.transport.button = widget.NewButtonWithIcon("Play", theme.MediaPlayIcon(), e.togglePlay)
	use := widget.NewButton("Use in Lesson", func() { e.bench.Use("sx:" + e.bench.Name() + "\n") })
	use.Importance = widget.HighImportance
	return []fyne.CanvasObject{
		e.transport.button,
		widget.NewCheck("Loop", func(on bool) { e.transport.loop = on; e.Focus() }),
		use,
		widget.NewButton("Copy as S:", func() { e.Edit(&fyne.ShortcutCopy{}) }),
		widget.NewButton("Paste S:", func() { e.Edit(&fyne.ShortcutPaste{}) }),
		widget.NewButton("Export WAV…", func() { e.bench.Export("Export a sound", e.bench.FileName(".wav"), e.wav) }),
	}
}

func (e *Editor) noteControls() []fyne.CanvasObject {
	durations := []int{25, 50, 75, 100, 150, 200}
	lengths := widget.NewSelect([]string{"Sixteenth", "Eighth", "Dotted eighth", "Quarter", "Dotted quarter", "Half"}, nil)
	lengths.PlaceHolder, lengths.Selected = "Dotted quarter", "Quarter"
	lengths.OnChanged = func(string) {
		e.length = durations[lengths.SelectedIndex()]
		e.Focus()
	}
	transpose := func(by int) func() { return func() { e.Do(e.transposed(e.Now(), by)) } }
	return []fyne.CanvasObject{
		widget.NewLabel("New notes"), lengths,
		e.button("Add Rest", func() { e.enter(0) }),
		e.button("Lower", transpose(-1)), e.button("Higher", transpose(1)),
		e.button("Slower", func() { e.stretch(1.25) }), e.button("Faster", func() { e.stretch(0.8) }),
		e.button("Delete", func() { e.remove(-1) }),
	}
}

func (e *Editor) wav() ([]byte, error) {
	var recording sound.Recording
	for _, n := range e.Now() {
		recording.Add(n.Tone())
	}
	var file bytes.Buffer
	if err := recording.Err(); err != nil {
		return nil, err
	}
	err := recording.WriteWAV(&file)
	return file.Bytes(), err
}

// enter adds a note at the cursor, and sounds it.
func (e *Editor) enter(pitch int) {
	if pitch >= 0 && pitch <= sound.MaxPitch {
		e.insert(sound.Note{Pitch: pitch, Duration: e.length})
		e.hear(pitch)
	}
}

func (e *Editor) hear(pitch int) {
	const briefly = 40
	e.Close()
	e.bench.Speaker.Play(sound.Note{Pitch: pitch, Duration: briefly}.Tone())
}

// pianoKeys are the computer's keys that play an octave, as on a piano.
const pianoKeys = "awsedftgyhujk"

func (e *Editor) typed(r rune) {
	switch step := strings.IndexRune(pianoKeys, r); {
	case step >= 0 && e.octave+step >= 1:
		e.enter(e.octave + step)
	case r == 'r':
		e.enter(0)
	case r == 'z':
		e.octave = max(e.octave-12, middleC-12)
	case r == 'x':
		e.octave = min(e.octave+12, middleC+36)
	case r == ' ':
		e.togglePlay()
		return
	default:
		return
	}
	e.changed()
}

func (e *Editor) key(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyLeft:
		e.choose(e.from-1, e.from-1)
	case fyne.KeyRight:
		e.choose(e.from+1, e.from+1)
	case fyne.KeyHome:
		e.choose(0, 0)
	case fyne.KeyEnd:
		e.choose(len(e.Now()), len(e.Now()))
	case fyne.KeyUp:
		e.Do(e.transposed(e.Now(), 1))
	case fyne.KeyDown:
		e.Do(e.transposed(e.Now(), -1))
	case fyne.KeyBackspace:
		e.remove(-1)
	case fyne.KeyDelete:
		e.remove(1)
	default:
		e.bench.Key(event)
		return
	}
	e.changed()
}

func (e *Editor) changed() {
	e.choose(e.from, e.to)
	e.roll.reveal(starts(e.Now())[e.to])
	e.show()
	e.bench.Changed()
}

func (e *Editor) show() {
	about := fmt.Sprintf("%d notes, %.1f seconds.", len(e.Now()), float64(starts(e.Now())[len(e.Now())])*sound.Unit.Seconds())
	if e.to-e.from == 1 {
		n := e.Now()[e.from]
		about += fmt.Sprintf(" Selected: %s, pitch %d, duration %d.", noteName(n.Pitch), n.Pitch, n.Duration)
	} else {
		about += " Type the letters on the piano; Z and X change the octave, R is a rest, Space plays."
	}
	kit.SetText(e.about, about)
	e.paintRoll()
	e.paintPiano()
}

// Content implements kit.Editor.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Bytes implements kit.Editor.
func (e *Editor) Bytes() []byte { return e.Now().Encode() }

// Load implements kit.Editor.
func (e *Editor) Load(data []byte) error {
	tune, err := sound.DecodeTune(data)
	if err == nil {
		e.roll.grip = nil
		e.Do(tune)
		e.changed()
	}
	return err
}

// Edit implements kit.Editor. Notes cross the clipboard as S: instructions.
func (e *Editor) Edit(shortcut fyne.Shortcut) {
	e.roll.grip = nil
	switch shortcut.(type) {
	case *fyne.ShortcutUndo:
		e.Undo()
	case *fyne.ShortcutRedo:
		e.Redo()
	case *fyne.ShortcutSelectAll:
		e.choose(0, len(e.Now()))
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		e.bench.Copy("the notes as S: instructions", instructions(e.scoped()))
		if _, cut := shortcut.(*fyne.ShortcutCut); cut {
			e.remove(0)
		}
	case *fyne.ShortcutPaste:
		if notes, err := parseInstructions(e.bench.App.Clipboard().Content()); err != nil {
			e.bench.Say("Nothing was pasted: " + err.Error() + ".")
		} else {
			e.insert(notes...)
		}
	}
	e.changed()
}

// Focus implements kit.Editor.
func (e *Editor) Focus() { e.bench.Focus(e.roll.pad) }

// Restyle implements kit.Editor.
func (e *Editor) Restyle() { e.show() }
