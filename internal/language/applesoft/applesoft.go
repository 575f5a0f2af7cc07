// Package applesoft is Applesoft BASIC, with as much of an Apple II Plus and
// DOS 3.3 around it as its programs need. It has none of Apple's code.
package applesoft

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"superpilot"
	"superpilot/disk"
	"superpilot/disk/dos33"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft/dosfile"
	"superpilot/internal/language/applesoft/token"
)

var reference = superpilot.Manual("applesoft")

// Language is Applesoft BASIC.
type Language struct{}

// About implements language.Language.
func (Language) About() language.About {
	return language.About{
		ID:        "applesoft",
		Name:      "Applesoft BASIC",
		Leaving:   []string{"GOTO", "RETURN", "END", "RUN"},
		Calling:   []string{"GOSUB"},
		Reference: reference,
		Paced:     true,
		Starter:   "10 HOME\n20 INPUT \"WHAT IS YOUR NAME? \";N$\n30 PRINT \"WELCOME, \";N$;\".\"\n",
		Remark:    "REM ",
		Hint:      "Type a line's number and a statement, such as 10 PRINT \"HELLO\". F1 explains the statements.",
	}
}

// Store implements language.Codec. A line that has not been edited keeps its
// bytes, and so does whatever was hidden after the last.
func (l Language) Store(f disk.File, old, text []byte) ([]byte, error) {
	switch {
	case bytes.Equal(l.Text(f, old), text):
		return old, nil
	case !dosfile.IsTokenised(f):
		return text, nil
	}
	parsed, err := token.Parse(string(text))
	was, after := token.Split(old)
	rows := strings.Split(string(text), "\n")
	for _, line := range was {
		i, found := slices.BinarySearchFunc(parsed.Lines, line.Number,
			func(l token.Line, n int) int { return l.Number - n })
		if found && rows[parsed.Rows[line.Number]-1] == fmt.Sprint(line.Number, " ", token.Spell(line.Codes)) {
			parsed.Lines[i] = line
		}
	}
	return append(token.Join(parsed.Lines, token.Start), after...), err
}

// Put implements language.Codec.
func (Language) Put(v disk.Volume, title string, from disk.File, data []byte) (note string, err error) {
	return dosfile.WriteProgram(v, title, from, data)
}

func programOf(title string, stored []byte) language.Program {
	f := disk.File{Name: title, Title: title, Kind: disk.Other, Type: disk.ApplesoftProgram}
	return language.Program{
		File:     f,
		Title:    title,
		Language: Language{},
		Stored:   stored,
		Contents: Language{}.Text(f, stored),
	}
}

// Greeting implements language.Apple. On ProDOS it is STARTUP.
func (Language) Greeting(r disk.Reader) (language.Program, bool) {
	name := dos33.Greeting(r)
	entry, exists := dos33.EntryOf(r, name)
	if f, _ := r.Catalog().Find("STARTUP"); !exists && f.Type == disk.ApplesoftProgram {
		_, onDOS := dos33.EntryOf(r, f.Name)
		name, entry.Type, exists = f.Name, dos33.Applesoft, !onDOS
	}
	if verb := map[dos33.Type]string{dos33.Binary: "BRUN", dos33.Text: "EXEC"}[entry.Type]; verb != "" {
		return commanding(verb, name), exists
	}
	stored, _ := r.Read(name) // what is left of a damaged one runs as far as it can
	return programOf(name, stored), exists && entry.Type == dos33.Applesoft
}

// Launch implements language.Apple.
func (Language) Launch(r disk.Reader, name string) (language.Program, bool) {
	f, exists := r.Catalog().Find(name)
	if !exists {
		f, exists = dosfile.LookUp(r, name)
	}
	known, t, address := dosfile.Name(r, f)
	isCode := f.Type == disk.Binary || f.Type == disk.Plain && t == dos33.Binary && address >= 0
	return commanding("BRUN", known), exists && isCode
}

// commanding returns a program of one line, which gives DOS a command about a file.
func commanding(verb, name string) language.Program {
	quoted := strings.ReplaceAll(name, `"`, string([]byte{'"', token.Chr})+`(34)"`)
	codes := slices.Concat([]byte{token.Print, token.Chr}, []byte(`(4)"`+verb+" "+quoted+`"`))
	return programOf(name, token.Join([]token.Line{{Codes: codes}}, token.Start))
}

// Claims implements language.Codec.
func (Language) Claims(f disk.File) (title string, ok bool) { return dosfile.Claims(f) }

// Text implements language.Codec.
func (Language) Text(f disk.File, stored []byte) []byte { return dosfile.Text(f, stored) }

// Uses implements language.Filer.
func (Language) Uses(r disk.Reader, programs []language.Program) func(disk.File) bool {
	return dosfile.Uses(r, programs)
}

// IsData implements language.Filer.
func (Language) IsData(r disk.Reader, f disk.File) bool { return dosfile.IsData(r, f) }

// Carry implements language.Filer.
func (Language) Carry(from disk.Reader, f disk.File, to disk.Volume, replace bool) error {
	return dosfile.Carry(from, f, to, replace)
}
