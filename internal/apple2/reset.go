package apple2

import (
	"bytes"
	"strings"
)

// The processor's vectors, and those in memory through which the Monitor passes them on.
const (
	resetVector = 0xfffc
	breakVector = 0xfffe
	breakHook   = 0x3f0
	resetHook   = 0x3f2
	resetCheck  = 0x3f4
)

// The routines to which those usually lead.
const (
	interruptEntry = 0xfa40
	oldBreakEntry  = 0xfa59
	resetEntry     = 0xfa62
	powerUpEntry   = 0xfaa6
	coldBASIC      = 0xe000
	warmBASIC      = 0xe003
)

// titleAt is where the ROM has the computer's name.
const titleAt, title = 0xfb09, "APPLE ]["

// telltales are the bytes by which programs tell one model from another, and find the drive.
var telltales = map[uint16]string{
	bootEntry:        "\xa2\x20\xa0\x00\xa2\x03\x86\x3c", // the signature, which is harmless to run
	readerEntry + 2:  "\xea\xea\xea\xea\xea",             // these lead to the middle, wherever they are copied
	readerMiddle:     string(rune(readerMark)),
	bootEntry + 0xfb: "\x00\x00\x00\x00\x00",
	0xfb1e:           "\xad\x70\xc0", // the paddles' switch is read, and PREAD follows
	0xfbb3:           strings.Repeat("\xea", 14),
	0xfd83:           "\xdf", // it makes capitals of small letters
	0xfe1f:           "\x60",
	0xff58:           "\x60",
	resetVector:      "\x62\xfa",
}

// FillROM marks the whole of the firmware as ours.
func (c *Computer) FillROM() {
	c.Fill(bootEntry, bytes.Repeat([]byte{mark}, 0x100))
	c.Fill(romStart, bytes.Repeat([]byte{mark}, 0x10000-romStart))
	for at, values := range telltales {
		c.Fill(at, []byte(values))
	}
	for i := range len(title) {
		c.Put(titleAt+uint16(i), title[i]|0x80)
	}
}

func (c *Computer) setVectors() {
	c.Fill(resetVector-2, []byte("\xfb\x03\x62\xfa\x40\xfa"))
}

func (c *Computer) vector(at uint16) uint16 { return uint16(c.Peek(at)) | uint16(c.Peek(at+1))<<8 }

// MarkRoutine says that a routine of the software's is at an address in the first page.
func (c *Computer) MarkRoutine(at byte) { c.Put(uint16(at), mark) }

// pressReset is the RESET key. It does not return.
func (c *Computer) pressReset() {
	c.resetting = false
	c.card.reads = false
	c.drive.motor = false
	c.inCode = true
	c.Interrupt = true
	c.SP -= 3
	c.PC = c.vector(resetVector)
	panic(Unwinding{})
}

// reset goes where a program has asked that RESET should, or else starts the diskette.
func (c *Computer) reset() {
	c.Decimal = false
	c.latch &= 0x7f
	c.Put(InverseMask, 0xff)
	c.Unhook()
	c.initScreen()
	switch {
	case !c.Booted():
		c.PC = warmBASIC
	case c.Get(resetCheck) != c.Get(resetHook+1)^0xa5:
		c.PC = powerUpEntry
	case c.Word(resetHook) == coldBASIC:
		c.SetWord(resetHook, warmBASIC)
		c.PC = coldBASIC
	default:
		c.bell()
		c.PC = c.Word(resetHook)
	}
}

func (c *Computer) powerUp() {
	const slotNote = 0x7f8
	c.showTitle()
	c.SetWord(breakHook, oldBreakEntry)
	c.SetWord(resetHook, coldBASIC)
	c.approveReset(coldBASIC >> 8)
	c.SetWord(0, bootEntry)
	c.Put(slotNote, bootEntry>>8)
	c.PC = bootEntry
}

func (c *Computer) showTitle() {
	const column = 15
	c.Home()
	c.Set(textPage+column, c.Bytes(titleAt, len(title))...)
}

// approveReset makes the byte by which RESET knows that its hook has been set on purpose.
func (c *Computer) approveReset(page byte) {
	c.Load(page ^ 0xa5)
	c.Put(resetCheck, c.A)
}

// catchesBreak reports whether a program has arranged for BRK to lead somewhere of its own.
func (c *Computer) catchesBreak() bool {
	hook := c.Word(breakHook)
	return c.Booted() && (c.vector(breakVector) != interruptEntry || hook != oldBreakEntry && hook != 0)
}

// interrupt notes where a BRK was, and the registers, and passes it on.
func (c *Computer) interrupt() {
	c.SetStatus(c.Pull())
	c.saveRegisters()
	c.SetWord(monitorPC, c.PullWord())
	c.PC = c.Word(breakHook)
}
