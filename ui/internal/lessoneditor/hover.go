package lessoneditor

import (
	"fyne.io/fyne/v2/driver/desktop"

	"superpilot/internal/base/highlight"
	"superpilot/ui/internal/textbuffer"
)

func (c *code) MouseIn(e *desktop.MouseEvent) { c.MouseMoved(e) }

// MouseMoved shows the value of the variable that is pointed at.
func (c *code) MouseMoved(e *desktop.MouseEvent) {
	m := c.metrics()
	p := m.at(e.Position.SubtractXY(m.advance/2, 0))
	c.tip.Say(c, m.place(c.buffer.Clamp(p)).AddXY(0, m.height), c.valueAt(p))
}

func (c *code) MouseOut() { c.tip.Say(c, c.Position(), "") }

func (e *Editor) valueAt(p textbuffer.Pos) string {
	if e.ValueOf == nil || p != e.buffer.Clamp(p) {
		return ""
	}
	for _, span := range e.read(p.Line).Spans {
		if span.Role == highlight.Variable && p.Column >= span.From && p.Column < span.To {
			return e.ValueOf(string([]rune(e.Lines()[p.Line])[span.From:span.To]))
		}
	}
	return ""
}
