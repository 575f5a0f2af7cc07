package richtext

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// formula matches LaTeX between its usual marks. Between single dollars it may be only two prices.
var formula = regexp.MustCompile(`(?s)\\\((.+?)\\\)|\\\[(.+?)\\\]|\$\$(.+?)\$\$|` +
	`\$([^\s$]*[\\^_][^$\n]*?[^\s$]|[a-zA-Z]|[^\s$][^$\n]*?(?:\\[a-z]|[\^=])[^$\n]*?[^\s$])\$`)

// Formulas returns a text with its simple LaTeX in our markup. Any that is not simple stays as it was.
func Formulas(text string) (t Text) {
	if !strings.ContainsAny(text, `\$`) {
		return Text{Marked: text}
	}
	var out strings.Builder
	from := 0
	for _, at := range formula.FindAllStringSubmatchIndex(text, -1) {
		whole, next := text[at[0]:at[1]], firstOf(text[at[1]:])
		if whole[0] == '$' && whole[1] != '$' && (unicode.IsDigit(next) || unicode.IsLetter(next)) {
			continue
		}
		l := latex{rest: strings.Join(formula.FindStringSubmatch(whole)[1:], "")}
		marked := strings.Join(strings.Fields(l.until(0, 0)), " ")
		if l.unknown != "" {
			t.Lost = append(t.Lost, "the layout of a formula in LaTeX ("+l.unknown+")")
			continue
		}
		out.WriteString(text[from:at[0]] + marked)
		from = at[1]
	}
	t.Marked = out.String() + text[from:]
	return t
}

func firstOf(text string) rune {
	r, _ := utf8.DecodeRuneInString(text + " ")
	return r
}

// A latex is a formula that is being read.
type latex struct {
	rest string
	// unknown is the first thing in it that we cannot show.
	unknown string
}

// until reads up to a closing sign, or with 0 to the end.
func (l *latex) until(closing byte, depth int) (out string) {
	for l.rest != "" && l.unknown == "" {
		if l.rest[0] == closing {
			l.rest = l.rest[1:]
			break
		}
		out += l.item(out, depth)
	}
	return out
}

var commandName = regexp.MustCompile(`^\\([a-zA-Z]+|.)`)

// item reads a sign, a group or a command. before is what has been read up to it.
func (l *latex) item(before string, depth int) string {
	const deepest = 20
	r, size := utf8.DecodeRuneInString(l.rest)
	if name := commandName.FindString(l.rest); name != "" && depth <= deepest {
		l.rest = l.rest[len(name):]
		return l.command(name[1:], before, depth+1)
	}
	l.rest = l.rest[size:]
	switch {
	case depth > deepest || r == '&':
		l.unknown = string(r)
	case size == 0:
		return ""
	case r == '{':
		return l.until('}', depth+1)
	case r == '^':
		return powerOf(l.argument(depth + 1))
	case r == '_':
		return Lowered(l.argument(depth + 1))
	case r == '~':
		return " "
	}
	return string(r)
}

func powerOf(text string) string {
	if text == "∘" {
		return "°"
	}
	return Raised("", strings.ReplaceAll(text, " ", ""))
}

func (l *latex) argument(depth int) string {
	l.rest = strings.TrimLeft(l.rest, " ")
	return strings.TrimSpace(l.item("", depth))
}

func (l *latex) command(name, before string, depth int) string {
	switch name {
	case "frac", "dfrac", "tfrac":
		return l.fraction(before, l.argument(depth), l.argument(depth))
	case "sqrt":
		root := ""
		if rest, hasIndex := strings.CutPrefix(l.rest, "["); hasIndex {
			l.rest = rest
			root = Raised("", l.until(']', depth))
		}
		beneath := l.argument(depth)
		if !isDigits(beneath) && utf8.RuneCountInString(beneath) > 1 || l.goesOn() {
			beneath = "(" + beneath + ")"
		}
		return root + "√" + beneath
	case "text", "textrm", "textbf", "textit", "mathrm", "mathbf", "mathit", "mbox", "operatorname":
		return l.item("", depth)
	case "left", "right":
		l.rest = strings.TrimPrefix(l.rest, ".")
		return ""
	case "sin", "cos", "tan", "cot", "sec", "log", "ln", "exp", "min", "max", "lim", "arcsin", "arccos", "arctan":
		return name
	}
	sign, known := signs[name]
	if !known {
		l.unknown = `\` + name
	}
	return sign
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// goesOn reports whether a letter or a digit comes next.
func (l *latex) goesOn() bool {
	next := firstOf(l.rest)
	return unicode.IsLetter(next) || unicode.IsDigit(next)
}

// fraction keeps clear of its neighbours, so that 2½ is not 21/2.
func (l *latex) fraction(before, upper, lower string) string {
	text := "(" + upper + ")/(" + lower + ")"
	if isDigits(upper + lower) {
		text = upper + "/" + lower
	}
	if strings.HasPrefix(l.rest, "^") {
		return "(" + text + ")"
	}
	if last, _ := utf8.DecodeLastRuneInString(before); unicode.IsLetter(last) || unicode.IsDigit(last) || last == ')' {
		text = " " + text
	}
	if l.goesOn() || strings.HasPrefix(l.rest, `\`) && !strings.HasPrefix(l.rest, `\right`) {
		text += " "
	}
	return text
}

// signs has the commands that stand for one character, or for none.
var signs = signsOf(`times × cdot · div ÷ pm ± mp ∓ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > approx ≈ equiv ≡ sim ∼
	infty ∞ circ ∘ degree ° angle ∠ triangle △ perp ⊥ parallel ∥ to → rightarrow → leftarrow ← Rightarrow ⇒ implies ⇒
	leftrightarrow ↔ Leftrightarrow ⇔ iff ⇔ in ∈ notin ∉ subset ⊂ subseteq ⊆ cup ∪ cap ∩ emptyset ∅ forall ∀ exists ∃
	neg ¬ land ∧ wedge ∧ lor ∨ vee ∨ ldots … cdots … dots … prime ′ partial ∂ propto ∝ ast ∗
	alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ pi π
	rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Omega Ω
	% % $ $ { { } } # # & & _ _`)

func signsOf(table string) map[string]string {
	all := map[string]string{"!": "", "displaystyle": ""}
	for _, space := range []string{",", ";", ":", " ", "quad", "qquad"} {
		all[space] = " "
	}
	words := strings.Fields(table)
	for i := 0; i < len(words); i += 2 {
		all[words[i]] = words[i+1]
	}
	return all
}
