package interp

import "superpilot/internal/base/records"

// A house is a host that has other languages too. The application's hosts are
// houses; no other need be.
type house interface {
	// Due asks for a Tick before the steps that were granted are used up.
	Due() bool
	// Log returns the records of the sitting, which outlast this machine.
	Log() *records.Log
	// Takes reports whether another machine will run the lesson that a name
	// stands for, and gives its title. The lesson of that name that was found,
	// if there is one, is passed.
	Takes(name string, found FileData) (title string, taken bool)
}

// alone stands in for a host that is not a house.
type alone struct{ log records.Log }

func (*alone) Due() bool                             { return false }
func (a *alone) Log() *records.Log                   { return &a.log }
func (*alone) Takes(string, FileData) (string, bool) { return "", false }

// A handover is the error of loading a lesson that another machine will run.
// It holds the lesson's title.
type handover string

func (h handover) Error() string { return string(h) + " is in another language" }
