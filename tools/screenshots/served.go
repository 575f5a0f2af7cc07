package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"superpilot/internal/testkit/pupil"
)

// takeSittings empties a diskette's records, and returns the lines of each sitting.
func takeSittings(unit string) (sittings [][]string) {
	path := filepath.Join(unit, "system.log")
	log, err := os.ReadFile(path)
	check(err)
	for line := range strings.Lines(string(log)) {
		if strings.Contains(line, "|start|") {
			sittings = append(sittings, nil)
		}
		sittings[len(sittings)-1] = append(sittings[len(sittings)-1], strings.TrimSuffix(line, "\n"))
	}
	check(os.WriteFile(path, nil, 0o666))
	return sittings
}

// joinClass has students join a diskette's class. It returns what sends a different part of each one's sitting.
func joinClass(unit string, sittings [][]string) (work func()) {
	find := func(file, pattern string) string {
		text, err := os.ReadFile(filepath.Join(unit, ".class", file))
		check(err)
		return regexp.MustCompile(pattern).FindStringSubmatch(string(text))[1]
	}
	link := "http://" + find("journal", `"Address":"(.*?)"`) + "/?code=" + find("charter", `"Code":"(.*?)"`)
	var pupils []*pupil.Pupil
	for i := range sittings {
		pupils = append(pupils, pupil.New(link))
		pupils[i].Join(fmt.Sprintf("Student %c", 'A'+i))
	}
	return func() {
		const beforeQuestions, toAQuestion = 3, 2 // lines
		for i, lines := range sittings {
			d := pupil.All(lines)
			if answered := 2 + i*3%5; answered < len(answers) {
				d = pupil.Part(lines, 0, beforeQuestions+toAQuestion*answered)
				d.At, d.Hidden = fmt.Sprint(answered+1, " of ", len(answers)), i == 5
			}
			pupils[i].Send(d)
		}
	}
}
