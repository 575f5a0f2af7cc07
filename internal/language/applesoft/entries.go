package applesoft

import (
	"maps"
	"slices"

	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/token"
	"superpilot/internal/machine"
)

// An entry stands for a routine of Applesoft or of DOS. It returns as a subroutine does, unless
// it unwinds. One that has a name and nothing to run is known of, but not written.
type entry struct {
	name string
	run  func(*Machine)
}

// entries is the routines that machine code may call, by their addresses. Every statement is one.
var entries = func() map[uint16]entry {
	all := map[uint16]entry{}
	for t := token.End; t <= token.New; t++ {
		if s := statements[t]; s.address > apple2.Switches {
			all[s.address] = entry{token.Words[t-token.End], asStatement(s.run)}
		}
	}
	for _, table := range []map[uint16]entry{
		controlEntries, byteEntries, readingEntries, numberEntries, textEntries, penEntries,
	} {
		maps.Copy(all, table)
	}
	return all
}()

// asStatement is for a routine that may go on with the program, and so never return.
func asStatement(do func(*Machine)) func(*Machine) {
	return func(m *Machine) {
		back := m.apple.PullWord()
		stack := m.apple.SP
		m.prompting = false
		do(m)
		if back == statementReturn || m.apple.SP != stack || m.prompting || m.resumed || m.apple.InCode() {
			carryOn(m)
		}
		m.apple.PushWord(back)
		m.loadNext()
	}
}

// emptying is for a routine that empties the stack, and yet returns.
func emptying(do func(*Machine)) func(*Machine) {
	return func(m *Machine) {
		back := m.apple.PullWord()
		do(m)
		m.apple.PushWord(back)
		m.apple.Load(0)
	}
}

func raises(f fault) func(*Machine) { return func(*Machine) { panic(f) } }

func withA(do func(*Machine, byte)) func(*Machine) {
	return func(m *Machine) { do(m, m.apple.A) }
}

func withX(do func(*Machine, byte)) func(*Machine) {
	return func(m *Machine) { do(m, m.apple.X) }
}

func nothing(*Machine) {}

// byteEntries are the statements that take one byte, for compiled programs, which bring it in X.
var byteEntries = map[uint16]entry{
	0xf1e1: {"IN#, from X", withX(hooks(apple2.InputHook))},
	0xf1e8: {"PR#, from X", withX(hooks(apple2.OutputHook))},
	0xf252: {"COLOR=, from X", withX((*Machine).setBlockColor)},
	0xf259: {"VTAB, from X", withX((*Machine).goToRow)},
	0xf265: {"SPEED=, from X", withX((*Machine).setSpeed)},
	0xf6ec: {"SETHCOL", withX((*Machine).setPenColor)},
	0xf724: {"ROT=, from X", withX(sets(shapeTurn))},
	0xf72a: {"SCALE=, from X", withX(sets(shapeScale))},
	0xf7ea: {"HTAB, from X", withX((*Machine).tabTo)},
}

const coldEntry, warmEntry = 0xf128, 0xd43c

var controlEntries = map[uint16]entry{
	// Going on with the program.
	0xd7d2:              {"NEWSTT", (*Machine).goOn},
	0xd7d5:              {"NEWSTT, past its note of the stack", (*Machine).goOn},
	0xd7d8:              {"NEWSTT, past its look for Ctrl-C", (*Machine).goOn},
	statementReturn + 1: {"the end of NEWSTT", (*Machine).goOn},
	0xf328:              {"the repair of the stack", (*Machine).repairStack},
	afterTraceMark: {"the rest of TRACE", func(m *Machine) {
		m.traceLine()
		m.goOnFrom(m.at + 1)
	}},
	0xd81d: {"the next statement", func(m *Machine) { m.goOnFrom(m.at + 1) }},
	0xd820: {"this statement", func(m *Machine) { m.goOnFrom(m.at) }},
	0xd828: {"GONE3", asStatement(func(m *Machine) {
		if !m.atEnd() {
			m.statement()
		}
	})},
	0xd858: {"ISCNTC", func(m *Machine) { m.apple.KeepPace() }},
	0xd921: {"GOSUB", func(m *Machine) {
		m.pushCall(m.apple.PullWord())
		m.goTo()
		m.prompting = false
		carryOn(m)
	}},
	0xd96b: {"RETURN", asStatement((*Machine).giveBack)},
	0xd941: {"GOTO, to a number in memory", func(m *Machine) { m.jump(m.apple.Word(lineNumber)) }},
	0xd955: {"GOTO, from the start", func(m *Machine) { m.jump(m.apple.Word(lineNumber)) }},
	0xd95e: {"GOTO, to the line that was found", func(m *Machine) { m.at = m.apple.Word(lastFound) - 1 }},
	0xd566: {"RUN", func(m *Machine) {
		m.rewind()
		m.goOn()
	}},

	// Clearing.
	0xd665: {"SETPTRS", emptying((*Machine).rewind)},
	0xd66a: {"CLEAR", emptying((*Machine).clear)},
	0xd66c: {"CLEARC", emptying((*Machine).clear)},
	0xd683: {"STKINI", emptying((*Machine).resetStack)},
	0xd64b: {"SCRTCH", emptying(func(m *Machine) {
		m.newProgram()
		m.rewind()
	})},
	0xd697: {"STXTPT", func(m *Machine) { m.at = m.apple.Word(programStart) - 1 }},
	0xd853: {"SETDA", func(m *Machine) { m.apple.SetWord(dataPointer, m.apple.PointerAY()) }},
	0xd8f0: {"VARTIO", func(m *Machine) { m.markForTape(lineNumber, lineNumber+2) }},
	0xd901: {"PROGIO", func(m *Machine) { m.markForTape(m.apple.Word(programStart), m.apple.Word(simpleStart)) }},
	0xd4f2: {"FIXLINKS", (*Machine).relink},
	0xd3d6: {"CHKMEM", func(m *Machine) { m.needStack(2*int(m.apple.A) - 2) }},
	0xd3e3: {"REASON", func(m *Machine) { m.makeRoom(int(m.apple.PointerAY()) - int(m.apple.Word(arrayEnd))) }},
	0xd393: {"BLTU", (*Machine).growArrays},
	0xd396: {"BLTU, past its test for room", (*Machine).growArrays},
	0xd39a: {"BLTU2", (*Machine).moveUp},

	// Errors.
	0xd412: {"ERROR", func(m *Machine) { panic(fault(m.apple.X)) }},
	0xf2e9: {"HANDLERR", func(m *Machine) { panic(fault(m.apple.X)) }},
	0xd865: {"the error of a DOS", (*Machine).failForDOS},
	0xd410: {"MEMERR", raises(errMemory)},
	0xd97c: {"UNDERR", raises(errStatement)},
	0xdec9: {"SYNERR", raises(errSyntax)},
	0xe196: {"SUBERR", raises(errSubscript)},
	0xe199: {"IQERR", raises(errQuantity)},
	0xe8d5: {"OVERFLOW", raises(errOverflow)},
	0xe6f2: {"GOIQ", raises(errQuantity)},
	0xeae1: {"the error of a division", raises(errDivision)},
	0xf206: {"GOERR", raises(errQuantity)},
	0xdd76: {"TMERR", raises(errType)},
	0xe306: {"ERRDIR", (*Machine).notDirect},

	// The prompt.
	warmEntry: {"RESTART", (*Machine).restart},
	0xd43f: {"RESTART, past its RETURN", func(m *Machine) {
		m.onNewRow = true
		m.restart()
	}},
	coldEntry: {"the cold start", func(m *Machine) {
		if m.isFirmware {
			m.coldStart(apple2.Switches)
			m.printChar('\r')
		}
		m.newProgram()
		m.restart()
	}},

	// The DOS that we supply.
	0x9dbf: {"DOS's warm start", (*Machine).restart},
	0x9d84: {"DOS's cold start", func(m *Machine) {
		m.newProgram()
		m.restart()
	}},
	0xa851: {"the reconnection of DOS", func(m *Machine) { m.dos.Connect() }},
	0xa56e: {"CATALOG", func(m *Machine) { m.dos.Catalog() }},
	0xb7b5: {"RWTS", func(m *Machine) { m.dos.SectorRequest() }},
	0xbd00: {"RWTS, past its care of interrupts", func(m *Machine) { m.dos.SectorRequest() }},
	0xaafd: {name: "the file manager"},
}

func carryOn(*Machine) { panic(apple2.Unwinding{}) }

// goOn goes on from the end of a statement.
func (m *Machine) goOn() {
	m.dropTo(m.tidyTop())
	m.prompting = false
	m.resumed = false
	carryOn(m)
}

// goOnFrom goes on from the start of a statement, which has been traced.
func (m *Machine) goOnFrom(at uint16) {
	m.at = at
	m.prompting = false
	m.resumed = true
	m.traced = true
	carryOn(m)
}

func (m *Machine) repairStack() {
	m.apple.SP = max(m.apple.Get(statementStack), m.apple.Get(errorStack))
	m.goOn()
}

// rewind clears the variables, and goes to just before the program's first line.
func (m *Machine) rewind() {
	m.clear()
	m.at = m.apple.Word(programStart) - 1
}

func (m *Machine) restart() {
	m.apple.LeaveCode()
	m.finish()
	carryOn(m)
}

// failForDOS gives the error in X to the program's handler. Without one, the DOS has
// said what is wrong, and the program stops if A is Ctrl-C.
func (m *Machine) failForDOS() {
	if m.apple.Get(errorsTrap) >= 0x80 && !m.isDirect() {
		panic(fault(m.apple.X))
	}
	if m.apple.A == machine.KeyQuit {
		m.apple.Put(errorsTrap, 0)
		panic(errBreak)
	}
}

// growArrays is moveUp for when the arrays are to end at the address in A and Y.
func (m *Machine) growArrays() {
	m.apple.SetWord(arrayEnd, m.apple.PointerAY())
	m.moveUp()
}

// moveUp moves a block of memory so that it ends at a higher address.
func (m *Machine) moveUp() {
	const newEnd, oldEnd = 0x94, 0x96
	size := m.apple.Word(oldEnd) - m.apple.Word(lastFound)
	to := m.apple.Word(newEnd) - size
	m.apple.Set(to, slices.Clone(m.apple.Bytes(m.apple.Word(lastFound), int(size)))...)
	m.apple.SetWord(newEnd, to-0x100)
}

// markForTape gives the Monitor a range of memory, in its first two addresses.
func (m *Machine) markForTape(from, last uint16) {
	const first, second = 0x3c, 0x3e
	m.apple.SetWord(first, from)
	m.apple.SetWord(second, last)
}
