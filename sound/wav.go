package sound

import (
	"encoding/binary"
	"errors"
	"io"
	"time"
)

// maxRecording keeps a lesson that loops or waits for hours from filling a disk.
const maxRecording = time.Hour

// A Recording gathers tones for a WAV file. Its zero value is empty and ready.
type Recording struct {
	tones  []Tone
	length time.Duration
	cut    bool
}

// Add appends a tone or a silence.
func (r *Recording) Add(t Tone) {
	if room := maxRecording - r.length; t.Length > room {
		t.Length, r.cut = room, true
	}
	if t.Length > 0 {
		r.tones = append(r.tones, t)
		r.length += t.Length
	}
}

// Err says so if the end of the sound has been left out.
func (r *Recording) Err() error {
	if r.cut {
		return errors.New("the sound is cut off at the limit of one hour")
	}
	return nil
}

// WriteWAV writes the recording as a WAV file.
func (r *Recording) WriteWAV(w io.Writer) error {
	var synth Synth
	size := 0
	for _, t := range r.tones {
		size += 2 * synth.Add(t)
	}
	head := binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(36+size))
	head = append(head, "WAVEfmt "...)
	const pcmMono, twoBytesOf16Bits = 1 | 1<<16, 2 | 16<<16
	for _, field := range []uint32{16, pcmMono, SampleRate, 2 * SampleRate, twoBytesOf16Bits} {
		head = binary.LittleEndian.AppendUint32(head, field)
	}
	_, err := w.Write(binary.LittleEndian.AppendUint32(append(head, "data"...), uint32(size)))
	for buffer := make([]byte, 1<<16); size > 0 && err == nil; size -= len(buffer) {
		buffer = buffer[:min(size, len(buffer))]
		synth.Fill(buffer)
		_, err = w.Write(buffer)
	}
	return err
}
