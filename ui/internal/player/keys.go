package player

import (
	"slices"

	"fyne.io/fyne/v2"

	"superpilot/internal/cards/modern"
	"superpilot/internal/machine"
	"superpilot/internal/machine/keyboard"
	"superpilot/ui/internal/kit"
)

// Type presses keys on the Apple's keyboard.
func (s *Screen) Type(keys ...rune) {
	if s.host != nil {
		s.answered = true
		s.typing.notice(keys)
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
func (s *Screen) TypedRune(r rune) {
	if s.takesReplies() {
		s.cards.Type(string(r))
		s.repaint()
	} else {
		s.Type(keyboard.Keys(string(r))...)
	}
}

// takesReplies reports whether a running lesson's card is on show in the Modern look.
func (s *Screen) takesReplies() bool { return s.host != nil && s.view.Card != nil }

func (s *Screen) reply(to *modern.Card, r modern.Reply) {
	if s.host != nil {
		s.host.Reply(to, r)
	}
}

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
	if s.stick.takes(e.Name) || s.softKey(e.Name) {
		return
	}
	if s.OnKey != nil && s.OnKey(kit.FunctionKey(e.Name)) {
		return
	}
	scrolls := slices.Contains([]fyne.KeyName{fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown}, e.Name)
	if s.takesReplies() || s.view.Card != nil && scrolls {
		s.cards.Key(e.Name, s.shifted)
		s.repaint()
	} else if key, ok := appleKeys[e.Name]; ok {
		s.Type(key)
	}
}

// TypedShortcut pastes, or passes a control key on to the lesson.
func (s *Screen) TypedShortcut(shortcut fyne.Shortcut) {
	if s.OnKey != nil && s.OnKey(shortcut) {
		return
	}
	if s.takesReplies() && s.cardShortcut(shortcut) {
		s.repaint()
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

// cardShortcut reports false for a shortcut that is still the machine's, as Ctrl+C and Ctrl+I are.
func (s *Screen) cardShortcut(shortcut fyne.Shortcut) bool {
	k, _ := shortcut.(fyne.KeyboardShortcut)
	switch {
	case k == nil:
	case k.Key() == fyne.KeyV:
		s.cards.Type(s.env.App.Clipboard().Content())
	case k.Key() == fyne.KeyA:
		s.cards.SelectAll()
	case kit.IsReturn(k.Key()):
		s.cards.Submit()
	case k.Key() == fyne.KeyC, k.Key() == fyne.KeyI:
		return false
	}
	return true
}

func (s *Screen) paste(text string) {
	if s.host == nil {
		return
	}
	s.answered = true
	s.typing.notice(keyboard.Keys(text))
	if s.OnPaste != nil {
		s.OnPaste(text)
	} else {
		s.host.Paste(keyboard.Keys(text)...)
	}
}
