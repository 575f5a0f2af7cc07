// Package xmltree reads XML as a tree that is easy to search, and forgives what other tools get wrong.
// It knows nothing of namespaces, and never fetches or expands anything that a file declares.
package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"superpilot/internal/base/plaintext"
)

// The limits of a file.
const (
	mostNodes = 1_000_000
	deepest   = 200
)

// A Node is an element. Any method may be called on nil, which has nothing in it.
type Node struct {
	Name     string
	Line     int
	Children []*Node

	attributes []xml.Attr
	text       []byte
	source     string // between its tags
}

// Parse returns a file's outermost element.
func Parse(data []byte) (*Node, error) {
	text, err := plaintext.Decode(data)
	if err != nil {
		return nil, err
	}
	return ParseText(text)
}

// ParseText is Parse for a file that has been decoded.
func ParseText(text string) (*Node, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	document := &Node{}
	open, starts := []*Node{document}, []int64{0}
	for count := 0; ; {
		before, inner := d.InputOffset(), open[len(open)-1]
		token, err := d.Token()
		if err != nil {
			return finished(document, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			n := &Node{Name: token.Name.Local, attributes: token.Attr}
			n.Line, _ = d.InputPos()
			if count++; count > mostNodes || len(open) > deepest {
				return nil, fmt.Errorf("line %d: it has more than a million tags, or more than %d within one another",
					n.Line, deepest)
			}
			inner.Children = append(inner.Children, n)
			open, starts = append(open, n), append(starts, d.InputOffset())
		case xml.EndElement:
			inner.source = text[min(starts[len(starts)-1], before):before]
			open, starts = open[:len(open)-1], starts[:len(starts)-1]
		case xml.CharData:
			inner.text = append(inner.text, token...)
		}
	}
}

func finished(document *Node, err error) (*Node, error) {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: the XML is damaged: %s", syntax.Line, syntax.Msg)
	}
	switch {
	case !errors.Is(err, io.EOF):
		return nil, err
	case len(document.Children) == 0:
		return nil, errors.New("it is not XML")
	}
	return document.Children[0], nil
}

// Child returns the first element at a path of names.
func (n *Node) Child(path ...string) *Node {
	for _, name := range path {
		found := n.All(name)
		if len(found) == 0 {
			return nil
		}
		n = found[0]
	}
	return n
}

// All returns the children that have a name.
func (n *Node) All(name string) (found []*Node) {
	for i := 0; n != nil && i < len(n.Children); i++ {
		if n.Children[i].Name == name {
			found = append(found, n.Children[i])
		}
	}
	return found
}

// Find returns the elements of a name at any depth, but not those within one another.
func (n *Node) Find(name string) (found []*Node) {
	for i := 0; n != nil && i < len(n.Children); i++ {
		if child := n.Children[i]; child.Name == name {
			found = append(found, child)
		} else {
			found = append(found, child.Find(name)...)
		}
	}
	return found
}

// First returns the first that Find would.
func (n *Node) First(name string) *Node {
	if found := n.Find(name); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Attribute returns one, or nothing.
func (n *Node) Attribute(name string) string {
	for i := 0; n != nil && i < len(n.attributes); i++ {
		if n.attributes[i].Name.Local == name {
			return n.attributes[i].Value
		}
	}
	return ""
}

// Text returns an element's text, without spaces at its ends. If HTML has been written straight into it, that is kept.
func (n *Node) Text() string {
	if n != nil && len(n.Children) > 0 {
		return strings.TrimSpace(n.source)
	}
	return strings.TrimSpace(n.Exactly())
}

// Exactly returns an element's own text, spaces and all.
func (n *Node) Exactly() string {
	if n == nil {
		return ""
	}
	return string(n.text)
}
