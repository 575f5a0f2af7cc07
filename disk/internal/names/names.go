// Package names tells apart the files of a catalog that lists one name twice.
package names

import (
	"strconv"

	"superpilot/disk"
)

// Distinct returns the names with each repeat numbered: A.TEXT, A~2.TEXT. The
// first keeps its name, since it is the one that an Apple would find.
func Distinct(names []string) []string {
	taken, seen := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	distinct := make([]string, len(names))
	for i, name := range names {
		distinct[i] = name
		title, _ := disk.Split(name)
		for n := 2; seen[name] && taken[distinct[i]]; n++ {
			distinct[i] = title + "~" + strconv.Itoa(n) + name[len(title):]
		}
		seen[name], taken[distinct[i]] = true, true
	}
	return distinct
}
