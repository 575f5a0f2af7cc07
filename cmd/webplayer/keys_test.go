//go:build linux

package main

import (
	"testing"

	"github.com/chromedp/cdproto/input"

	"superpilot/internal/testkit"
)

// In each of these, a student types "ab", does something careless, and then types "c" and RETURN.
func TestCarelessKeys(t *testing.T) {
	needChromium(t)
	type key = input.DispatchKeyEventParams
	pressing := func(keys ...key) func(tab) {
		return func(p tab) {
			for _, k := range keys {
				p.chromium().press(k)
			}
		}
	}
	escape := key{Key: "Escape", WindowsVirtualKeyCode: 27}
	b := newBrowser(t)
	address := b.lesson(t, "t:Well?\nax:\nt:Got [#(%b) ]\na:")
	for name, c := range map[string]struct {
		careless func(tab)
		want     string
	}{
		"Home and Page Up": {
			pressing(key{Key: "Home", WindowsVirtualKeyCode: 36}, key{Key: "PageUp", WindowsVirtualKeyCode: 33}),
			"abc",
		},
		"Ctrl+X with Caps Lock": {pressing(key{Key: "X", Code: "KeyX", Modifiers: control}), "c"},
		"Ctrl+X in Russian":     {pressing(key{Key: "ч", Code: "KeyX", Modifiers: control}), "c"},
		"Ctrl+C, and then Escape": {func(p tab) {
			p.chromium().press(key{Key: "c", Code: "KeyC", Modifiers: control})
			p.snap("stopping")
			p.chromium().press(escape)
		}, "abc"},
		"the Enter that ends a composition": {
			pressing(key{Key: "Enter", Text: "\r", WindowsVirtualKeyCode: 229}),
			"abc",
		},
		"a pasted line": {func(p tab) {
			p.chromium().insert("x\r\ny\r\n")
		}, "abx yc"},
		"More, and then Escape": {func(p tab) {
			p.click("menu summary")
			p.chromium().press(escape)
			p.typeIn(" ")
		}, "ab c"},
		"a setting in More": {func(p tab) {
			p.click("menu summary", "muted")
			p.typeIn(" ")
		}, "ab c"},
	} {
		t.Run(name, func(t *testing.T) {
			p := b.open(t, address, "localStorage.clear()")
			p.answer("Well?", "ab")
			c.careless(p)
			p.typeIn("c\r")
			p.expect("screen-text", "Got [")
			testkit.Contains(t, p.text("screen-text"), "Got ["+c.want+"]")
		})
	}
	t.Run("Ctrl+C, and then Stop", func(t *testing.T) {
		p := b.open(t, address, "localStorage.clear()")
		p.answer("Well?", "ab")
		p.expect("screen-text", "ab")
		p.chromium().press(key{Key: "c", Code: "KeyC", Modifiers: control})
		p.click("stop")
		p.expectOnly("Well?")
	})
}
