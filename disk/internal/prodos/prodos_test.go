package prodos_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/testkit"
)

// A proDOS is a volume being made by hand, in block order.
type proDOS struct {
	image []byte
	next  int // the first block that is free
}

func newProDOS(blocks int) *proDOS {
	p := &proDOS{image: make([]byte, blocks*512), next: 32}
	copy(p.block(2)[4:], "\xf4DISK")
	copy(p.block(2)[0x23:], []byte{39, 13, 0, 0, 6, 0, byte(blocks), byte(blocks >> 8)})
	p.block(6)[30] = 0x0f // four blocks are free
	return p
}

func (p *proDOS) block(n int) []byte { return p.image[n*512:][:512] }

// store puts something in a new block, and returns its number.
func (p *proDOS) store(data string) int {
	p.next++
	copy(p.block(p.next), data)
	return p.next
}

// index stores an index of blocks, by their places.
func (p *proDOS) index(blocks map[int]int) int {
	n := p.store("")
	for place, block := range blocks {
		p.block(n)[place], p.block(n)[256+place] = byte(block), byte(block>>8)
	}
	return n
}

// enter adds an entry to a directory's block, and returns it.
func (p *proDOS) enter(directory int, name string, storage, fileType byte, key, size, aux int) []byte {
	for e := range slices.Chunk(p.block(directory)[4+39:], 39) {
		if e[0] == 0 {
			e[0] = storage<<4 | byte(copy(e[1:], name))
			copy(
				e[0x10:],
				[]byte{fileType, byte(key), byte(key >> 8), 0, 0, byte(size), byte(size >> 8), byte(size >> 16)},
			)
			copy(e[0x1e:], []byte{0xc3, byte(aux), byte(aux >> 8)})
			return e
		}
	}
	panic("the block is full")
}

func (p *proDOS) folder(directory int, name string) int {
	key := p.store("\x00\x00\x00\x00\xe1F")
	p.enter(directory, name, 0xd, 0x0f, key, 512, 0)
	return key
}

func (p *proDOS) load(t *testing.T) disk.Reader {
	return testkit.Load(t, open(t, write(t, "a.po", p.image)))
}

func fullProDOS(blocks int) *proDOS {
	p := newProDOS(blocks)
	code := p.enter(2, "CODE", 1, 0x06, p.store("\xa9\x01\x60leftover"), 3, 0x300)
	code[0x1e] = 0x21
	copy(code[0x21:], "\x98\xa8\x1e\x09") // 24 April 1984, at half past nine
	inner := p.folder(p.folder(2, "A"), "B")
	p.enter(inner, "NOTE", 1, 0x04, p.store("ONE\r\xd4WO\r"), 8, 0)
	p.enter(inner, "HOLES", 2, 0xff, p.index(map[int]int{0: p.store("x"), 2: p.store("z")}), 1025, 0)
	far := p.index(map[int]int{1: p.index(map[int]int{3: p.store("end")})})
	p.enter(2, "TREE", 3, 0x1a, far, 259*512+3, 0)
	fork := p.store(string([]byte{1, byte(p.next + 2), 0, 1, 0, 4}))
	p.store("fork")
	p.enter(2, "FORKED", 5, 0xc7, fork, 512, 0)
	p.enter(2, "GONE", 0, 0x06, 0, 0, 0)[0] = 1
	p.enter(2, "HELLO.TEXT", 1, 0x04, p.store("t:hi\r"), 5, 0)
	return p
}

func TestProDOSIsReadWithItsFoldersHolesAndTypes(t *testing.T) {
	r := fullProDOS(1600).load(t)
	c := r.Catalog()
	testkit.Equal(t, fmt.Sprint(c.Volume, " ", c.Describe(), c.Damage, c.Flaws, c.Free),
		"DISK ProDOS, 800K image in block order[] [] 2048")
	testkit.Equal(t, c.Files[0], disk.File{
		Name: "CODE", Title: "CODE", Kind: disk.Other, Size: 3, Type: disk.Binary, Address: 0x300, Locked: true,
		Foreign: "a binary file that loads at $0300", Modified: time.Date(1984, 4, 24, 9, 30, 0, 0, time.UTC),
	})
	got := map[string]string{}
	for _, f := range c.Files {
		data, err := r.Read(f.Name)
		testkit.Must(t, err)
		got[f.Name] = fmt.Sprint(f.Foreign, " ", len(data), " ", strings.ReplaceAll(string(data), "\x00", ""))
	}
	testkit.Equal(t, got, map[string]string{
		"CODE":       "a binary file that loads at $0300 3 \xa9\x01\x60",
		"A/B/NOTE":   "a text file 8 ONE\nTWO\n",
		"A/B/HOLES":  "a ProDOS system program 1025 xz",
		"TREE":       "an AppleWorks document 132611 end",
		"FORKED":     "a ProDOS file of type $C7 4 fork",
		"HELLO.TEXT": " 5 t:hi\n",
	})
}

func TestProDOSIsCopiedWholeAndNeverWritten(t *testing.T) {
	r := fullProDOS(280).load(t)
	for _, name := range []string{"b.dsk", "b.2mg", "b.po.gz"} {
		path := filepath.Join(t.TempDir(), name)
		_, err := source.Convert(r, path, disk.ProDOS)
		testkit.Must(t, err)
		testkit.Equal(t, testkit.Load(t, open(t, path)).Catalog().Files, r.Catalog().Files)
		testkit.Is(t, disk.Save(open(t, path), "x", disk.Lesson, nil), disk.ErrProtected)
	}
}

func TestADamagedProDOSDirectorySaysWhatIsWrong(t *testing.T) {
	for want, harm := range map[string]func(*proDOS){
		"the main directory loops back to block 2": func(p *proDOS) { p.block(2)[2] = 2 },
		"the folder UP shares block 2 with the main directory": func(p *proDOS) {
			p.enter(2, "UP", 0xd, 0x0f, 2, 512, 0)
		},
		"the folder NONE has no header, at block 0": func(p *proDOS) { p.enter(2, "NONE", 0xd, 0x0f, 0, 512, 0) },
		"FAR points off the disk, to block 9999":    func(p *proDOS) { p.enter(2, "FAR", 2, 6, 9999, 1<<24-1, 0) },
		"SELF loops back to block 99": func(p *proDOS) {
			p.block(99)[0] = 99
			p.enter(2, "SELF", 3, 6, 99, 9000, 0)
		},
	} {
		p := fullProDOS(280)
		harm(p)
		c := p.load(t).Catalog()
		testkit.Equal(t, c.Damage, []string{want})
		testkit.Above(t, len(c.Files), 5)
	}
}

func FuzzProDOS(f *testing.F) {
	f.Add(fullProDOS(280).image[1024:][:50*512])
	f.Fuzz(func(t *testing.T, blocks []byte) {
		image := make([]byte, 280*512)
		copy(image[1024:], blocks)
		src, err := source.Open(write(t, "a.po", image))
		if err != nil {
			return
		}
		r := testkit.Load(t, src)
		for _, file := range r.Catalog().Files {
			if data, _ := r.ReadRaw(file.Name); r.Catalog().Format == disk.ProDOS && len(data) != file.Size {
				t.Errorf("%v has %d bytes, and is listed with %d", file, len(data), file.Size)
			}
		}
	})
}

func open(t *testing.T, path string) source.Source {
	s, err := source.Open(path)
	testkit.Must(t, err)
	return s
}

func write(t *testing.T, name string, data []byte) string {
	return filepath.Join(testkit.Folder(t, testkit.Files{name: string(data)}), name)
}
