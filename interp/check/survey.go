package check

import (
	"maps"
	"math"
	"strings"

	"superpilot/disk"
	"superpilot/interp"
	"superpilot/interp/syntax"
)

// A diskette is what is known of all the lessons together.
type diskette struct {
	reader  disk.Reader
	catalog disk.Catalog
	lessons []*lesson
}

type lesson struct {
	file    disk.File
	source  string
	err     error
	tree    *syntax.Lesson
	places  map[string][]int // the instructions that each label names
	byOp    map[syntax.Op][]int
	own     facts
	parents []*lesson // those that link here and keep their variables
}

// facts are what lessons may have set up, by any path through them.
type facts struct {
	strings, numbers map[syntax.Var]bool
	arrays           map[syntax.Var][2]float64 // the largest subscripts
	largestRecord    float64                   // -1 if no file is ever opened
}

func newFacts() facts {
	return facts{map[syntax.Var]bool{}, map[syntax.Var]bool{}, map[syntax.Var][2]float64{}, -1}
}

func survey(r disk.Reader) *diskette {
	d := &diskette{reader: r, catalog: r.Catalog()}
	for _, f := range d.catalog.OfKind(disk.Lesson) {
		text, err := disk.Contents(r, f)
		l := &lesson{file: f, source: string(text), err: err, own: newFacts(), places: map[string][]int{}, byOp: map[syntax.Op][]int{}}
		l.tree = syntax.Parse(l.source)
		for _, label := range l.tree.Labels {
			key := syntax.LabelKey(label.Name)
			l.places[key] = append(l.places[key], label.Statement)
		}
		d.lessons = append(d.lessons, l)
	}
	for _, l := range d.lessons {
		for i, s := range l.tree.Statements {
			l.byOp[s.Op] = append(l.byOp[s.Op], i)
			d.learn(l, s)
		}
		if len(l.byOp[syntax.Execute]) > 0 {
			d.learnIndirect(l)
		}
	}
	return d
}

func (d *diskette) learn(l *lesson, s *syntax.Statement) {
	s.EachVariable(func(v *syntax.Expr) {
		if !v.IsString {
			l.own.numbers[v.Var] = true
		}
	})
	switch o := s.Object.(type) {
	case *syntax.Targets:
		for _, v := range o.Variables {
			if s.Op == syntax.Dimension {
				l.own.dimension(v)
			}
		}
	case *syntax.File:
		if s.Op == syntax.CreateFile || s.Op == syntax.OpenFile {
			l.own.largestRecord = max(l.own.largestRecord, valueOr(o.Largest.Expr, math.Inf(1)))
		}
		if s.Op != syntax.Link || s.Modifiers.Has('x') {
			return
		}
		_, title := interp.SplitName(o.Name.Text)
		for _, to := range d.lessons {
			// A name that is worked out as the lesson runs might be any.
			if title == "" || o.Name.Variable != nil || strings.EqualFold(title, to.file.Title) {
				to.parents = append(to.parents, l)
			}
		}
	}
}

// learnIndirect takes each quoted text as an instruction that XI: might run.
func (d *diskette) learnIndirect(l *lesson) {
	for _, s := range l.tree.Statements {
		for _, operand := range s.Operands {
			operand.Walk(func(e *syntax.Expr) {
				if e.Kind != syntax.Constant || !strings.Contains(e.Text, ":") {
					return
				}
				made := syntax.ParseInstruction(e.Text)
				if made.Fault != nil { // perhaps only the start of one, as in "d:a$("
					made = syntax.ParseInstruction(e.Text + "n)")
				}
				if d.learn(l, made); made.Op == syntax.CreateFile || made.Op == syntax.OpenFile {
					l.own.largestRecord = math.Inf(1)
				}
			})
		}
	}
}

func (f *facts) dimension(v *syntax.Expr) {
	if v.IsString {
		f.strings[v.Var] = true
		return
	}
	var sizes [2]float64
	for i, size := range v.Args {
		sizes[i] = valueOr(size, math.Inf(1))
	}
	f.widen(v.Var, sizes)
}

func (f *facts) widen(v syntax.Var, sizes [2]float64) {
	f.arrays[v] = [2]float64{max(f.arrays[v][0], sizes[0]), max(f.arrays[v][1], sizes[1])}
}

// inherited returns the facts of a lesson and of all that lead to it.
func (d *diskette) inherited(l *lesson) facts {
	all, seen := newFacts(), map[*lesson]bool{}
	for todo := []*lesson{l}; len(todo) > 0; todo = todo[1:] {
		if from := todo[0]; !seen[from] {
			seen[from], todo = true, append(todo, from.parents...)
			maps.Copy(all.strings, from.own.strings)
			maps.Copy(all.numbers, from.own.numbers)
			for v, sizes := range from.own.arrays {
				all.widen(v, sizes)
			}
			all.largestRecord = max(all.largestRecord, from.own.largestRecord)
		}
	}
	return all
}
