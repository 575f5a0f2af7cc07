// Superpilot is the desktop application. docs/command-line.md describes its arguments.
package main

import (
	"os"

	"superpilot/internal/base/console"
	"superpilot/ui"
)

func main() {
	stdout, stderr, done := console.Streams("SuperPILOT")
	status := ui.Main(os.Args[1:], stdout, stderr)
	done(status)
	os.Exit(status)
}
