package exact_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"superpilot/internal/cards/exact"
	"superpilot/internal/testkit"
)

func TestNumbersAreReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range []struct {
		mark           exact.Mark
		value, written string
	}{
		{exact.Point, "6650", "6650|6,650|6 650|6'650|+6650|6650.00|6.65e3|6.65 x 10^3|6.65×10³|13300/2|٦٦٥٠|６６５０"},
		{exact.Point, "-0.125", "-.125|−0.125|- 0,125|-1/8|1/-8|-⅛|minus 0.125|-125e-3|-2^-3|-1.25*10^(-1)"},
		{exact.Point, "2.5", "2,5|2½|2 ½|2 1/2|2 and 1/2|5 / 2|5÷2|2 100/200"},
		{exact.Point, "1234567.5", "1,234,567.5|12,34,567.5|1.234.567,5|1 234 567,5"},
		{exact.Comma, "2.5", "2,500|2.500"},
		{exact.Comma, "2500", "2 500|2.500,0"},
		{exact.Point, "123456789012345678901234567890.1", "123456789012345678901234567890.10"},
		{exact.Point, "", "|.|-|5 cm|$5|1/0|1 2|3-5|1e99999|9^9^9|1,2,3|5."},
	} {
		for text := range strings.SplitSeq(c.written, "|") {
			got := ""
			if n, ok := exact.Parse(text, c.mark); ok {
				got = exact.Write(n.Rat, exact.Point)
			}
			if got != c.value {
				t.Errorf("%q is read as %q, and should be %q", text, got, c.value)
			}
		}
	}
}

func TestAFractionKnowsWhetherItIsSimplest(t *testing.T) {
	for text, want := range map[string]bool{
		"3/4": false, "-3/4": false, "7/4": false, "1 3/4": false, "0.75": false,
		"9/12": true, "4/2": true, "2/1": true, "1 2/4": true, "1 5/4": true, "1.5/2": true,
	} {
		if n, _ := exact.Parse(text, exact.Point); n.Reducible != want {
			t.Errorf("%s: Reducible is %v", text, n.Reducible)
		}
	}
}

func TestFormulas(t *testing.T) {
	values := exact.Values{"a": big.NewRat(6, 1), "b": big.NewRat(-4, 1)}
	for formula, want := range map[string]string{
		"{a} * {b}":             "-24",
		"a x b + 2a - 2{a}":     "-24",
		"{a} ÷ ({b} + 13)":      "2/3",
		"{b}² - -2^2 + 2(a-5)":  "22",
		"0.1 + 0.2":             "0.3",
		"round(a / b) + abs(b)": "2",
		"round(2 / 3, 2)":       "0.67",
		"gcd(a, b) * lcm(a, b)": "24",
		"mod(b, a) + floor(-.5) + min(a, b) + max(a, b)": "3",
		"sqrt(a * a / 25) + round(sqrt(2) + pi, 3)":      "5.756",
		"{a} / ({b} + 4)": "it divides by zero",
		"1 / 0 + c":       "there is no number called c",
		"{a} {b}":         `a sign such as + or * is wanted before "{b}"`,
		"{a} *":           "it ends too soon",
		"(a":              "a ) is missing",
		"min(a)":          "write min as in min(a, b)",
		"9^9^9":           "its numbers grow too large",
		"sqrt(b)":         "it takes the root of a negative number",
	} {
		x, err := exact.Work(formula, values, exact.Point)
		got := fmt.Sprint(err)
		if err == nil {
			got = exact.Write(x, exact.Point)
		}
		if got != want {
			t.Errorf("%s gives %s, and should give %s", formula, got, want)
		}
	}
}

func TestEveryDrawThatTheRulesAllowIsMade(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for rules, want := range map[string]string{
		"a = -1 to 1":                        "a=-1|a=0|a=1",
		"{a} = 0.9 to 1.1":                   "a=0.9|a=1|a=1.1",
		"a = 10 to 35 step 10":               "a=10|a=20|a=30",
		"a = 2, 5 or 8..9":                   "a=2|a=5|a=8|a=9",
		"a = 1 to 3; b = 1 to a - 1":         "a=2 b=1|a=3 b=1|a=3 b=2",
		"a = 1 to 2\nb = 1 to 2; a ≠ b":      "a=1 b=2|a=2 b=1",
		"a = 2 to 3; c = max(a, 1) / 3; c<1": "a=2 c=2/3",
	} {
		seen := map[string]bool{}
		for range 200 {
			if values, err := exact.Draw(rules, exact.Point, dice); err == nil {
				seen[values.String()] = true
				testkit.Equal(t, exact.ParseValues(values.String()).String(), values.String())
			}
		}
		testkit.Equal(t, strings.Join(slices.Sorted(maps.Keys(seen)), "|"), want)
	}
}

func FuzzNumbers(f *testing.F) {
	f.Add("a = 1.5 to 3 step 1/2; b = round(a^2, 1), 4; a <> b")
	f.Add("-$1,234.5 x 10^(-3) and 2 ½")
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = exact.Draw(text, exact.Comma, rand.New(rand.NewPCG(1, 1)))
		plain := exact.Plain(text)
		for _, found := range exact.Find(plain, exact.Point) {
			testkit.That(t, found.From >= 0 && found.From < found.To && found.To <= len(plain), "it is out of place")
			if found.Rat != nil {
				again, _ := exact.Parse(exact.Write(found.Rat, exact.Point), exact.Point)
				testkit.Equal(t, again.RatString(), found.RatString())
			}
		}
	})
}
