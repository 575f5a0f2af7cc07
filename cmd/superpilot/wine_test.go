//go:build linux

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/internal/exchange/transfer"
	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/desk"
)

func TestAStudentCopyUnderWine(t *testing.T) {
	built := os.Getenv("SUPERPILOT_EXE")
	if built == "" {
		t.Skip("make test-windows runs this")
	}
	dir, exe := t.TempDir(), testkit.Read(t, built)
	program := filepath.Join(dir, "superpilot.exe")
	lessons := filepath.Join(dir, "lessons.dsk")
	testkit.Must(t, os.WriteFile(program, exe, 0o777))
	for _, resource := range []string{"GLFW_ICON", "ProductVersion"} {
		if !bytes.Contains(exe, []byte(strings.Join(strings.Split(resource, ""), "\x00"))) {
			t.Errorf("the program has no %s", resource)
		}
	}
	if help, err := exec.Command("wine", program, "--help").Output(); !bytes.HasPrefix(help, []byte("Usage:")) {
		t.Errorf("--help gave %q, %v", help, err)
	}
	testkit.Must(t, exec.Command("wineserver", "--wait").Run()) // it has no display
	diskette := testkit.Diskette(t, testkit.Files{
		"hello.pilot": "d:n$(9)\nt:Who is there?\na:$n$\nks:Name: $n$\nt:Welcome, $n$ !\na:",
		"system.log":  "",
	})
	_, err := transfer.Convert(roster.All(), testkit.Load(t, diskette), lessons, disk.DOS33)
	testkit.Must(t, err)

	d := desk.New(t.TempDir(), func(err error) { t.Fatal(err) })
	defer d.Close()
	settings := filepath.Join(os.Getenv("WINEPREFIX"), "drive_c", "users",
		"student", "AppData", "Roaming", "superpilot")
	testkit.Must(t, os.MkdirAll(settings, 0o777))
	testkit.Must(t,
		os.WriteFile(filepath.Join(settings, "settings.json"),
			[]byte(`{"monitor": "mono", "sharpText": false}`), 0o666))
	d.Start("env", "WINEPREFIX="+os.Getenv("WINEPREFIX"), "WINEDEBUG=-all", "USER=student",
		"WINEDLLOVERRIDES=mscoree,mshtml=", "wine", program)
	d.Front("SuperPILOT")
	d.Expect("Who is there?")
	d.Click(300, 300)
	d.Type("ada\n")
	d.Expect("Welcome, ada!")
	d.Until("the name in the records", func() bool {
		return strings.Contains(stored(lessons, "system.log"), "Name: ada")
	})
	d.Until("the lock to go", func() bool {
		left, _ := os.ReadDir(dir)
		return len(left) == 2
	})
}
