package source_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/disk/memory"
	"superpilot/disk/source"
	"superpilot/internal/testkit"
)

const dosData = dosList - 256 // HELLO's one sector

// reworked opens an image that holds HELLO, after a change to its bytes.
func reworked(t *testing.T, name string, format disk.Format, change func(image []byte) []byte) source.Source {
	t.Helper()
	return open(t, write(t, name, change(testkit.Read(t, made(t, name, format).Path))))
}

// patches are bytes to lay over an image, by their offsets.
type patches map[int]string

func (p patches) apply(image []byte) []byte {
	for at, patch := range p {
		copy(image[at:], patch)
	}
	return image
}

func high(text string) string {
	b := []byte(text)
	for i := range b {
		b[i] |= 0x80
	}
	return string(b)
}

func dosSlot(list string, fileType byte, name string, count byte) string {
	return list + string([]byte{fileType}) + high(fmt.Sprintf("%-30s", name)) + string([]byte{count, 0})
}

func TestUntidyDOSCatalogsAreSound(t *testing.T) {
	const second, third, spare = dosEntry + 35, dosEntry + 70, 20 * 4096
	hello := map[string]string{"hello.pilot": "t:hi\n"}
	with := func(more ...string) map[string]string {
		all := map[string]string{"hello.pilot": "t:hi\n"}
		for pair := range slices.Chunk(more, 2) {
			all[pair[0]] = pair[1]
		}
		return all
	}
	const firstTaken = dosContents + 0x38 + 4*20 // marks the spare sector as in use
	for name, c := range map[string]struct {
		patches
		want map[string]string
	}{
		"rubbish after the last entry":  {patches{third: dosSlot("\x63\x63", 0, "GHOST", 9)}, hello},
		"a spare sector put to use":     {patches{dosContents + 256: strings.Repeat("\xa9\x60\x8d", 85)}, hello},
		"a heading that points nowhere": {patches{second: dosSlot("\x7f\x7f", 4, "GAMES", 0)}, with("games", "")},
		"headings that share a list": {
			patches{
				second:     dosSlot("\x14\x00", 4, "A", 1),
				third:      dosSlot("\x14\x00", 4, "B", 1),
				firstTaken: "\xff\xfe",
			}, with("a", "", "b", ""),
		},
		"one name twice": {
			patches{
				second:      dosSlot("\x14\x00", 0, "HELLO.TEXT", 2),
				spare + 12:  "\x14\x01",
				spare + 256: high("t:two\r"),
				firstTaken:  "\xff\xfc",
			},
			with("hello~2.pilot", "t:two\n"),
		},
		"an inverse name":          {patches{dosEntry + 3: "\x08\x05\x0c\x0c\x0f"}, hello},
		"a name padded with zeros": {patches{dosEntry + 13: string(make([]byte, 20))}, hello},
		"leftovers in a list":      {patches{dosList + 16: "\x63\x63\x11\x00"}, hello},
		"a stale sector after a lesson": {
			patches{dosList + 14: "\x14\x00", spare: high("t:old\r"), firstTaken: "\xff\xfe"},
			hello,
		},
		"forty tracks on an image of 35": {patches{dosContents + 0x34: "\x28"}, hello},
		"a file of as many holes as fit": {
			manyLists(),
			with("sparse", string(make([]byte, 70*122*256))+high("x\r")+string(make([]byte, 254))),
		},
		"records within a single sector": {
			patches{
				second:      dosSlot("\x14\x00", 0, "R", 2),
				spare + 12:  "\x14\x01",
				spare + 256: high("a\r") + "\x00\x00" + high("b\r"),
				firstTaken:  "\xff\xfc",
			},
			with("r", high("a\r")+"\x00\x00"+high("b\r")+string(make([]byte, 250))),
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := reworked(t, "a.dsk", disk.DOS33, c.apply)
			for range 2 {
				r := testkit.Load(t, s)
				testkit.Equal(t, slices.Concat(r.Catalog().Damage, r.Catalog().Flaws), nil)
				testkit.Equal(t, fmt.Sprint(contents(r)), fmt.Sprint(c.want))
				testkit.Must(t, disk.Save(s, "new", disk.Lesson, []byte("e:\n")))
				c.want = maps.Clone(c.want)
				c.want["new.pilot"] = "e:\n"
			}
		})
	}
}

// manyLists is a random-access file whose one record is in its 71st list.
func manyLists() patches {
	p := patches{
		dosEntry + 35:             dosSlot("\x14\x00", 0, "SPARSE", 72),
		dosContents + 0x38 + 4*20: string(make([]byte, 20)),
	}
	for i := range 70 {
		p[20*4096+i*256+1] = string([]byte{byte(20 + (i+1)/16), byte((i + 1) % 16)})
	}
	p[20*4096+70*256+12], p[20*4096+71*256] = "\x18\x07", high("x\r")
	return p
}

func TestALengthPastTheSectorsIsNotSound(t *testing.T) {
	r := testkit.Load(t,
		reworked(t, "a.dsk", disk.DOS33, patches{dosEntry + 2: "\x04", dosData: "\x00\x20\x00\x20"}.apply))
	testkit.Equal(t, r.Catalog().Flaws, []string{"HELLO.TEXT says that it has 8192 bytes, but has only 252"})
	_, err := r.Read("HELLO.TEXT")
	testkit.Is(t, err, disk.ErrDamaged)
}

func TestAFileBeyondTheLastTrackOfTheMap(t *testing.T) {
	s := reworked(t, "a.dsk", disk.DOS33, func(image []byte) []byte {
		return patches{
			dosList + 12: "\x27\x00",
			39 * 4096:    high("t:far\r"),
		}.apply(append(image, make([]byte, 5*4096)...))
	})
	testkit.Equal(t, testkit.Text(t, s, "hello"), "t:far\n")
	testkit.Must(t, disk.Save(s, "hello", disk.Lesson, []byte("t:near\n")))
	testkit.Equal(t, testkit.Text(t, s, "hello"), "t:near\n")
}

func TestAShortCatalogStillTellsTheOrder(t *testing.T) {
	long := strings.Repeat("t:0123456789\n", 100)
	for _, name := range []string{"a.do", "a.po"} {
		s := made(t, name, disk.DOS33)
		testkit.Must(t, disk.Save(s, "hello", disk.Lesson, []byte(long)))
		image := patches{dosEntry - 10: "\x00\x00"}.apply(testkit.Read(t, s.Path))
		testkit.Equal(t, testkit.Text(t, open(t, write(t, "a.dsk", image)), "hello"), long)
	}
}

func TestUntidyPascalDirectories(t *testing.T) {
	for name, change := range map[string]func(image, hello []byte){
		"an entry blanked in place": func(image, hello []byte) {
			copy(image[pascalEntry+26:], hello)
			image[pascalEntry+6] = 0
		},
		"text typed as data": func(image, _ []byte) { image[pascalEntry+4] = 5 },
	} {
		t.Run(name, func(t *testing.T) {
			s := reworked(t, "a.po", disk.Pascal, func(image []byte) []byte {
				change(image, slices.Clone(image[pascalEntry:][:26]))
				return image
			})
			testkit.Must(t, disk.Save(s, "two", disk.Lesson, []byte("e:\n")))
			testkit.Equal(t, contents(testkit.Load(t, s)), map[string]string{
				"hello.pilot": "t:hi\n",
				"two.pilot":   "e:\n",
			})
		})
	}
}

// besideDOS lays blocks over a DOS image that is kept in block order.
func besideDOS(t *testing.T, p patches) string {
	return write(t, "a.po", p.apply(testkit.Read(t, made(t, "a.po", disk.DOS33).Path)))
}

func TestTwoFileSystemsOnOneDisk(t *testing.T) {
	other := made(t, "a.po", disk.Pascal)
	testkit.Must(t, disk.Save(other, "hello", disk.Lesson, []byte("t:pascal\n")))
	pascal := testkit.Read(t, other.Path)[:136*512]
	// DOS is a leftover.
	testkit.Equal(t, len(contents(testkit.Load(t, open(t, besideDOS(t, patches{0: string(pascal)}))))), 1)
	pascal[1024+14], pascal[1024+15] = 136, 0
	both := open(t, besideDOS(t, patches{0: string(pascal)}))
	testkit.Equal(t, contents(testkit.Load(t, both)), map[string]string{
		"hello.pilot":     "t:pascal\n",
		"dos~hello.pilot": "t:hi\n",
	})
	testkit.Is(t, disk.Save(both, "x", disk.Lesson, nil), disk.ErrProtected)

	prodos := patches{1024: "\x00\x00\x03\x00\xf1A", 1024 + 0x23: "\x27\x0d\x00\x00\x06\x00\x18\x01"}
	r := testkit.Load(t, open(t, besideDOS(t, prodos)))
	testkit.Equal(t, contents(r), map[string]string{"hello.pilot": "t:hi\n"})
	testkit.Contains(t, r.Catalog().Describe(), "ProDOS", "shared with DOS 3.3")
	prodos[6*512+17] = "\xff" // ProDOS would write over the DOS catalog
	testkit.Equal(t, len(contents(testkit.Load(t, open(t, besideDOS(t, prodos))))), 0)
}

func TestOtherGeometriesAreRefusedByName(t *testing.T) {
	contents := func(size, at int, perTrack byte) []byte {
		return patches{
			at + 1:    string([]byte{17, perTrack - 1}),
			at + 0x27: "z",
			at + 0x34: string([]byte{50, perTrack}),
		}.apply(make([]byte, size))
	}
	for want, image := range map[string][]byte{
		"32-sector": contents(400<<10, 17*32*256, 32),
		"Macintosh": patches{1024: "BD"}.apply(make([]byte, 800<<10)),
		"RDOS":      patches{4096: high("RDOS 3.3")}.apply(make([]byte, 143360)),
	} {
		if _, err := source.Open(write(t, "a.dsk", image)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("wanted %q, got: %v", want, err)
		}
	}
}

func TestACopyKeepsTypeAndHoles(t *testing.T) {
	from := testkit.Load(t, reworked(t, "a.dsk", disk.DOS33, manyLists().apply))
	sparse, _ := from.Catalog().Find("sparse")
	to := made(t, "b.dsk", disk.DOS33)
	before := testkit.Load(t, to).Catalog().Free
	var report source.Report
	testkit.Must(t, to.Change(func(v disk.Volume) error {
		report.Carry(from, sparse, v)
		report.Carry(testkit.Load(t, memory.Over(from)), sparse, v)
		return nil
	}))
	r := testkit.Load(t, to)
	testkit.Equal(t, before-r.Catalog().Free, 2*72*256)
	for _, name := range []string{"SPARSE", "SPARSE-2"} {
		f, _ := r.Catalog().Find(name)
		testkit.Equal(t, f.Foreign, sparse.Foreign)
		got, _ := r.ReadRaw(name)
		want, _ := from.ReadRaw("SPARSE")
		testkit.Equal(t, got, want)
	}
}

func TestNamesThatAnAppleCannotType(t *testing.T) {
	testkit.Equal(t, source.NameNote("A 1.TEXT", disk.DOS33), "")
	testkit.Contains(t, source.NameNote("1ST.TEXT", disk.DOS33), "begins with a letter")
	testkit.Contains(t, source.NameNote("A 1.TEXT", disk.Pascal), "no space")
}

func TestDOS32IsRead(t *testing.T) {
	at := func(track, sector int) int { return (track*13 + sector) * 256 }
	image := patches{
		at(17, 0) + 1:    "\x11\x0c\x02",
		at(17, 0) + 0x27: "z",
		at(17, 0) + 0x34: "\x23\x0d",
		at(17, 0) + 0x44: "\xe0\x00", // the last three sectors of track 3 are free
		at(17, 12) + 11:  "\x12\x0c\x80" + high(fmt.Sprintf("%-30s", "HELLO.TEXT")) + "\x02",
		at(18, 12) + 12:  "\x12\x0b",
		at(18, 11):       high("t:old\r"),
	}.apply(make([]byte, 35*13*256))
	d := open(t, write(t, "a.d13", image))
	c := testkit.Load(t, d).Catalog()
	testkit.Equal(t, fmt.Sprint(c.Describe(), c.Damage, c.Flaws, c.Free), "DOS 3.2, 13-sector image[] [] 768")
	testkit.Equal(t, testkit.Text(t, d, "hello"), "t:old\n")
	testkit.Is(t, disk.Save(d, "x", disk.Lesson, nil), disk.ErrProtected)
}
