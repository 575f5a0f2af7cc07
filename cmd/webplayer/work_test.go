//go:build linux

package main

import (
	"fmt"
	"strings"
	"testing"

	"superpilot/internal/testkit"
)

// These tests are of what a page keeps, and of how it is cleared.

const (
	named = "d:n$(40)\nt:Name?\nax:$n$\nk:Name: $n$\nts:p\nt:Welcome, $n$\na:"
	// pigeonholes writes to the record that it is given, and then shows both.
	pigeonholes = "d:a$(5);b$(5)\nfix:1,holes\nfoxe:1,holes\n*l t:Which?\na:#n\nfo:n,x\nfi:0,a$\nfi:1,b$\n" +
		"t:Has $a$ /$b$ /\nj:l"
)

func TestWork(t *testing.T) {
	b := newBrowser(t)
	records := func(p tab) string { return value[string](p, "work.records()") }
	storage := func(p tab) string { return value[string](p, "JSON.stringify(localStorage)") }

	t.Run("a reload loses no record", func(t *testing.T) {
		p := b.open(t, b.lesson(t, named))
		p.answer("Name?", "Ada\r")
		p.expect("screen-text", "Welcome, Ada")
		p.reload()
		p.expect("who", "Ada")
		testkit.Contains(t, records(p), "|keep|Name: Ada\n")
	})

	t.Run("a loop of records meets the cap, in small parts", func(t *testing.T) {
		p := b.open(t, b.lesson(t, "*l k:again and again\nj:l"))
		p.expect("warning", "up to 1 MB")
		if size := len(records(p)); size > 1<<20 || size < 1<<20-100 {
			t.Errorf("%d bytes were kept", size)
		}
		longestItem := value[float64](p, "Math.max(...Object.values(localStorage).map(v => v.length))")
		testkit.Below(t, longestItem, 64<<10)
		p.click("menu summary", "clear", "erase")
	})

	t.Run("two tabs share a data file", func(t *testing.T) {
		address := serve(t, b.lesson(t, pigeonholes))
		one := b.open(t, address)
		one.expect("screen-text", "Which?")
		two := b.open(t, address+"index.html")
		two.expect("screen-text", "Which?")
		one.typeIn("0\r")
		one.expect("screen-text", "Has x//")
		two.until("the other tab's file", func() bool {
			two.typeIn("1\r")
			return strings.Contains(two.text("screen-text"), "Has x/x/")
		})
	})

	t.Run("what the second release stored is found", func(t *testing.T) {
		const frozen = "../../testdata/version1/page/"
		address := serve(t, b.publish(t, frozen+"unit"))
		p := b.open(t, strings.TrimSuffix(address, "unit/"))
		value[bool](p, fmt.Sprintf("Boolean(Object.assign(localStorage, %s))", testkit.Read(t, frozen+"storage.json")))
		p.visit(address)
		p.expect("screen-text", "Last was [Zoë].")
		testkit.Contains(t, records(p), "|keep|Name: Zoë\n")
		testkit.Equal(t, value[string](p, `String(document.getElementById("muted").checked)`), "true")
	})

	t.Run("lessons that differ only in their query keep their work apart", func(t *testing.T) {
		const frozen = "../../testdata/version1/page/"
		address := serve(t, b.publish(t, frozen+"unit"))
		p := b.open(t, strings.TrimSuffix(address, "unit/"))
		value[bool](p, fmt.Sprintf("Boolean(Object.assign(localStorage, %s))", testkit.Read(t, frozen+"storage.json")))
		p.visit(address + "?id=1")
		p.answer("Last was [Zoë].", "Al\r")
		p.until("the record", func() bool { return strings.Contains(records(p), "Name: Al") })
		p.visit(address + "?id=2")
		p.expect("screen-text", "Last was [Zoë].")
		testkit.Lacks(t, records(p), "Name: Al")
		p.click("menu summary", "clear", "erase")
		p.expect("screen-text", "Last was [].")
		p.visit(address + "?utm_source=mail&id=1")
		testkit.Contains(t, records(p), "Name: Al")
	})

	t.Run("clearing leaves nothing, in any tab", func(t *testing.T) {
		address := serve(t, b.lesson(t, "fox:1,mine\n"+named+"\nfo:0,$n$\nk:Late $n$\na:"))
		one, two := b.open(t, address), b.open(t, address)
		for _, p := range []tab{one, two} {
			p.answer("Name?", "Ada\r")
			p.expect("news", "Welcome, Ada")
		}
		value[bool](one, `Boolean(localStorage['superpilot 1 ["/unit/index.html","OLD NAME"] records'] = "Ada")`)
		one.click("menu summary", "clear", "erase")
		for _, p := range []tab{one, two} {
			p.expectOnly("Name?")
			p.until("Ada to go", func() bool { return !strings.Contains(storage(p), "Ada") })
			testkit.Lacks(t, p.text("news"), "Ada")
			testkit.Equal(t,
				value[string](p, `document.getElementById("printout").getAttribute("hidden") ?? "shown"`), "")
		}
	})

	t.Run("a tab removes what it wrote as another was clearing", func(t *testing.T) {
		p := b.open(t, serve(t, b.lesson(t, named)))
		p.answer("Name?", "Ada\r")
		p.expect("news", "Welcome, Ada")
		testkit.Contains(t, storage(p), "Name: Ada")
		value[bool](p, `(localStorage['superpilot cleared "/unit/"'] = "1", dispatchEvent(new Event("storage")))`)
		p.expectOnly("Name?")
		testkit.Lacks(t, storage(p), "Ada")
	})
}
