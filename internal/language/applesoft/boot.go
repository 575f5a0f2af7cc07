package applesoft

import (
	"encoding/binary"
	"strconv"

	"superpilot/internal/apple2"
	"superpilot/internal/language"
	"superpilot/internal/language/apple"
	"superpilot/internal/language/applesoft/dos"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/language/shared/engine"
	"superpilot/internal/machine/floppy"
)

// PowerOn implements language.Apple. BASIC is then only the ROM's, and the diskette brings its own DOS.
func (Language) PowerOn(seat *language.Seat, bay *floppy.Bay, rom []byte) language.Machine {
	return apple.PowerOn(seat, bay, rom, func(core *engine.Core, computer *apple2.Computer) apple.BASIC {
		m := &Machine{isFirmware: true}
		m.attach(core, computer)
		return firmware{m, software{m}}
	})
}

// firmware is BASIC as a whole Apple sees it.
type firmware struct {
	*Machine
	software
}

func (f firmware) Recover(problem any) { f.carryOut(func() { panic(problem) }) }

func (f firmware) Checkpoint() func() {
	saved := *f.Machine
	return func() { *f.Machine = saved }
}

// coldStart fills in what BASIC keeps in the first page, and leaves no program.
func (m *Machine) coldStart(end uint16) {
	const functionJump, temporaries = 0x90, 0x52
	m.apple.Set(0x00, jump, 0x3c, 0xd4)    // the warm start
	m.apple.Set(0x03, jump, 0x3a, 0xdb)    // STROUT
	m.apple.Set(usrJump, jump, 0x99, 0xe1) // ILLEGAL QUANTITY
	m.apple.Set(randomSeed, 0x80, 0x4f, 0xc7, 0x52)
	m.apple.MarkRoutine(nextEntry)
	m.apple.MarkRoutine(sameEntry)
	m.apple.Put(functionJump, jump)
	m.apple.Put(temporaries, temporaryText)
	m.apple.Put(apple2.InverseMask, 0xff)
	m.apple.Put(printDelay, 1)
	m.apple.Put(errorStack, emptyStack)
	for _, flag := range []uint16{flashBits, tracing, errorsTrap, runsAlways, token.Start - 1} {
		m.apple.Put(flag, 0)
	}
	m.apple.SetWord(programStart, token.Start)
	m.apple.SetWord(memoryEnd, end)
	m.newProgram()
}

// powerOn fills in what a 48K Apple II Plus has in memory once DOS 3.3 has started.
func (m *Machine) powerOn() {
	m.apple.Reset()
	m.dos.PowerOn()
	m.coldStart(dos.Buffers)
	m.apple.Set(ampersandJump, jump, 0x58, 0xff) // a plain return
	m.apple.Set(0x3f8, jump, 0x65, 0xff)         // the Monitor's Ctrl-Y
	m.apple.Put(randomSeed+4, 0x58)
	m.apple.Put(apple2.PromptChar, promptChar)
}

// The Monitor's routines for the characters of a program, and the opcode that leads to one.
const (
	nextEntry = 0xb1
	sameEntry = 0xb7
	jump      = 0x4c
)

// constants are the numbers in the ROM that machine code borrows.
var constants = map[uint16]string{
	0xe0fe: "\x90\x80\x00\x00\x00", // -32768
	0xe913: "\x81\x00\x00\x00\x00", // 1
	0xe937: "\x80\x80\x00\x00\x00", // -1/2
	0xea50: "\x84\x20\x00\x00\x00", // 10
	0xee64: "\x80\x00\x00\x00\x00", // 1/2
	0xf066: "\x81\x49\x0f\xda\xa2", // π/2
	0xf06b: "\x83\x49\x0f\xda\xa2", // 2π
	0xf070: "\x7f\x00\x00\x00\x00", // 1/4
}

// fillROM puts there the tables that programs read, each in its usual place.
func (m *Machine) fillROM() {
	const addresses, words, messages, dotMasks, inks = 0xd000, 0xd0d0, 0xd260, 0xf5b2, 0xf6f6
	for t := token.End; t <= token.New; t++ {
		m.apple.Fill(addresses+2*uint16(t-token.End), binary.LittleEndian.AppendUint16(nil, m.table[t].address-1))
	}
	spell := func(at uint16, text string) (end uint16) {
		end = at + uint16(len(text))
		m.apple.Fill(at, []byte(text))
		m.apple.Put(end-1, m.apple.Get(end-1)|0x80)
		return end
	}
	at := uint16(words)
	for _, spelt := range token.Words {
		at = spell(at, spelt)
	}
	m.apple.Put(at, 0)
	for f, w := range wordings {
		spell(messages+uint16(f), w.message)
	}
	for at, number := range constants {
		m.apple.Fill(at, []byte(number))
	}
	for n := range byte(7) {
		m.apple.Put(dotMasks+uint16(n), 0x80|1<<n)
	}
	for n := range byte(8) {
		m.apple.Put(inks+uint16(n), ink(n))
	}
	// By these two jumps, programs tell it from Integer BASIC.
	m.apple.Fill(0xe000, []byte{jump, coldEntry & 0xff, coldEntry >> 8, jump, warmEntry & 0xff, warmEntry >> 8})
}

// The places in the ROM through which TRACE prints its first character.
const (
	afterTraceMark = 0xd813
	afterOutput    = 0xdb67
)

// traceThroughHook begins a statement's trace, without waiting for the hook to return.
// ProDOS's BASIC.SYSTEM keeps TRACE on, knows this character by the stack, and jumps to the statement itself.
func (m *Machine) traceThroughHook() {
	m.at--
	m.apple.PushWord(afterTraceMark - 1)
	m.apple.PushWord(afterOutput - 1)
	m.apple.A = '#' | 0x80
	m.apple.Enter(m.apple.Word(apple2.OutputHook))
}

func (m *Machine) traceLine() { m.printText(strconv.Itoa(int(m.apple.Word(currentLine))) + " ") }
