package room

import (
	"maps"
	"net/netip"
	"sync"
	"time"
)

// A rate is how often something may be done: so many times at once, and then so many each second.
type rate struct{ burst, perSecond float64 }

// A whole class may be behind one address, so what is counted by address allows for that.
var (
	wrongCodes = rate{burst: 60, perSecond: 1}
	joinings   = rate{burst: 600, perSecond: 5}
	// requests are one student's. Fetching the page or its player counts as several.
	requests = rate{burst: 60, perSecond: 10}
)

const downloadCost = 10

// A bucket is how much of a rate has been used. Its zero value is none.
type bucket struct {
	used float64
	at   time.Time
}

func (b *bucket) hasRoom(r rate, cost float64, now time.Time) bool {
	b.used, b.at = max(0, b.used-r.perSecond*max(0, now.Sub(b.at).Seconds())), now
	return b.used+cost <= r.burst
}

// spend reports false, and spends nothing, if there is no room.
func (b *bucket) spend(r rate, cost float64, now time.Time) bool {
	hasRoom := b.hasRoom(r, cost, now)
	if hasRoom {
		b.used += cost
	}
	return hasRoom
}

// A gate slows those who have not joined, by their addresses.
type gate struct {
	mu      sync.Mutex
	callers map[netip.Prefix]*caller
}

type caller struct{ guesses, joinings bucket }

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
		maps.DeleteFunc(g.callers, func(_ netip.Prefix, c *caller) bool { return c.guesses.used < wrongCodes.burst/2 })
	}
	if g.callers[network] == nil {
		g.callers[network] = &caller{}
	}
	return g.callers[network]
}

// tryCode reports whether a caller may be told if their code is right. After too many wrong ones they may not,
// or else the refusal would tell them.
func (g *gate) tryCode(remote string, isRight bool, now time.Time) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	guesses := &g.callerAt(remote).guesses
	if isRight {
		return guesses.hasRoom(wrongCodes, 1, now)
	}
	return guesses.spend(wrongCodes, 1, now)
}

func (g *gate) tryJoining(remote string, now time.Time) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.callerAt(remote).joinings.spend(joinings, 1, now)
}
