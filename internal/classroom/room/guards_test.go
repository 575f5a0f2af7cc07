package room

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/netip"
	"net/url"
	"strings"
	"testing"
	"time"

	"superpilot/internal/base/records"
	"superpilot/internal/testkit"
	"superpilot/internal/testkit/pupil"
)

// stopTheClock keeps a slow computer from earning more of an allowance.
func (f *fixture) stopTheClock() (advance func(time.Duration)) {
	now := time.Now()
	f.now = func() time.Time { return now }
	return func(d time.Duration) { now = now.Add(d) }
}

// ask calls the routes with no network between.
func (f *fixture) ask(target string, change func(*http.Request)) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(http.MethodGet, "http://127.0.0.1"+target, nil), httptest.NewRecorder()
	if change != nil {
		change(r)
	}
	f.server.Handler.ServeHTTP(w, r)
	return w
}

func TestWithoutTheCodeThereIsOnlyTheForm(t *testing.T) {
	f := started(t, sums(1))
	f.joined("Ada").Send(pupil.All(f.sit(1, "1")))
	stranger := pupil.New(f.newcomer().At("?code=WRONG"))
	for _, reference := range []string{
		"", "?", "?joined", "?leave", "?player", "?work", "/system.log", "/hello.pilot", "/.class/key", "/.class/",
		"/../", "/%2e%2e/system.log", "/debug/pprof/",
	} {
		testkit.Lacks(t, stranger.Open(reference).Body, thePage, thePlayer, "Ada", "Sums", f.Code, "What is")
	}
	testkit.Equal(t, stranger.Join("Eve").Status, http.StatusForbidden)
	testkit.Equal(t, stranger.Send(pupil.Delivery{WantsPlaces: true}).Status, http.StatusForbidden)
	testkit.Equal(t, len(f.Status().Students), 1)

	unnamed := f.newcomer()
	typed := strings.ToLower(f.Code[:3] + "+" + f.Code[3:])
	testkit.Contains(t, unnamed.Open("?code="+typed).Body, "Your name", "Sums &lt;1&gt;")
	testkit.Equal(t, unnamed.Open("?player").Status, http.StatusForbidden)
	unnamed.Join("Bo")
	testkit.Equal(t, unnamed.Open("?player").Body, thePlayer)
	testkit.Contains(t, unnamed.Open("?leave").Body, "Your name")
	testkit.Equal(t, unnamed.Open("?player").Status, http.StatusForbidden)
}

func TestAnotherSiteCannotUseAStudentsBrowser(t *testing.T) {
	f := started(t, sums(1))
	for host, want := range map[string]int{
		"127.0.0.1:80": 200, "[::1]:80": 200, "LocalHost": 200,
		"rebound.example:8282": 421, "127.0.0.1.example": 421, "localhost.example": 421, "": 421,
	} {
		testkit.Equal(t, f.ask("/", func(r *http.Request) { r.Host = host }).Code, want)
	}
	testkit.Equal(t, f.ask("/?work", func(r *http.Request) {
		r.Method = http.MethodPost
		r.Header.Set("Origin", "http://elsewhere.example")
		r.Header.Set(tokenHeader, f.joined("Ada").Token())
	}).Code, http.StatusForbidden)
}

func TestWrongCodesAreSlowedByAddress(t *testing.T) {
	f := started(t, sums(1))
	advance := f.stopTheClock()
	for range wrongCodes.burst {
		testkit.Equal(t, f.ask("/?code=BBB", nil).Code, http.StatusForbidden)
	}
	testkit.Equal(t, f.ask("/?code=BBB", nil).Code, http.StatusTooManyRequests)
	testkit.Equal(t, f.ask("/?code="+f.Code, nil).Code, http.StatusTooManyRequests)
	testkit.Equal(t, f.ask("/?code="+f.Code, func(r *http.Request) { r.RemoteAddr = "127.0.0.2:1" }).Code, 200)
	advance(time.Second)
	testkit.Equal(t, f.ask("/?code="+f.Code, nil).Code, http.StatusOK)
}

func TestAFloodIsRefusedAndAClassBehindOneAddressIsNot(t *testing.T) {
	f := started(t, sums(1))
	f.stopTheClock()
	flooder, lines := f.joined("Eve"), f.sit(0, "1")
	var last pupil.Receipt
	for range requests.burst {
		last = flooder.Send(pupil.All(lines))
	}
	testkit.Equal(t, last, pupil.Receipt{Status: 429, Refusal: string(sayTooFast)})
	for i := range 100 {
		testkit.Equal(t, f.joined(fmt.Sprint("S", i)).Send(pupil.Delivery{}).Status, http.StatusOK)
	}
}

func TestLimits(t *testing.T) {
	f := started(t, sums(1))
	advance := f.stopTheClock()
	p := f.joined("Ada")
	testkit.Equal(t, p.SendRaw(make([]byte, mostBody+1)).Status, http.StatusRequestEntityTooLarge)
	places := map[string]string{"p": strings.Repeat("x", mostPlaces)}
	testkit.Equal(t, p.Send(pupil.Delivery{Places: places}).Status, http.StatusBadRequest)
	long := "2001-01-01 00:00:00|r00000001|hello|keep|" + strings.Repeat("x", mostWork/3)
	for i, want := range []int{200, 200, 413} {
		f.mu.Lock()
		advance(time.Minute)
		f.mu.Unlock()
		d := pupil.Delivery{Batches: []pupil.Batch{{Run: "r00000001", From: i, Lines: []string{long}}}}
		testkit.Equal(t, p.Send(d).Status, want)
	}
	for _, name := range []string{"", " \u200b ", "!!!", strings.Repeat("x", LongestName+1)} {
		testkit.Contains(t, f.newcomer().Join(name).Body, "up to 40 letters")
	}
	f.CloseDoor(true)
	testkit.Contains(t, f.newcomer().Join("Late").Body, "Nobody else can join")
	testkit.Equal(t, p.Join("Ada").Body, thePage)
}

func TestNamesAndAnswersCannotForgeALine(t *testing.T) {
	f := started(t, sums(1))
	const name = "<b>É\n|r1|hello|keep|\\x0A=1"
	ada, eve, lines, own := f.joined("Ada"), f.joined(name), f.sit(1, "9"), f.sit(2, "1")
	testkit.Lacks(t, f.newcomer().Join(name).Body, "<b>")
	ada.Send(pupil.Part(lines, 0, 2))
	testkit.Equal(t, eve.Send(pupil.All(f.sit(1, "1"))).Status, http.StatusConflict)
	start, _, _ := strings.Cut(own[0], "|start|")
	for _, forged := range []string{own[0] + "\n" + lines[2], lines[2], start + "|student|Ada", "a note", ""} {
		d := pupil.Delivery{Batches: []pupil.Batch{{Run: pupil.RunOf(own), Lines: []string{forged}}}}
		testkit.Equal(t, eve.Send(d).Status, http.StatusBadRequest)
	}
	eve.Send(pupil.All(append(own, start+"|keep|Name: Ada\r"+lines[2])))
	ada.Send(pupil.All(lines))
	testkit.Equal(t, f.marks(), []string{`<b>É |r1|hello|keep|\x0A=1 1/1 ×1`, "Ada 0/1 ×1"})
	testkit.Equal(t, len(records.Parse(f.log())), len(lines)+len(own)+3)
}

func TestMarksComeFromTheKeyAsItWasAndNeverFromAPage(t *testing.T) {
	test := sums(2)
	test.Test = true
	f := started(t, test)
	honest := pupil.Sit(t, textOf(t, test.Sealed()), 0, "1\n7\n\n\n")
	f.joined("Honest").Send(pupil.All(honest))
	testkit.Equal(t, f.pagesLines(), honest)
	const claim = " marked=yes share=1 earned=1"
	for i, forge := range []func(line string) string{
		func(line string) string { return strings.Replace(line, " points=1", claim+" points=9", 1) },
		func(line string) string { return strings.Replace(line, " shape=", claim+" shape=x", 1) },
		func(line string) string { return strings.Replace(line, ` asked="`, claim+` asked="5 Other words `, 1) },
		func(line string) string { return strings.Replace(line, " said=7", " round=1 said=2", 1) },
		func(line string) string { return strings.Replace(line, "|finished|", "|keep|Question 2: 1 of 1", 1) },
		func(line string) string { return strings.Replace(line, "|finished|", "|keep|Bonus: 50 of 50", 1) },
		func(line string) string { return strings.Replace(line, "|start|", "|keep|Score: 2 of 2, ", 1) },
	} {
		lines := pupil.Sit(t, textOf(t, test.Sealed()), i+1, "1\n7\n\n\n")
		before := strings.Join(lines, "\n")
		for j := range lines {
			if !strings.Contains(lines[j], "said=1") {
				lines[j] = forge(lines[j])
			}
		}
		testkit.That(t, strings.Join(lines, "\n") != before, fmt.Sprint("nothing was forged by ", i))
		f.joined(fmt.Sprint("Sly ", i)).Send(pupil.All(lines))
	}
	for _, row := range f.marks() {
		testkit.Contains(t, row, " 1/2 ×1")
	}
}

func TestBehindAProxyAtAnyPath(t *testing.T) {
	var behind *url.URL
	proxy := httptest.NewTLSServer(http.StripPrefix("/year7", &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(behind) },
	}))
	defer proxy.Close()
	public, err := ParsePublic(proxy.URL + "/year7/")
	testkit.Must(t, err)
	lesson := textOf(t, sums(1))
	path := testkit.Folder(t, testkit.Files{"hello.pilot": lesson, "system.log": ""})
	f := startedOn(t, path, lesson, Options{Public: public})
	behind = &url.URL{Scheme: "http", Host: fmt.Sprint("127.0.0.1:", f.port)}
	p := f.newcomer()
	p.Transport = proxy.Client().Transport
	testkit.Equal(t, p.Join("Ada").Body, thePage)
	p.Send(pupil.All(f.sit(1, "1")))
	testkit.Equal(t, f.marks(), []string{"Ada 1/1 ×1"})
	testkit.Equal(t, len(p.Jar.Cookies(&url.URL{Scheme: "https", Host: public.Host, Path: "/year8/"})), 0)
}

func TestTheLikeliestAddressIsFirst(t *testing.T) {
	at := func(name, ip string) connection { return connection{name, netip.MustParseAddr(ip)} }
	testkit.Equal(t, likeliest([]connection{
		at("lo", "127.0.0.1"), at("Ethernet", "169.254.3.4"), at("vEthernet (WSL)", "172.20.0.1"),
		at("eth1", "203.0.113.9"), at("Wi-Fi", "fe80::1"), at("Wi-Fi", "10.1.2.3"),
	}), []string{"10.1.2.3", "203.0.113.9", "172.20.0.1", "169.254.3.4"})
	testkit.Equal(t, likeliest(nil), []string{"127.0.0.1"})
}

func FuzzDelivery(f *testing.F) {
	f.Add([]byte(`{"Visit":"a","At":"1 of 2","Places":{"p":"q"},"Batches":[{"Run":"r00000001","From":0,` +
		`"Lines":["2001-01-01 00:00:00|r00000001|hello|card|card=2 said=\"a\\x0Ab\""]}]}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		d, ok := parseDelivery(body)
		for i := 0; ok && i < len(d.Batches); i++ {
			for _, e := range d.Batches[i].entries {
				again := records.Parse(e.Line())
				testkit.Equal(t, len(again), 1)
				testkit.Equal(t, [2]string{again[0].Run, string(again[0].Kind)}, [2]string{e.Run, string(e.Kind)})
			}
		}
	})
}

func FuzzName(f *testing.F) {
	f.Add(" Zoë\t\u202eO'Neil|\\x41 ")
	f.Fuzz(func(t *testing.T, typed string) {
		if name, err := tidyName(typed); err == nil {
			line := signature(records.Entry{Date: time.Unix(1e9, 0), Run: "r1"}, name).Line()
			testkit.Equal(t, records.Parse(line)[0].Text, name)
		}
	})
}

func FuzzJournal(f *testing.F) {
	f.Add([]byte(`{"What":"joined","Name":"Ada"}` + "\n" + `{"What":"claimed","Claim":{"Run":"r","Base":2}}`))
	f.Fuzz(func(t *testing.T, journal []byte) {
		r := rollFrom(journal)
		for run := range r.claims {
			testkit.That(t, r.owners[run] != nil, "a run has no owner")
			testkit.Below(t, r.taken(run, "", 10), 11)
		}
	})
}

func TestTheNextStudentAtAComputerIsNotTheLast(t *testing.T) {
	f := started(t, sums(1))
	shared := f.joined("Ben")
	shared.Join("ben")
	testkit.Equal(t, shared.Send(pupil.Delivery{}).Name, "Ben")
	shared.Join("Cara")
	testkit.Equal(t, shared.Send(pupil.Delivery{}).Name, "Cara")
	testkit.Equal(t, shared.Join("Ben").Status, http.StatusConflict)
	shared.Join("Ben Jones")
	testkit.Equal(t, f.board().Table().Rows[0], []string{"Ben", "working", "", ""})
}
