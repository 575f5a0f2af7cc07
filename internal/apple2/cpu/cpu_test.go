package cpu

import (
	"encoding/hex"
	"fmt"
	"testing"

	"superpilot/internal/testkit"
)

// switches is a bus that notes each read of a soft switch.
type switches struct{ read []uint16 }

func (s *switches) Peek(at uint16) byte {
	s.read = append(s.read, at)
	return 0
}

func (*switches) Poke(uint16, byte) {}

// run runs some code as far as its end, where there is a BRK.
func run(source string) *CPU {
	c := &CPU{Bus: &switches{}, Watched: Switches, Registers: Registers{PC: 0x300, SP: 0xff}}
	c.Fill(c.PC, testkit.Assemble(int(c.PC), source))
	c.Run(1 << 20)
	return c
}

func flags(c *CPU) (set string) {
	for i, letter := range "NV--DIZC" {
		if letter != '-' && c.Status()<<i >= 0x80 {
			set += string(letter)
		}
	}
	return set
}

func TestInstructions(t *testing.T) {
	// Each gives A, X, the byte at $10 and the flags.
	for name, c := range map[string]struct{ code, want string }{
		"a sum overflows":              {"a9 7f 69 01", "80 00 00 NV"},
		"a difference borrows":         {"38 a9 00 e9 01", "ff 00 00 N"},
		"decimal carries":              {"f8 a9 58 69 46", "04 00 00 NVDC"},
		"decimal zero is the binary's": {"f8 a9 99 69 01", "00 00 00 NDC"},
		"decimal overflow":             {"f8 38 a9 79 69 00", "80 00 00 NVD"},
		"decimal of bad digits":        {"f8 38 a9 6f 69 00", "76 00 00 D"},
		"decimal borrows":              {"f8 38 a9 00 e9 01", "99 00 00 ND"},
		"decimal difference":           {"f8 18 a9 32 e9 02", "29 00 00 DC"},
		"rotation takes the carry":     {"38 a9 81 6a 85 10 26 10", "c0 00 81 NC"},
		"BIT":                          {"a9 c0 85 10 a9 01 24 10", "01 00 c0 NVZ"},
		"an index stays in page zero":  {"a2 20 a9 07 95 f0", "07 20 07 "},
		"a pointer and an index":       {"a9 f0 85 20 a9 ff 85 21 a0 20 a9 05 91 20", "05 00 05 "},
		"JMP stays within its page":    {"a9 0e 8d ff04 a9 03 8d 0004 6c ff04 00 a2 09", "03 09 00 "},
		"a subroutine":                 {"20 @s e8 00 s: a2 04 60", "00 05 00 "},
		"RTI":                          {"a9 03 48 a9 0b 48 a9 c1 48 40 00 00", "c1 00 00 NVC"},
		"PHP sets two bits":            {"08 68", "30 00 00 "},
		"LAX":                          {"a9 85 85 10 a9 00 a7 10", "85 85 85 N"},
		"SAX":                          {"a9 f0 a2 3c 87 10", "f0 3c 30 "},
		"SLO":                          {"a9 81 85 10 a9 10 07 10", "12 00 02 C"},
		"RLA":                          {"38 a9 41 85 10 a9 0f 27 10", "03 00 83 "},
		"SRE":                          {"a9 03 85 10 a9 ff 47 10", "fe 00 01 NC"},
		"RRA":                          {"a9 03 85 10 a9 10 67 10", "12 00 01 "},
		"DCP":                          {"a9 ff c7 10", "ff 00 ff ZC"},
		"ISC":                          {"38 a9 05 e7 10", "04 00 01 C"},
		"ANC":                          {"a9 c0 0b 80", "80 00 00 NC"},
		"ALR":                          {"a9 07 4b 03", "01 00 00 C"},
		"ARR":                          {"38 a9 ff 6b 80", "c0 00 00 NVC"},
		"SBX":                          {"a9 0f a2 fc cb 02", "0f 0a 00 C"},
		"idle opcodes have operands":   {"80 02 04 02 0c 0202 1a e8", "00 01 00 "},
	} {
		got := run(c.code)
		if got := fmt.Sprintf("%02x %02x %02x %s", got.A, got.X, got.Get(0x10), flags(got)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestCycles(t *testing.T) {
	for code, want := range map[string]int64{
		"a9 01":          2,
		"a2 01 bd ff10":  7,
		"a2 01 bd 0010":  6,
		"9d 0010":        5,
		"fe 0010":        7,
		"91 10":          6,
		"d0 00":          3,
		"f0 00":          2,
		"d0 80":          4,
		"20 @s 00 s: 60": 12,
	} {
		if got := run(code).Cycles; got != want {
			t.Errorf("%s: got %d cycles, want %d", code, got, want)
		}
	}
}

func TestAnIndexedStoreReadsItsSwitchFirst(t *testing.T) {
	testkit.Equal(t, run("a2 03 9d 80c0 8d 81c0 bd 88c0").Bus.(*switches).read, []uint16{0xc083, 0xc08b})
}

func TestOnlyJamsAndUnstableOpcodesStop(t *testing.T) {
	var stopping []byte
	for opcode, in := range instructions {
		if in.do == nil {
			stopping = append(stopping, byte(opcode))
		}
	}
	testkit.Equal(t, hex.EncodeToString(stopping), "0002122232425262728b92939b9c9e9fabb2d2f2")
}
