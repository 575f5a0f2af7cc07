package applesoft

import (
	"superpilot/hires"
	"superpilot/internal/apple2"
	"superpilot/internal/language/applesoft/token"
)

// takesByte is for a statement that reads one number, from 0 to 255.
func takesByte(do func(*Machine, byte)) func(*Machine) {
	return func(m *Machine) { do(m, m.byteValue()) }
}

func sets(at uint16) func(*Machine, byte) { return func(m *Machine, b byte) { m.apple.Put(at, b) } }

func hooks(hook uint16) func(*Machine, byte) {
	return func(m *Machine, slot byte) { m.apple.ChooseSlot(hook, slot) }
}

func style(mask, flash byte) func(*Machine) {
	return func(m *Machine) {
		m.apple.Put(apple2.InverseMask, mask)
		m.apple.Put(flashBits, flash)
	}
}

// A statement has an address in the ROM, at which machine code may call it.
type statement struct {
	address uint16
	run     func(*Machine)
}

// statements is the table: what each token does at the start of a statement.
var statements = [0x100]statement{
	token.Let:     {0xda46, (*Machine).let},
	token.Dim:     {0xdfd9, (*Machine).dim},
	token.Def:     {0xe313, (*Machine).define},
	token.Clear:   {0xd66a, (*Machine).clear},
	token.Print:   {0xdad5, (*Machine).print},
	token.Input:   {0xdbb2, (*Machine).input},
	token.Get:     {0xdba0, (*Machine).get},
	token.Read:    {0xdbe2, (*Machine).read},
	token.Data:    {0xd995, (*Machine).skipStatement},
	token.Restore: {0xd849, (*Machine).restore},
	token.Rem:     {0xd9dc, (*Machine).skipLine},
	token.If:      {0xd9c9, (*Machine).ifThen},
	token.On:      {0xd9ec, (*Machine).on},
	token.Goto:    {0xd93e, (*Machine).goTo},
	token.Gosub:   {0xd921, (*Machine).gosub},
	token.Return:  {0xd96b, (*Machine).giveBack},
	token.Pop:     {0xd96b, func(m *Machine) { m.popCall() }},
	token.For:     {0xd766, (*Machine).forLoop},
	token.Next:    {0xdcf9, (*Machine).nextLoop},
	token.End:     {0xd870, (*Machine).end},
	token.Stop:    {0xd86e, (*Machine).stop},
	token.Cont:    {0xd896, (*Machine).cont},
	token.Onerr:   {0xf2cb, (*Machine).onErr},
	token.Resume:  {0xf318, (*Machine).resume},
	token.Run:     {0xd912, (*Machine).run},
	token.List:    {0xd6a5, (*Machine).list},
	token.Del:     {0xf331, (*Machine).del},
	token.New:     {0xd649, (*Machine).forget},
	token.Trace:   {0xf26d, func(m *Machine) { m.apple.Put(tracing, 0x80) }},
	token.Notrace: {0xf26f, func(m *Machine) { m.apple.Put(tracing, 0) }},

	token.Poke:      {0xe77b, (*Machine).pokeStatement},
	token.Wait:      {0xe784, (*Machine).wait},
	token.Himem:     {0xf286, (*Machine).himem},
	token.Lomem:     {0xf2a6, (*Machine).lomem},
	token.Call:      {0xf1d5, (*Machine).call},
	token.Ampersand: {0x03f5, (*Machine).ampersand},
	token.Pr:        {0xf1e5, takesByte(hooks(apple2.OutputHook))},
	token.In:        {0xf1de, takesByte(hooks(apple2.InputHook))},
	token.Load:      {0xd8c9, (*Machine).cassette},
	token.Save:      {0xd8b0, (*Machine).cassette},
	token.Shload:    {0xf775, (*Machine).cassette},
	token.Store:     {0xf39f, (*Machine).cassette},
	token.Recall:    {0xf3bc, (*Machine).cassette},

	token.Text:    {0xf399, func(m *Machine) { m.apple.TextMode() }},
	token.Home:    {0xfc58, func(m *Machine) { m.apple.Home() }},
	token.Htab:    {0xf7e7, takesByte((*Machine).tabTo)},
	token.Vtab:    {0xf256, takesByte((*Machine).goToRow)},
	token.Speed:   {0xf262, takesByte((*Machine).setSpeed)},
	token.Normal:  {0xf273, style(0xff, 0)},
	token.Inverse: {0xf277, style(0x3f, 0)},
	token.Flash:   {0xf280, style(0x7f, 0x40)},

	token.Gr:     {0xf390, func(m *Machine) { m.apple.ShowBlocks() }},
	token.Plot:   {0xf225, (*Machine).plot},
	token.Hlin:   {0xf232, (*Machine).hlin},
	token.Vlin:   {0xf241, (*Machine).vlin},
	token.Color:  {0xf24f, takesByte((*Machine).setBlockColor)},
	token.Hgr:    {0xf3e2, func(m *Machine) { m.hiResMode(false) }},
	token.Hgr2:   {0xf3d8, func(m *Machine) { m.hiResMode(true) }},
	token.Hcolor: {0xf6e9, takesByte((*Machine).setPenColor)},
	token.Draw:   {0xf769, func(m *Machine) { m.shape(false) }},
	token.Xdraw:  {0xf76f, func(m *Machine) { m.shape(true) }},
	token.Hplot:  {0xf6fe, (*Machine).hplot},
	token.Rot:    {0xf721, takesByte(sets(shapeTurn))},
	token.Scale:  {0xf727, takesByte(sets(shapeScale))},
}

func (m *Machine) let() {
	p := m.variable()
	m.apple.SetWord(assigned, p.at)
	m.need(token.Equal)
	m.assign(p, m.expression())
}

func (m *Machine) forget() {
	m.newProgram()
	m.finish()
}

func (m *Machine) pokeStatement() {
	at := m.address()
	m.need(',')
	b := m.byteValue()
	m.apple.SetWord(textPointer, m.at) // which a program may POKE, to move its own place
	m.apple.Poke(at, b)
	m.at = m.apple.Word(textPointer)
}

func (m *Machine) wait() {
	at, flip := m.address(), byte(0)
	m.need(',')
	mask := m.byteValue()
	if m.take(',') {
		flip = m.byteValue()
	}
	for (m.apple.Peek(at)^flip)&mask == 0 {
		m.apple.Cycles += apple2.SliceCycles
		m.Spend()
		m.apple.KeepPace()
	}
}

func (m *Machine) himem() {
	at := m.address()
	if at < m.apple.Word(arrayEnd) {
		panic(errMemory)
	}
	m.apple.SetWord(memoryEnd, at)
	m.apple.SetWord(stringStart, at)
}

func (m *Machine) lomem() {
	at := m.address()
	if at >= m.apple.Word(memoryEnd) || at < m.apple.Word(simpleStart) {
		panic(errMemory)
	}
	m.apple.SetWord(simpleStart, at)
	m.clear()
}

func (m *Machine) clear() {
	m.apple.SetWord(stringStart, m.apple.Word(memoryEnd))
	m.apple.SetWord(arrayStart, m.apple.Word(simpleStart))
	m.apple.SetWord(arrayEnd, m.apple.Word(simpleStart))
	m.restore()
	m.resetStack()
	m.stopped = position{}
}

func (m *Machine) setSpeed(speed byte) { m.apple.Put(printDelay, -speed) }

func (m *Machine) setBlockColor(color byte) { m.apple.SetBlockColor(color) }

func (m *Machine) goToRow(row byte) {
	if row < 1 || row > hires.Rows {
		panic(errQuantity)
	}
	m.apple.GoToRow(row - 1)
}

func (m *Machine) tabTo(column byte) {
	column--
	for ; column >= hires.Columns; column -= hires.Columns {
		m.printChar('\r')
	}
	m.apple.Put(apple2.CursorColumn, column)
}

func (m *Machine) cassette() {
	m.halt("this statement works the cassette recorder, and there is none; use the diskette, through DOS")
}

func (m *Machine) notDirect() {
	if m.isDirect() {
		panic(errDirect)
	}
}

// Estimates of what things cost, in cycles.
const (
	statementCost = 230
	nextCost      = 1100
	variableCost  = 200
	entryCost     = 35 // for each variable or line that a search passes
	digitCost     = 650
	operatorCost  = 420
	productCost   = 2300
	seriesCost    = 23000
	stringCost    = 600
	dotCost       = 75
)
