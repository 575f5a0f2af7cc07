// Package cli is what the two commands' command lines have in common.
package cli

import (
	"flag"
	"io"
)

// Version is the release.
const Version = "1.2.0"

// The exit statuses.
const (
	ExitOK       = 0
	ExitProblems = 1 // author errors, a failed check, or damage
	ExitUsage    = 2 // bad usage or unreadable input
	ExitCutShort = 3 // out of keys or steps
)

// Flags is a set of flags that may stand before or after the other words.
type Flags struct {
	*flag.FlagSet
	Help, Version bool
}

// NewFlags returns a set that knows --help and --version, and prints nothing.
func NewFlags() *Flags {
	f := &Flags{FlagSet: flag.NewFlagSet("", flag.ContinueOnError)}
	f.SetOutput(io.Discard)
	f.BoolVar(&f.Help, "help", false, "")
	f.BoolVar(&f.Help, "h", false, "")
	f.BoolVar(&f.Version, "version", false, "")
	return f
}

// Words sets the flags, and returns the other words. All after "--" are words.
func (f *Flags) Words(args []string) ([]string, error) {
	var words []string
	for {
		if err := f.Parse(args); err != nil {
			return nil, err
		}
		rest := f.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(words, rest...), nil
		}
		words, args = append(words, rest[0]), rest[1:]
	}
}

// A List is a flag that may be repeated.
type List []string

func (l *List) String() string { return "" }

// Set adds a value.
func (l *List) Set(value string) error {
	*l = append(*l, value)
	return nil
}
