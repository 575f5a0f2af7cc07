// Screenshots remakes the pictures in docs/images from the real window. make
// screenshots builds the application, and runs it from the top of the project.
package main

import (
	"image"
	"log"
	"os"
	"path/filepath"
	"time"

	"superpilot"
	"superpilot/internal/testkit/desk"
)

func check(err error) {
	if err != nil {
		log.Panic(err) // so that what is deferred is tidied away
	}
}

func main() {
	dir, err := os.MkdirTemp("", "superpilot-screenshots")
	check(err)
	defer func() { _ = os.RemoveAll(dir) }()
	sample := filepath.Join(dir, "Sample")
	check(os.CopyFS(sample, superpilot.Sample()))
	d := desk.New(dir, check)
	defer d.Close()
	d.Configure(`{"version": 1, "theme": "light"}`)
	save := func(name string, width, height int) {
		d.Point(image.Pt(1279, 719))
		time.Sleep(time.Second) // for the preview
		d.Save(filepath.Join("docs", "images", name+".png"), image.Rect(0, 0, width, height))
	}

	d.Start("bin/superpilot", "--lesson", sample)
	d.Front("SuperPILOT")
	time.Sleep(3 * time.Second) // for the fanfare
	save("student", 880, 660)
	d.Quit()

	d.Start("bin/superpilot", filepath.Join(sample, "turtle.pilot"))
	d.Front("SuperPILOT")
	d.Keys("ctrl+g")
	d.Type("12\n")
	save("workbench", 1280, 690)
	d.Quit()

	d.Start("bin/superpilot", filepath.Join(sample, "rivers.pilot"))
	d.Front("SuperPILOT")
	d.Keys("Down", "Down")
	save("cards", 1280, 690)
	d.Quit()

	check(os.WriteFile(filepath.Join(dir, "Animals.csv"), []byte(sheet), 0o666))
	d.Start("bin/superpilot", sample)
	d.Front("SuperPILOT")
	d.Keys("ctrl+shift+k")
	d.Click(533, 194) // the first file
	d.Click(989, 586) // Open
	save("import", 1280, 690)
	d.Quit()

	d.Start("bin/superpilot", "--lesson", waterCycle(dir))
	d.Front("SuperPILOT")
	save("page", 880, 660)
	d.Keys("Return")
	d.Click(560, 190) // the rain cloud
	d.Keys("Return")
	save("pointing", 880, 660)
	d.Quit()

	d.Start("bin/superpilot", sample)
	d.Front("SuperPILOT")
	d.Keys("ctrl+shift+g")
	save("flow", 1280, 690)
	d.Click(115, 12)  // the Diskette menu
	d.Click(140, 514) // its gallery
	save("gallery", 1280, 690)
	d.Click(90, 502) // the first picture in the catalog
	save("picture", 1280, 690)
	d.Quit()

	unit := takenUnit(dir)
	d.Start("bin/superpilot", unit)
	d.Front("SuperPILOT")
	d.Click(52, 204) // the log, in the catalog
	save("marks", 1280, 690)

	sittings := takeSittings(unit)
	d.Click(304, 12) // the Classroom menu
	d.Click(336, 72) // Start a Class
	d.Keys("Return")
	d.Front("For the projector")
	keepAtWork := joinClass(unit, sittings)
	save("projector", 960, 560)
	d.Front("Rivers - SuperPILOT")
	keepAtWork()
	save("board", 1280, 690)
}
