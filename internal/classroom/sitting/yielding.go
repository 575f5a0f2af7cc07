package sitting

import (
	"superpilot/disk"
	"superpilot/internal/machine"
)

const errOvertaken disk.Error = CarriedOnElsewhere

// yielding is a host that takes no more answers once its sitting has been carried on in another window.
// Two that went on from one place would write over each other's marks.
type yielding struct {
	machine.Host
	overtaken func() bool
}

func (y yielding) Await(d machine.Display, w machine.Wait) (machine.Event, error) {
	event, err := y.Host.Await(d, w)
	isAnswer := event.Key != 0 || event.TimedOut || w.For == machine.ForPoint
	if err == nil && isAnswer && y.overtaken() {
		return machine.Event{}, errOvertaken
	}
	return event, err
}
