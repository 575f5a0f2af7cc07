// Package exact reads and writes numbers as people do, and works out a teacher's
// formulas. Nothing in it is ever rounded.
package exact

import (
	"math/big"
	"strings"
)

// A Mark is the sign that parts a whole number from its decimals.
type Mark string

// The decimal marks. Either is understood where it can mean nothing else.
const (
	Point Mark = "."
	Comma Mark = ","
)

// A Form is a way of writing a number.
type Form uint8

// The forms.
const (
	Decimal  Form = iota // 2.5, or 25
	Fraction             // 5/2, or 2 1/2
	Power                // 2.5e3, 2.5 x 10^3, or 2^3
)

// A Number is a value, and how it was written. Its value must not be changed.
type Number struct {
	*big.Rat
	Form Form
	// Spelling is the same for two numbers that differ only in spaces, commas and noughts at the end.
	Spelling string
	// Reducible is set for a fraction that is not in its simplest form.
	Reducible bool
}

// Parse reads a text that is one number and nothing else: 6,650 or -2.5 or 2½ or 6.02×10²³.
func Parse(text string, mark Mark) (n Number, ok bool) {
	text = strings.TrimSpace(Plain(text))
	found := Find(text, mark)
	if len(found) != 1 || found[0].To != len(text) || found[0].Rat == nil {
		return Number{}, false
	}
	return found[0].Number, found[0].From == 0 && found[0].Currency == ""
}

// Places returns how many decimals a value has, or false if they never end.
func Places(x *big.Rat) (places int, ends bool) { return x.FloatPrec() }

// IsLong reports whether a value has more decimals than anyone would work out.
func IsLong(x *big.Rat) bool {
	const most = 6
	places, ends := Places(x)
	return !ends || places > most
}

// Write returns a value in decimals, or as a fraction if those would never end.
func Write(x *big.Rat, mark Mark) string {
	places, ends := Places(x)
	if !ends {
		return x.RatString()
	}
	return strings.Replace(x.FloatString(places), ".", string(mark), 1)
}

// Within reports whether a value is between two others, or is one of them.
func Within(x, low, high *big.Rat) bool { return x.Cmp(low) >= 0 && x.Cmp(high) <= 0 }

// largest bounds the bits of a value, so that no answer and no formula takes long to work out.
const largest = 1 << 14

// power returns a value to a whole power, or nil if that is too large or divides by zero.
func power(x *big.Rat, exponent *big.Int) *big.Rat {
	size := max(x.Num().BitLen(), x.Denom().BitLen())
	if exponent.BitLen() > 16 || int64(size)*new(big.Int).Abs(exponent).Int64() > largest {
		return nil
	}
	times := new(big.Int).Abs(exponent)
	above, below := new(big.Int).Exp(x.Num(), times, nil), new(big.Int).Exp(x.Denom(), times, nil)
	if exponent.Sign() < 0 {
		above, below = below, above
	}
	if below.Sign() == 0 {
		return nil
	}
	return new(big.Rat).SetFrac(above, below)
}

func ten() *big.Rat { return big.NewRat(10, 1) }
