package main

import (
	"os"
	"os/exec"
	"path/filepath"
)

const waterLesson = `r:language cards
r: version: 2
r: id: 01

r:card 1: page
r: heading: The water cycle
r: text: The Sun warms the sea, and some of the water **evaporates**. It rises, cools and
r:   **condenses** into clouds. About 3/4 of the rain falls back on the sea.
r: picture: water!
v:card 1

r:card 2: pointing
r: text: Which cloud is about to rain?
r: right: 170, 17, 239, 52
r: explanation: Its drops have grown so large that they block the light.
r: picture: water!
v:card 2

r:card 3: word
r: text: What is water called when it is a gas?
r: right: vapour
v:card 3
`

// waterCycle makes a diskette in a folder, with a page and a pointing question, and returns its path.
func waterCycle(dir string) string {
	unit := filepath.Join(dir, "Water")
	check(os.Mkdir(unit, 0o777))
	check(os.WriteFile(filepath.Join(unit, "hello.pilot"), []byte(waterLesson), 0o666))
	picture := filepath.Join(unit, "water!.foto")
	check(exec.Command("bin/pilot", "picture", "--original", "testdata/water-cycle.png", picture).Run())
	return unit
}
