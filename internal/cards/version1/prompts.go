package version1

import (
	"fmt"
	"strings"

	"superpilot/internal/machine"
)

// askedAfter says what a card's Accept wants, by a line that comes before it.
var askedAfter = map[string]machine.Asking{
	fmt.Sprint("c:h8=", howLetter):  machine.AsksOneChoice,
	fmt.Sprint("c:h8=", howLetters): machine.AsksSeveralChoices,
	fmt.Sprint("c:h8=", howOrder):   machine.AsksSeveralChoices,
	fmt.Sprint("c:h8=", howPairs):   machine.AsksSeveralChoices,
}

// Prompts says what each Accept that a card has written wants, by its line.
func Prompts(text string) map[int]machine.Asking {
	prompts := map[int]machine.Asking{}
	lines := strings.Split(text, "\n")
	asking := machine.AsksText
	for i, line := range lines {
		if asked, ok := askedAfter[line]; ok {
			asking = asked
		}
		if strings.HasPrefix(line, "*_wait ") {
			asking = machine.AsksToGoOn
		}
		if line != "ax:" {
			continue
		}
		if asking == machine.AsksToGoOn || i > 0 && lines[i-1] == "u:_type" {
			prompts[i+1] = asking
		}
		asking = machine.AsksText
	}
	return prompts
}
