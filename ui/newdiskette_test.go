package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

func TestAnyTitleNamesAFreeFolder(t *testing.T) {
	dir := testkit.Folder(t, testkit.Files{"Water": ""})
	for title, name := range map[string]string{
		"Water":                  "Water 2",
		"../Année 6: 1/2 or 3?":  "Année 6 1 2 or 3",
		"...":                    "Lessons",
		strings.Repeat("水", 500): strings.Repeat("水", 60),
	} {
		testkit.Equal(t, freePath(dir, title, ""), filepath.Join(dir, name))
	}
}
