// Emptywindow is the least that a Fyne program can be: the baseline of make bench.
package main

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

func main() {
	w := app.NewWithID("org.superpilot.EmptyWindow").NewWindow("Empty")
	w.SetContent(container.NewCenter(widget.NewLabel("Hello")))
	w.Resize(fyne.NewSize(880, 660))
	w.ShowAndRun()
}
