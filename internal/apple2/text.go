package apple2

import (
	"superpilot/hires"
	"superpilot/internal/machine"
)

// Characters as the Apple has them, with the high bit set.
const (
	bellChar   = 0x87
	leftChar   = 0x88
	tabChar    = 0x89
	downChar   = 0x8a
	upChar     = 0x8b
	ReturnChar = 0x8d
	rightChar  = 0x95
	cancelChar = 0x98
	escapeChar = 0x9b
	SpaceChar  = 0xa0
)

// findRow points the cursor's row at a row of the screen.
func (c *Computer) findRow(row byte) {
	c.SetWord(textRow, uint16(textPage+rowOffset(int(row)))+uint16(c.Get(windowLeft)))
}

// GoToRow moves the cursor up or down to a row.
func (c *Computer) GoToRow(row byte) {
	c.Put(cursorRow, row)
	c.findRow(row)
}

func (c *Computer) setWindow(top byte) {
	c.Set(windowLeft, 0, hires.Columns, top, hires.Rows)
	c.GoToRow(hires.Rows - 1)
}

// TextMode shows the whole screen as the first page of text.
func (c *Computer) TextMode() {
	c.video.second = false
	c.leaveGraphics()
}

func (c *Computer) leaveGraphics() {
	c.video.graphics = false
	c.setWindow(0)
}

func (c *Computer) initScreen() {
	c.Put(savedStatus, 0)
	c.video.hiRes = false
	c.TextMode()
}

// cursor returns the cursor's address.
func (c *Computer) cursor() uint16 { return c.Word(textRow) + uint16(c.Get(CursorColumn)) }

// show puts a character on the screen, or obeys it.
func (c *Computer) show(char byte) { c.showMasked(char, c.Get(InverseMask)) }

func (c *Computer) showMasked(char, mask byte) {
	c.Cycles += characterCost
	switch {
	case char >= SpaceChar || char < 0x80:
		c.world.Output(machine.Transcript, string(rune(character(char))))
		if char >= SpaceChar {
			char &= mask
		}
		c.store(char)
	case char == ReturnChar:
		c.world.Output(machine.Transcript, "\n")
		c.newRow()
	case char == downChar:
		c.down()
	case char == leftChar:
		c.back()
	case char == bellChar:
		c.bell()
	}
}

func (c *Computer) store(char byte) {
	c.Set(c.cursor(), char)
	c.advance()
}

func (c *Computer) advance() {
	c.Put(CursorColumn, c.Get(CursorColumn)+1)
	if c.Get(CursorColumn) >= c.Get(windowWidth) {
		c.newRow()
	}
}

func (c *Computer) newRow() {
	c.Put(CursorColumn, 0)
	c.down()
}

func (c *Computer) down() {
	if row := c.Get(cursorRow) + 1; row < c.Get(windowBottom) {
		c.GoToRow(row)
	} else {
		c.scroll()
	}
}

func (c *Computer) up() {
	if c.Get(cursorRow) > c.Get(windowTop) {
		c.GoToRow(c.Get(cursorRow) - 1)
	}
}

func (c *Computer) back() {
	c.Put(CursorColumn, c.Get(CursorColumn)-1)
	if c.Get(CursorColumn) >= 0x80 {
		c.Put(CursorColumn, c.Get(windowWidth)-1)
		c.up()
	}
}

func (c *Computer) scroll() {
	c.findRow(c.Get(windowTop))
	for row := int(c.Get(windowTop)) + 1; row < int(c.Get(windowBottom)); row++ {
		above := c.Word(textRow)
		c.findRow(byte(row))
		c.Set(above, c.Bytes(c.Word(textRow), int(c.Get(windowWidth)))...)
		c.Cycles += scrollCost
	}
	c.clearRow(0)
	c.findRow(c.Get(cursorRow))
}

// clearRow blanks the cursor's row from a column to the window's edge.
func (c *Computer) clearRow(from byte) { c.fillRow(from, SpaceChar) }

func (c *Computer) fillRow(from, char byte) {
	for column := int(from); column == int(from) || column < int(c.Get(windowWidth)); column++ {
		c.Set(c.Word(textRow)+uint16(column), char)
	}
	c.Cycles += scrollCost
}

func (c *Computer) clearRest() { c.clearRow(c.Get(CursorColumn)) }

func (c *Computer) clearBelow() { c.clearFrom(c.Get(CursorColumn), c.Get(cursorRow)) }

// clearFrom blanks the window from a place to its end.
func (c *Computer) clearFrom(column, top byte) {
	c.findRow(top)
	c.clearRow(column)
	for row := int(top) + 1; row < int(c.Get(windowBottom)); row++ {
		c.findRow(byte(row))
		c.clearRow(0)
	}
	c.findRow(c.Get(cursorRow))
}

// escape obeys the letter that follows Escape.
func (c *Computer) escape(letter byte) {
	moves := [...]func(){c.Home, c.advance, c.back, c.down, c.up, c.clearRest, c.clearBelow}
	if n := int(letter&0x7f - '@'); n < len(moves) {
		moves[n]()
	}
}

// Home clears the window, and puts the cursor at its top left.
func (c *Computer) Home() {
	c.Put(CursorColumn, 0)
	c.Put(cursorRow, c.Get(windowTop))
	c.clearBelow()
}
