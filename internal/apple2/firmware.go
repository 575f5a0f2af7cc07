package apple2

import "fmt"

// A routine stands for one in the Apple's ROM. It returns as a subroutine does, unless it
// jumps or unwinds. One that has a name and nothing to run is known of, but not written.
type routine struct {
	name string
	run  func(*Computer)
}

// firmware is the routines of the Monitor and of the drive, by their addresses.
var firmware = map[uint16]routine{
	// Low-resolution graphics.
	0xf800: {"PLOT", func(c *Computer) { c.PlotBlock(c.Y, c.A) }},
	0xf819: {"HLINE", func(c *Computer) {
		c.FillBlocks(c.Y, c.A, c.Get(lineEnd), c.A)
		c.Y = max(c.Y, c.Get(lineEnd))
	}},
	0xf826: {"VLINEZ", func(c *Computer) {
		c.A++
		c.PC = 0xf828
	}},
	0xf80e: {"PLOT1", func(c *Computer) {
		at, mask := c.Word(GraphicsRow)+uint16(c.Y), c.Get(blockMask)
		c.Set(at, c.Get(at)&^mask|c.Get(BlockColor)&mask)
	}},
	0xf879: {"SCRN2", func(c *Computer) {
		if c.Carry {
			c.A >>= 4
		}
		c.Load(c.A & 15)
	}},
	0xf828: {"VLINE", func(c *Computer) {
		c.FillBlocks(c.Y, c.A, c.Y, c.Get(lineBottom))
		c.A = max(c.A, c.Get(lineBottom))
	}},
	0xf832: {"CLRSCR", func(c *Computer) { c.clearBlocks(BlockRows) }},
	0xf836: {"CLRTOP", func(c *Computer) { c.clearBlocks(2 * mixedRows) }},
	0xf838: {"CLRSC2", func(c *Computer) { c.clearBlocks(c.Y + 1) }},
	0xf847: {"GBASCALC", func(c *Computer) {
		c.block(0, 2*c.A)
		c.Load(c.Get(GraphicsRow))
	}},
	0xf85f: {"NXTCOL", colors(func(c *Computer) byte { return c.Get(BlockColor) + 3 })},
	0xf864: {"SETCOL", colors(func(c *Computer) byte { return c.A })},
	0xf871: {"SCRN", func(c *Computer) { c.Load(c.BlockAt(c.Y, c.A)) }},
	0xfb40: {"SETGR", givesRow((*Computer).lowResMode)},

	// The text screen.
	0xfb2f: {"INIT", givesRow((*Computer).initScreen)},
	0xfb33: {"INIT, past the status", givesRow((*Computer).initScreen)},
	0xfb36: {"INIT, from the page", givesRow((*Computer).TextMode)},
	0xfb39: {"SETTXT", givesRow((*Computer).leaveGraphics)},
	0xfb3c: {"SETTXT, past the switch", givesRow(func(c *Computer) { c.setWindow(0) })},
	0xfb4b: {"SETWND", givesRow(withA((*Computer).setWindow))},
	0xfb5b: {"TABV", givesRow(withA((*Computer).GoToRow))},
	0xfb60: {"APPLEII", clears((*Computer).showTitle)},
	0xfbc1: {"BASCALC", givesRow(func(c *Computer) { c.SetWord(textRow, uint16(textPage+rowOffset(int(c.A)))) })},
	0xfbf0: {"STORADV", withA((*Computer).store)},
	0xfbf4: {"ADVANCE", (*Computer).advance},
	0xfc10: {"BS", (*Computer).back},
	0xfc1a: {"UP", (*Computer).up},
	0xfc22: {"VTAB", givesRow(func(c *Computer) { c.findRow(c.Get(cursorRow)) })},
	0xfc24: {"VTABZ", givesRow(withA((*Computer).findRow))},
	0xfc2c: {"ESC1", withA((*Computer).escape)},
	0xfc42: {"CLREOP", clears((*Computer).clearBelow)},
	0xfc46: {"CLEOP1", clears(func(c *Computer) { c.clearFrom(c.Y, c.A) })},
	0xfc58: {"HOME", clears((*Computer).Home)},
	0xfc62: {"CR", givesRow((*Computer).newRow)},
	0xfc66: {"LF", givesRow((*Computer).down)},
	0xfc70: {"SCROLL", givesRow((*Computer).scroll)},
	0xfc9c: {"CLREOL", blanks((*Computer).clearRest)},
	0xfc9e: {"CLREOLZ", blanks(func(c *Computer) { c.clearRow(c.Y) })},
	0xfca0: {"CLEOL2", fills(func(c *Computer) { c.fillRow(c.Y, c.A) })},
	0xfe80: {"SETINV", masks(0x3f)},
	0xfe84: {"SETNORM", masks(0xff)},
	0xfe86: {"SETIFLG", func(c *Computer) { c.Put(InverseMask, c.Y) }},

	// Output.
	0xfded:      {"COUT", withA((*Computer).output)},
	screenEntry: {"COUT1", (*Computer).showA},
	0xfdf6:      {"COUTZ", func(c *Computer) { c.showMasked(c.A, 0xff) }},
	0xfb78:      {"VIDWAIT", func(c *Computer) { c.showMasked(c.A, 0xff) }},
	0xfbfd:      {"VIDOUT", func(c *Computer) { c.showMasked(c.A, 0xff) }},
	0xfd8e:      {"CROUT", outputs(ReturnChar)},
	0xfd8b: {"CROUT1", func(c *Computer) {
		c.clearRest()
		c.output(ReturnChar)
	}},
	0xff3a: {"BELL", outputs(bellChar)},
	0xff2d: {"PRERR", prints(func(*Computer) string { return "ERR\a" })},
	0xfbd9: {"BELL1, if A is Ctrl-G", func(c *Computer) {
		if c.A == bellChar {
			c.bell()
		}
	}},
	0xfbdd: {"BELL1", rings},
	0xfbe2: {"BELL1, past its pause", rings},
	0xfbe4: {"BELL2", (*Computer).buzz},
	0xfdda: {"PRBYTE", prints(func(c *Computer) string { return fmt.Sprintf("%02X", c.A) })},
	0xfde3: {"PRHEX", prints(func(c *Computer) string { return fmt.Sprintf("%X", c.A&15) })},
	0xfde5: {"PRHEXZ", prints(func(c *Computer) string { return fmt.Sprintf("%X", c.A&15) })},
	0xf940: {"PRNTYX", prints(func(c *Computer) string { return fmt.Sprintf("%04X", c.PointerXY()) })},
	0xf941: {"PRNTAX", prints(func(c *Computer) string { return fmt.Sprintf("%02X%02X", c.A, c.X) })},
	0xf944: {"PRNTX", prints(func(c *Computer) string { return fmt.Sprintf("%02X", c.X) })},
	0xf948: {"PRBLNK", func(c *Computer) { c.printBlanks(3) }},
	0xf94a: {"PRBL2", func(c *Computer) { c.printBlanks(c.X) }},
	0xf94c: {"PRBL3", func(c *Computer) {
		c.Print(c.A)
		if c.X != 1 {
			c.printBlanks(c.X - 1)
		}
	}},
	0xfd92: {"PRA1", func(c *Computer) { c.printAddress(c.Word(moveFrom)) }},
	0xfd96: {"PRYX2", func(c *Computer) { c.printAddress(c.PointerXY()) }},
	0xfd99: {"PRYX2, past its RETURN", prints(func(c *Computer) string { return fmt.Sprintf("%04X-", c.PointerXY()) })},
	0xfda3: {"XAM8", func(c *Computer) { c.examine(c.Word(moveFrom), c.Word(moveFrom)|7) }},
	0xfe97: {"OUTPRT", hooks(OutputHook, slotInA2)},
	0xfdb3: {"XAM", func(c *Computer) { c.examine(c.Word(moveFrom), c.Word(moveLast)) }},
	0xfe93: {"SETVID", hooks(OutputHook, noSlot)},
	0xfe95: {"OUTPORT", hooks(OutputHook, slotInA)},
	DOSOutputEntry: {"DOS's output", func(c *Computer) {
		char := c.A
		c.dos.Output(char)
		c.A = char
	}},

	// Input.
	0xfd0c: {"RDKEY", (*Computer).input},
	0xfd10: {"RDKEY, with the character in hand", func(c *Computer) {
		c.Set(c.Word(textRow)+uint16(c.Y), flashing(c.A))
		c.PC = c.Word(InputHook)
	}},
	0xfd18:        {"KEYIN0", func(c *Computer) { c.PC = c.Word(InputHook) }},
	keyboardEntry: {"KEYIN", (*Computer).keyIn},
	0xfd21:        {"KEYIN2", (*Computer).keyIn},
	0xfd35:        {"RDCHAR", (*Computer).input},
	0xfd5a:        {"the middle of GETLN", func(c *Computer) { c.ReadLine(0x80) }},
	0xfd67: {"GETLNZ", func(c *Computer) {
		c.Print(ReturnChar)
		c.ReadLine(c.Get(PromptChar))
	}},
	0xfd62: {"CANCEL", func(c *Computer) {
		c.PrintText("\\\r")
		c.ReadLine(c.Get(PromptChar))
	}},
	0xfe8d: {"INPRT", hooks(InputHook, slotInA2)},
	0xfb88: {"KBDWAIT", func(c *Computer) { c.showMasked(c.A, 0xff) }},
	0xfd6a: {"GETLN", func(c *Computer) { c.ReadLine(c.Get(PromptChar)) }},
	0xfd6f: {"GETLN1", func(c *Computer) {
		c.X = 0
		c.readRest()
	}},
	0xfd75:        {"NXTCHAR", (*Computer).readRest},
	0xfe89:        {"SETKBD", hooks(InputHook, noSlot)},
	0xfe8b:        {"INPORT", hooks(InputHook, slotInA)},
	0xfb21:        {"PREAD, past its switch", (*Computer).readPaddle},
	DOSInputEntry: {"DOS's input", func(c *Computer) { c.Load(c.dos.Input(true)) }},

	// Memory, time and the registers.
	0xfca8: {"WAIT", func(c *Computer) {
		c.Delay(c.A)
		c.Load(0)
		c.Carry = true
	}},
	0xfe2c: {"MOVE", func(c *Computer) { c.move(c.Word(moveTo), c.Word(moveFrom), c.Word(moveLast)) }},
	0xff4a: {"SAVE", (*Computer).saveRegisters},
	0xff4c: {"SAV1", func(c *Computer) { c.Set(savedRegisters+1, c.X, c.Y, c.Status(), c.SP) }},
	0xff44: {"RESTR1", func(c *Computer) { c.X, c.Y = c.Get(savedRegisters+1), c.Get(savedRegisters+2) }},
	0xff3f: {"RESTORE", (*Computer).restoreRegisters},
	0xfcba: {"NXTA1", (*Computer).nextSource},
	0xfcb4: {"NXTA4", func(c *Computer) {
		c.SetWord(moveTo, c.Word(moveTo)+1)
		c.nextSource()
	}},
	0xf88c: {"INSDS1", func(c *Computer) { c.measure(c.Peek(c.Word(monitorPC))) }},
	0xf88e: {"INSDS2", withA((*Computer).measure)},
	0xf953: {"PCADJ", (*Computer).nextInstruction},

	// Looking at code and memory.
	0xf882: {"INSDS1, with the address", func(c *Computer) {
		c.printAddress(c.Word(monitorPC))
		c.printBlanks(3)
		c.measure(c.Peek(c.Word(monitorPC)))
	}},
	0xf8d0: {"INSTDSP", (*Computer).showInstruction},
	0xf954: {"PCADJ2", (*Computer).nextInstruction},
	0xfad7: {"REGDSP", func(c *Computer) {
		c.Print(ReturnChar)
		c.showRegisters()
	}},
	0xfada: {"RGDSP1", (*Computer).showRegisters},
	0xfebf: {"REGZ", jumps(0xfad7)},
	0xfe36: {"VFY", func(c *Computer) { c.verify(c.Word(moveTo), c.Word(moveFrom), c.Word(moveLast)) }},
	0xfe5e: {"LIST", func(c *Computer) {
		c.takeAddress()
		c.list(screenful)
	}},
	0xfe61: {"LIST, from the program counter", func(c *Computer) { c.list(screenful) }},
	0xfe63: {"LIST2", withA((*Computer).list)},
	0xfe75: {"A1PC", (*Computer).takeAddress},
	0xffa7: {"GETNUM", (*Computer).readHex},
	0xfeb6: {"GO", func(c *Computer) {
		c.takeAddress()
		c.restoreRegisters()
		c.PC = c.Word(monitorPC)
	}},
	0xfeca: {"USR", jumps(0x3f8)},

	// Starting, and the Monitor's own commands.
	interruptEntry: {"IRQ", (*Computer).interrupt},
	oldBreakEntry:  {"OLDBRK", jumps(promptEntry)},
	resetEntry:     {"RESET", (*Computer).reset},
	powerUpEntry:   {"PWRUP", (*Computer).powerUp},
	0xfaba:         {"SLOOP", jumps(bootEntry)},
	0xfb6f:         {"SETPWRC", func(c *Computer) { c.approveReset(c.Get(resetHook + 1)) }},
	0xfb72:         {"SETPWRC, from A", withA((*Computer).approveReset)},
	0xfeb0:         {"XBASIC", jumps(coldBASIC)},
	0xfeb3:         {"BASCONT", jumps(warmBASIC)},
	0xff59: {"OLDRST", func(c *Computer) {
		c.Unhook()
		c.initScreen()
		c.PC = promptEntry
	}},
	0xffc7:        {"ZMODE", func(c *Computer) { c.Y = c.Test(0) }},
	0xff65:        {"MON", jumps(promptEntry)},
	promptEntry:   {"MONZ", (*Computer).monitorPrompt},
	commandsEntry: {"the command line", (*Computer).monitorCommands},

	// The drive.
	bootEntry + 8:   {"the boot ROM, past its signature", (*Computer).boot},
	readerEntry:     {"the sector reader", (*Computer).enterReader},
	readerEntry + 1: {"the sector reader, past the carry", (*Computer).enterReader},
	readerEnd:       {"the end of the sector reader", (*Computer).leaveReader},

	// Plain returns, which programs call to find out where they are.
	0xf831: {"RTS1", nothing},
	0xfbef: {"RTS2B", nothing},
	0xfbfc: {"RTS3", nothing},
	0xfc2b: {"RTS4", nothing},
	0xfcc8: {"RTS4B", nothing},
	0xfdc5: {"RTS4C", nothing},
	0xfe17: {"RTS5", nothing},
	0xffcb: {"the end of ZMODE", nothing},

	// Not written: this Apple has no cassette, and our Monitor has no table of commands.
	0xfecd: {name: "the cassette's WRITE"},
	0xfefd: {name: "the cassette's READ"},
	0xffbe: {name: "TOSUB"},
}
