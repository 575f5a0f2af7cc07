package room

import (
	"maps"
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// An allowance is how often something may be done: so many times at once, and then so many each second.
type allowance struct {
	burst     int
	perSecond rate.Limit
}

func (a allowance) limiter() *rate.Limiter { return rate.NewLimiter(a.perSecond, a.burst) }

// A whole class may be behind one address, so what is counted by address allows for that.
var (
	wrongCodes = allowance{burst: 60, perSecond: 1}
	joinings   = allowance{burst: 600, perSecond: 5}
	// requests are one student's. Fetching the page or its player counts as several.
	requests = allowance{burst: 60, perSecond: 10}
)

const downloadCost = 5

// A gate slows those who have not joined, by their addresses.
type gate struct {
	mu      sync.Mutex
	callers map[netip.Prefix]*caller
}

type caller struct{ guesses, joinings *rate.Limiter }

// callerAt is for those that hold the lock.
func (g *gate) callerAt(remote string) *caller {
	const mostCallers, ownBits = 50_000, 64 // one computer may have a whole IPv6 network
	address, _ := netip.ParseAddrPort(remote)
	ip := address.Addr().Unmap()
	network, _ := ip.Prefix(min(ip.BitLen(), ownBits))
	if g.callers == nil {
		g.callers = map[netip.Prefix]*caller{}
	}
	if len(g.callers) > mostCallers {
		maps.DeleteFunc(g.callers, func(_ netip.Prefix, c *caller) bool { return c.guesses.Tokens() > 1 })
	}
	if g.callers[network] == nil {
		g.callers[network] = &caller{wrongCodes.limiter(), joinings.limiter()}
	}
	return g.callers[network]
}

// tryCode reports whether a caller may be told if their code is right. After too many wrong ones they may not,
// or else the refusal would tell them.
func (g *gate) tryCode(remote string, isRight bool, now time.Time) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	guesses := g.callerAt(remote).guesses
	if isRight {
		return guesses.TokensAt(now) >= 1
	}
	return guesses.AllowN(now, 1)
}

func (g *gate) tryJoining(remote string, now time.Time) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.callerAt(remote).joinings.AllowN(now, 1)
}
