package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// questions are those of the unit that the class takes.
const questions = `Which river flows through Paris?{=Seine}

Into which sea does the Danube flow?{~The North Sea =The Black Sea ~The Red Sea}

The Nile flows north.{T}

About how long is the Nile, in km?{#6650:400}

What is the place called where a river begins?{=source}

Which river carries the most water?{~The Nile ~The Rhine =The Amazon}
`

// answers has a right answer and a wrong one for each question.
var answers = [][2]string{
	{"Seine", "Thames"},
	{"b", "a"},
	{"t", "f"},
	{"6500", "3000"},
	{"source", "mouth"},
	{"c", "a"},
}

// takenUnit makes a diskette in a folder, has a class take it with answers drawn at random, and returns its path.
func takenUnit(dir string) string {
	const class = 10
	unit, gift := filepath.Join(dir, "Rivers"), filepath.Join(dir, "rivers.gift")
	check(os.WriteFile(gift, []byte(questions), 0o666))
	check(exec.Command("bin/pilot", "import", gift, unit).Run())
	random := rand.New(rand.NewPCG(3, 4))
	for student := range class {
		keys := fmt.Sprintf("Student %c\n", 'A'+student)
		for i, pair := range answers {
			given := pair[0]
			if random.IntN(12) < 1+i*i%7 {
				given = pair[1]
			}
			keys += given + "\n\n"
		}
		run := exec.Command("bin/pilot", "run", unit)
		run.Stdin = strings.NewReader(keys)
		check(run.Run())
	}
	return unit
}

// sheet is laid out as a game's would be.
const sheet = `Question #,Question Text,Answer 1,Answer 2,Answer 3,Time Limit (sec),Correct Answer(s)
1,Which is a mammal?,Trout,Otter,Wasp,20,2
2,Which have six legs?,Ants,Spiders,Bees,20,"1,3"
3,Which lays its eggs in water?,Hen,Turtle,Frog,20,3
4,Which eats only plants?,Rabbit,Fox,Owl,20,1
`
