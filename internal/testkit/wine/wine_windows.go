//go:build wine

package wine

import _ "unsafe" // for go:linkname

// Wine 8 refuses the newer way of deleting that os.RemoveAll tries first, with
// an error that Go does not take for a refusal.
//
//go:linkname deleteTheOldWay internal/syscall/windows.TestDeleteatFallback
var deleteTheOldWay bool

func init() { deleteTheOldWay = true }
