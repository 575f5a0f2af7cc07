package workbench

import (
	"fmt"
	"path/filepath"

	"superpilot/disk"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/base/safefile"
	"superpilot/internal/exchange/picture"
	"superpilot/ui/internal/cardeditor"
	"superpilot/ui/internal/pictureeditor"
)

const cannotImportPicture = "The picture cannot be imported"

// importPictureAt puts a picture straight on a card, if cards are in front. Otherwise it asks how it is to look.
func (b *importer) importPictureAt(path string) {
	if t := b.tabs.front(); t.inCards() {
		b.importForCard(path, t.cards.Frame())
	} else if data, err := safefile.Read(path, picture.MaxFile); !b.Failed(cannotImportPicture, about(path, err)) {
		b.importPicture(filepath.Base(path), data)
	}
}

func about(path string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// askPicture imports a picture for a card, and stays with the card.
func (b *importer) askPicture(frame cardeditor.Frame) {
	b.ChooseFile("Choose a picture", func(path string) { b.importForCard(path, frame) })
}

func (b *importer) importForCard(path string, frame cardeditor.Frame) {
	b.Background(func() func() {
		var original *picture.Original
		data, err := safefile.Read(path, picture.MaxFile)
		if err == nil {
			original, err = picture.Open(path, data, nil)
		}
		if err != nil {
			return func() { b.Failed(cannotImportPicture, about(path, err)) }
		}
		imported := original.Import(original.ForCard(frame.IsPointedAt))
		return func() {
			if title := picture.FreeTitle(b.catalog, path); b.addPicture(title, imported) {
				frame.Put(title)
			}
		}
	})
}

func (b *importer) importPicture(name string, data []byte) {
	prompt := b.filer.namePrompt("Import a picture", "Import", picture.FreeTitle(b.catalog, name), disk.QuickDraw)
	pictureeditor.Import(b.Window, name, data, prompt, func(title string, imported picture.Imported) {
		if b.addPicture(title, imported) {
			f, _ := b.catalog.Lookup(title, disk.QuickDraw)
			b.openFile(f)
		}
	})
}

func (b *importer) addPicture(title string, imported picture.Imported) (added bool) {
	note, err := b.project.AddPicture(title, imported)
	b.saver.refresh()
	if note != "" && err == nil {
		b.Tell("The original was not kept", plaintext.Sentence(note))
	}
	return !b.Failed(cannotImportPicture, err)
}
