// Package superpilot holds the files that are built into the application.
// They are embedded from here so that lessons/ stays a plain diskette.
package superpilot

import (
	"embed"
	"io/fs"
)

//go:embed lessons
var lessons embed.FS

//go:embed guests
var guests embed.FS

//go:embed docs/language.md
var reference string

//go:embed docs/languages/*.md
var manuals embed.FS

//go:embed docs/cards.md docs/class.md docs/teachers.md docs/authors.md docs/collectors.md docs/images/*.png
var guides embed.FS

//go:embed assets/icon.png
var icon string

// Sample returns the files of the sample diskette.
func Sample() fs.FS {
	sample, _ := fs.Sub(lessons, "lessons") // it fails only for an invalid name
	return sample
}

// Guests returns the files of the second sample diskette, which has a lesson
// in each of the other languages.
func Guests() fs.FS {
	sample, _ := fs.Sub(guests, "guests")
	return sample
}

// Reference returns the language reference, in Markdown.
func Reference() string { return reference }

// Guides returns the guides for authors, teachers and collectors, in Markdown, and their pictures.
func Guides() fs.FS {
	docs, _ := fs.Sub(guides, "docs") // it fails only for an invalid name
	return docs
}

// Icon returns the application's icon, as a PNG file.
func Icon() []byte { return []byte(icon) }

// Manual returns the reference of a guest language, such as "tutor", in
// Markdown. It is empty if there is no such language.
func Manual(language string) string {
	text, _ := manuals.ReadFile("docs/languages/" + language + ".md")
	return string(text)
}
