package cpu

// Memory is all 64K, with the ROM in its place. These methods are the only way to it, so
// they are where paging would go. None of them works a switch.
type Memory struct{ cells [0x10000]byte }

// Get reads a byte.
func (m *Memory) Get(at uint16) byte { return m.cells[at] }

// Put writes a byte.
func (m *Memory) Put(at uint16, b byte) { m.cells[at] = b }

// Word reads two bytes, low one first.
func (m *Memory) Word(at uint16) uint16 { return uint16(m.cells[at]) | uint16(m.cells[at+1])<<8 }

// SetWord is the opposite of Word. It cannot change the ROM.
func (m *Memory) SetWord(at, value uint16) {
	if at < Switches-1 {
		m.cells[at], m.cells[at+1] = byte(value), byte(value>>8)
	}
}

// Bytes returns some memory, cut short at its end. It is only to be read, and shows later changes.
func (m *Memory) Bytes(at uint16, n int) []byte { return m.cells[at:min(int(at)+n, len(m.cells))] }

// Set writes several bytes. It cannot change the ROM.
func (m *Memory) Set(at uint16, values ...byte) {
	for i, b := range values {
		if at+uint16(i) < Switches {
			m.cells[at+uint16(i)] = b
		}
	}
}

// Fill writes several bytes anywhere, as is done to make the ROM. They may come from memory itself.
func (m *Memory) Fill(at uint16, values []byte) { copy(m.cells[at:], values) }
