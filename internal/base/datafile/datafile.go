// Package datafile is the format of a lesson's data file.
//
// A record is a length and that many codes, and has no room for letters. So a
// record with letters holds their plain forms, and its whole text follows the
// records, in as many spill blocks as it needs.
package datafile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/base/letters"
)

// RecordSize is the size of a record, and of a spill block.
const RecordSize = 256

// spillMark begins a spill block. The record's number follows in two bytes,
// then a length, then that many bytes of UTF-8.
const (
	spillMark   = "\x00LETTERS1"
	spillHeader = len(spillMark) + 3
)

// Wire returns a text as it is given to a drive: as codes if it can be, and
// otherwise marked as UTF-8.
func Wire(text string) string {
	if codes, whole := letters.Codes(text); whole && !strings.HasPrefix(codes, spillMark) {
		return codes
	}
	return spillMark + text
}

// FromWire is the opposite of Wire.
func FromWire(wire string) string {
	if text, marked := strings.CutPrefix(wire, spillMark); marked {
		return text
	}
	return letters.OfCodes(wire)
}

func block(file []byte, n int) []byte { return file[n*RecordSize:][:RecordSize] }

// Count returns how many records a file has.
func Count(file []byte) int {
	n := len(file) / RecordSize
	for n > 0 && bytes.HasPrefix(block(file, n-1), []byte(spillMark)) {
		n--
	}
	return n
}

func spillOf(b []byte) int { return int(binary.LittleEndian.Uint16(b[len(spillMark):])) }

func check(count, n int) error {
	if n >= count {
		return fmt.Errorf("the file has %d records, so there is no record %d", count, n)
	}
	return nil
}

// Read returns the text of a record.
func Read(file []byte, n int) (string, error) {
	count := Count(file)
	if err := check(count, n); err != nil {
		return "", err
	}
	record := block(file, n)
	codes, whole := string(record[1:][:record[0]]), ""
	for i := count; i < len(file)/RecordSize; i++ {
		if b := block(file, i); spillOf(b) == n {
			whole += string(b[spillHeader:][:min(int(b[spillHeader-1]), RecordSize-spillHeader)])
		}
	}
	// A program that knows nothing of letters may have changed the record since.
	if plain, _ := letters.Codes(whole); plain == codes {
		return whole, nil
	}
	return FromWire(codes), nil
}

// Write returns a file with a record replaced.
func Write(file []byte, n int, text string) ([]byte, error) {
	count := Count(file)
	if err := check(count, n); err != nil {
		return nil, err
	}
	text = letters.First(text, RecordSize-1)
	codes, _ := letters.Codes(text)
	out := slices.Clone(file[:count*RecordSize])
	clear(block(out, n))
	block(out, n)[0] = byte(copy(block(out, n)[1:], codes))
	for i := count; i < len(file)/RecordSize; i++ {
		if spillOf(block(file, i)) != n {
			out = append(out, block(file, i)...)
		}
	}
	if Wire(text) == codes {
		return append(out, file[len(file)/RecordSize*RecordSize:]...), nil
	}
	for part := range slices.Chunk([]byte(text), RecordSize-spillHeader) {
		out = append(binary.LittleEndian.AppendUint16(append(out, spillMark...), uint16(n)), byte(len(part)))
		out = append(append(out, part...), make([]byte, RecordSize-spillHeader-len(part))...)
	}
	return out, nil
}

// Pack returns a file with a record for each line, and at least one.
func Pack(lines []string) []byte {
	file := make([]byte, max(len(lines), 1)*RecordSize)
	for n, line := range lines {
		if letters.IsASCII(line) {
			block(file, n)[0] = byte(copy(block(file, n)[1:], line))
		} else {
			file, _ = Write(file, n, line) // the record is there
		}
	}
	return file
}

// Unpack returns every record.
func Unpack(file []byte) []string {
	lines := make([]string, Count(file))
	for n := range lines {
		lines[n], _ = Read(file, n) // the record is there
	}
	return lines
}
