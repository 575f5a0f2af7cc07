package main

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"superpilot/internal/testkit"
)

// crowdedProDOS returns a volume of files F0, F1 and so on, of four types in turn, each of which holds an A.
// The last two have one name.
func crowdedProDOS(files int) []byte {
	const perBlock, entrySize, firstFree = 13, 39, 40
	image := make([]byte, (firstFree+files+files/perBlock+2)*512)
	block := func(n int) []byte { return image[n*512:][:512] }
	copy(block(2)[4:], "\xf4DISK")
	copy(block(2)[0x23:], []byte{entrySize, perBlock, 0, 0, 6, 0})
	binary.LittleEndian.PutUint16(block(2)[0x29:], uint16(len(image)/512))
	directory, next := 2, firstFree
	for i := range files {
		slot := (i + 1) % perBlock
		if slot == 0 {
			binary.LittleEndian.PutUint16(block(directory)[2:], uint16(next))
			directory, next = next, next+1
		}
		e := block(directory)[4+slot*entrySize:]
		e[0] = 0x10 | byte(copy(e[1:], fmt.Sprint("F", min(i, files-2))))
		e[0x10], e[0x15], e[0x1e] = []byte{0x04, 0x06, 0xfc, 0xb3}[i%4], 1, 0xc3
		binary.LittleEndian.PutUint16(e[0x11:], uint16(next))
		block(next)[0] = 'A'
		next++
	}
	return image
}

func TestEveryFileOfACrowdedVolumeIsConverted(t *testing.T) {
	in(t, testkit.Files{"a.po": string(crowdedProDOS(302))})
	must(t, "disk", "convert", "a.po", "out")
	files, _ := os.ReadDir("out")
	testkit.Equal(t, len(files), 302)
	for _, name := range []string{"f0.txt", "f1#060000", "f3", "f300.txt", "f300~2#060000"} {
		testkit.Equal(t, string(testkit.Read(t, "out", name)), "A")
	}
}

func BenchmarkConvert(b *testing.B) {
	for _, files := range []int{2000, 19900} {
		for _, to := range []string{"folder", "image.dsk"} {
			b.Run(fmt.Sprint(files, " files to ", to), func(b *testing.B) {
				from := filepath.Join(testkit.Folder(b, testkit.Files{"a.po": string(crowdedProDOS(files))}), "a.po")
				for b.Loop() {
					testkit.Below(b, try("", "disk", "convert", from, filepath.Join(b.TempDir(), to)).Status, 2)
				}
			})
		}
	}
}
