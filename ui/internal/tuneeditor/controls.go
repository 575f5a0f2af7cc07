package tuneeditor

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/score"
	"superpilot/internal/exchange/tune"
	"superpilot/ui/internal/kit"
)

// controls are the tools above the roll.
type controls struct {
	lengths *kit.ToolStrip
	dot     *kit.IconButton
	tempo   *widget.Label
	time    *widget.Select
	// dotted makes a note half as long again, and snaps keeps a drag to sixteenths.
	dotted, snaps bool
}

// The parts of the icons of notes.
const (
	head     = "M5 18C5 13.5 15 12.5 15 17C15 21.5 5 22.5 5 18Z"
	hollow   = "M7 17.8C7 20 13 19.4 13 17.2C13 15 7 15.6 7 17.8Z"
	stem     = "M13.4 2H15V17H13.4Z"
	flag     = "M15 2C16 5 21 6 20 11C19 8 17 7 15 6.5Z"
	flagMore = "M15 7C16 10 21 11 20 16C19 13 17 12 15 11.5Z"

	lengthHint = "New notes have this length, and so do any that are selected."
)

// lengths are each half of the one before.
var lengths = []kit.Face{
	{Name: "Whole note", Key: '1', Icon: head + hollow, Hint: lengthHint},
	{Name: "Half note", Key: '2', Icon: head + hollow + stem, Hint: lengthHint},
	{Name: "Quarter note", Key: '4', Icon: head + stem, Hint: lengthHint},
	{Name: "Eighth note", Key: '8', Icon: head + stem + flag, Hint: lengthHint},
	{Name: "Sixteenth note", Key: '6', Icon: head + stem + flag + flagMore, Hint: lengthHint},
}

const sixteenth = score.Whole / 16

// length returns that of the next note.
func (c *controls) length() int {
	length := score.Whole >> c.lengths.InHand
	if c.dotted && length > sixteenth {
		length += length / 2
	}
	return length
}

// tool returns a button that changes the tune, and hands the keys back.
func (e *Editor) tool(tip string, icon fyne.Resource, change func()) *kit.IconButton {
	return kit.Tool(tip, icon, func() {
		change()
		e.changed()
		e.Focus()
	})
}

func (e *Editor) makeControls() fyne.CanvasObject {
	const quarter, tempoStep = 2, 5
	c := &e.controls
	c.lengths = kit.NewToolStrip(e.bench, lengths, func(length int) {
		c.lengths.Take(length)
		c.dotted = false
		e.resize(c.length())
		e.changed()
		e.Focus()
	})
	c.lengths.Take(quarter)
	c.snaps, c.tempo = true, widget.NewLabel("")
	c.dot = e.tool("Dotted (.)", kit.Icon("dotted", head+stem+"M17 17H21V21H17Z"), e.toggleDot)
	var times []string
	for _, t := range score.Times {
		times = append(times, t.String())
	}
	c.time = kit.Menu(times, 0, func(i int) {
		written := e.Now()
		written.Time = score.Times[i]
		e.Do(written)
		e.changed()
		e.Focus()
	})
	e.transport.button = kit.Tool("Play or stop (Space)", theme.MediaPlayIcon(), e.togglePlay)
	tools := kit.Tools(slices.Concat(
		[]fyne.CanvasObject{e.transport.button, widget.NewSeparator()},
		c.lengths.Buttons,
		[]fyne.CanvasObject{
			c.dot,
			e.tool("Add a rest (R)", theme.MediaPauseIcon(), func() { e.enter(0) }),
			widget.NewSeparator(),
			e.tool("Slower", theme.ContentRemoveIcon(), func() { e.setTempo(e.Now().Tempo - tempoStep) }),
			c.tempo,
			e.tool("Faster", theme.ContentAddIcon(), func() { e.setTempo(e.Now().Tempo + tempoStep) }),
			c.time,
		})...)
	use := kit.Primary("Use in Lesson", func() { e.bench.Use("sx:" + e.bench.Name() + "\n") })
	return container.NewBorder(nil, nil, nil, container.NewHBox(e.bench.More(e.moreItems), use), tools)
}

func (e *Editor) moreItems() []*fyne.MenuItem {
	transpose := func(label string, by int) *fyne.MenuItem {
		return kit.Item(label, nil, func() {
			e.change(e.transposed(e.notes(), by))
			e.changed()
		})
	}
	export := func(label, extension string) *fyne.MenuItem {
		return kit.Item("Export "+label+"…", nil, func() {
			e.bench.Export("Export the tune as "+label, e.bench.FileName(extension), func() ([]byte, error) {
				return tune.Write(extension, e.played(e.notes()))
			})
		})
	}
	return []*fyne.MenuItem{
		kit.Checked("Loop", e.transport.loop, func() { e.transport.loop = !e.transport.loop }),
		kit.Checked("Snap to Sixteenths", e.controls.snaps, func() { e.controls.snaps = !e.controls.snaps }),
		kit.Item("Tempo…", nil, e.askTempo),
		fyne.NewMenuItemSeparator(),
		transpose("An Octave Higher", 12), transpose("An Octave Lower", -12),
		fyne.NewMenuItemSeparator(),
		kit.Item("Copy as S:", nil, func() { e.Edit(&fyne.ShortcutCopy{}) }),
		kit.Item("Import MIDI…", nil, e.askImport), export("MIDI", ".mid"), export("WAV", ".wav"),
	}
}

func (e *Editor) askTempo() {
	prompt := kit.Prompt{Title: "Tempo", Question: "How many quarter notes to a minute?", Verb: "OK"}
	prompt.Text = strconv.Itoa(e.Now().Tempo)
	prompt.Check = func(typed string) error {
		if tempo, _ := strconv.Atoi(typed); tempo < score.SlowestTempo || tempo > score.FastestTempo {
			return fmt.Errorf("type a number from %d to %d", score.SlowestTempo, score.FastestTempo)
		}
		return nil
	}
	e.bench.Prompt(prompt, func(typed string) {
		tempo, _ := strconv.Atoi(typed) // it has been checked
		e.setTempo(tempo)
		e.changed()
		e.Focus()
	})
}

func (e *Editor) toggleDot() {
	e.controls.dotted = !e.controls.dotted
	e.resize(e.controls.length())
}

// takeLength reports whether a key is one that chooses a length.
func (e *Editor) takeLength(key rune) bool {
	if key == '.' {
		e.toggleDot()
	}
	return key == '.' || e.controls.lengths.Key(key)
}

func (e *Editor) showControls() {
	c := &e.controls
	kit.SetText(c.tempo, fmt.Sprint("Tempo ", e.Now().Tempo))
	kit.SetChoice(c.time, e.Now().Time.String())
	if c.dotted != (c.dot.Importance == widget.HighImportance) {
		if c.dot.Importance = widget.LowImportance; c.dotted {
			c.dot.Importance = widget.HighImportance
		}
		c.dot.Refresh()
	}
}
