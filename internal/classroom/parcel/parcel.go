// Package parcel is a diskette as a web page carries it: the files, and nothing
// of the image that they came from, where deleted records may linger.
package parcel

import (
	"bytes"
	"slices"

	"superpilot/disk"
	"superpilot/disk/dos33"
	"superpilot/internal/classroom/scorm"
	"superpilot/internal/language"
)

// A Parcel is a diskette that cannot change. It is sent as JSON.
type Parcel struct {
	Volume string
	Files  []File
	// Lesson starts in place of hello, and Language is that of a lesson that names none.
	Lesson, Language string
	// Greeting is the program that the diskette's DOS would run.
	Greeting string
	// Goals are those of the lessons of cards, by their titles in small letters.
	Goals map[string]scorm.Goal
	// PassMark is the percentage that passes, in a school's system. It is empty if there is none.
	PassMark string `json:",omitempty"`
	// Images take the place of all the files, if there are any.
	Images []Image `json:",omitempty"`
}

// A File is a file and its contents.
type File struct {
	disk.File
	Data []byte
	// DOS and Sectors are what a DOS diskette had besides, which BASIC can see.
	DOS     *dos33.Entry `json:",omitempty"`
	Sectors []byte       `json:",omitempty"`
}

// Pack copies a diskette's files.
func Pack(languages language.Table, r disk.Reader) (*Parcel, error) {
	catalog := r.Catalog()
	p := &Parcel{Volume: catalog.Volume, Greeting: dos33.Greeting(r)}
	for _, f := range catalog.Files {
		data, err := disk.Contents(r, f)
		if err != nil && len(data) == 0 && languages.IsProgram(f) {
			return nil, err // any other file runs as far as it can, as it does on the desktop
		}
		file := File{File: f, Data: data}
		if entry, ok := dos33.EntryOf(r, f.Name); ok {
			file.DOS = &entry
			file.Sectors, _ = r.ReadRaw(f.Name)
		}
		p.Files = append(p.Files, file)
	}
	return p, nil
}

// Catalog implements disk.Reader. To a lesson a page is a folder, in which
// what it writes is kept without asking.
func (p *Parcel) Catalog() disk.Catalog {
	c := disk.Catalog{Format: disk.Folder, Medium: "web page", Volume: p.Volume}
	for _, f := range p.Files {
		c.Files = append(c.Files, f.File)
	}
	return c
}

func (p *Parcel) find(name string) (File, error) {
	if i := slices.IndexFunc(p.Files, func(f File) bool { return f.Name == name }); i >= 0 {
		return p.Files[i], nil
	}
	return File{}, disk.ErrNotFound
}

// Read implements disk.Reader.
func (p *Parcel) Read(name string) ([]byte, error) {
	f, err := p.find(name)
	return bytes.Clone(f.Data), err
}

// ReadRaw implements disk.Reader.
func (p *Parcel) ReadRaw(name string) ([]byte, error) {
	if f, _ := p.find(name); f.DOS != nil {
		return bytes.Clone(f.Sectors), nil
	}
	return p.Read(name)
}

// DOSEntry is for dos33.EntryOf.
func (p *Parcel) DOSEntry(name string) (dos33.Entry, bool) {
	if f, _ := p.find(name); f.DOS != nil {
		return *f.DOS, true
	}
	return dos33.Entry{}, false
}

// DOSGreeting is for dos33.Greeting.
func (p *Parcel) DOSGreeting() string { return p.Greeting }
