//go:build !js

package main

import "log"

func main() { log.Fatal("webplayer runs only in a page; see pilot publish") }
