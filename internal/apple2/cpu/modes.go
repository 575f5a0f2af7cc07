package cpu

// A mode is a way of finding an instruction's operand.
type mode uint8

const (
	implied mode = iota
	immediate
	zeroPage
	zeroPageX
	zeroPageY
	absolute
	absoluteX
	absoluteY
	indirect
	indirectX
	indirectY
)

// modes has the length of an instruction in each, and the cycles of one that only reads.
var modes = [...]struct {
	length, cycles byte
	// carries is set if the index may carry into the next page, which takes a cycle more.
	carries bool
}{
	implied:   {1, 2, false},
	immediate: {2, 2, false},
	zeroPage:  {2, 3, false},
	zeroPageX: {2, 4, false},
	zeroPageY: {2, 4, false},
	absolute:  {3, 4, false},
	absoluteX: {3, 4, true},
	absoluteY: {3, 4, true},
	indirect:  {3, 6, false},
	indirectX: {2, 6, false},
	indirectY: {2, 5, true},
}

// operand returns the address that an instruction works on, and moves past it.
func (c *CPU) operand(in *instruction) uint16 {
	switch in.mode {
	case immediate:
		c.PC++
		return c.PC - 1
	case zeroPage:
		return uint16(c.fetch())
	case zeroPageX:
		return uint16(c.fetch() + c.X)
	case zeroPageY:
		return uint16(c.fetch() + c.Y)
	case absolute:
		return c.fetchWord()
	case absoluteX:
		return c.indexed(c.fetchWord(), c.X, in.writes)
	case absoluteY:
		return c.indexed(c.fetchWord(), c.Y, in.writes)
	case indirect:
		at := c.fetchWord()
		return uint16(c.read(at)) | uint16(c.read(at&0xff00|(at+1)&0xff))<<8 // it stays within the page
	case indirectX:
		return c.pointer(c.fetch() + c.X)
	case indirectY:
		return c.indexed(c.pointer(c.fetch()), c.Y, in.writes)
	}
	return 0
}

func (c *CPU) fetch() byte {
	c.PC++
	return c.read(c.PC - 1)
}

func (c *CPU) fetchWord() uint16 {
	low := c.fetch()
	return uint16(c.fetch())<<8 | uint16(low)
}

func (c *CPU) pointer(at byte) uint16 {
	return uint16(c.Get(uint16(at))) | uint16(c.Get(uint16(at+1)))<<8
}

// indexed adds an index. Before it writes, or carries into the next page, the
// processor reads the address without its carry, which matters only to a switch.
func (c *CPU) indexed(base uint16, index byte, writes bool) uint16 {
	at := base + uint16(index)
	carried := at>>8 != base>>8
	if carried && !writes {
		c.Cycles++
	}
	if base&0xff00 == Switches && (carried || writes) {
		c.Bus.Peek(Switches | at&0xff)
	}
	return at
}
