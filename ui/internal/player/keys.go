package player

import (
	"fyne.io/fyne/v2"

	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
	"superpilot/ui/internal/kit"
)

// Type presses keys on the Apple's keyboard.
func (s *Screen) Type(keys ...rune) {
	if s.host != nil {
		s.answered = true
		s.host.Type(keys...)
	} else if s.OnIdleKey != nil {
		s.OnIdleKey()
	}
}

// FocusGained implements fyne.Focusable.
func (*Screen) FocusGained() {}

// FocusLost implements fyne.Focusable.
func (*Screen) FocusLost() {}

// AcceptsTab makes Tab a key, Ctrl-I, and not a move of the focus.
func (*Screen) AcceptsTab() bool { return true }

// TypedRune implements fyne.Focusable.
func (s *Screen) TypedRune(r rune) { s.Type(keyboard.Keys(string(r))...) }

var appleKeys = map[fyne.KeyName]rune{
	fyne.KeyReturn:    machine.KeyReturn,
	fyne.KeyEnter:     machine.KeyReturn,
	fyne.KeyTab:       machine.KeyImmediate,
	fyne.KeyBackspace: machine.KeyLeft,
	fyne.KeyDelete:    machine.KeyLeft,
	fyne.KeyLeft:      machine.KeyLeft,
	fyne.KeyRight:     machine.KeyRight,
	fyne.KeyUp:        machine.KeyUp,
	fyne.KeyDown:      machine.KeyDown,
	fyne.KeyEscape:    machine.KeyEscape,
}

// TypedKey implements fyne.Focusable.
func (s *Screen) TypedKey(e *fyne.KeyEvent) {
	repeated := s.repeating
	s.repeating = s.down == e.Name
	if repeated && kit.IsReturn(e.Name) { // it would run through the lesson
		return
	}
	if s.softKey(e.Name) {
		return
	}
	if s.OnKey != nil && s.OnKey(kit.FunctionKey(e.Name)) {
		return
	}
	if key, ok := appleKeys[e.Name]; ok {
		s.Type(key)
	}
}

// TypedShortcut pastes, or passes a control key on to the lesson.
func (s *Screen) TypedShortcut(shortcut fyne.Shortcut) {
	if s.OnKey != nil && s.OnKey(shortcut) {
		return
	}
	switch k := shortcut.(type) {
	case *fyne.ShortcutPaste:
		s.paste(s.env.App.Clipboard().Content())
	case fyne.KeyboardShortcut:
		if name := k.Key(); len(name) == 1 && name[0] >= 'A' && name[0] <= 'Z' && k.Mod() == fyne.KeyModifierControl {
			s.Type(rune(name[0] - 'A' + 1))
		}
	}
}

func (s *Screen) paste(text string) {
	if s.host == nil {
		return
	}
	s.answered = true
	if s.OnPaste != nil {
		s.OnPaste(text)
	} else {
		s.host.Paste(keyboard.Keys(text)...)
	}
}
