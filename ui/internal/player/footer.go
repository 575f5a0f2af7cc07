package player

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/machine"
	"superpilot/ui/internal/kit"
)

// A footer is what some languages need beneath the picture: the words that
// cannot be heard, and the keys that the keyboard lacks. Its widgets are made
// only when they are first needed.
type footer struct {
	caption   *widget.Label
	answered  bool // a key has been pressed since the caption was last added to
	keys      []machine.SoftKey
	keypad    *fyne.Container
	back      *canvas.Rectangle
	shifted   bool
	down      fyne.KeyName // the key that is being held
	repeating bool         // it has been typed once already
	raised    float32      // by a notice that lies over the bottom of the screen
}

// speaking returns an output that also speaks, or shows, the words that are meant to be heard.
func (s *Screen) speaking(output func(machine.Channel, string)) func(machine.Channel, string) {
	var waiting atomic.Int32
	return func(channel machine.Channel, words string) {
		if output != nil {
			output(channel, words)
		}
		if channel != machine.Speech || waiting.Load() > 100 { // which is a runaway loop
			return
		}
		waiting.Add(1)
		s.env.Do(func() {
			show := func() { s.addCaption(words) }
			waiting.Add(-1)
			if s.env.Voice == nil || s.env.Settings.Muted {
				show()
			} else {
				s.showCaption("")
				s.env.Voice.Say(words, func() { s.env.Do(show) })
			}
		})
	}
}

// addCaption shows all that has been said since the student last pressed a key, or the end of that.
func (s *Screen) addCaption(words string) {
	const most = 240
	if s.caption != nil && !s.answered {
		words = strings.TrimSpace(s.caption.Text + " " + words)
	}
	all := []rune(words)
	s.answered = false
	s.showCaption(string(all[max(0, len(all)-most):]))
}

func (s *Screen) showCaption(words string) {
	if s.caption == nil && words != "" {
		s.caption = &widget.Label{Alignment: fyne.TextAlignCenter, Wrapping: fyne.TextWrapWord}
	}
	if s.caption != nil && s.caption.Text != words {
		s.caption.Hidden = words == ""
		s.caption.SetText(words)
		s.Refresh()
	}
}

func (s *Screen) showKeys(keys []machine.SoftKey) {
	if slices.Equal(keys, s.keys) {
		return
	}
	s.keys = keys
	s.keypad = container.NewGridWithColumns(max(1, len(keys)))
	for _, key := range keys {
		if key.Hidden {
			continue
		}
		label := key.Label
		if strings.HasPrefix(key.Shortcut, "F") {
			label += " " + key.Shortcut
		}
		s.keypad.Add(widget.NewButton(label, func() {
			kit.Focus(s)
			s.Type(key.Code)
		}))
	}
	s.keypad.Hidden = keys == nil
	s.Refresh()
}

var browserNames = map[fyne.KeyName]string{
	fyne.KeyReturn:    "Enter",
	fyne.KeyEnter:     "Enter",
	fyne.KeyBackspace: "Backspace",
	fyne.KeyPageUp:    "PageUp",
	fyne.KeyPageDown:  "PageDown",
}

// softKey presses the soft key that a key stands for, if there is one.
func (s *Screen) softKey(name fyne.KeyName) bool {
	// Shortcuts have the names that browsers give them.
	shortcut := cmp.Or(browserNames[name], string(name))
	if s.shifted {
		shortcut = "Shift+" + shortcut
	}
	i := slices.IndexFunc(s.keys, func(k machine.SoftKey) bool { return k.Shortcut == shortcut && name != "" })
	if i >= 0 && s.host != nil {
		s.Type(s.keys[i].Code)
	}
	return i >= 0 && s.host != nil
}

// KeyDown implements desktop.Keyable.
func (f *footer) KeyDown(e *fyne.KeyEvent) {
	f.shifted = f.shifted || kit.IsShift(e.Name)
	f.down, f.repeating = e.Name, false
}

// KeyUp implements desktop.Keyable.
func (f *footer) KeyUp(e *fyne.KeyEvent) {
	f.shifted = f.shifted && !kit.IsShift(e.Name)
	f.down, f.repeating = "", false
}

func (f *footer) objects() (shown []fyne.CanvasObject) {
	if f.keypad != nil && !f.keypad.Hidden {
		shown = append(shown, f.keypad)
	}
	if f.caption != nil && !f.caption.Hidden {
		shown = append(shown, f.caption)
	}
	if shown != nil && f.back != nil {
		return append([]fyne.CanvasObject{f.back}, shown...)
	}
	return shown
}

// layOut puts the footer at the bottom of a screen, and returns its height.
func (f *footer) layOut(size fyne.Size) (height float32) {
	if f.objects() == nil {
		return 0
	}
	f.back = canvas.NewRectangle(theme.Color(theme.ColorNameBackground))
	if len(f.keys) > 0 { // in as few equal rows as fit
		count, widest := len(f.keypad.Objects), float32(0)
		for _, button := range f.keypad.Objects {
			widest = max(widest, button.MinSize().Width+theme.Padding())
		}
		rows := 1 + (count-1)/max(1, int(size.Width/widest))
		f.keypad.Layout = layout.NewGridLayoutWithColumns((count + rows - 1) / rows)
	}
	height = f.raised
	for _, o := range f.objects()[1:] {
		o.Resize(fyne.NewSize(size.Width, o.MinSize().Height)) // so that a caption wraps
		height += o.MinSize().Height + theme.Padding()
		kit.Place(o, fyne.NewPos(0, size.Height-height+theme.Padding()/2), fyne.NewSize(size.Width, o.MinSize().Height))
	}
	kit.Place(f.back, fyne.NewPos(0, size.Height-height), fyne.NewSize(size.Width, height))
	return height
}
