package exact

import (
	"errors"
	"math/big"
)

// A function is one that a formula can use. It is given its first and last values, and how many there are.
type function struct {
	least, most int
	example     string
	work        func(a, b *big.Rat, count int) (*big.Rat, error)
}

var functions = map[string]function{
	"abs":   {1, 1, "abs(a)", func(a, _ *big.Rat, _ int) (*big.Rat, error) { return new(big.Rat).Abs(a), nil }},
	"floor": {1, 1, "floor(a / b)", func(a, _ *big.Rat, _ int) (*big.Rat, error) { return floor(a), nil }},
	"round": {1, 2, "round(a / b, 2)", round},
	"sqrt":  {1, 1, "sqrt(a)", root},
	"min":   {2, 2, "min(a, b)", extreme(-1)},
	"max":   {2, 2, "max(a, b)", extreme(1)},
	"mod":   {2, 2, "mod(a, b)", remainder},
	"gcd":   {2, 2, "gcd(a, b)", commonFactor},
	"lcm":   {2, 2, "lcm(a, b)", commonMultiple},
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

// round takes a half away from nought, as a school does.
func round(x, places *big.Rat, count int) (*big.Rat, error) {
	scale := big.NewRat(1, 1)
	if count == 2 {
		scale = power(ten(), floor(places).Num())
	}
	if scale == nil {
		return nil, ErrLarge
	}
	rounded, _ := new(big.Rat).SetString(new(big.Rat).Mul(x, scale).FloatString(0))
	return rounded.Quo(rounded, scale), nil
}

// root is exact for a square, and otherwise has twelve decimals.
func root(x, _ *big.Rat, _ int) (*big.Rat, error) {
	if x.Sign() < 0 {
		return nil, ErrRoot
	}
	r := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
	if new(big.Rat).Mul(r, r).Cmp(x) == 0 {
		return r, nil
	}
	scale := big.NewRat(1e12, 1)
	scaled := floor(new(big.Rat).Mul(x, new(big.Rat).Mul(scale, scale)))
	return r.Quo(r.SetInt(new(big.Int).Sqrt(scaled.Num())), scale), nil
}

func pi() *big.Rat { return big.NewRat(3141592653590, 1e12) }

func extreme(way int) func(a, b *big.Rat, _ int) (*big.Rat, error) {
	return func(a, b *big.Rat, _ int) (*big.Rat, error) {
		if a.Cmp(b) == way {
			return a, nil
		}
		return b, nil
	}
}

func remainder(a, b *big.Rat, _ int) (*big.Rat, error) {
	if b.Sign() == 0 {
		return nil, ErrZero
	}
	times := floor(new(big.Rat).Quo(a, b))
	return times.Sub(a, times.Mul(times, b)), nil
}

func commonFactor(a, b *big.Rat, _ int) (*big.Rat, error) {
	if !a.IsInt() || !b.IsInt() {
		return nil, errors.New("gcd and lcm take whole numbers")
	}
	return new(big.Rat).SetInt(new(big.Int).GCD(nil, nil, a.Num(), b.Num())), nil
}

func commonMultiple(a, b *big.Rat, count int) (*big.Rat, error) {
	factor, err := commonFactor(a, b, count)
	if err != nil || factor.Sign() == 0 {
		return factor, err
	}
	product := new(big.Rat).Mul(a, b)
	return product.Abs(product.Quo(product, factor)), nil
}
