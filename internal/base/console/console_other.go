//go:build !windows

package console

import (
	"io"
	"os"
)

// Escapes asks a terminal to understand escape codes until undo is called.
func Escapes(io.Writer) (undo func()) { return func() {} }

// Streams returns where a program with a window can be heard. It calls done as it exits.
func Streams(string) (stdout, stderr io.Writer, done func(status int)) {
	return os.Stdout, os.Stderr, func(int) {}
}
