//go:build linux

package main

import (
	"cmp"
	"context"
	"os"
	"testing"
	"time"

	chrome "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"superpilot/internal/testkit"
)

// control is the modifier of a key that is pressed with Ctrl.
const control = 2

// startChromium returns what opens a window of a new Chromium.
func startChromium(t testing.TB, downloads string) func(testing.TB) window {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.Flag("no-sandbox", os.Getuid() == 0), // it has none for root
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("disable-component-update", true),
		chromedp.StartTimeout(time.Minute))
	ctx, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, quit := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		quit()
		release()
	})
	testkit.Must(t, chromedp.Do(ctx))
	_, err := chromedp.CallBrowser(ctx, chrome.SetDownloadBehavior, chrome.SetDownloadBehaviorParams{
		Behavior:     "allow",
		DownloadPath: downloads,
	})
	testkit.Must(t, err)

	return func(t testing.TB) window {
		ctx, done := chromedp.NewContext(ctx, chromedp.WithNewWindow(true))
		t.Cleanup(done)
		c := chromium{t, ctx}
		c.do(chromedp.EmulateViewport(laptopWidth, laptopHeight))
		return c
	}
}

// A chromium is a window of Chromium, which can also stand in for a phone.
type chromium struct {
	t   testing.TB
	ctx context.Context
}

func (c chromium) do(steps ...chromedp.Action[chromedp.Void]) {
	c.t.Helper()
	testkit.Must(c.t, chromedp.Do(c.ctx, steps...))
}

func (c chromium) visit(address string) { c.do(chromedp.Navigate(address)) }
func (c chromium) reload()              { c.do(chromedp.Reload()) }
func (c chromium) clickAt(x, y float64) { c.do(chromedp.MouseClickXY(x, y)) }

func (c chromium) evaluate(script string) string {
	c.t.Helper()
	text, err := chromedp.Run(c.ctx, chromedp.Evaluate[string](script, chromedp.EvalAwaitPromise))
	testkit.Must(c.t, err)
	return text
}

func (c chromium) preload(script string) {
	params := page.AddScriptToEvaluateOnNewDocumentParams{Source: script}
	_, err := chromedp.Call(c.ctx, page.AddScriptToEvaluateOnNewDocument, params)
	testkit.Must(c.t, err)
}

// typeKey gives the key its own text, so that a page can refuse it, as it can a real one's.
func (c chromium) typeKey(key rune) {
	name := cmp.Or(map[rune]string{'\r': "Enter", '\b': "Backspace"}[key], string(key))
	c.press(
		input.DispatchKeyEventParams{Key: name, Text: string(key), WindowsVirtualKeyCode: map[rune]int64{'\b': 8}[key]},
	)
}

// press presses one key, just as it is described.
func (c chromium) press(key input.DispatchKeyEventParams) {
	key.Type = "keyDown"
	_, err := chromedp.Call(c.ctx, input.DispatchKeyEvent, key)
	testkit.Must(c.t, err)
}

// insert types a whole text at once, as a paste or a tablet's keyboard does.
func (c chromium) insert(text string) {
	_, err := chromedp.Call(c.ctx, input.InsertText, input.InsertTextParams{Text: text})
	testkit.Must(c.t, err)
}

func (c chromium) becomePhone(width, height int64) {
	twice := chromedp.EmulateScale(2)
	c.do(chromedp.EmulateViewport(width, height, chromedp.EmulateTouch, chromedp.EmulateMobile, twice))
}

func (c chromium) slowDown(times float64) {
	_, err := chromedp.Call(c.ctx, emulation.SetCPUThrottlingRate, emulation.SetCPUThrottlingRateParams{Rate: times})
	testkit.Must(c.t, err)
}

func (c chromium) tapAt(x, y float64) { c.do(chromedp.TapXY(x, y)) }

// touch says which fingers are now on the screen.
func (c chromium) touch(event input.DispatchTouchEventType, fingers ...*input.TouchPoint) {
	params := input.DispatchTouchEventParams{Type: event, TouchPoints: append([]*input.TouchPoint{}, fingers...)}
	_, err := chromedp.Call(c.ctx, input.DispatchTouchEvent, params)
	testkit.Must(c.t, err)
}

func (c chromium) picture() []byte {
	picture, err := chromedp.Run(c.ctx, chromedp.CaptureScreenshot())
	testkit.Must(c.t, err)
	return picture
}

func (c chromium) preferDark() {
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	_, err := chromedp.Call(c.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark})
	testkit.Must(c.t, err)
}

func (c chromium) drag(x, y, toX, toY float64) {
	const steps = 4
	for i := 0.0; i <= steps; i++ {
		event := input.DispatchTouchEventType("touchMove")
		if i == 0 {
			event = "touchStart"
		}
		c.touch(event, &input.TouchPoint{X: x + (toX-x)*i/steps, Y: y + (toY-y)*i/steps})
	}
	c.touch("touchEnd")
}
