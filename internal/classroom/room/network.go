package room

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/net/netutil"
)

// usualPort is the same from one class to the next, since a browser keeps the player by its address.
const (
	usualPort       = 8282
	sparePorts      = 20
	mostConnections = 3 * MostStudents
)

// ParsePublic reads the address at which a proxy offers a class.
func ParsePublic(typed string) (*url.URL, error) {
	u, err := url.Parse(typed)
	if err != nil || u.Host == "" || u.Scheme != "https" && u.Scheme != "http" || u.RawQuery != "" || u.User != nil {
		return nil, errors.New("give a whole address, such as https://school.example/class/")
	}
	u.Path, u.Fragment = cmp.Or(u.Path, "/"), ""
	return u, nil
}

// addresses returns those to try listening at. A class that carries on needs the port that its pages know.
func (c *Class) addresses() []string {
	host, port, err := net.SplitHostPort(c.options.Listen)
	_, keptPort, _ := net.SplitHostPort(c.roll.address)
	switch {
	case err == nil && port == "0" && keptPort != "":
		return []string{net.JoinHostPort(host, keptPort), c.options.Listen}
	case c.options.Listen != "" || c.roll.address != "":
		return []string{cmp.Or(c.options.Listen, c.roll.address)}
	}
	var all []string
	for port := usualPort; port < usualPort+sparePorts; port++ {
		all = append(all, ":"+strconv.Itoa(port))
	}
	return all
}

func (c *Class) listen() error {
	var listener net.Listener
	var address string
	var err error
	for _, address = range c.addresses() {
		if listener, err = net.Listen("tcp", address); err == nil {
			break
		}
	}
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		return fmt.Errorf("the class cannot listen at %s: %w", address, failure.Err)
	} else if err != nil {
		return err
	}
	host, _, _ := net.SplitHostPort(address)
	c.port, c.hosts = listener.Addr().(*net.TCPAddr).Port, []string{host}
	if ip, err := netip.ParseAddr(host); host == "" || err == nil && ip.IsUnspecified() {
		c.hosts = likeliest(ownAddresses())
	}
	c.setEvenIfUnkept(event{What: listened, Address: net.JoinHostPort(host, strconv.Itoa(c.port))})
	c.server = &http.Server{
		Handler:           c.handler(),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute, // a class's players may share a slow network
		IdleTimeout:       30 * time.Second,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          log.New(io.Discard, "", 0),
	}
	go func() { _ = c.server.Serve(netutil.LimitListener(listener, mostConnections)) }() // until it is closed
	return nil
}

// An Address is one at which students may find a class.
type Address struct {
	// Short is for typing, and Link has the code in it.
	Short, Link string
	// IsLocal is set if only this computer can reach it.
	IsLocal bool
}

// Addresses returns the class's, the likeliest first.
func (c *Class) Addresses() (all []Address) {
	if public := c.options.Public; public != nil {
		return []Address{{Short: public.String(), Link: public.String() + "?code=" + c.Code}}
	}
	for _, host := range c.hosts {
		ip, _ := netip.ParseAddr(host)
		short := net.JoinHostPort(host, strconv.Itoa(c.port))
		isLocal := ip.IsLoopback() || host == "localhost"
		all = append(all, Address{short, "http://" + short + "/?code=" + c.Code, isLocal})
	}
	return all
}

// isOwnHost reports false for any name that another web site could have pointed at this computer.
func (c *Class) isOwnHost(hostAndPort string) bool {
	host := strings.TrimSuffix(strings.ToLower((&url.URL{Host: hostAndPort}).Hostname()), ".")
	if _, err := netip.ParseAddr(host); err == nil {
		return true
	}
	computer, _ := os.Hostname() // without it there are still the addresses
	names := append([]string{"localhost", computer, computer + ".local"}, c.hosts...)
	if c.options.Public != nil {
		names = append(names, c.options.Public.Hostname())
	}
	return host != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, host) })
}

// A connection is an address of this computer, and the name of its network interface.
type connection struct {
	name string
	ip   netip.Addr
}

func ownAddresses() (all []connection) {
	interfaces, _ := net.Interfaces() // with none, only this computer can join
	for _, i := range interfaces {
		addresses, _ := i.Addrs()
		for _, a := range addresses {
			if prefix, err := netip.ParsePrefix(a.String()); err == nil && i.Flags&net.FlagRunning != 0 {
				all = append(all, connection{i.Name, prefix.Addr()})
			}
		}
	}
	return all
}

// makeBelieve is the name of a virtual machine's network, or of a tunnel to somewhere else.
var makeBelieve = regexp.MustCompile(`(?i)^(docker|br-|bridge|veth|virbr|vmnet|lx[cd]|u?tun|tap|wg|zt|ppp)` +
	`|vbox|virtual|vmware|tailscale|vpn|bluetooth`)

// likeliest puts first the addresses that a school's network would have given out.
func likeliest(all []connection) (hosts []string) {
	unlikeliness := func(c connection) int {
		switch {
		case c.ip.IsLinkLocalUnicast(): // nothing gave it an address
			return 3
		case makeBelieve.MatchString(c.name):
			return 2
		case !c.ip.IsPrivate():
			return 1
		}
		return 0
	}
	all = slices.DeleteFunc(slices.Clone(all), func(c connection) bool { return !c.ip.Is4() || c.ip.IsLoopback() })
	slices.SortStableFunc(all, func(a, b connection) int { return unlikeliness(a) - unlikeliness(b) })
	for _, c := range all {
		hosts = append(hosts, c.ip.String())
	}
	if len(hosts) == 0 {
		return []string{"127.0.0.1"}
	}
	return hosts
}
