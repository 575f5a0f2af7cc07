package room

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"
)

// tokenHeader has the token in a delivery. A cookie would not do: another tab may have changed that.
const tokenHeader = "Superpilot-Token"

// handler returns all the routes. They differ only in their queries, so a proxy may put them at any path.
func (c *Class) handler() http.Handler {
	sameSite := http.NewCrossOriginProtection()
	if public := c.options.Public; public != nil {
		_ = sameSite.AddTrustedOrigin(public.Scheme + "://" + public.Host) // ParsePublic has checked it
	}
	return sameSite.Handler(http.HandlerFunc(c.route))
}

func (c *Class) route(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Frame-Options", "DENY")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	isPublicPath := c.options.Public != nil && r.URL.Path == c.options.Public.Path
	isReading := r.Method == http.MethodGet || r.Method == http.MethodHead
	switch query := r.URL.Query(); {
	case !c.isOwnHost(r.Host):
		http.Error(w, "This class is not at that name. Use the address on your teacher's screen.",
			http.StatusMisdirectedRequest)
	case !strings.HasSuffix(r.URL.Path, "/") && !isPublicPath:
		http.NotFound(w, r)
	case isReading && query.Has("player"):
		c.servePlayer(w, r)
	case isReading:
		c.serveDoor(w, r)
	case r.Method == http.MethodPost && query.Has("work"):
		c.serveDelivery(w, r)
	case r.Method == http.MethodPost:
		c.serveJoining(w, r)
	default:
		header.Set("Allow", "GET, HEAD, POST")
		http.Error(w, http.StatusText(http.StatusMethodNotAllowed), http.StatusMethodNotAllowed)
	}
}

// admit returns the seat that a token reaches, unless that student has asked too often.
func (c *Class) admit(t digest, cost int) (*seat, *refusal) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s, refused := c.roll.seatOf(t)
	if refused == nil && !s.requests.AllowN(c.now(), cost) {
		return nil, tooFast()
	}
	return s, refused
}

func (c *Class) servePage(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		w.Header().Set("Content-Encoding", "gzip")
		send(w, c.folder.page)
	} else if page, err := gzip.NewReader(bytes.NewReader(c.folder.page)); err == nil {
		_, _ = io.Copy(w, page) // a browser that does not get it all asks again
	}
}

// servePlayer sends it compressed, as the page wants it. Its name in the query is only for the browser's cache.
func (c *Class) servePlayer(w http.ResponseWriter, r *http.Request) {
	if _, refused := c.admit(c.tokenOf(r).digest(), downloadCost); refused != nil {
		http.Error(w, string(refused.why), refused.status)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Cache-Control", "private, max-age=31536000, immutable")
	send(w, c.folder.player)
}

func send(w http.ResponseWriter, data []byte) {
	w.Header().Set("Content-Length", strconv.Itoa(len(data)))
	_, _ = w.Write(data) // a browser that does not get it all asks again
}

func (c *Class) serveDelivery(w http.ResponseWriter, r *http.Request) {
	answer, refused := c.receive(w, r)
	w.Header().Set("Content-Type", "application/json")
	if refused != nil {
		answer.Refusal, answer.Gone = string(refused.why), refused.status == http.StatusForbidden
		w.WriteHeader(refused.status)
	}
	_ = json.NewEncoder(w).Encode(answer) // a page that gets no receipt sends its work again
}

// receive reads nothing until it knows who is sending.
func (c *Class) receive(w http.ResponseWriter, r *http.Request) (receipt, *refusal) {
	const bytesForARequest = 32 << 10 // so that a student's large ones come less often
	t := token(r.Header.Get(tokenHeader)).digest()
	length := r.ContentLength
	if length < 0 || length > mostBody {
		length = mostBody
	}
	s, refused := c.admit(t, 1+int(length)/bytesForARequest)
	if refused != nil {
		return receipt{}, refused
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, mostBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return receipt{}, &refusal{http.StatusRequestEntityTooLarge, sayTooMuch}
	}
	d, ok := parseDelivery(body)
	if err != nil || !ok {
		return receipt{}, &refusal{http.StatusBadRequest, sayUnreadable}
	}
	return c.deliver(t, s, d)
}
