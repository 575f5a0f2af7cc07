package superpilot

import (
	"strings"

	"superpilot/internal/machine"
)

// askedAfter says what the Accept of one of release 1.1's cards wants, by a line that comes before it.
var askedAfter = map[string]machine.Asking{
	"c:h8=1": machine.AsksOneChoice,
	"c:h8=2": machine.AsksSeveralChoices,
	"c:h8=3": machine.AsksSeveralChoices, // in an order
	"c:h8=4": machine.AsksSeveralChoices, // as pairs
}

// promptsOf says what each Accept that such a card has written wants, by its line.
func promptsOf(text string) map[int]machine.Asking {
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
