//go:build noguests

package roster

import "superpilot/internal/language"

// guests are left out of the smaller of a page's two players.
func guests() []language.Language { return nil }
