// Package apple2 is an Apple II Plus: its memory, language card, processor, screen, keyboard,
// speaker, paddles and drives, with a Monitor of our own. It has none of Apple's code.
package apple2

import (
	"slices"

	"superpilot/internal/apple2/cpu"
	"superpilot/internal/machine"
	"superpilot/sound"
)

// A Computer is an Apple II. Between instructions it can be copied, as a checkpoint.
// It has its language card and its drives only when it has booted a diskette.
type Computer struct {
	// CPU has the memory, with the ROM in its place.
	cpu.CPU
	// ownCode counts writes to each page where DOS would be. A page with many
	// has the program's own code in it.
	ownCode [(Switches - dosStart) >> 8]int
	clock
	keyboard
	video    video
	shown    display
	card     card
	drive    controller
	floating byte // changes with each read of an empty slot

	inCode bool
	// codeDepth is how many calls of machine code have yet to return, and
	// innermost where the last left the stack.
	codeDepth int
	innermost byte
	firmware  map[uint16]routine

	world    World
	software Software
	dos      DOS
}

// A World is what a computer is plugged into: the loop that runs it, and its host.
type World interface {
	Spend()
	SpendMany(steps int)
	Wait(machine.Wait) machine.Event
	Play(sound.Tone)
	Sound(machine.Clip)
	Output(machine.Channel, string)
	Random(n int64) int64
}

// A Language is one in the ROM, which is not itself 6502 code.
type Language interface {
	// Routine returns its own routine at an address, or nil. One that it lacks may still have a name.
	Routine(address uint16) (name string, run func())
	// ToCode puts in memory whatever machine code may read or change, and
	// FromCode takes it back.
	ToCode()
	FromCode()
	// Break is Ctrl-C. It does not return.
	Break()
}

// Software is the machine that runs a computer, with its language.
type Software interface {
	Language
	// Breakable reports whether a person may press Ctrl-C, even if the program never looks for a key.
	Breakable() bool
	// These do not return. Boot starts our own DOS again.
	// Halt stops for something that an Apple could do, and we cannot.
	Boot()
	Halt(why string)
}

// An Unwinding is a panic that abandons every call, so that whatever now has the computer can go on.
type Unwinding struct{}

// A DOS stands between the hooks and the screen and keyboard.
type DOS interface {
	Output(char byte)
	Input(prompt bool) byte
	// Echoing says whether what is printed is the echo of a line that is being read.
	Echoing(bool)
	// FromFile reports whether the last key came from a file.
	FromFile() bool
	// SaveFiles is called before a wait for a key, which may never come.
	SaveFiles()
}

// Plug connects a new computer.
func (c *Computer) Plug(world World, software Software, dos DOS) {
	c.world = world
	c.software = software
	c.dos = dos
	c.firmware = firmware
	c.Bus = c
	c.Watched = dosStart
}

// Reset makes the screen and the keyboard ready, for software that needs no diskette.
func (c *Computer) Reset() {
	c.Put(InverseMask, 0xff)
	c.Unhook()
	c.initScreen()
	c.Home()
}

// Unhook makes the screen and the keyboard the output and the input again.
func (c *Computer) Unhook() {
	c.SetWord(OutputHook, screenEntry)
	c.SetWord(InputHook, keyboardEntry)
}

// Unshare parts a copy of a computer from the one that it was copied from.
func (c *Computer) Unshare() {
	c.clicks = slices.Clone(c.clicks)
}

// Halt is that of its software.
func (c *Computer) Halt(why string) { c.software.Halt(why) }

// Unwound forgets the calls of machine code, which have been unwound.
func (c *Computer) Unwound() { c.codeDepth = 0 }

// LeaveCode takes the computer back from machine code that cannot go on.
func (c *Computer) LeaveCode() { c.inCode = false }

// ShowText shows the first page of text, and leaves the window as it is.
func (c *Computer) ShowText() { c.video.graphics, c.video.second = false, false }

// ShowBlocks shows low-resolution graphics above four rows of text, and clears them.
func (c *Computer) ShowBlocks() {
	c.video.hiRes = false
	c.lowResMode()
}

// ShowHiRes shows the first hi-res page above four rows of text, or all of the second.
func (c *Computer) ShowHiRes(second bool) {
	c.video = video{graphics: true, mixed: !second, second: second, hiRes: true}
}
