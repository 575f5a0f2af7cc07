package cards

import (
	"time"

	"superpilot/hires"
	"superpilot/internal/cards/asking"
	"superpilot/internal/cards/code"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/cards/scene"
	"superpilot/internal/machine"
)

// How the Apple look waits for a student.

// read takes a line, within the time that is left.
func (l *look) read(w machine.LineWanted) asking.Reply {
	if l.late {
		return asking.Reply{Move: asking.TimeUp, Took: l.took + l.away}
	}
	w.Limit = l.limit()
	typed, end := l.ReadLine(w)
	if l.hasComeBack(end) {
		return l.read(w)
	}
	l.used = 1
	return l.replyTo(end, typed)
}

// hasComeBack takes a wait that ran out early, as one does when a student carries on with a test.
func (l *look) hasComeBack(end machine.Event) bool {
	if !end.TimedOut || l.limit()-end.Elapsed < time.Second {
		return false
	}
	now := *l.scene
	now.Left -= end.Elapsed
	l.scene, l.away = &now, l.away+end.Elapsed
	l.show()
	return true
}

func (l *look) show() {
	if !l.paused {
		l.Show(l.scene)
		return
	}
	part := *l.scene
	part.PartOf = l.scene
	l.Show(&part)
}

func (l *look) limit() time.Duration {
	if l.scene.Left == 0 {
		return 0
	}
	return max(l.scene.Left-l.took, time.Millisecond)
}

func (l *look) replyTo(end machine.Event, typed string) asking.Reply {
	l.took += end.Elapsed
	reply := asking.Reply{Typed: typed, Took: l.took + l.away}
	switch {
	case end.TimedOut:
		l.late, reply.Move = true, asking.TimeUp
	case end.Key == machine.KeyUp && l.scene.CanGoBack:
		reply.Move = asking.Back
	case end.Key == machine.KeyDown && l.scene.CanSkip:
		reply.Move = asking.Skip
	}
	return reply
}

// invite says how to go on, and leaves the cursor after that.
func (l *look) invite() {
	if _, row := l.Screen().Cursor(); row > 0 {
		l.newRow()
	}
	l.writeHanging(code.Plain(l.scene.Wording.Say(deck.SayGoOn)))
}

func (l *look) awaitReturn() asking.Reply {
	l.invite()
	reply := l.read(machine.LineWanted{Asks: machine.AsksToGoOn, Up: l.scene.CanGoBack})
	reply.Typed = ""
	return reply
}

// pause keeps a full screen until it has been read.
func (l *look) pause() {
	l.paused = true
	l.show()
	l.invite()
	l.read(machine.LineWanted{Asks: machine.AsksToGoOn})
	l.paused, l.used = false, 0
	l.show()
}

var askings = map[scene.Form]machine.Asking{
	scene.OneChoice:      machine.AsksOneChoice,
	scene.SeveralChoices: machine.AsksSeveralChoices,
	scene.Order:          machine.AsksSeveralChoices,
	scene.Pairs:          machine.AsksSeveralChoices,
}

func (l *look) awaitAnswer() asking.Reply {
	s := l.scene
	if s.Repeated && l.area.Bottom > l.area.Top {
		l.Screen().Walk(0, -1)
	} else if !s.Again || s.Text != l.text {
		l.newRow()
	}
	l.writeHanging("> ")
	asks := max(askings[s.Form], machine.AsksText)
	return l.read(machine.LineWanted{Longest: deck.LongestAnswer, Asks: asks, Up: s.CanGoBack, Down: s.CanSkip})
}

func (l *look) awaitPoint() asking.Reply {
	event := l.Point(l.limit())
	if l.hasComeBack(event) {
		return l.awaitPoint()
	}
	reply := l.replyTo(event, "")
	if !event.Controls.Connected {
		event.Controls.At = hires.Point{X: hires.GraphicsWidth - 1, Y: hires.GraphicsHeight - 1}
	}
	if reply.Move == asking.Stay {
		reply.Typed = marking.PointText(event.Controls.At.Dot())
	}
	l.used = 0
	return reply
}
