package applesoft

import (
	"math"

	"superpilot/hires"
	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/token"
)

func (m *Machine) plot() {
	x := m.below(hires.Columns)
	m.need(',')
	m.apple.PlotBlock(x, m.below(apple2.BlockRows))
}

// blockLine reads the two ends of HLIN or VLIN, and where the line is.
func (m *Machine) blockLine(along, across int) (from, to, at byte) {
	from = m.below(along)
	m.need(',')
	to = m.below(along)
	if !m.old || !m.take(',') {
		m.need(token.At)
	}
	return min(from, to), max(from, to), m.below(across)
}

func (m *Machine) hlin() {
	from, to, y := m.blockLine(hires.Columns, apple2.BlockRows)
	m.apple.FillBlocks(from, y, to, y)
}

func (m *Machine) vlin() {
	from, to, x := m.blockLine(apple2.BlockRows, hires.Columns)
	m.apple.FillBlocks(x, from, x, to)
}

// A pen is the place of the last dot in high resolution.
type pen struct{ x, y int }

func (m *Machine) hiResMode(second bool) {
	m.apple.ShowHiRes(second)
	m.apple.Put(penPage, apple2.HiResPage>>8)
	if second {
		m.apple.Put(penPage, m.apple.Get(penPage)*2)
	}
	m.fillPage(0)
}

// inColumn returns a colour's byte for a column: a hue's dots shift in odd ones.
func inColumn(color byte, column int) byte {
	if dots := color & 0x7f; column&1 == 1 && dots != 0 && dots != 0x7f {
		return color ^ 0x7f
	}
	return color
}

func (m *Machine) fillPage(color byte) {
	m.apple.Put(penInk, color)
	for i := range uint16(hires.PageSize) {
		m.apple.Set(uint16(m.apple.Get(penPage))<<8+i, inColumn(color, int(i)))
	}
	m.apple.Cycles += 30 * hires.PageSize
}

func (m *Machine) setPenColor(n byte) {
	if n > 7 {
		panic(errQuantity)
	}
	m.apple.Put(penColor, ink(n))
}

// ink returns the byte that fills an even column with a colour.
func ink(n byte) byte { return [4]byte{0, 0x2a, 0x55, 0x7f}[n&3] | n&4<<5 }

func (p pen) row(page byte) uint16 {
	return uint16(page)<<8 + uint16(p.y&7<<10+p.y>>3&7<<7+p.y>>6*hires.Columns)
}

// putPenDown moves the pen, and gives it the colour that HCOLOR last chose. A
// line or a shape that goes on from there keeps that colour.
func (m *Machine) putPenDown(at pen) {
	m.apple.Put(penInk, m.apple.Get(penColor))
	m.movePen(at)
}

func (m *Machine) movePen(to pen) {
	m.pen = to
	m.apple.Set(penPlace, byte(to.x), byte(to.x>>8), byte(to.y))
	m.aimPen()
}

// aimPen notes the pen's row, column and dot, where machine code looks for them.
func (m *Machine) aimPen() {
	m.apple.SetWord(apple2.GraphicsRow, m.pen.row(m.apple.Get(penPage)))
	m.apple.Put(penColumn, byte(m.pen.x/7))
	m.apple.Put(apple2.BlockColor, 0x80|1<<(m.pen.x%7))
}

// dot colours the dot at the pen, or with flip reverses it. It reports whether
// the dot already had the colour, or with flip, was off.
func (m *Machine) dot(flip bool) (same bool) {
	at := m.pen.row(m.apple.Get(penPage)) + uint16(m.pen.x/7)
	bit := byte(1) << (m.pen.x % 7)
	old := m.apple.Get(at)
	color := inColumn(m.apple.Get(penInk), m.pen.x/7)
	m.apple.Cycles += dotCost
	if flip {
		m.apple.Set(at, old^bit)
		return old&bit == 0
	}
	m.apple.Set(at, old&^(bit|0x80)|color&(bit|0x80))
	return (old^color)&bit == 0
}

// lineTo draws as the Apple does: across or down, and never both at once.
func (m *Machine) lineTo(to pen) {
	across := max(to.x-m.pen.x, m.pen.x-to.x)
	down := max(to.y-m.pen.y, m.pen.y-to.y)
	toward := func(from, to int) int { return from + max(-1, min(to-from, 1)) }
	for balance := across - down; m.pen != to; {
		m.dot(false)
		if balance >= 0 && m.pen.x != to.x || m.pen.y == to.y {
			m.pen.x, balance = toward(m.pen.x, to.x), balance-down
		} else {
			m.pen.y, balance = toward(m.pen.y, to.y), balance+across
		}
	}
	m.dot(false)
	m.movePen(to)
}

func (m *Machine) point() pen {
	x := int(m.address())
	m.need(',')
	if x >= hires.Width {
		panic(errQuantity)
	}
	return pen{x, int(m.below(hires.Height))}
}

func (m *Machine) hplot() {
	if m.next() != token.To {
		m.putPenDown(m.point())
		m.dot(false)
	}
	for m.take(token.To) {
		m.lineTo(m.point())
	}
}

// findShape returns the address of a shape in the table.
func (m *Machine) findShape(n byte) uint16 {
	table := m.apple.Word(shapeTable)
	if n > m.apple.Get(table) {
		panic(errQuantity)
	}
	return table + m.apple.Word(table+2*uint16(n))
}

// shape is DRAW and XDRAW.
func (m *Machine) shape(flip bool) {
	at := m.findShape(m.byteValue())
	if m.take(token.At) {
		m.putPenDown(m.point())
	}
	m.drawShape(at, m.apple.Get(shapeTurn), flip)
}

// drawShape follows a shape's vectors. Each is turned by taking its steps
// partly along its own direction and partly along the next.
func (m *Machine) drawShape(at uint16, turn byte, flip bool) {
	sin, cos := math.Sincos(float64(turn&15) * math.Pi / 32)
	shares := [2]int{int(256 * cos), int(256 * sin)}
	for m.apple.Put(collisions, 0); m.apple.Get(at) != 0; at++ {
		m.Spend()
		for vectors := m.apple.Get(at); vectors != 0; vectors >>= 3 {
			owed := [2]int{0x80, 0x80}
			for range int(m.apple.Get(shapeScale)-1) + 1 {
				for side := range owed {
					owed[side] += shares[side]
					if owed[side] >= 0x100 {
						owed[side] -= 0x100
						m.follow(vectors+turn>>4+byte(side), vectors&4 != 0, flip)
					}
				}
			}
		}
	}
}

func (m *Machine) follow(direction byte, plots, flip bool) {
	if plots && m.dot(flip) {
		m.apple.Put(collisions, m.apple.Get(collisions)+1)
	}
	step := [4]pen{north: {0, -1}, east: {1, 0}, south: {0, 1}, west: {-1, 0}}[direction&3]
	m.pen = pen{(m.pen.x + step.x + hires.Width) % hires.Width, (m.pen.y + step.y + hires.Height) % hires.Height}
}
