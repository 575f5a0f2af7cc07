// Package desk works the real application as a person would: on a virtual X
// display, with real keys and a real mouse. It serves the window tests, the
// benchmarks and the screenshots, and needs Xvfb and xdotool.
package desk

import (
	"bufio"
	"context"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Patience is how long anything may take before it counts as never happening.
const Patience = time.Minute

// A Desk is a display of 1280×720, with a home folder of its own.
type Desk struct {
	// Home is the HOME of every program started here.
	Home string

	fail     func(error)
	display  string
	log      *os.File // what the programs write to standard error
	programs []*exec.Cmd
}

// New starts a display, keeping its files in dir. When anything goes wrong the
// desk calls fail, which must not return.
func New(dir string, fail func(error)) *Desk {
	log, err := os.Create(filepath.Join(dir, "stderr"))
	if err != nil {
		fail(err)
	}
	d := &Desk{Home: dir, log: log, fail: func(err error) {
		said, _ := os.ReadFile(log.Name())
		fail(fmt.Errorf("%w\n%s", err, said))
	}}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0",
		"1280x720x24", "-nolisten", "tcp", "-noreset", "-fbdir", dir)
	server.Stderr = log
	out, err := server.StdoutPipe()
	d.check(err)
	d.check(server.Start())
	d.programs = append(d.programs, server)
	number, err := bufio.NewReader(out).ReadString('\n')
	d.check(err)
	d.display = ":" + strings.TrimSpace(number)
	return d
}

func (d *Desk) check(err error) {
	if err != nil {
		d.fail(err)
	}
}

// Configure writes the application's settings.json.
func (d *Desk) Configure(settings string) {
	dir := filepath.Join(d.Home, ".config", "superpilot")
	d.check(os.MkdirAll(dir, 0o700))
	d.check(os.WriteFile(filepath.Join(dir, "settings.json"), []byte(settings), 0o600))
}

// ForgetPlaces drops every student's place, so that a lesson starts without asking whether to carry on.
func (d *Desk) ForgetPlaces() {
	d.check(os.RemoveAll(filepath.Join(d.Home, ".config", "superpilot", "Places")))
}

// Start starts a program, and does not wait for its window.
func (d *Desk) Start(program string, args ...string) *os.Process {
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = d.environment(), d.log
	d.check(cmd.Start())
	d.programs = append(d.programs, cmd)
	return cmd.Process
}

func (d *Desk) environment() []string {
	return []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + d.Home, "DISPLAY=" + d.display,
		"LANG=en_US.UTF-8", "LC_CTYPE=C.UTF-8", "FYNE_SCALE=1", "SUPERPILOT_DIALOGS=builtin",
		"SUPERPILOT_LISTEN=127.0.0.1:0",
	}
}

// Quit ends every program.
func (d *Desk) Quit() {
	for _, cmd := range d.programs[1:] {
		_ = cmd.Process.Kill() // it may have ended by itself
		_ = cmd.Wait()
	}
	d.programs = d.programs[:1]
}

// Close ends every program, and the display.
func (d *Desk) Close() {
	d.Quit()
	_ = d.programs[0].Process.Signal(os.Interrupt) // so that it removes its socket
	_ = d.programs[0].Wait()
	_ = d.log.Close()
}

// Layout changes the keyboard's layout, as to "fr" or "ru".
func (d *Desk) Layout(name string) {
	d.Press("shift") // X takes on the layout of the keyboard that was last used
	d.run("setxkbmap", name)
	d.Still()
}

func (d *Desk) xdotool(args ...string) { d.run("xdotool", args...) }

func (d *Desk) run(program string, args ...string) {
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(d.environment(), "LANG=C.UTF-8")
	if out, err := cmd.CombinedOutput(); err != nil {
		d.fail(fmt.Errorf("%s %q: %w: %s", program, args, err, out))
	}
}

// Front waits for a window whose title matches a pattern, puts it at the top
// left, and gives it the keyboard.
func (d *Desk) Front(title string) {
	d.xdotool("search", "--sync", "--onlyvisible", "--name", title, "windowmove",
		"0", "0", "windowraise", "windowfocus", "--sync")
	d.Still()
}

// Keys presses keys by their X names, such as Return, F5 or ctrl+s, letting
// the window come to rest after each.
func (d *Desk) Keys(names ...string) {
	for _, name := range names {
		d.Press(name)
		d.Still()
	}
}

// Press presses a key, and does not wait.
func (d *Desk) Press(name string) { d.xdotool("key", name) }

// Type types text, in which a newline is RETURN.
func (d *Desk) Type(text string) {
	d.xdotool("type", "--delay", "15", "--", strings.ReplaceAll(text, "\n", "\r"))
	d.Still()
}

// Point moves the mouse.
func (d *Desk) Point(to image.Point) {
	d.xdotool("mousemove", strconv.Itoa(to.X), strconv.Itoa(to.Y))
	d.Still()
}

// Click clicks at a pixel.
func (d *Desk) Click(x, y int) { d.Drag(image.Pt(x, y)) }

// Drag presses the button at one place, and lets go at the last of some others.
func (d *Desk) Drag(from image.Point, through ...image.Point) {
	d.Point(from)
	d.xdotool("mousedown", "1")
	for _, p := range through {
		d.Point(p)
	}
	d.xdotool("mouseup", "1")
	d.Still()
}
