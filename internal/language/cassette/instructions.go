package cassette

import (
	"slices"
	"strings"
)

// An instruction is a row of the table.
type instruction struct {
	// names are its names in both dialects, and more are those that IEEE PILOT adds.
	names, more string
	// read parses what follows the colon; nil takes anything as a remark.
	read func(*parser)
	// do carries it out; nil does nothing.
	do func(*machine, *statement)
}

// name returns the first name, by which the reference and the checker know it.
func (in instruction) name() string {
	first, _, _ := strings.Cut(strings.TrimSpace(in.names+" "+in.more), " ")
	return first
}

func instructions() []instruction {
	return []instruction{
		{"T", "TYPE", (*parser).message, (*machine).typeLine},
		{"TH", "TYPEHANG", (*parser).message, (*machine).typeAndHang},
		{"Y", "YES", (*parser).ifYes, (*machine).typeLine},
		{"N", "NO", (*parser).ifNo, (*machine).typeLine},
		{"A", "ACCEPT", (*parser).target, (*machine).accept},
		{"FOOT", "", (*parser).message, (*machine).foot},
		{"INMAX", "", (*parser).numbers, (*machine).setLongest},
		{"M", "MATCH", (*parser).patterns, (*machine).match},
		{"MC", "", (*parser).patterns, (*machine).match},
		{"MJ", "", (*parser).patterns, (*machine).matchOrJump},
		{"J", "JUMP", (*parser).destinations, (*machine).jump},
		{"", "JM JUMPMATCH", (*parser).destinations, (*machine).jumpOnMatch},
		{"U", "USE", (*parser).destinations, (*machine).use},
		{"E", "END", nil, (*machine).end},
		{"BYE", "", nil, (*machine).bye},
		{"PR", "P PROBLEM", nil, nil},
		{"R", "REMARK", nil, nil},
		{"C", "COMPUTE", (*parser).assignment, (*machine).compute},
		{"NEW$", "", nil, (*machine).forgetStrings},
		{"CLEAR", "", nil, (*machine).forgetNumbers},
		{"CA", "CURSADDR", (*parser).numbers, (*machine).address},
		{"CH", "CLEARHOME", nil, func(m *machine, _ *statement) { m.screen.Clear(); m.lastRow = -1 }},
		{"CL", "CLEARLINE", nil, func(m *machine, _ *statement) { m.screen.ClearRow() }},
		{"CE", "CLEAREND", nil, func(m *machine, _ *statement) { m.screen.ClearBelow() }},
		{"ROLL RL", "", (*parser).numbers, (*machine).roll},
		{"PAUSE PA", "", (*parser).numbers, (*machine).pause},
		{"SET", "", nil, (*machine).set},
		{"CALL", "", nil, nil},
		{"REWIND", "", nil, nil},
		{"OPENF", "", (*parser).dataName, (*machine).openFile},
		{"CLOSEF", "", nil, (*machine).closeFile},
		{"WRITE WR", "", nil, (*machine).writeAnswer},
		{"RW", "", (*parser).message, (*machine).writeText},
		{"READ", "", (*parser).dataName, (*machine).readFile},
		{"LOAD", "", (*parser).programName, (*machine).load},
		{"GET", "", (*parser).programName, (*machine).get},
		{"", "L LINK", (*parser).programName, (*machine).link},
		{"RUN", "", nil, (*machine).runAgain},
		{"LIST", "", nil, (*machine).list},
		{"INFO", "", nil, (*machine).info},
		{"SCRATCH", "", nil, (*machine).scratch},
		{"EDIT SAVE COPY CUSTOM", "", nil, (*machine).notHere},
		{"", "XS SYSTEM", nil, (*machine).refuse},
		{"", "F FILE G GRAPHIC GRAPHICS", nil, nil},
	}
}

// byName indexes a dialect's instructions.
func (d Dialect) byName() map[string]*instruction {
	index, all := map[string]*instruction{}, instructions()
	for i, in := range all {
		names := strings.Fields(in.names)
		if d.IEEE {
			names = slices.Concat(names, strings.Fields(in.more))
		}
		for _, name := range names {
			index[name] = &all[i]
		}
	}
	return index
}
