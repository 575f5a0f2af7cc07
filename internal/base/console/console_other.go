//go:build !windows && !js

package console

import (
	"io"
	"os"
	"os/signal"
	"syscall"
)

// Escapes asks a terminal to understand escape codes until undo is called.
func Escapes(io.Writer) (undo func()) { return func() {} }

// Streams returns where a program with a window can be heard. It calls done as it exits.
func Streams(string) (stdout, stderr io.Writer, done func(status int)) {
	return os.Stdout, os.Stderr, func(int) {}
}

// ReadInBackground keeps a program that has been put in the background running when it reads its terminal.
func ReadInBackground() { signal.Ignore(syscall.SIGTTIN) }
