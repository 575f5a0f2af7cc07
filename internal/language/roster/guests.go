//go:build !noguests

package roster

import (
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft"
	"superpilot/internal/language/cassette"
	"superpilot/internal/language/ti"
	"superpilot/internal/language/tutor"
)

func guests() []language.Language {
	return []language.Language{
		cassette.Language{},
		cassette.Language{IEEE: true},
		ti.Language{},
		applesoft.Language{},
		tutor.Language{},
	}
}
