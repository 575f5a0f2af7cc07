package interp

import (
	"errors"
	"fmt"
	"hash/crc32"
	"time"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/base/records"
	"superpilot/interp/syntax"
	"superpilot/sound"
)

// logBuffer is how many bytes of records wait in memory before they are saved.
const logBuffer = 512

// recordLog is the state of recordkeeping.
type recordLog struct {
	due     bool // a lesson has been started, and the log not yet looked for
	on      bool
	run     string
	hanging string // text of KH: that awaits the rest of its entry
	lines   []string
	size    int
}

// openLog makes the first entry of a run, if the diskettes have a log.
func (m *Machine) openLog() {
	if !m.log.due {
		return
	}
	if m.log.due = false; m.mode == AuthorMode {
		return
	}
	m.log.on = true
	m.log.run = fmt.Sprintf("r%08x", crc32.ChecksumIEEE(fmt.Append(nil, m.host.Seed(), m.host.Date().UnixNano())))
	m.keep(records.Start, "")
	if err := m.flushLog(); errors.Is(err, disk.ErrFull) {
		warning := hires.NewScreen()
		warning.Type(syntax.ErrLogFull.String())
		m.host.Output(Transcript, syntax.ErrLogFull.String()+"\n")
		m.awaitOn(warning, Wait{For: ForTone, Tone: sound.Tone{Length: 2 * time.Second}})
	}
}

// keepText is K:, KH: and KS:.
func (m *Machine) keepText(text string, hang, save bool) {
	if !m.log.on {
		return
	}
	if m.log.hanging += text; !hang || save || len(m.log.hanging) >= logBuffer {
		text, m.log.hanging = m.log.hanging, ""
		m.keep(records.Keep, text)
	}
	if save || m.log.size >= logBuffer {
		m.saveLog()
	}
}

func (m *Machine) keep(kind records.Kind, text string) {
	if !m.log.on {
		return
	}
	m.finishHanging()
	line := records.Entry{Date: m.host.Date(), Run: m.log.run, Lesson: m.lesson.file.Title, Kind: kind, Text: text}.Line()
	m.log.lines = append(m.log.lines, line)
	m.log.size += len(line)
}

func (m *Machine) finishHanging() {
	if text := m.log.hanging; text != "" {
		m.log.hanging = ""
		m.keep(records.Keep, text)
	}
}

// saveLog writes what has been kept. A full log loses it without a word; any
// other failure is a K-error, which in Lesson Mode only raises the flag.
func (m *Machine) saveLog() {
	m.finishHanging()
	if err := m.flushLog(); err != nil && m.log.on {
		m.errorFlag = true
	}
}

func (m *Machine) flushLog() error {
	if len(m.log.lines) == 0 {
		return nil
	}
	err := m.host.Drives().AppendLog(m.log.lines)
	if errors.Is(err, disk.ErrFull) || errors.Is(err, disk.ErrNotFound) || errors.Is(err, disk.ErrProtected) {
		m.log.on = false
	}
	// After a passing failure, such as a lost network folder, try again next time.
	const mostUnsaved = 1 << 20
	if err == nil || !m.log.on || m.log.size > mostUnsaved {
		m.log.lines, m.log.size = nil, 0
	}
	return err
}
