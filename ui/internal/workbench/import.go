package workbench

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/memory"
	"superpilot/disk/source"
	"superpilot/hires"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/exchange/tune"
	"superpilot/sound"
	"superpilot/ui/internal/kit"
	"superpilot/ui/internal/project"
	"superpilot/ui/internal/tuneeditor"
)

// An importer brings in files, pictures and questions, and takes questions out again.
type importer struct{ *Workbench }

// Import brings a file from the computer on to the diskette. A photograph
// or a diagram becomes a quick-draw picture, a MIDI file a tune, and a file of questions cards.
func (b *Workbench) Import(path string) {
	if questions.MayHold(path) {
		b.importer.importQuestions(path)
		return
	}
	if tune.IsMIDI(path) {
		tuneeditor.Import(b.Window, path, func(notes sound.Tune, dropped string) {
			prompt := b.filer.namePrompt("Import a tune", "Import",
				fmt.Sprintf("%.10s", strings.ToLower(diskimage.Stem(path))), disk.Sound)
			prompt.More = kit.Paragraph(dropped)
			b.Prompt(prompt, func(title string) {
				b.create(project.Edit{Title: title, Kind: disk.Sound, Data: notes.Encode()})
			})
		})
		return
	}
	if slices.Contains(picture.Extensions, strings.ToLower(filepath.Ext(path))) {
		b.importer.importPictureAt(path)
		return
	}
	b.importer.importFile(path, plaintext.Encoding{})
}

func (b *importer) importFile(path string, encoding plaintext.Encoding) {
	f, err := transfer.Read(path, "", encoding)
	if b.Failed("The file cannot be imported", err) {
		return
	}
	if f.Doubt != "" {
		b.ChooseEncoding(f.Name, f.Raw, func(e plaintext.Encoding) { b.importFile(path, e) })
		return
	}
	var report source.Report
	err = b.project.Change(func(v disk.Volume) error {
		from := memory.Over(nil)
		err := disk.Save(from, f.Title, f.Kind, f.Data)
		if err != nil || !b.Languages.IsProgram(f.File) || f.Kind != disk.Other {
			return report.Add(f.File, f.Data, v)
		}
		r, err := from.Load()
		transfer.Carry(b.Languages, &report, r, r.Catalog().Files[0], v)
		return err
	})
	b.filer.reportCopy(report, err, "Imported "+f.Name+".", nil)
}

func (b *importer) importStored(d disk.Diskette, f disk.File) {
	if _, data, err := disk.Read(d, f.Name); !b.Failed("The picture cannot be imported", err) {
		b.importPicture(f.String(), data)
	}
}

// askImportFrom copies one file from another diskette. A file the size of a
// hi-res page comes as a quick-draw picture.
func (b *importer) askImportFrom() {
	b.filer.chooseDiskette(func(other source.Source) {
		r, err := other.Load()
		if b.Failed("That diskette cannot be read", err) {
			return
		}
		files := r.Catalog().Files
		var names []string
		for _, f := range files {
			names = append(names, fmt.Sprintf("%v  (%s)", f, cmp.Or(f.Foreign, string(f.Kind))))
		}
		b.Pick("Import from "+filepath.Base(other.Path), "Import", names, func(i int) {
			if f := files[i]; f.Kind == disk.Other && f.Size <= hires.PageSize+8 && f.Size >= hires.PageSize-8 {
				b.importStored(other, f)
				return
			}
			var report source.Report
			err := b.project.Change(func(v disk.Volume) error {
				transfer.Carry(b.Languages, &report, r, files[i], v)
				return nil
			})
			b.filer.reportCopy(report, err, "Imported "+files[i].String()+".", nil)
		})
	})
}
