package console

import (
	"io"
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

// Escapes asks a terminal to understand escape codes until undo is called.
func Escapes(w io.Writer) (undo func()) {
	var mode uint32
	f, ok := w.(*os.File)
	if !ok || windows.GetConsoleMode(windows.Handle(f.Fd()), &mode) != nil {
		return func() {}
	}
	// A console from before Windows 10 refuses, and shows the codes.
	_ = windows.SetConsoleMode(windows.Handle(f.Fd()),
		mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	return func() { _ = windows.SetConsoleMode(windows.Handle(f.Fd()), mode) }
}

// Streams returns where a program with a window can be heard: a file or pipe
// that it was given, or else a message box, which done shows as it exits. It does
// not borrow the console that started it, as closing that would end the program.
func Streams(title string) (stdout, stderr io.Writer, done func(status int)) {
	var answer, complaint strings.Builder
	heard := func(f *os.File, box io.Writer) io.Writer {
		if kind, err := windows.GetFileType(windows.Handle(f.Fd())); err == nil && kind != windows.FILE_TYPE_UNKNOWN {
			return f
		}
		return box
	}
	return heard(os.Stdout, &answer), heard(os.Stderr, &complaint), func(status int) {
		text := answer.String()
		icon := uint32(windows.MB_ICONINFORMATION)
		if status != 0 { // otherwise there was a window, which showed any complaint
			text, icon = complaint.String(), windows.MB_ICONERROR
		}
		if text != "" {
			_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), windows.StringToUTF16Ptr(title), icon)
		}
	}
}

// ReadInBackground has nothing to do, since Windows never stops a program for reading its terminal.
func ReadInBackground() {}
