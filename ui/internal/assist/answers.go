package assist

import (
	"fmt"
	"slices"

	"superpilot/internal/plaintext"
	"superpilot/interp"
	"superpilot/interp/syntax"
)

// A Question is an Accept and the Matches that judge it.
type Question struct {
	Accept  *syntax.Statement
	Matches []*syntax.Statement
	options syntax.Letters // of the nearest PR: above it
}

// QuestionAt returns the question that a line, counted from 1, is part of: the
// one that it leads up to, or else the one that it judges.
func QuestionAt(tree *syntax.Lesson, line int) (Question, bool) {
	all := tree.Statements
	at := slices.IndexFunc(all, func(s *syntax.Statement) bool { return s.EndLine >= line })
	if at < 0 {
		at = len(all) - 1
	}
	accept := at
	for accept >= 0 && accept < len(all) && leadsUp(all[accept]) {
		accept++
	}
	if accept < 0 || accept == len(all) || all[accept].Op != syntax.Accept {
		for accept = at; accept >= 0 && all[accept].Op != syntax.Accept; {
			accept--
		}
	}
	if accept < 0 {
		return Question{}, false
	}
	q := Question{Accept: all[accept]}
	for _, s := range all[:accept] {
		if o, ok := s.Object.(*syntax.Options); ok && o.Letters != 0 {
			q.options = o.Letters
		}
	}
	for _, s := range all[accept+1:] {
		if s.Op == syntax.Accept {
			break
		} else if s.Op == syntax.Match {
			q.Matches = append(q.Matches, s)
		}
	}
	return q, true
}

// leadsUp reports whether an instruction may be part of asking a question.
func leadsUp(s *syntax.Statement) bool {
	return !s.Conditional() && !slices.Contains([]syntax.Op{syntax.Accept, syntax.Match, syntax.Jump, syntax.End, syntax.Link}, s.Op)
}

// Judge returns a response as the Accept edits it, and the Matches that take it.
func (q Question) Judge(response string) (edited string, takers []*syntax.Statement) {
	edited, _ = plaintext.ASCII(response)
	single := q.Accept.Modifiers.Has('s')
	if edited = edited[:min(len(edited), interp.MaxResponse)]; single {
		edited = edited[:min(len(edited), 1)]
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
		if matched = pattern.Matches(edited, s.Modifiers.Has('s')); matched {
			takers = append(takers, s)
		}
	}
	return edited, takers
}

// Verdict says in a line which Match takes a response.
func (q Question) Verdict(response string) (text string, taken bool) {
	edited, takers := q.Judge(response)
	if len(takers) == 0 {
		return fmt.Sprintf("%q: no Match takes it", edited), false
	}
	text = fmt.Sprintf("%q: line %d, %s", edited, takers[0].Line, takers[0].Text)
	for _, s := range takers[1:] {
		text += fmt.Sprintf("; also line %d", s.Line)
	}
	return text, true
}
