package version1

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// bareUnit leaves a unit as the subroutine _num leaves what follows a number.
var bareUnit = strings.NewReplacer(" ", "", ".", "", "!", "")

func (w *writer) number() {
	answers := rightFirst(w.Filled())
	w.ask(w.wrap(w.Text), 0)
	unit := bareUnit.Replace(capitals(w.Unit))
	if unit == "" {
		w.allowEchoes()
	}
	w.store("b9$", unit)
	w.accept()
	w.add("u:_num")
	for _, a := range answers {
		low, high, _ := rangeOf(a, w.commas) // the card is finished
		w.add("c:h9=(v9=0) and f9 and " + between(low, high))
		w.verdict(a)
	}
	w.judge()
	w.tell(w.wrap(answers[0].Text + " " + w.Unit))
	w.finish()
}

// between returns a test of the student's number. SuperPILOT keeps six digits,
// so a longer whole number is compared as it was typed.
func between(low, high float64) string {
	const sixDigits, fifteenDigits = 1e6, 1e15
	switch {
	case low != high:
		return fmt.Sprintf("(x9>=%s) and (x9<=%s)", constant(low), constant(high))
	case low == math.Trunc(low) && math.Abs(low) >= sixDigits && math.Abs(low) < fifteenDigits:
		digits := strconv.FormatFloat(math.Abs(low), 'f', 0, 64)
		return fmt.Sprintf(`(x9=%s) and ((e9$="%s") or (e9$="%[2]s.0") or (len(e9$)<7))`, constant(low), digits)
	}
	return "(x9=" + constant(low) + ")"
}

func constant(x float64) string {
	const tiny = 1e-35
	if math.Abs(x) < tiny {
		return "0"
	}
	return strings.ToUpper(strconv.FormatFloat(x, 'g', 6, 64))
}
