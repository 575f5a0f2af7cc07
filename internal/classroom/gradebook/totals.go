package gradebook

import "superpilot/internal/cards/deck"

// A totaller works out the rows of one sheet.
type totaller struct {
	*Sheet
	byHand HandMarks
	at     map[string]int // the index of each column, by its ID
	// most is what a lesson in Code is known to be out of, and anyScored is set if it keeps a Score.
	most      float64
	anyScored bool
}

func newTotaller(s *Sheet, attempts []*Attempt, byHand HandMarks) totaller {
	t := totaller{Sheet: s, byHand: byHand, at: map[string]int{}}
	for i, c := range s.Columns {
		t.at[c.ID] = i
	}
	for _, a := range attempts {
		t.most = max(t.most, a.kept.Total().OutOf)
		t.anyScored = t.anyScored || a.kept.Scored()
	}
	if s.Key != nil {
		t.most = max(t.most, s.Key.points)
	}
	return t
}

func (t totaller) row(a *Attempt) Row {
	r := Row{Name: a.Name, Attempt: a, Cells: t.cells(a), HasMark: a.kept.Scored()}
	for _, cell := range r.Cells {
		r.count(cell, 1)
	}
	if a.kept.Scored() { // the lesson's own total stands
		r.Got, r.OutOf = a.kept.Total().Got, a.kept.Total().OutOf
	}
	whole := t.most
	r.Unfinished = !a.finished && !a.kept.Scored() && (t.anyScored || r.OutOf < t.most)
	if a.opening.Lesson != "" {
		whole, r.Unfinished = t.pointsOf(a), !a.finished && !t.answeredAll(a, r)
	}
	t.markByHand(&r)
	if r.Unfinished || a.opening.Test {
		r.OutOf = max(r.OutOf, whole)
	}
	return r
}

// count adds a cell to a row's total, or with -1 takes it away.
func (r *Row) count(cell Cell, sign float64) {
	if (cell.Met || cell.ByHand) && !cell.Practice {
		r.Got += sign * cell.Got
		r.OutOf += sign * cell.OutOf
		r.HasMark = r.HasMark || !cell.ToMark
	}
}

func (t totaller) pointsOf(a *Attempt) float64 {
	if t.Key != nil {
		return t.Key.points
	}
	return float64(a.opening.Points)
}

// answeredAll reports whether a student left at the last verdict, with nothing more to answer.
func (t totaller) answeredAll(a *Attempt, r Row) bool {
	for _, id := range a.met {
		last := a.askings[id][len(a.askings[id])-1].last()
		if i, found := t.Key.card(id); found {
			c := &t.Key.Cards[i]
			if len(a.askings[id]) < c.Rounds() || c.Kind == deck.Gaps && last.Gap < c.Parts()-1 {
				return false
			}
		}
	}
	return r.OutOf >= t.pointsOf(a) && r.OutOf > 0
}

func (t totaller) cells(a *Attempt) []Cell {
	cells := make([]Cell, len(t.Columns))
	for i, c := range t.Columns {
		if askings := a.askings[c.Card]; askings != nil && c.Card != 0 {
			cells[i] = t.marker.cell(askings, a.opening.Test)
		}
		// A round that was not reached is missed too.
		if at, found := t.Key.card(c.Card); found && (!cells[i].Met || !a.finished || a.opening.Test) {
			card := &t.Key.Cards[at]
			cells[i].Practice = t.Key.places[at].Practice
			cells[i].OutOf = max(cells[i].OutOf, float64(card.Worth()*card.Rounds()))
		}
	}
	for _, m := range a.kept.Questions {
		cells[t.at[t.columnID(a, m)]] = Cell{Got: m.Got, OutOf: m.OutOf, Met: true}
	}
	return cells
}

// markByHand puts the teacher's marks in place of the lesson's.
func (t totaller) markByHand(r *Row) {
	own := t.byHand[r.Attempt.ID()]
	for i, c := range t.Columns {
		cell := &r.Cells[i]
		if hand, given := own[c.ID]; given {
			cell.Comment = hand.Comment
			if hand.Mark != nil {
				r.count(*cell, -1)
				cell.Got, cell.ByHand, cell.ToMark = hand.Mark.Of(cell.OutOf), true, false
				r.count(*cell, 1)
			}
		}
		r.ToMark = r.ToMark || cell.ToMark && !cell.Practice
	}
}

// IsMissed reports whether a question that a student did not answer counts against them.
func (s Sheet) IsMissed(r Row, column int) bool {
	i, found := s.Key.card(s.Columns[column].Card)
	isCertain := found && s.Key.places[i].Pool < 0 && s.Key.places[i].Path < 0 && !s.Key.places[i].Practice
	return isCertain && !r.Cells[column].Met && (r.Unfinished || r.Attempt.opening.Test)
}

// NeedsKey reports whether the lesson was sealed, and no unsealed copy is to hand.
func (s Sheet) NeedsKey() bool {
	for _, r := range s.Rows {
		for i, cell := range r.Cells {
			if cell.ToMark && cell.Why == "" && s.Columns[i].Kind != deck.Written {
				return true
			}
		}
	}
	return false
}
