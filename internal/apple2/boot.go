package apple2

import (
	"fmt"

	"superpilot/internal/base/nibbles"
	"superpilot/internal/machine/floppy"
)

// The places in the drive's own ROM to which programs jump.
const (
	bootEntry   = 0xc600
	readerEntry = 0xc65c
	// ProDOS copies the middle of the reader to where it can alter it. So that part has a mark
	// of its own, which holds wherever it is found.
	readerMiddle = 0xc663
	readerEnd    = 0xc6eb
	readerMark   = 0x12
)

// What the reader is told, and where the first sector goes.
const (
	readerBuffer = 0x26
	readerSlot   = 0x2b
	readerSector = 0x3d
	foundTrack   = 0x40
	readerTrack  = 0x41
	firstSector  = 0x800
	diskSlot     = 6
)

// PowerOn starts the diskette in the first drive, on a computer that has just been plugged in.
// With a ROM, none of our firmware is used but the drive's.
func (c *Computer) PowerOn(bay *floppy.Bay, rom []byte) {
	c.drive.bay = bay
	c.Watched = Switches
	c.card.writes = true
	c.setVectors()
	c.Fill(romStart, rom)
	c.SP = 0xfd
	c.inCode = true
	c.PC = c.vector(resetVector)
}

// Booted reports whether a diskette has the whole computer, and supplies its own DOS.
func (c *Computer) Booted() bool { return c.drive.bay != nil }

// boot is the drive's ROM: it brings the head to the first track, and reads from there.
func (c *Computer) boot() {
	if !c.Booted() {
		c.software.Boot()
	}
	const table = 0x2d6 // of the six bits for each byte of a track; loaders go on using it
	for six, recorded := range []byte(nibbles.Values) {
		c.Put(table+uint16(recorded), byte(six))
	}
	c.drive = controller{bay: c.drive.bay, heads: c.drive.heads, motor: true, touchedAt: c.Cycles}
	c.drive.heads[0].halfTrack = 0
	c.SetWord(readerBuffer, firstSector)
	c.Put(readerSlot, diskSlot<<4)
	c.Put(readerSector, 0)
	c.Put(readerTrack, 0)
	c.X = diskSlot << 4
	c.PC = readerEntry
}

func (c *Computer) enterReader() {
	c.Push(c.Status())
	c.PC = readerMiddle
}

// readSector reads one sector from the track that is under the head.
func (c *Computer) readSector() {
	track, sector := c.Get(readerTrack), c.Get(readerSector)
	c.drive.touchedAt = c.Cycles
	data := nibbles.Find(c.drive.track(), track, sector)
	if data == nil && c.drive.diskette() == nil {
		c.software.Halt("there is no diskette in the drive")
	}
	if data == nil {
		c.software.Halt(fmt.Sprintf("the diskette cannot start: sector %d of track %d cannot be read", sector, track))
	}
	for i, b := range data {
		c.Poke(c.Word(readerBuffer)+uint16(i), b)
	}
	c.Cycles += SliceCycles / 2
	c.Put(foundTrack, track)
	c.Y = 0
	c.Pull()
	c.PC += readerEnd - readerMiddle
}

// leaveReader goes on to the next sector, until it has as many as the first asks for.
func (c *Computer) leaveReader() {
	c.Put(readerBuffer+1, c.Get(readerBuffer+1)+1)
	c.Put(readerSector, c.Get(readerSector)+1)
	c.A = c.Get(readerSector)
	c.Compare(c.A, c.Get(firstSector))
	c.X = c.Test(c.Get(readerSlot))
	c.PC = readerEntry
	if c.Carry {
		c.PC = firstSector + 1
	}
}

// emptySlot is where PR# and IN# lead. Slot 1 has a printer, and the rest stand for the screen and keyboard.
func (c *Computer) emptySlot() {
	switch {
	case c.PC == c.Word(OutputHook) && c.PC == printerEntry:
		c.toPrinter(c.A)
	case c.PC == c.Word(OutputHook):
		c.SetWord(OutputHook, screenEntry)
		c.PC = screenEntry
	case c.PC == c.Word(InputHook):
		c.SetWord(InputHook, keyboardEntry)
		c.PC = keyboardEntry
	default:
		c.lackCard()
	}
}

// firstSlot is where the ROMs of the cards begin.
const firstSlot = Switches + 0x100

func (c *Computer) lackCard() {
	c.software.Halt(fmt.Sprintf("the program calls a card at $%04X, and that slot is empty", c.PC&0xff00))
}
