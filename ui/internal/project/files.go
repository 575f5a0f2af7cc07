package project

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"superpilot/disk"
	"superpilot/disk/diskimage"
	"superpilot/disk/source"
	"superpilot/internal/exchange/picture"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/language"
)

// stored is a file apart from its diskette.
type stored struct {
	disk.File
	data   []byte
	from   disk.Reader // the diskette as it was, which knows the file's type
	edited bool        // the file there is not the same as data
}

// put stores the file under a title. On an image it keeps its type and holes.
func (s stored) put(v disk.Volume, title string) (err error) {
	name := s.Name
	if title != s.Title {
		if name, err = v.StoredName(title, s.Kind); err != nil {
			return err
		}
	}
	if adopted, err := diskimage.AdoptAs(v, s.from, s.Name, name); adopted && (err != nil || !s.edited) {
		return err
	}
	return Edit{title, s.Kind, s.data}.put(v)
}

// family returns a file, with a drawing's quick-draw picture, a quick-draw
// picture's original, or a character set's figures.
func family(c disk.Catalog, f disk.File) []disk.File {
	if figures, ok := Figures(c, f); ok {
		return []disk.File{f, figures}
	}
	if original, ok := picture.OriginalOf(c, f); ok {
		return []disk.File{f, original}
	}
	if quick, ok := c.Lookup(f.Title, disk.QuickDraw); ok && f.Kind == disk.Graphics {
		return []disk.File{f, quick}
	}
	return []disk.File{f}
}

// CheckName says why a title cannot be given to a new file, if it cannot. It
// keeps to the names that lessons can write and every format can hold.
func CheckName(c disk.Catalog, title string, kind disk.Kind) error {
	const longest = 10
	// Kinds that one instruction can name cannot share a title.
	isPicture := func(k disk.Kind) bool { return k == disk.Graphics || k == disk.QuickDraw }
	taken := slices.ContainsFunc(disk.Kinds(), func(k disk.Kind) bool {
		_, there := c.Lookup(title, k)
		return there && (k == kind || isPicture(k) && isPicture(kind) || k.IsLesson() && kind.IsLesson())
	})
	switch {
	case title == "":
		return errors.New("type a name")
	case strings.ContainsAny(title, `:,;#$`) ||
		strings.ContainsFunc(title, func(r rune) bool { return r < ' ' || r > '~' }):
		return errors.New("use plain letters and digits; a name cannot hold : , ; # or $")
	case len(title) > longest && kind.Suffix() != "":
		return errors.New("a name can have up to ten characters")
	case taken:
		return errors.New("that name is taken")
	case kind == disk.QuickDraw && !strings.Contains(title, "!"):
		return errors.New("the name of a quick-draw picture needs a ! in it")
	}
	return transfer.CheckTitle(title)
}

// Create adds a file that must not exist, and returns it.
func (p *Project) Create(e Edit) (f disk.File, err error) {
	err = p.Change(func(v disk.Volume) error {
		if _, taken := v.Catalog().Lookup(e.Title, e.Kind); taken {
			return fmt.Errorf("%s: %w", e.Title, disk.ErrExists)
		}
		err := e.put(v)
		f, _ = v.Catalog().Lookup(e.Title, e.Kind)
		return err
	})
	return f, err
}

// AddPicture adds an imported picture. A note says if its original could not be kept.
func (p *Project) AddPicture(title string, i picture.Imported) (note string, err error) {
	err = p.Change(func(v disk.Volume) (err error) {
		if note, err = i.Put(v, title); err != nil {
			return err
		}
		return moveBackground(v, title, title)
	})
	return note, err
}

// IsPart reports whether a file goes with another, and so is not listed for itself.
func IsPart(c disk.Catalog, f disk.File) bool {
	return f.Kind == disk.Other && slices.ContainsFunc(c.Files, func(head disk.File) bool {
		isNamedAlike := strings.EqualFold(head.Title, strings.TrimSuffix(f.Name, path.Ext(f.Name)))
		return head != f && (isNamedAlike || head.Kind == disk.CharacterSet) && slices.Contains(family(c, head), f)
	})
}

// Rename gives a file another title. An open document follows it.
func (p *Project) Rename(f disk.File, title string) error {
	var renamed disk.File
	err := p.Change(func(v disk.Volume) error {
		for _, member := range family(v.Catalog(), f) {
			if err := disk.Retitle(v, member, retitled(member, f, title), member.Kind); err != nil {
				return err
			}
		}
		renamed, _ = v.Catalog().Lookup(title, f.Kind)
		_, quick := v.Catalog().Lookup(title, disk.QuickDraw)
		if quick && (f.Kind == disk.Graphics || f.Kind == disk.QuickDraw) {
			return moveBackground(v, f.Title, title)
		}
		return nil
	})
	if d := p.Document(f); d != nil && err == nil {
		d.File = renamed
	}
	return err
}

// Duplicate copies a file, unsaved edits and all, under another title.
func (p *Project) Duplicate(f disk.File, title string) error {
	r, err := p.Draft().Load()
	if err != nil {
		return err
	}
	saved, err := p.Load()
	if err != nil {
		return err
	}
	return p.Change(func(v disk.Volume) error {
		for _, member := range family(r.Catalog(), f) {
			if _, taken := v.Catalog().Lookup(title, member.Kind); taken && member.Kind == f.Kind {
				return fmt.Errorf("%s: %w", title, disk.ErrExists)
			}
			data, err := disk.Contents(r, member)
			copied := stored{File: member, data: data}
			if was, err := saved.Read(member.Name); err == nil {
				copied.from, copied.edited = saved, !bytes.Equal(was, data)
			}
			if err = cmp.Or(err, copied.put(v, retitled(member, f, title))); err != nil {
				return err
			}
		}
		return nil
	})
}

// Delete removes a file, keeping it, unsaved edits and all, for Undelete.
func (p *Project) Delete(f disk.File) error {
	var gone []stored
	before, err := p.Load()
	if err != nil {
		return err
	}
	err = p.Change(func(v disk.Volume) error {
		for _, member := range family(v.Catalog(), f) {
			s := stored{File: member}
			then, _ := before.ReadRaw(member.Name)
			if now, _ := v.ReadRaw(member.Name); bytes.Equal(then, now) {
				s.from = before
			}
			data, err := v.Read(member.Name)
			if err != nil {
				data, err = v.ReadRaw(member.Name)
			}
			if d := p.Document(member); d != nil && d.Dirty() {
				data, s.edited = d.Bytes(), true
			}
			if err = errors.Join(err, v.Remove(member.Name)); err != nil {
				return fmt.Errorf("%v: %w", member, err)
			}
			s.data = data
			gone = append(gone, s)
			if f.Kind == disk.CharacterSet && len(gone) > 1 && len(gone[0].data) > setSize {
				gone = gone[:1] // the unsaved character set has its own figures
			}
		}
		return nil
	})
	if err == nil {
		p.trash = append(p.trash, gone)
	}
	return err
}

// Deleted returns the file that Undelete would bring back.
func (p *Project) Deleted() (disk.File, bool) {
	if len(p.trash) == 0 {
		return disk.File{}, false
	}
	return p.trash[len(p.trash)-1][0].File, true
}

// Undelete brings back the file last deleted, under a new title if its own
// has been taken since.
func (p *Project) Undelete() error {
	last := len(p.trash) - 1
	if last < 0 {
		return nil
	}
	err := p.Change(func(v disk.Volume) error {
		first := p.trash[last][0]
		title, err := first.Title, error(nil)
		_, taken := v.Catalog().Lookup(title, first.Kind)
		if taken || slices.ContainsFunc(v.Catalog().Files, func(f disk.File) bool { return f.Name == first.Name }) {
			title, err = source.FreeTitle(v, title, first.Kind)
		}
		for _, s := range p.trash[last] {
			err = errors.Join(err, s.put(v, retitled(s.File, first.File, title)))
		}
		return err
	})
	if err == nil {
		p.trash = p.trash[:last]
	}
	return err
}

// CopyTo copies a file, unsaved edits and all, to another diskette. It
// replaces nothing there.
func (p *Project) CopyTo(languages language.Table, f disk.File, other disk.Diskette) (report source.Report, err error) {
	r, err := p.Draft().Load()
	if err != nil {
		return report, err
	}
	err = other.Change(func(v disk.Volume) error {
		for _, member := range family(r.Catalog(), f) {
			transfer.Carry(languages, &report, r, member, v)
		}
		background, has := backgroundOf(r, f)
		if _, there := v.Catalog().Lookup(background.Title, background.Kind); has && !there {
			for _, member := range family(r.Catalog(), background) {
				transfer.Carry(languages, &report, r, member, v)
			}
		}
		return nil
	})
	return report, err
}
