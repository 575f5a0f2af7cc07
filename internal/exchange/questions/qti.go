package questions

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/xmltree"
)

var errLaterQTI = errors.New("it is in QTI 2 or later; export it as QTI 1.2, which is what Canvas gives")

// readPackage reads the quizzes in a zip of QTI 1.2.
func (f *Found) readPackage(data []byte) error {
	z, err := openZip(data)
	if err != nil {
		return err
	}
	f.inside = z.picture
	// A whole course has each quiz twice, and the second has more in it.
	isFuller := func(m *zip.File) bool { return ending(m.Name) == ".qti" }
	wanted := ".xml"
	if slices.ContainsFunc(z.members, isFuller) {
		wanted = ".qti"
	}
	err = errors.New("it has no quiz in QTI 1.2")
	for _, member := range z.members {
		if ending(member.Name) != wanted || strings.HasPrefix(member.Name, "__MACOSX") || f.pastLimit() != nil {
			continue
		}
		text, failure := z.read(member)
		switch {
		case failure != nil:
			return failure
		case bytes.Contains(text, []byte("<questestinterop")):
			if err = f.readMember(z, member.Name, text); err != nil {
				return err
			}
		case err != nil && bytes.Contains(text, []byte("<assessmentItem")):
			err = errLaterQTI
		}
	}
	return err
}

func (f *Found) readMember(z *zipped, name string, text []byte) error {
	root, err := xmltree.Parse(text)
	if err != nil {
		return errors.Join(errors.New(name), err)
	}
	settings, _ := z.tree(path.Join(path.Dir(name), "assessment_meta.xml")) // only Canvas has one
	f.part = path.Base(name)
	f.readQTI(root, isYes(settings.Child("shuffle_answers").Text()))
	return nil
}

// readQTI reads the items that are anywhere within an element.
func (f *Found) readQTI(n *xmltree.Node, shuffled bool) {
	if n.Name == "assessment" || n.Name == "objectbank" {
		f.category = strings.TrimSpace(n.Attribute("title") + " " + metadataOf(n)["bank_title"])
	}
	first := len(f.Cards)
	for _, child := range n.Children {
		if child.Name == "item" && f.pastLimit() == nil {
			qtiItem{f.draftAt(child.Line), child, metadataOf(child)}.read(shuffled)
		} else {
			f.readQTI(child, shuffled)
		}
	}
	selection := n.Child("selection_ordering", "selection")
	ask, _ := strconv.Atoi(selection.Child("selection_number").Text())
	group := f.Cards[first:]
	if selection.Child("sourcebank_ref") != nil && len(group) == 0 {
		f.note(n.Line, "a group that draws on a question bank did not come; export the bank too")
	}
	asksNothing := func(c deck.Card) bool { return !c.Kind.IsQuestion() }
	if ask > 0 && ask < len(group) && !slices.ContainsFunc(group, asksNothing) {
		f.Cards = slices.Insert(f.Cards, first, deck.Card{Kind: deck.Pool, Ask: ask, Among: len(group)})
		f.Categories = append(f.Categories, f.category)
	}
}

func metadataOf(n *xmltree.Node) map[string]string {
	fields := map[string]string{}
	for _, holder := range []*xmltree.Node{n.Child("itemmetadata"), n.Child("qtimetadata")} {
		for _, field := range holder.Find("qtimetadatafield") {
			fields[field.Child("fieldlabel").Text()] = field.Child("fieldentry").Text()
		}
	}
	return fields
}
