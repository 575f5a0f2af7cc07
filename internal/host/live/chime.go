package live

import (
	"encoding/binary"
	"math"

	"superpilot/internal/cards/scene"
	"superpilot/sound"
)

// chimes has two pitches for each verdict, in hertz. A miss falls, but gently.
var chimes = map[scene.Verdict][2]float64{
	scene.Right:  {659, 988},
	scene.Partly: {587, 587},
	scene.Wrong:  {330, 262},
}

// chime returns the samples of a verdict's short sound.
func chime(v scene.Verdict) (samples []byte) {
	const length, delay, attack, fading, loudness = 0.4, 0.09, 0.005, 14, 7000
	for i := range int(length * sound.SampleRate) {
		level := 0.0
		for n, hertz := range chimes[v] {
			if t := float64(i)/sound.SampleRate - float64(n)*delay; t > 0 {
				level += math.Sin(2*math.Pi*hertz*t) * min(t/attack, 1) * math.Exp(-fading*t)
			}
		}
		samples = binary.LittleEndian.AppendUint16(samples, uint16(int16(loudness*level)))
	}
	return samples
}
