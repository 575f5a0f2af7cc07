package questions

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"superpilot/internal/cards/deck"
	"superpilot/internal/exchange/richtext"
	"superpilot/internal/exchange/xmltree"
)

// A qtiItem is one question of QTI 1.2. Its kind follows from how it is answered, and Canvas also names it.
type qtiItem struct {
	*draft
	*xmltree.Node
	metadata map[string]string
}

func (q qtiItem) read(shuffled bool) {
	kind := strings.TrimSuffix(q.metadata["question_type"], "_question")
	lists := q.Child("presentation").Find("response_lid")
	c := blank(deck.Written, q.words(q.Child("presentation"), q.stem))
	switch {
	case kind == "text_only" || len(lists) == 0 && q.First("render_fib") == nil && kind == "":
		c.Kind, c.Points, c.Tries = deck.Page, 0, 0
	case kind == "essay" || strings.Contains(q.metadata["cc_profile"], "essay"):
	case q.First("calculated") != nil:
		c = q.calculated(c)
	case kind == "fill_in_multiple_blanks" || kind == "multiple_dropdowns":
		c = q.gaps(c.Text, lists, kind == "multiple_dropdowns")
	case len(lists) > 1 && kind != "categorization":
		c = q.matching(c, lists)
	case len(lists) == 1 && q.First("render_hotspot") == nil:
		c = q.choice(c, lists[0])
		c.Shuffled = c.Kind == deck.Choice && (shuffled || isYes(q.First("render_choice").Attribute("shuffle")))
	case len(q.Find("render_fib")) == 1 && kind != "file_upload":
		c = q.typed(c, kind == "numerical")
	default:
		q.why = fmt.Sprintf("no card is like its kind, %q", cmp.Or(kind, "which has no name"))
	}
	if c.Kind.IsQuestion() {
		q.setPoints(&c, cmp.Or(q.metadata["points_possible"], q.metadata["cc_weighting"]))
		c.Explanation = cmp.Or(q.feedback("general_fb"), q.feedback("general_incorrect_fb"))
	}
	q.finish(c)
}

// words returns the text of an element's material, apart from that of its answers.
func (q qtiItem) words(n *xmltree.Node, read func(string, richtext.Format) string) string {
	var parts []string
	for i := 0; n != nil && i < len(n.Children); i++ {
		switch child := n.Children[i]; child.Name {
		case "mattext", "mat_formattedtext":
			format := richtext.Loose
			if child.Attribute("texttype") == "text/html" {
				format = richtext.HTML
			}
			parts = append(parts, read(child.Text(), format))
		case "matimage":
			parts = append(parts, read(fmt.Sprintf("<img src=%q>", child.Attribute("uri")), richtext.HTML))
		case "mataudio", "matvideo":
			q.note(q.line, "a sound or a video did not come with this question")
		case "material", "flow", "flow_mat", "mat_extension":
			parts = append(parts, q.words(child, read))
		}
	}
	return strings.TrimSpace(strings.Join(parts, "\n"))
}

func (q qtiItem) feedback(id string) string {
	return q.words(withAttribute(q.All("itemfeedback"), "ident", id), q.reply)
}

// scoring returns the conditions that earn something, with the percentage of the best that each earns.
func (q qtiItem) scoring() (conditions []*xmltree.Node, weights []float64) {
	best := 0.0
	for _, condition := range q.Find("respcondition") {
		setting := condition.Child("setvar")
		if score, _ := numberIn(setting.Text()); score > 0 && setting.Attribute("action") != "Subtract" {
			conditions = append(conditions, condition.Child("conditionvar"))
			weights, best = append(weights, score), max(best, score)
		}
	}
	for i := range weights {
		weights[i] *= 100 / best
	}
	return conditions, weights
}

// wanted returns the values that a condition asks for, in order, and not those that it forbids.
func wanted(n *xmltree.Node) (tests []*xmltree.Node) {
	for i := 0; n != nil && i < len(n.Children); i++ {
		if child := n.Children[i]; child.Name == "varequal" {
			tests = append(tests, child)
		} else if child.Name != "not" {
			tests = append(tests, wanted(child)...)
		}
	}
	return tests
}

// labelled returns a list's answers, with what each earns.
func (q qtiItem) labelled(list *xmltree.Node, read func(string, richtext.Format) string) (answers []weighted) {
	conditions, weights := q.scoring()
	isOnly := len(q.Find("response_lid")) == 1
	for _, label := range list.Find("response_label") {
		id := label.Attribute("ident")
		a := weighted{Answer: deck.Answer{Text: q.words(label, read), Reply: q.feedback(id + "_fb")}}
		isIt := func(test *xmltree.Node) bool {
			return test.Text() == id && (isOnly || test.Attribute("respident") == list.Attribute("ident"))
		}
		for i, condition := range conditions {
			if slices.ContainsFunc(wanted(condition), isIt) {
				a.weight = max(a.weight, weights[i])
			}
		}
		answers = append(answers, a)
	}
	return answers
}

func (q qtiItem) choice(c deck.Card, list *xmltree.Node) deck.Card {
	answers := q.labelled(list, q.option)
	switch list.Attribute("rcardinality") {
	case "Ordered":
		return q.ordering(c, list, answers)
	case "Multiple":
		c.Kind, c.Several, c.PartCredit = deck.Choice, true, q.metadata["scoring_algorithm"] != "AllOrNothing"
		for _, a := range answers {
			a.Right = a.weight > 0
			c.Answers = append(c.Answers, a.Answer)
		}
		return c
	}
	c.Kind = deck.Choice
	q.weigh(&c, answers, false)
	if len(c.Answers) == 2 && truthOf(c.Answers[0].Text) == "true" && truthOf(c.Answers[1].Text) == "false" {
		c.Kind, c.Several, c.PartCredit = deck.TrueOrFalse, false, false
		c.Answers[0].Text, c.Answers[1].Text = "true", "false"
	}
	return c
}

func (q qtiItem) ordering(c deck.Card, list *xmltree.Node, answers []weighted) deck.Card {
	c.Kind = deck.Ordering
	conditions, _ := q.scoring()
	labels := list.Find("response_label")
	for i := 0; len(conditions) > 0 && i < len(wanted(conditions[0])); i++ {
		if at := slices.Index(labels, withAttribute(labels, "ident", wanted(conditions[0])[i].Text())); at >= 0 {
			c.Answers = append(c.Answers, deck.Answer{Text: answers[at].Text})
		}
	}
	return c
}

func (q qtiItem) matching(c deck.Card, lists []*xmltree.Node) deck.Card {
	c.Kind, c.PartCredit = deck.Matching, true
	var partners []string
	for _, list := range lists {
		pair := deck.Answer{Text: q.words(list, q.option)}
		for _, a := range q.labelled(list, q.option) {
			if partners = append(partners, a.Text); a.weight > 0 {
				pair.Detail = a.Text
			}
		}
		if !slices.Contains(c.Answers, pair) {
			c.Answers = append(c.Answers, pair)
		}
	}
	for _, partner := range partners {
		if !slices.Contains(c.Options(), partner) {
			c.Answers = append(c.Answers, deck.Answer{Detail: partner})
		}
	}
	return c
}

// gaps reads a text that has the name of each gap in square brackets.
func (q qtiItem) gaps(text string, lists []*xmltree.Node, hasChoices bool) deck.Card {
	placeOf := func(list *xmltree.Node) string {
		id := strings.TrimPrefix(list.Attribute("ident"), "response_")
		return "[" + cmp.Or(list.Child("material", "mattext").Text(), id) + "]"
	}
	lists = slices.SortedStableFunc(slices.Values(lists), func(a, b *xmltree.Node) int {
		return strings.Index(text, placeOf(a)) - strings.Index(text, placeOf(b))
	})
	var gaps []deck.Card
	for _, list := range lists {
		gap := blank(deck.Word, "")
		if hasChoices {
			gap.Kind = deck.Choice
		}
		for _, a := range q.labelled(list, richtext.Typed) {
			gap.Answers = append(gap.Answers, deck.Answer{Text: a.Text, Right: a.weight > 0 || !hasChoices})
		}
		text, gaps = strings.Replace(text, placeOf(list), gapMark, 1), append(gaps, gap)
	}
	return q.joinGaps(text, gaps)
}

// typed reads a question that has one box. With nothing to earn marks, it is for the teacher to mark.
func (q qtiItem) typed(c deck.Card, isNumber bool) deck.Card {
	conditions, weights := q.scoring()
	isNumber = isNumber || slices.Contains([]string{"Decimal", "Integer"}, q.First("render_fib").Attribute("fibtype"))
	for i, condition := range conditions {
		earns := deck.Answer{Right: weights[i] == 100}
		if !earns.Right {
			earns.Earns = weights[i]
		}
		low := cmp.Or(condition.First("vargte"), condition.First("vargt")).Text()
		high := cmp.Or(condition.First("varlte"), condition.First("varlt")).Text()
		var texts []string
		for _, test := range wanted(condition) {
			texts = append(texts, richtext.Typed(test.Text(), richtext.Loose))
			c.Capitals = c.Capitals || !isNumber && test.Attribute("case") == "Yes"
		}
		if isNumber && low != high && low != "" && high != "" {
			texts = append(texts, low+" to "+high)
		} else if isNumber && texts == nil {
			texts = []string{low}
		}
		for _, earns.Text = range texts {
			c.Answers = append(c.Answers, earns)
		}
	}
	if c.Answers != nil {
		c.Kind = map[bool]deck.Kind{true: deck.Number, false: deck.Word}[isNumber]
	}
	return c
}

// calculated reads one of Canvas's formulas. If ours cannot work it out, every student gets its first set of numbers.
func (q qtiItem) calculated(c deck.Card) deck.Card {
	c.Kind = deck.Number
	drawn, fixed, formulas := c, c, q.Find("formula")
	var all variables
	for _, v := range q.First("vars").All("var") {
		name := v.Attribute("name")
		all = append(all, variable{name, v.Child("min").Text(), v.Child("max").Text(), v.Attribute("scale")})
		drawn.Text = strings.ReplaceAll(drawn.Text, "["+name+"]", "{"+name+"}")
		value := withAttribute(q.First("var_set").All("var"), "name", name).Text()
		fixed.Text = strings.ReplaceAll(fixed.Text, "["+name+"]", value)
	}
	_, tolerance := withTolerance("", q.First("answer_tolerance").Text(), true)
	if len(formulas) == 1 {
		places := cmp.Or(q.First("formulas").Attribute("decimal_places"), "0")
		formula := fmt.Sprintf("round(%s, %s)", all.formula(formulas[0].Text()), places)
		drawn.Answers = []deck.Answer{{Text: formula, Detail: tolerance, Right: true}}
		if drawn = all.give(drawn); drawn.Fault(deck.Wording{}) == nil {
			return drawn
		}
	}
	q.note(q.line, "its formula cannot be worked out on a card, so every student gets the same numbers")
	fixed.Answers = []deck.Answer{{Text: q.First("var_set").Child("answer").Text(), Detail: tolerance, Right: true}}
	return fixed
}
