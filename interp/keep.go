package interp

import (
	"errors"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/interp/syntax"
	"superpilot/sound"
)

// openLog makes the first entry of a run, if the diskettes have a log.
func (m *Machine) openLog() {
	if !m.logDue {
		return
	}
	m.logDue = false
	if m.host.Mode == AuthorMode {
		return
	}
	if err := m.log.Open(m.host, m.host.Seed()); errors.Is(err, disk.ErrFull) {
		warning := hires.NewScreen()
		warning.Type(syntax.ErrLogFull.String())
		m.host.Output(Transcript, syntax.ErrLogFull.String()+"\n")
		m.awaitOn(warning, Wait{For: ForTone, Tone: sound.Tone{Length: 2 * time.Second}})
	}
}

// keepText is K:, KH: and KS:.
func (m *Machine) keepText(text string, hang, save bool) {
	if device := m.device(); device != nil && !hang {
		device.Note(text)
	}
	if m.log.Keep(text, hang && !save) || save {
		m.saveLog()
	}
}

// saveLog writes what has been kept. A full log loses it without a word; any
// other failure is a K-error, which in Lesson Mode only raises the flag.
func (m *Machine) saveLog() {
	if !m.log.Save() {
		m.errorFlag = true
	}
}
