package apple2

// These make routines that take their arguments from the registers, and leave there what the Monitor's would.

func nothing(*Computer) {}

func withA(do func(*Computer, byte)) func(*Computer) {
	return func(c *Computer) { do(c, c.A) }
}

func jumps(to uint16) func(*Computer) { return func(c *Computer) { c.PC = to } }

func outputs(char byte) func(*Computer) { return func(c *Computer) { c.output(char) } }

func prints(text func(*Computer) string) func(*Computer) {
	return func(c *Computer) { c.PrintText(text(c)) }
}

// givesRow is for a routine that leaves the low byte of the cursor's row in A.
func givesRow(do func(*Computer)) func(*Computer) {
	return func(c *Computer) {
		do(c)
		c.Load(c.Get(textRow))
		c.Carry = false
	}
}

// clears is for a routine that leaves Y at the start of a row.
func clears(do func(*Computer)) func(*Computer) {
	return func(c *Computer) {
		givesRow(do)(c)
		c.Y = 0
	}
}

// fills is for a routine that leaves Y at the end of a row.
func fills(do func(*Computer)) func(*Computer) {
	return func(c *Computer) {
		do(c)
		c.Y = c.Get(windowWidth)
		c.Compare(c.Y, c.Y)
	}
}

// blanks is fills, and leaves in A the space that the row was filled with.
func blanks(do func(*Computer)) func(*Computer) {
	return func(c *Computer) {
		fills(do)(c)
		c.A = SpaceChar
	}
}

func masks(mask byte) func(*Computer) {
	return func(c *Computer) {
		c.Put(InverseMask, mask)
		c.Y = c.Test(mask)
	}
}

// hooks is for a routine that chooses a slot. It leaves the hook's place in X, and its address in Y and A.
func hooks(hook uint16, slot func(*Computer) byte) func(*Computer) {
	return func(c *Computer) {
		c.ChooseSlot(hook, slot(c))
		c.X, c.Y = byte(hook), c.Get(hook)
		c.Load(c.Get(hook + 1))
	}
}

func noSlot(*Computer) byte     { return 0 }
func slotInA(c *Computer) byte  { return c.A }
func slotInA2(c *Computer) byte { return c.Get(moveLast) }

// colors is for a routine that chooses the blocks' colour, and leaves it in A.
func colors(color func(*Computer) byte) func(*Computer) {
	return func(c *Computer) {
		c.SetBlockColor(color(c))
		c.Load(c.Get(BlockColor))
	}
}

// rings is the bell, which counts its clicks down in Y.
func rings(c *Computer) {
	c.bell()
	c.Y = c.Test(0)
}
