package tuneeditor

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
	"superpilot/internal/exchange/tune"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
)

// Import reads a MIDI file, and calls then with its tune and with words on
// what could not be kept.
func Import(w kit.Window, path string, then func(notes sound.Tune, dropped string)) {
	var notes sound.Tune
	var dropped []string
	data, err := safefile.Read(path, tune.MaxFile)
	if err == nil {
		notes, dropped, err = tune.Read(path, data)
	}
	if err != nil {
		w.Failed("The tune cannot be imported", fmt.Errorf("%s: %w", path, err))
		return
	}
	for i, sentence := range dropped {
		dropped[i] = plaintext.Sentence(sentence)
	}
	then(notes, cmp.Or(strings.Join(dropped, "\n"), "Every note was kept."))
}

func (e *Editor) askImport() {
	e.bench.ChooseFile("Choose a MIDI file to add at the cursor", func(path string) {
		Import(e.bench.Window, path, func(notes sound.Tune, dropped string) {
			e.insert(e.written(notes)...)
			e.changed()
			e.zoom(0)
			e.bench.Ask("Imported "+filepath.Base(path), dropped, kit.Choice{Label: "OK", Do: e.Focus})
		})
	})
}
