package cpu

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// notations has how the operand of each mode is written.
var notations = map[mode]string{
	immediate: "#$%02X",
	zeroPage:  "$%02X",
	zeroPageX: "$%02X,X",
	zeroPageY: "$%02X,Y",
	absolute:  "$%04X",
	absoluteX: "$%04X,X",
	absoluteY: "$%04X,Y",
	indirect:  "($%04X)",
	indirectX: "($%02X,X)",
	indirectY: "($%02X),Y",
}

// nameOf returns an opcode's name, or nothing if it was never documented.
func nameOf(opcode byte) string {
	const brk, nop = 0x00, 0xea
	for _, o := range operations {
		for _, own := range o.opcodes {
			if own == opcode && opcode&neverDocumented != neverDocumented {
				return o.name
			}
		}
	}
	return map[byte]string{brk: "BRK", nop: "NOP"}[opcode]
}

// Describe returns the instruction that lies at an address, as a listing has it. Code is its three bytes.
func Describe(at uint16, code [3]byte) string {
	const branchBits, isBranch = 0x1f, 0x10
	used, operand := code[:Length(code[0])], ""
	switch notation := notations[instructions[code[0]].mode]; {
	case code[0]&branchBits == isBranch:
		operand = fmt.Sprintf("$%04X", at+2+uint16(int8(code[1])))
	case len(used) == 2:
		operand = fmt.Sprintf(notation, code[1])
	case len(used) == 3:
		operand = fmt.Sprintf(notation, uint16(code[2])<<8|uint16(code[1]))
	}
	name := cmp.Or(nameOf(code[0]), "???")
	return strings.TrimSpace(fmt.Sprintf("%04X-   %-12s%s   %s", at, fmt.Sprintf("% X", used), name, operand))
}

// neverDocumented is the low bits of a quarter of all opcodes.
const neverDocumented = 0b11

// Length returns how many bytes an instruction has, as the Monitor counts them: an undocumented one has one.
func Length(opcode byte) byte {
	mode := instructions[opcode].mode
	if opcode&neverDocumented == neverDocumented || slices.Contains(idle[mode], opcode) {
		return 1
	}
	return modes[mode].length
}
