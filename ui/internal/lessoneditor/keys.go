package lessoneditor

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/internal/base/plaintext"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/textbuffer"
)

func (*code) AcceptsTab() bool { return true }

func (c *code) KeyDown(e *fyne.KeyEvent) { c.shift = c.shift || kit.IsShift(e.Name) }

func (c *code) KeyUp(e *fyne.KeyEvent) { c.shift = c.shift && !kit.IsShift(e.Name) }

func (c *code) TypedRune(r rune) {
	asked := c.completion.asked
	c.buffer.Type(r)
	c.edited()
	c.suggest(asked)
}

func (c *code) TypedKey(e *fyne.KeyEvent) {
	if c.completionKey(e.Name) {
		return
	}
	b := c.buffer
	switch e.Name {
	case fyne.KeyReturn, fyne.KeyEnter:
		b.Type('\n')
	case fyne.KeyTab:
		b.Type(' ')
	case fyne.KeyBackspace:
		b.Delete(b.Beside(b.Cursor, -1))
	case fyne.KeyDelete:
		b.Delete(b.Beside(b.Cursor, 1))
	case fyne.KeyEscape:
		c.find.close()
		return
	default:
		if !c.move(e.Name) {
			c.bench.Pass(e)
		}
		return
	}
	c.edited()
}

// move takes the keys that move the cursor, and reports whether it was one.
func (c *code) move(key fyne.KeyName) bool {
	b := c.buffer
	from, to := b.Selection()
	if from == to || c.shift {
		from, to = b.Beside(b.Cursor, -1), b.Beside(b.Cursor, 1)
	}
	page := max(1, int(c.scroll.Size().Height/c.metrics().height)-1)
	rows, ok := map[fyne.KeyName]int{
		fyne.KeyUp:       -1,
		fyne.KeyDown:     1,
		fyne.KeyPageUp:   -page,
		fyne.KeyPageDown: page,
	}[key]
	if ok {
		goal := c.goal
		b.MoveTo(c.rows.pos(image.Pt(goal, c.rows.cell(b.Cursor).Y+rows)), c.shift)
		c.moved()
		c.goal = goal
		return true
	}
	p, ok := map[fyne.KeyName]textbuffer.Pos{
		fyne.KeyLeft:  from,
		fyne.KeyRight: to,
		fyne.KeyHome:  {Line: b.Cursor.Line},
		fyne.KeyEnd:   {Line: b.Cursor.Line, Column: b.Length(b.Cursor.Line)},
	}[key]
	if ok {
		b.MoveTo(p, c.shift)
		c.moved()
	}
	return ok
}

func (c *code) TypedShortcut(shortcut fyne.Shortcut) {
	b, clipboard := c.buffer, c.bench.App.Clipboard()
	switch s := shortcut.(type) {
	case *fyne.ShortcutUndo:
		b.Undo()
	case *fyne.ShortcutRedo:
		b.Redo()
	case *fyne.ShortcutPaste:
		text, err := plaintext.Decode([]byte(clipboard.Content()))
		if err != nil {
			c.bench.Say("The clipboard cannot be pasted: " + err.Error() + ".")
			return
		}
		b.Insert(text)
	case *fyne.ShortcutCopy, *fyne.ShortcutCut:
		if b.Selected() != "" {
			clipboard.SetContent(b.Selected())
		}
		if _, cut := s.(*fyne.ShortcutCut); !cut {
			return
		}
		b.Insert("")
	case *fyne.ShortcutSelectAll:
		b.Select(textbuffer.Pos{}, b.End())
		c.Refresh()
		return
	case kit.Duplicate:
		from, to := b.Selection()
		if text := b.Selected(); from != to {
			b.MoveTo(to, false)
			b.Insert(text)
		} else {
			b.MoveTo(textbuffer.Pos{Line: to.Line, Column: b.Length(to.Line)}, false)
			b.Insert("\n" + b.Lines()[to.Line])
		}
	case *desktop.CustomShortcut:
		if !kit.IsAltGr(s.Modifier) {
			c.modifiedKey(s.KeyName, s.Modifier)
		}
		return
	}
	c.edited()
}

// modifiedKey takes the keys that work by words, or on the whole text.
func (c *code) modifiedKey(key fyne.KeyName, modifier fyne.KeyModifier) {
	b, extend := c.buffer, modifier&fyne.KeyModifierShift != 0
	direction := 1
	if key == fyne.KeyLeft || key == fyne.KeyBackspace {
		direction = -1
	}
	switch key {
	case fyne.KeySpace:
		c.suggest(true)
		return
	case fyne.KeySlash:
		c.SwitchRemarks()
		return
	case fyne.KeyBackspace, fyne.KeyDelete:
		b.Delete(b.Word(b.Cursor, direction))
		c.edited()
		return
	case fyne.KeyLeft, fyne.KeyRight:
		to := b.Word(b.Cursor, direction)
		if modifier&fyne.KeyModifierSuper == 0 {
			b.MoveTo(to, extend)
		} else { // Command, on a Mac, goes to the end of the line
			b.MoveTo(textbuffer.Pos{Line: b.Cursor.Line, Column: direction * b.Length(b.Cursor.Line)}, extend)
		}
	case fyne.KeyHome, fyne.KeyUp:
		b.MoveTo(textbuffer.Pos{}, extend)
	case fyne.KeyEnd, fyne.KeyDown:
		b.MoveTo(b.End(), extend)
	default:
		c.bench.Key(&desktop.CustomShortcut{KeyName: key, Modifier: modifier})
		return
	}
	c.moved()
}
