package cardview

import (
	"image/color"

	"superpilot/internal/cards/scene"
)

// A tone is a strong colour, and the pale ground that goes with it.
type tone struct{ strong, ground color.RGBA }

// colours are those of the page's card.css.
type colours struct {
	paper, raised, ink, faint, line, onAccent color.RGBA
	accent                                    tone
	verdicts                                  map[scene.Verdict]tone
}

func rgb(c uint32) color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff} }

func coloursFor(isDark bool) colours {
	either := func(light, dark uint32) color.RGBA {
		if isDark {
			return rgb(dark)
		}
		return rgb(light)
	}
	return colours{
		paper:    either(0xffffff, 0x16181d),
		raised:   either(0xf3f5f9, 0x23262e),
		ink:      either(0x1b2030, 0xeef0f4),
		faint:    either(0x565e70, 0xa9afbd),
		line:     either(0xc5cbd8, 0x4a505e),
		onAccent: either(0xffffff, 0x0b1a33),
		accent:   tone{either(0x1d5bd6, 0x7cb0ff), either(0xe5eeff, 0x1b2d4d)},
		verdicts: map[scene.Verdict]tone{
			scene.Right:  {either(0x14702f, 0x6fdc8c), either(0xdcf7e2, 0x14331f)},
			scene.Partly: {either(0x7a5200, 0xffd166), either(0xfff1c7, 0x3a2e0d)},
			scene.Wrong:  {either(0xb92318, 0xff9a8f), either(0xffe6e3, 0x43191a)},
		},
	}
}

// toneOf returns a verdict's tone, or another if there is no verdict.
func (c colours) toneOf(v scene.Verdict, otherwise tone) tone {
	if t, has := c.verdicts[v]; has {
		return t
	}
	return otherwise
}

var signs = map[scene.Verdict]string{scene.Right: "✓", scene.Partly: "◐", scene.Wrong: "✗"}
