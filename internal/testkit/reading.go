package testkit

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
)

// TextIn returns what tesseract reads in a picture of one block of text.
func TextIn(picture image.Image) (string, error) { return readAs("6", picture) }

// ScatteredTextIn is TextIn for a window, whose words stand apart and on several colours.
func ScatteredTextIn(picture image.Image) (string, error) { return readAs("11", picture) }

func readAs(layout string, picture image.Image) (string, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return "", err
	}
	reader := exec.Command("tesseract", "-", "-", "--psm", layout)
	reader.Stdin, reader.Env = &file, append(os.Environ(), "OMP_THREAD_LIMIT=1")
	text, err := reader.Output()
	return string(text), err
}
