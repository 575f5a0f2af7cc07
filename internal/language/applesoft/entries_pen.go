package applesoft

import (
	"math/bits"

	"superpilot/hires"
	"superpilot/internal/apple2"
)

// shapePointer is where the address of the shape being drawn is kept.
const shapePointer = 0x1a

func draws(flip bool, shape func(*Machine) uint16) func(*Machine) {
	return func(m *Machine) { m.drawShape(shape(m), m.apple.A, flip) }
}

// inXY and chosen are the two places where a shape's address may be.
func inXY(m *Machine) uint16   { return m.apple.PointerXY() }
func chosen(m *Machine) uint16 { return m.apple.Word(shapePointer) }

// The directions in which the pen can move.
const (
	north = iota
	east
	south
	west
)

// steps is for a routine that moves the pen by a dot, one way if the Sign flag is set and another if not.
func steps(negative, positive byte) func(*Machine) {
	return func(m *Machine) {
		m.findPen(m.apple.Y)
		direction := positive
		if m.apple.Sign {
			direction = negative
		}
		m.follow(direction, false, false)
		m.aimPen()
		m.apple.Y = m.apple.Get(penColumn)
	}
}

// penEntries draw in high resolution.
var penEntries = map[uint16]entry{
	0xf3ea: {"SETHPG", func(m *Machine) { m.hiResMode(m.apple.A != apple2.HiResPage>>8) }},
	0xf3f2: {"HCLR", func(m *Machine) { m.fillPage(0) }},
	0xf3f4: {"HCLR, to a byte", withA((*Machine).fillPage)},
	0xf3f6: {"BKGND", func(m *Machine) { m.fillPage(m.apple.Get(penInk)) }},
	0xf411: {"HPOSN", (*Machine).placePen},
	0xf457: {"HPLOT", func(m *Machine) {
		m.placePen()
		m.dot(false)
	}},
	0xf45a: {"HPLOT, at the pen", func(m *Machine) {
		m.findPen(m.apple.Y)
		m.dot(false)
	}},
	0xf465: {"INTX", steps(west, east)},
	0xf467: {"DECRX", steps(west, west)},
	0xf48a: {"INCRX", steps(east, east)},
	0xf4d3: {"INTY", steps(south, north)},
	0xf4d5: {"DECRY", steps(north, north)},
	0xf504: {"INCRY", steps(south, south)},
	0xf53a: {"HLIN", func(m *Machine) { m.lineTo(penAt(uint16(m.apple.X)<<8|uint16(m.apple.A), m.apple.Y)) }},
	0xf5cb: {"HFIND", func(m *Machine) { m.movePen(m.pen) }},
	0xf601: {"DRAW", draws(false, inXY)},
	0xf605: {"DRAW1", draws(false, chosen)},
	0xf65d: {"XDRAW", draws(true, inXY)},
	0xf661: {"XDRAW1", draws(true, chosen)},
	0xf730: {"SHNUM", func(m *Machine) { m.apple.SetWord(shapePointer, m.findShape(m.apple.X)) }},
	0xf6f0: {"SETHCOL, unchecked", func(m *Machine) { m.setPenColor(m.apple.X & 7) }},
	0xf6b9: {"HFNS", func(m *Machine) {
		p := m.point()
		m.apple.X, m.apple.Y, m.apple.A = byte(p.x), byte(p.x>>8), byte(p.y)
	}},
	0xf530: {"HLINRL", func(m *Machine) {
		across, down := int(int8(m.apple.X))<<8|int(m.apple.A), int(int8(m.apple.Y))
		m.lineTo(penAt(uint16(m.pen.x+across), byte(m.pen.y+down)))
	}},
}

func penAt(x uint16, y byte) pen { return pen{int(x % hires.Width), int(y % hires.Height)} }

func (m *Machine) placePen() {
	m.putPenDown(penAt(m.apple.PointerXY(), m.apple.A))
	m.apple.Y = m.apple.Get(penColumn)
}

// findPen puts the pen where machine code has left it: in a column, and at the row and the dot that are in memory.
func (m *Machine) findPen(column byte) {
	row := m.apple.Word(apple2.GraphicsRow)
	dot := bits.TrailingZeros8(m.apple.Get(apple2.BlockColor) | 0x40)
	m.pen = penAt(7*uint16(column)+uint16(dot), byte(row>>10&7+row>>7&7<<3+row&0x7f/hires.Columns<<6))
}
