package figure

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"superpilot/charset"
	"superpilot/internal/base/linefile"
)

const format linefile.Format = "FIGS"

const version = 2

// CanUse reports whether a code can be part of a figure. A string needs the quote and the slash for itself.
func CanUse(code int) bool {
	return code > charset.FirstCode && code <= charset.LastCode && code != '"' && code != '/'
}

// Decode reads a file of figures. With an error, it returns those that came before.
func Decode(data []byte) (all []Figure, err error) {
	err = format.ReadUpTo(version, data, func(line string) error {
		f, ok := parse(line)
		if !ok {
			f, ok = parseVersion1(line)
		}
		if !ok || min(f.Columns, f.Rows) < 1 || max(f.Columns, f.Rows) > Largest || len(f.Frames) > MostFrames {
			return errors.New("a figure is its size, delay, frames and path, such as 2x1 8 65+66 67+68 0,10 38,10")
		}
		all = append(all, f)
		return nil
	})
	return all, err
}

func parse(line string) (f Figure, ok bool) {
	if _, err := fmt.Sscanf(line, "%dx%d %d", &f.Columns, &f.Rows, &f.Delay); err != nil {
		return f, false
	}
	for _, word := range strings.Fields(line)[2:] {
		var corner image.Point
		if _, err := fmt.Sscanf(word, "%d,%d", &corner.X, &corner.Y); err == nil {
			f.Path = append(f.Path, corner)
			continue
		}
		var codes []byte
		for number := range strings.SplitSeq(word, "+") {
			code, _ := strconv.Atoi(number) // 0 cannot be used
			if !CanUse(code) {
				return f, false
			}
			codes = append(codes, byte(code))
		}
		if f.Frames = append(f.Frames, codes); len(codes) != f.Columns*f.Rows {
			return f, false
		}
	}
	return f, f.Frames != nil && f.Delay >= 1 && f.Delay <= LongestDelay && len(f.Path) <= MostCorners
}

// parseVersion1 reads a first code, a size and a count of frames, which took the codes that follow.
func parseVersion1(line string) (f Figure, ok bool) {
	var code, frames int
	_, err := fmt.Sscanf(line, "%d %dx%d %d", &code, &f.Columns, &f.Rows, &frames)
	isSmall := max(f.Columns, f.Rows) <= Largest && frames >= 1 && frames <= MostFrames
	if err != nil || code < charset.FirstCode || code > charset.LastCode || !isSmall {
		return f, false
	}
	f.Delay, f.Frames = UsualDelay, make([][]byte, frames)
	for i := range f.Frames {
		for ; len(f.Frames[i]) < f.Columns*f.Rows; code++ {
			if code > charset.LastCode {
				code = charset.FirstCode
			}
			if CanUse(code) {
				f.Frames[i] = append(f.Frames[i], byte(code))
			}
		}
	}
	return f, true
}

// Encode returns the file for some figures, which is nothing if there are none.
func Encode(all []Figure) (data []byte) {
	if len(all) > 0 {
		data = []byte(format.HeadingOf(version))
	}
	for _, f := range all {
		data = fmt.Appendf(data, "%dx%d %d", f.Columns, f.Rows, f.Delay)
		for _, codes := range f.Frames {
			data = append(data, " "+strings.ReplaceAll(strings.Trim(fmt.Sprintf("%d", codes), "[]"), " ", "+")...)
		}
		for _, corner := range f.Path {
			data = fmt.Appendf(data, " %d,%d", corner.X, corner.Y)
		}
		data = append(data, '\n')
	}
	return data
}
