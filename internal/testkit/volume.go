package testkit

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"superpilot/disk"
)

// Churn writes, renames and removes lessons until a volume has often been full. After each
// change, the volume as it is opened afresh must have just what a map would, and no damage.
func Churn(t *testing.T, v disk.Volume, reopen func() disk.Reader) {
	dice := rand.New(rand.NewPCG(19, 82))
	anyName := func() string {
		name, err := v.StoredName(fmt.Sprint("lesson", dice.IntN(12)), disk.Lesson)
		Must(t, err)
		return name
	}
	want, refusals := map[string]string{}, 0
	for step := range 150 {
		name, other := anyName(), anyName()
		text := strings.Repeat(fmt.Sprintf("t:step %d\n", step), 1+dice.IntN(4000))
		switch dice.IntN(4) {
		case 0:
			if v.Remove(name) == nil {
				delete(want, name)
			}
		case 1:
			if v.Rename(name, other) == nil && name != other {
				want[other] = want[name]
				delete(want, name)
			}
		default:
			if err := v.Write(name, []byte(text)); errors.Is(err, disk.ErrFull) {
				refusals++
			} else {
				Must(t, err)
				want[name] = text
			}
		}
		r, got := reopen(), map[string]string{}
		for _, f := range r.Catalog().Files {
			data, err := r.Read(f.Name)
			Must(t, err)
			got[f.Name] = string(data)
		}
		That(t, maps.Equal(got, want) && r.Catalog().Damage == nil, fmt.Sprint("it is wrong after step ", step))
	}
	Above(t, refusals, 0)
}
