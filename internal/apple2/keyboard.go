package apple2

import "superpilot/internal/machine"

type keyboard struct {
	latch             byte
	latchedAt, keyDue int64
	// The program last read the latch at readAt. It has read it so many times since watchedFrom.
	readAt, watchedFrom int64
	reads               int
	glancedAt           int64 // the last glance that was no part of a wait
	soughtAt            int64 // the last read that was no glance
	typed               bool  // the last character came from here, and not from a file
	resetting           bool  // RESET has been pressed
	commanding          bool  // the line being read is a command, and no answer to a program
}

// unknownLetter is what the keyboard gives for a letter that has no plain form.
// A listing has a question mark for one, so the two are never taken for equal.
const unknownLetter = 0x7f

// appleKey returns a key as an Apple II Plus, which has only capitals, gives it.
func appleKey(e machine.Event) byte {
	switch {
	case e.Key >= 'a' && e.Key <= 'z':
		e.Key -= 'a' - 'A'
	case e.Key == '?' && e.Letter != 0:
		e.Key = unknownLetter
	}
	return e.Key | 0x80
}

// readKeyboard is a program's own look at the latch.
func (c *Computer) readKeyboard() {
	const longGap = 2 * cyclesPerSecond
	// A glance that soon follows a read of the program's own is part of the same wait, as in a loop of BASIC.
	const slowLoop = cyclesPerSecond / 4
	if !c.isGlance() {
		c.soughtAt = c.Cycles
	}
	if c.Cycles-c.soughtAt > slowLoop {
		c.glancedAt = c.Cycles
		c.lookForKey()
		return
	}
	if c.Cycles-c.readAt > longGap || c.drive.busy(c.Cycles) {
		c.watchedFrom, c.reads = c.Cycles, 0
	}
	c.reads++
	unseen := c.latch >= 0x80 && c.readAt < c.latchedAt && c.Booted()
	c.readAt = c.Cycles
	if !unseen {
		c.lookForKey()
	}
}

// isGlance reports whether it is an owner's ROM that is reading the latch, for Ctrl-C between
// statements or for Ctrl-S between rows. Neither is a wait for a key.
func (c *Computer) isGlance() bool {
	const forStop, forPause, length = 0xd858, 0xfb78, 8
	inROM := c.Booted() && c.inCode && !c.card.reads
	return inROM && (c.PC-forStop < length || c.PC-forPause < length)
}

// awaitsKey reports whether a program seems to be waiting for a key, and not just glancing as it works.
// One that has left a key in the latch may only be busy, so it is given much longer.
func (c *Computer) awaitsKey() bool {
	const manyReads, longLook, longNeglect = 400, cyclesPerSecond / 2, 20 * cyclesPerSecond
	looking := c.readAt - c.watchedFrom
	switch {
	case c.Cycles-c.readAt >= SliceCycles:
		return false
	case c.latch >= 0x80:
		return looking > longNeglect
	}
	return c.reads >= manyReads || looking > longLook
}

// lookForKey puts a key in the latch, if one has been pressed. It takes the
// place of any that has lain there unread since the last slice.
func (c *Computer) lookForKey() {
	held := c.latch >= 0x80
	if c.Cycles < c.keyDue || held && c.Cycles < c.latchedAt+SliceCycles {
		return
	}
	poll := machine.Wait{For: machine.ForPoll, Limit: sliceTime, Held: held, Busy: c.Booted() && !c.awaitsKey()}
	poll.Unseen = held && c.Booted() && c.inCode && max(c.readAt, c.glancedAt) < c.latchedAt
	if event := c.world.Wait(poll); event.Key != 0 {
		c.press(event)
	} else {
		c.keyDue = c.Cycles + SliceCycles
	}
}

func (c *Computer) press(e machine.Event) {
	if e.Letter == machine.KeyReset && c.Booted() {
		c.resetting = true
	} else {
		c.latch, c.latchedAt = appleKey(e), c.Cycles
		c.watchedFrom, c.reads = c.Cycles, 0
	}
}

// AwaitKey waits for a key, and takes it from the latch. With prompt, it is
// the first of an answer.
func (c *Computer) AwaitKey(prompt bool) byte {
	if c.latch < 0x80 {
		c.dos.SaveFiles()
		c.CatchUp()
		if !c.resetting {
			c.press(c.world.Wait(machine.Wait{For: machine.ForKey, Prompt: prompt, Asks: c.asks()}))
		}
		if c.resetting {
			c.pressReset()
		}
		// It counts while it waits, and programs take their luck from it.
		c.SetWord(keyCounter, uint16(c.world.Random(1<<16)))
	}
	c.typed = true
	c.latch &= 0x7f
	return c.latch | 0x80
}

// asks keeps a host from taking a listing for a menu.
func (c *Computer) asks() machine.Asking {
	if c.commanding {
		return machine.AsksText
	}
	return machine.AsksAnything
}

// keyIn is the Monitor's wait for a key. A has the character that the cursor covers.
func (c *Computer) keyIn() {
	at := c.Word(textRow) + uint16(c.Y)
	if c.Get(at) == flashing(c.A) {
		c.Set(at, c.A) // the host shows a cursor of its own
	}
	key := c.AwaitKey(c.X == 0)
	if c.Booted() {
		c.Set(at, c.A)
	}
	c.Load(key)
}

func flashing(char byte) byte { return char&0x3f | 0x40 }

// clearLatch is a program's own clearing of it.
func (c *Computer) clearLatch() {
	if c.latch >= 0x80 {
		c.watchedFrom, c.reads = c.Cycles, 0
	}
	c.latch &= 0x7f
}
