// Webplayer is the player of a published page. It is compiled to WebAssembly and
// runs in a worker; internal/classroom/publish has the page that it talks to.
package main
