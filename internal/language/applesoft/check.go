package applesoft

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/highlight"
	"superpilot/internal/language"
	"superpilot/internal/language/applesoft/token"
)

// Read implements language.Language. A line's number is its label.
func (Language) Read(lines []string, first, end int) []language.Line {
	const enough = 40 // rows, to tell the dialect by
	old := token.IsOld(strings.Join(lines[:min(len(lines), enough)], "\n"))
	cruncher := token.NewCruncher(old)
	read := make([]language.Line, end-first)
	for i := range read {
		text := []rune(lines[first+i])
		number, from, to := token.Number(text)
		pieces := cruncher.Crunch(text, to)
		read[i].Spans = spans(pieces)
		if number >= 0 {
			read[i].Spans = append(read[i].Spans, language.Span{
				From:  from,
				To:    to,
				Role:  highlight.Label,
				Names: language.Name{Key: strconv.Itoa(number), Placed: true},
			})
		}
		if len(pieces) > 0 {
			code := pieces[0].Code
			read[i].Topic = "LET"
			if code >= token.End {
				read[i].Topic = strings.TrimRight(token.Words[code-token.End], "=:(")
			}
			read[i].Runs = number >= 0 && code != token.Rem && code != token.Data
		}
	}
	return read
}

func spans(pieces []token.Piece) (all []language.Span) {
	var last byte // the last token
	for i := 0; i < len(pieces); {
		p, from := pieces[i], i
		span := language.Span{From: p.From}
		while := func(is func(token.Piece) bool) string {
			for i++; i < len(pieces) && is(pieces[i]); {
				i++
			}
			return string(token.Codes(pieces[from:i]))
		}
		switch {
		case p.Literal:
			span.Role = highlight.String
			if last == token.Rem {
				span.Role = highlight.Remark
			}
			while(func(p token.Piece) bool { return p.Literal })
		case isLetter(p.Code):
			name := while(func(p token.Piece) bool {
				return !p.Literal && (isLetter(p.Code) || isDigit(p.Code) || p.Code == '$' || p.Code == '%')
			})
			stem := strings.TrimRight(name, "$%")
			span.Role = highlight.Variable
			span.Names.Key = stem[:min(len(stem), 2)] + name[len(stem):]
		case isDigit(p.Code) || p.Code == '.':
			digits := while(func(p token.Piece) bool { return !p.Literal && (isDigit(p.Code) || p.Code == '.') })
			jumps := slices.Contains([]byte{token.Goto, token.Gosub, token.Run}, last) ||
				last == token.Then && pieces[from-1].Code == last
			if number, err := strconv.Atoi(digits); jumps && err == nil {
				span.Role = highlight.Label
				span.Names.Key = strconv.Itoa(number)
			} else {
				span.Role = highlight.Number
			}
		default:
			i++
			if p.Code >= token.End || p.Code == ':' {
				last = p.Code
			}
			if p.Code >= token.Tab && levelOf(p.Code) == 0 || p.Code == token.And || p.Code == token.Or {
				span.Role = highlight.Keyword
			} else if p.Code >= token.End && p.Code < token.Tab {
				span.Role = highlight.Instruction
			}
		}
		span.To = pieces[i-1].To
		all = append(all, span)
	}
	return all
}

// Check implements language.Language.
func (Language) Check(_ disk.Reader, p language.Program, _ []language.Program) []language.Problem {
	report := language.NewReport(p)
	parsed, _ := token.Parse(string(p.Contents))
	cruncher, highest := token.NewCruncher(parsed.Old), -1
	for i, row := range strings.Split(string(p.Contents), "\n") {
		text := []rune(row)
		number, from, to := token.Number(text)
		if number < 0 {
			if !token.IsAside(row) {
				report.Error(i+1, from+1,
					fmt.Sprintf("a line of BASIC begins with a number from 0 to %d", token.LastLine))
			}
			continue
		}
		if number < highest {
			report.Warn(i+1, from+1, "this line is out of order, and will run where its number puts it")
		}
		highest = max(highest, number)
		pieces := cruncher.Crunch(text, to)
		if at, why := misspelt(pieces); why != "" {
			report.Error(i+1, at+1, why)
		}
		checkLetters(report, i+1, text, pieces)
		for _, span := range spans(pieces) {
			if target, _ := strconv.Atoi(span.Names.Key); span.Role == highlight.Label && parsed.Rows[target] == 0 {
				report.Error(i+1, span.From+1, fmt.Sprintf("there is no line %d to go to", target))
			}
		}
	}
	stored := storedForm(p, parsed)
	if err := checkSize(stored); err != nil {
		report.Error(1, 1, err.Error())
	}
	checkHidden(report, stored)
	return report.Problems()
}

// checkHidden tells of bytes after the last line. A few are only what DOS happened to save.
func checkHidden(report *language.Report, stored []byte) {
	const strays = 16
	if _, after := token.Split(stored); len(bytes.Trim(after, "\x00")) > strays {
		report.Warn(1, 1, fmt.Sprintf("%d bytes are hidden after the last line, and may be machine code; "+
			"an edit that changes the program's length moves them, and may break it", len(after)))
	}
}

// checkLetters tells of the first character of a line that BASIC cannot hold,
// unless it is in a remark.
func checkLetters(report *language.Report, line int, text []rune, pieces []token.Piece) {
	for _, p := range pieces {
		if p.Code == token.Rem && !p.Literal {
			return
		}
		if r := text[p.From]; token.Lost(r) {
			const why = "BASIC cannot hold %q: it has only plain letters, digits and signs, so this would show as " +
				"? and match no answer"
			report.Error(line, p.From+1, fmt.Sprintf(why, r))
			return
		}
	}
}

// misspelt finds the first statement of a line that is sure to be a syntax error.
func misspelt(pieces []token.Piece) (column int, why string) {
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(p token.Piece) bool { return p.Literal })
	for len(pieces) > 0 {
		end := slices.IndexFunc(pieces, func(p token.Piece) bool { return p.Code == ':' || p.Code == token.Then })
		if end < 0 {
			end = len(pieces)
		}
		if end > 0 {
			// Machine code reads what follows it in a way of its own.
			if first := pieces[0].Code; first == token.Ampersand || first == token.Call {
				return 0, ""
			}
			column, why = misspeltStatement(pieces[:end], end < len(pieces) && pieces[end].Code == token.Then)
			if why != "" {
				return column, why
			}
		}
		pieces = pieces[min(end+1, len(pieces)):]
	}
	return 0, ""
}

func misspeltStatement(pieces []token.Piece, beforeThen bool) (column int, why string) {
	codes, first := token.Codes(pieces), pieces[0]
	open := 0
	for _, c := range codes {
		switch c {
		case '(', token.Tab, token.Spc, token.Scrn:
			open++
		case ')':
			open--
		}
	}
	word := slices.IndexFunc(codes, func(c byte) bool { return c >= token.End || c == '(' })
	switch {
	case isLetter(first.Code) && word > 0 && codes[word] >= token.End && levelOf(codes[word]) == 0 ||
		isLetter(first.Code) && word > 0 && (codes[word] == token.Or || codes[word] == token.And):
		return pieces[word].From, "Applesoft finds the reserved word " +
			token.Words[codes[word]-token.End] + " inside this name; choose another name"
	case isLetter(first.Code) && !slices.Contains(codes, token.Equal):
		return first.From, "this is not a statement; check its spelling"
	case first.Code >= token.Tab:
		return first.From, "a statement cannot begin with " + token.Words[first.Code-token.End] +
			"; if that is part of a name, choose another name"
	case first.Code == token.If && !beforeThen && !slices.Contains(codes, token.Goto):
		return first.From, "IF needs THEN; an A just before THEN is read as AT, so put the condition in parentheses"
	case open != 0:
		return first.From, "the parentheses in this statement do not pair up"
	}
	return 0, ""
}
