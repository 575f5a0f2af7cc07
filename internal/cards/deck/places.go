package deck

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Place is where a card stands among the others.
type Place struct {
	// Number is a question's, from 1. It is 0 for any other card.
	Number int
	// Pool and Path are the indexes of those that hold the card, or -1.
	Pool, Path int
	// Practice is set for a question that is kept out of the score.
	Practice bool
}

// keepsQuestion matches Code that keeps a question's mark, as a card does when it is turned into Code.
var keepsQuestion = regexp.MustCompile(`(?m)^k[a-z]*(\(.*\))?:Question \d+:.* of (\d{1,3})$`)

// Places returns the place of every card.
func (d Deck) Places() []Place {
	places := make([]Place, len(d.Cards))
	number := 0
	pool, poolEnd, path, pathEnd := -1, 0, -1, 0
	for i, c := range d.Cards {
		p := Place{Pool: -1, Path: -1, Practice: c.Practice}
		if i < poolEnd {
			p.Pool = pool
		}
		if i < pathEnd {
			p.Path, p.Practice = path, p.Practice || d.Cards[path].Practice
		}
		switch {
		case c.Kind.IsQuestion(), c.Kind == Code && keepsQuestion.MatchString(c.Text):
			number++
			p.Number = number
		case c.Kind == Pool:
			pool, poolEnd = i, i+1+d.Holds(i)
		case c.Kind == Path:
			path, pathEnd = i, i+1+d.Holds(i)
		}
		places[i] = p
	}
	return places
}

// Holds returns how many cards are in the pool or on the path at an index.
// A pool's are questions, with no other card between. A path ends at the next path.
func (d Deck) Holds(at int) (count int) {
	holder := d.Cards[at]
	for _, c := range d.Cards[at+1:] {
		fits := c.Kind.IsQuestion() && !c.ByCode || holder.Kind == Path && c.Kind != Path
		if !fits || count >= holder.Among {
			break
		}
		count++
	}
	return count
}

// A Load is how much a student is asked.
type Load struct {
	// Askings counts a question as often as it is asked.
	Askings int
	// Points leaves out those of practice questions. Written is those of them that the teacher gives.
	Points, Written int
}

// Load returns what is asked of a student who takes no path and no branch. Of a pool,
// it counts the fewest points that can be drawn.
func (d Deck) Load() Load { return d.LoadOn(-1) }

// LoadOn is Load for the cards of the path at an index.
func (d Deck) LoadOn(path int) (total Load) {
	pools := map[int][]Load{}
	for i, p := range d.Places() {
		c := d.Cards[i]
		if c.Kind == Code && p.Number > 0 && p.Path == path {
			points, _ := strconv.Atoi(keepsQuestion.FindStringSubmatch(c.Text)[2]) // the pattern takes only digits
			pools[-1] = append(pools[-1], Load{Askings: 1, Points: points})
		}
		if !c.Kind.IsQuestion() || p.Path != path || c.ByCode || c.Fault(d.Wording) != nil {
			continue
		}
		load := Load{Askings: c.Rounds()}
		if !p.Practice {
			load.Points = c.Worth() * c.Rounds()
		}
		if c.Kind == Written {
			load.Written = load.Points
		}
		pools[p.Pool] = append(pools[p.Pool], load)
	}
	for pool, loads := range pools {
		if pool >= 0 {
			slices.SortStableFunc(loads, func(a, b Load) int { return a.Points - b.Points })
			loads = loads[:min(max(d.Cards[pool].Ask, 1), len(loads))]
		}
		for _, load := range loads {
			total.Askings += load.Askings
			total.Points += load.Points
			total.Written += load.Written
		}
	}
	return total
}

// Label returns what the records call the mark of the question that has a number.
func Label(number int) string { return fmt.Sprint("Question ", number) }

// Gist says in a few words what a card does.
func (c Card) Gist() string {
	condition := fmt.Sprintf("if below %d%%", c.Mark)
	if c.Above {
		condition = fmt.Sprintf("if at least %d%%", c.Mark)
	}
	switch c.Kind {
	case Pool:
		return fmt.Sprintf("ask %d of the next %d", c.Ask, c.Among)
	case Path, Branch:
		return condition
	default:
		return c.Summary()
	}
}

// NameAt names a card for its teacher, as in "Question 3: Which river…" or "Page: Rivers".
func (c Card) NameAt(p Place) string {
	name := c.Kind.Title()
	if c.Kind.IsQuestion() {
		name = Label(p.Number)
	}
	return strings.TrimSuffix(name+": "+c.Gist(), ": ")
}
