package superpilot

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"superpilot/internal/base/letters"
	"superpilot/internal/base/plaintext"
	"superpilot/internal/language"
	"superpilot/interp"
	"superpilot/interp/syntax"
)

// Question implements language.Judge.
func (Language) Question(text string, line int) (language.Question, bool) {
	if q, asks, isCard := oldCardQuestion(text, line); isCard {
		return q, asks
	}
	q, ok := questionAt(syntax.Parse(text), line)
	if !ok {
		return language.Question{}, false
	}
	return language.Question{Line: q.Accept.Line, Verdict: q.verdict}, true
}

// A question is an Accept and the Matches that judge it.
type question struct {
	Accept  *syntax.Statement
	Matches []*syntax.Statement
	options syntax.Letters // of the nearest PR: above it
}

// questionAt returns the question that a line, counted from 1, is part of: the
// one that it leads up to, or else the one that it judges.
func questionAt(tree *syntax.Lesson, line int) (question, bool) {
	all := tree.Statements
	at := slices.IndexFunc(all, func(s *syntax.Statement) bool { return s.EndLine >= line })
	if at < 0 {
		at = len(all) - 1
	}
	asks := func(i int) bool { return i >= 0 && i < len(all) && len(asking(tree, i)) > 0 }
	ask := at
	for ask >= 0 && ask < len(all) && leadsUp(all[ask]) && !asks(ask) {
		ask++
	}
	if !asks(ask) {
		for ask = at; ask >= 0 && !asks(ask); {
			ask--
		}
	}
	if ask < 0 {
		return question{}, false
	}
	end := ask + 1
	for end < len(all) && !asks(end) {
		end++
	}
	path := slices.Concat(asking(tree, ask), all[ask+1:end])
	q := question{Accept: path[0]}
	for _, s := range all[:ask] {
		if o, ok := s.Object.(*syntax.Options); ok && o.Letters != 0 {
			q.options = o.Letters
		}
	}
	q.Matches = slices.DeleteFunc(path, func(s *syntax.Statement) bool { return s.Op != syntax.Match })
	return q, true
}

// asking returns the Accept that an instruction is, or, if it is a Use, its
// subroutine from the last Accept on. It returns nothing if there is no Accept.
func asking(tree *syntax.Lesson, i int) []*syntax.Statement {
	all := tree.Statements
	if all[i].Op == syntax.Accept {
		return all[i : i+1]
	}
	to, ok := all[i].Object.(*syntax.Destination)
	if !ok || all[i].Op != syntax.Use {
		return nil
	}
	label := slices.IndexFunc(tree.Labels, func(l syntax.Label) bool {
		return syntax.LabelKey(l.Name) == syntax.LabelKey(to.Name)
	})
	if label < 0 {
		return nil
	}
	body := all[tree.Labels[label].Statement:]
	end := slices.IndexFunc(body, func(s *syntax.Statement) bool {
		return s.Op == syntax.End && !s.Conditional()
	})
	if end >= 0 {
		body = body[:end]
	}
	for i, s := range slices.Backward(body) {
		if s.Op == syntax.Accept {
			return body[i:]
		}
	}
	return nil
}

// leadsUp reports whether an instruction may be part of asking a question.
func leadsUp(s *syntax.Statement) bool {
	return !s.Conditional() && !slices.Contains([]syntax.Op{
		syntax.Accept, syntax.Match, syntax.Jump, syntax.End, syntax.Link,
	}, s.Op)
}

// judge returns a response as the Accept edits it, and the Matches that take it.
func (q question) judge(response string) (edited string, takers []*syntax.Statement) {
	edited, _ = plaintext.Tidy(response)
	single := q.Accept.Modifiers.Has('s')
	edited = letters.First(edited, interp.MaxResponse)
	if single {
		edited = letters.First(edited, 1)
	}
	if !q.Accept.Modifiers.Has('x') {
		edited = interp.EditResponse(edited, q.options, single)
	}
	matched := false
	for _, s := range q.Matches {
		pattern, ok := s.Object.(*syntax.Pattern)
		if !ok || s.Conditioners.Has('y') && !matched || s.Conditioners.Has('n') && matched {
			continue
		}
		matches := pattern.Matches
		if q.options.Has('a') {
			matches = pattern.MatchesAccents
		}
		matched = matches(edited, s.Modifiers.Has('s'))
		if matched {
			takers = append(takers, s)
		}
	}
	return edited, takers
}

// verdict says in a line which Match takes a response.
func (q question) verdict(response string) (text string, taken bool) {
	edited, takers := q.judge(response)
	if len(takers) == 0 {
		return fmt.Sprintf("%q: no Match takes it", edited), false
	}
	text = fmt.Sprintf("%q: line %d, %s", edited, takers[0].Line, takers[0].Written(0, len(takers[0].Text)))
	for _, s := range takers[1:] {
		text += fmt.Sprintf("; also line %d", s.Line)
	}
	return text, true
}

var wildControllers = strings.NewReplacer("!", "*", "&", "*", "%", "*")

// Take implements language.Assistant.
func (Language) Take(text string, line int, answer string) (mends []language.Mend) {
	q, ok := questionAt(syntax.Parse(text), line)
	if !ok {
		return nil
	}
	edited, _ := q.judge(answer)
	item := "%" + wildControllers.Replace(strings.TrimSpace(edited)) + "%"
	atEnd := func(label string, s *syntax.Statement, addition string) {
		end := utf8.RuneCountInString(strings.Split(text, "\n")[s.EndLine-1]) + 1
		mends = append(mends, language.Mend{Label: label, Line: s.EndLine, From: end, To: end, Text: addition})
	}
	if len(q.Matches) > 0 && len(q.Matches[0].Text)+letters.Len(item) < syntax.MaxInstruction {
		atEnd(fmt.Sprintf("Add It to Line %d", q.Matches[0].Line), q.Matches[0], "!"+item)
	}
	atEnd("Give It a Reply", q.Accept, "\nm:"+item+"\nty:That is close, but think again.\njy:@a")
	return mends
}
