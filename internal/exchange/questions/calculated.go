package questions

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"superpilot/internal/cards/deck"
)

// A variable is a number that Moodle or Canvas draws for each student.
type variable struct{ name, least, most, decimals string }

type variables []variable

var plainName = regexp.MustCompile(`^[A-Za-z]\w*$`)

// own returns what a card calls the variable that has a name.
func (all variables) own(name string) (string, bool) {
	i := slices.IndexFunc(all, func(v variable) bool { return v.name == name })
	if !plainName.MatchString(name) {
		name = fmt.Sprint("number", i+1)
	}
	return name, i >= 0
}

// give gives a card the rules for drawing, and puts its question in our terms.
func (all variables) give(c deck.Card) deck.Card {
	var rules []string
	for _, v := range all {
		name, _ := all.own(v.name)
		rule := fmt.Sprintf("%s = %s to %s", name, v.least, v.most)
		if places, _ := strconv.Atoi(v.decimals); places > 0 {
			rule += " step 0." + strings.Repeat("0", min(places, 9)-1) + "1"
		}
		rules = append(rules, rule)
	}
	c.Numbers, c.Text = strings.Join(rules, "; "), all.text(c.Text)
	return c
}

var (
	// inBraces is a name, or a formula that may have names in it.
	inBraces = regexp.MustCompile(`\{=(?:[^{}]|\{[^{}]*\})*\}|\{[^{}]*\}|[{}]`)
	// power is pow(a, b), where neither has more than one pair of brackets in it.
	power = regexp.MustCompile(`pow\(((?:[^(),]|\([^()]*\))*),((?:[^(),]|\([^()]*\))*)\)`)
)

// text doubles any braces that hold no number.
func (all variables) text(text string) string {
	return inBraces.ReplaceAllStringFunc(text, func(found string) string {
		if formula, isOne := strings.CutPrefix(found, "{="); isOne {
			return "{" + all.formula(strings.TrimSuffix(formula, "}")) + "}"
		}
		if name, known := all.own(strings.Trim(found, "{}")); known {
			return "{" + name + "}"
		}
		return strings.NewReplacer("{", "{{", "}", "}}").Replace(found)
	})
}

func (all variables) formula(formula string) string {
	for _, v := range all {
		name, _ := all.own(v.name)
		formula = strings.ReplaceAll(formula, "{"+v.name+"}", name)
	}
	const deepest = 5
	for range deepest {
		formula = power.ReplaceAllString(formula, "(($1)^($2))")
	}
	return strings.NewReplacer("pi()", "pi", "**", "^").Replace(formula)
}
