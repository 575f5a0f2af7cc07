package testkit

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
)

// TextIn returns what tesseract reads in a picture.
func TextIn(picture image.Image) (string, error) {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return "", err
	}
	reader := exec.Command("tesseract", "-", "-", "--psm", "6")
	reader.Stdin, reader.Env = &file, append(os.Environ(), "OMP_THREAD_LIMIT=1")
	text, err := reader.Output()
	return string(text), err
}
