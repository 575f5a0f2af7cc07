package cards

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"superpilot/internal/base/records"
	"superpilot/internal/cards/asking"
	"superpilot/internal/cards/deck"
	"superpilot/internal/machine"
)

// A device is a lesson's cards, as its machine sees them. It takes three commands.
//
//	card 3   asks a card; %v is then the percentage earned on the last question, and %w the lesson's so far
//	go to 3  goes on from a card
//	score    puts the points earned in %v, and those asked for in %w
type device struct {
	sitting asking.Sitting
	lines   []int // on which the cards begin
	earned  int   // on the last question
}

func (d *device) Clone() machine.Device {
	clone := *d
	clone.sitting = d.sitting.Clone()
	return &clone
}

func (d *device) SkipTo(line int) { d.sitting.SkipTo(deck.CardAt(d.lines, line)) }

func (d *device) Leave(c machine.Console) { d.sitting.Leave(&look{Console: c}) }

func (d *device) Note(kept string) {
	if mark, ok := (records.Entry{Kind: records.Keep, Text: kept}).Mark(); ok {
		d.sitting.Note(mark)
	}
}

func (d *device) Take(command string, c machine.Console) (machine.Done, error) {
	command = strings.ToLower(strings.Join(strings.Fields(command), " "))
	if command == "score" {
		const largest = math.MaxInt16
		got, outOf := d.sitting.Told()
		return machine.Done{Taken: true, V: int(math.Round(min(got, largest))), W: int(min(outOf, largest))}, nil
	}
	number, asks := strings.CutPrefix(command, "card ")
	number, goes := strings.CutPrefix(number, "go to ")
	if !asks && !goes {
		return machine.Done{}, nil
	}
	id, err := strconv.Atoi(number)
	if err != nil {
		return machine.Done{}, fmt.Errorf("%q is not the number of a card", number)
	}
	index, err := d.sitting.Find(deck.ID(id))
	if err != nil {
		return machine.Done{}, err
	}
	next := asking.Next{Card: index}
	if asks {
		l := &look{Console: c}
		next = d.sitting.Ask(index, l)
		l.finish()
	}
	return d.done(next), nil
}

func (d *device) done(next asking.Next) machine.Done {
	if next.Asked {
		d.earned = percent(next.Share, 1)
	}
	done := machine.Done{Taken: true, V: d.earned, W: percent(d.sitting.Told()), Lesson: next.Lesson}
	switch {
	case next.Card >= len(d.lines):
		done.Line = math.MaxInt32
	case next.Card >= 0:
		done.Line = d.lines[next.Card]
	}
	return done
}

// percent is rounded down, so that only full marks are 100. Nothing out of nothing is full marks.
func percent(got, outOf float64) int {
	const slack = 1e-9
	if outOf <= 0 {
		return 100
	}
	return int(min(max(100*got/outOf+slack, 0), 100))
}
