//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"superpilot/internal/testkit"
)

// A served class is pilot serve, behind a network that can fail.
type served struct {
	testing.TB
	pilot, diskette string
	// address is that of the network, and code the class's.
	address, code string

	server  *exec.Cmd
	typed   io.Writer
	behind  atomic.Pointer[url.URL]
	weather atomic.Value
	fetched atomic.Int64 // bytes

	mu   sync.Mutex
	said strings.Builder
}

// A weather is what the network does to requests.
type weather string

const (
	fair         weather = "fair"
	down         weather = "down"
	losesReplies weather = "loses replies"
)

func (b browser) serve(t testing.TB, diskette string) *served {
	s := &served{TB: t, pilot: b.pilot, diskette: diskette}
	s.weather.Store(fair)
	s.start()
	proxy := &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(s.behind.Load())
			r.Out.Host = r.In.Host
		},
		ModifyResponse: func(r *http.Response) error {
			if s.weather.Load() == losesReplies {
				return io.ErrUnexpectedEOF
			}
			s.fetched.Add(max(0, r.ContentLength))
			return nil
		},
		ErrorHandler: func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) },
	}
	carry := func(w http.ResponseWriter, r *http.Request) {
		if s.weather.Load() == down {
			panic(http.ErrAbortHandler)
		}
		proxy.ServeHTTP(w, r)
	}
	network := httptest.NewServer(http.StripPrefix("/room", http.HandlerFunc(carry)))
	t.Cleanup(network.Close)
	s.address = network.URL + "/room/"
	return s
}

func (s *served) start(flags ...string) {
	s.server = exec.Command(s.pilot, append([]string{"serve", "--listen", "127.0.0.1:0", s.diskette}, flags...)...)
	s.server.Stderr = s
	out, err := s.server.StdoutPipe()
	testkit.Must(s, err)
	s.typed, err = s.server.StdinPipe()
	testkit.Must(s, err)
	testkit.Must(s, s.server.Start())
	s.Cleanup(s.kill)
	printed := bufio.NewReader(out)
	first, err := printed.ReadString('\n')
	if err != nil {
		s.Fatalf("there is no link, but: %s", s.transcript())
	}
	go func() { _, _ = printed.WriteTo(s) }() // until it is killed
	link, err := url.Parse(strings.TrimSpace(first))
	testkit.Must(s, err)
	s.code, link.RawQuery = link.Query().Get("code"), ""
	s.behind.Store(link)
}

func (s *served) kill() {
	_ = s.server.Process.Kill() // it may have ended
	_ = s.server.Wait()
}

// Write takes what the server says.
func (s *served) Write(text []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.said.Write(text)
}

func (s *served) transcript() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.said.String()
}

func (s *served) tell(command string) {
	_, err := fmt.Fprintln(s.typed, command)
	testkit.Must(s, err)
}

func (s *served) link() string { return s.address + "?code=" + s.code }

// join opens the link in a window of a browser, and gives a name.
func (s *served) join(b browser, name string, preloads ...string) tab {
	p := b.open(s, s.link(), preloads...)
	p.giveName(name)
	return p
}

func (p tab) giveName(name string) {
	p.click("name")
	p.navigateBy(func() { p.typeIn(name + "\r") })
}

// marks returns each student's name, mark, what that is out of, and number of sittings.
func (s *served) marks() (rows []string) {
	csv := testkit.Run(s, s.pilot, "log", "--marks", "--csv", "--key", s.diskette, filepath.Dir(s.diskette))
	for _, line := range strings.Split(strings.TrimSpace(csv), "\n")[1:] {
		cells := strings.Split(line, ",")
		rows = append(rows, fmt.Sprintf("%s %s/%s ×%s", cells[0], cells[2], cells[3], cells[5]))
	}
	return rows
}
