// Superpilot is the desktop application. docs/command-line.md describes its arguments.
package main

import (
	"os"

	"superpilot/ui"
)

func main() { os.Exit(ui.Main(os.Args[1:], os.Stdout, os.Stderr)) }
