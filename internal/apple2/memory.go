package apple2

import (
	"fmt"

	"superpilot/internal/apple2/cpu"
)

// Where the Monitor and DOS keep things. Programs PEEK and POKE these, so the
// computer has no other copy.
const (
	windowLeft    = 0x20
	windowWidth   = 0x21
	windowTop     = 0x22
	windowBottom  = 0x23
	CursorColumn  = 0x24
	cursorRow     = 0x25
	GraphicsRow   = 0x26 // the address of the row last plotted in
	textRow       = 0x28 // the address of the cursor's row, within the window
	BlockColor    = 0x30
	InverseMask   = 0x32
	PromptChar    = 0x33
	OutputHook    = 0x36
	InputHook     = 0x38
	keyCounter    = 0x4e
	InputBuffer   = 0x200
	textPage      = 0x400
	HiResPage     = 0x2000
	dosStart      = 0x9d00
	DOSOutputHook = 0xaa53
	DOSInputHook  = 0xaa55
	Switches      = cpu.Switches
)

// Peek reads as the processor does, working any switch at the address.
func (c *Computer) Peek(at uint16) byte {
	switch {
	case at >= romStart && c.card.reads:
		return *c.card.at(at)
	case at >= romStart || at < Switches || at&0xff00 == bootEntry:
		return c.Get(at)
	case at < Switches+0x10:
		c.readKeyboard()
		return c.latch
	case at < Switches+0x100:
		return c.touch(byte(at), false)
	case !c.Booted():
		return 0
	case at&0xf8ff == Switches:
		return mark
	}
	// Nothing is there. Programs know an empty slot by its never reading the same twice.
	c.floating = (c.floating + 1) % 127
	return c.floating | 0x80
}

// Poke writes as the processor does, working any switch at the address.
func (c *Computer) Poke(at uint16, b byte) {
	switch {
	case at < Switches:
		c.Put(at, b)
		if at >= dosStart {
			c.ownCode[(at-dosStart)>>8]++
		}
	case at >= romStart && c.card.writes:
		*c.card.at(at) = b
	case at&0xff00 == Switches:
		c.touch(byte(at), true)
		if at&0xf0 == driveSwitches && c.Booted() {
			c.drive.store(b, c.Cycles)
		}
	}
}

const cardSwitches, driveSwitches = 0x80, 0xe0

// touch works a soft switch, and returns what is read there.
func (c *Computer) touch(at byte, writing bool) byte {
	on := at&1 == 1
	switch {
	case at&0xf0 == driveSwitches && c.Booted():
		return c.drive.touch(at&0x0f, c.Cycles)
	case at&0xf0 == cardSwitches && c.Booted():
		c.card.touch(at&0x0f, writing)
	case at&0xf0 == 0x10:
		c.clearLatch()
	case at&0xf0 == 0x30:
		c.click()
	case at&0xfe == 0x50:
		c.video.graphics = !on
	case at&0xfe == 0x52:
		c.video.mixed = on
	case at&0xfe == 0x54:
		c.video.second = on
	case at&0xfe == 0x56:
		c.video.hiRes = on
	case at == 0x61 || at == 0x62:
		return c.sensed(c.readControls().Buttons[at-0x61])
	case at == 0x63: // many Apples had the Shift key wired to the third button, which reads high until it is pressed
		return c.sensed(c.Booted())
	case at >= 0x64 && at <= 0x67:
		return c.sensed(c.Cycles-c.paddlesSet < PaddleCycles*int64(c.Paddle(at-0x64)))
	case at&0xf0 == 0x60:
		return c.sensed(false)
	case at&0xf0 == 0x70:
		c.paddlesSet = c.Cycles
	case at&0xf0 == driveSwitches:
		c.software.Halt(
			fmt.Sprintf("the program works the disk drive directly, at $C0%02X, which cannot be done here", at))
	}
	return c.floatingBus()
}

// sensed returns a switch's high bit. Beneath that is whatever is on the bus.
func (c *Computer) sensed(high bool) byte {
	if high {
		return c.floatingBus() | 0x80
	}
	return c.floatingBus() &^ 0x80
}

// floatingBus is what is read where nothing answers: the byte that the video has just fetched.
func (c *Computer) floatingBus() byte {
	if !c.Booted() {
		return 0
	}
	return c.Get(c.video.scanned(c.Cycles))
}
