package questions_test

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"superpilot/disk"
	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/testkit"
)

// diagram returns a PNG of some lines, which differs with its number.
func diagram(t testing.TB, number, width, height int) string {
	picture := image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{color.White, color.Black})
	for i := range picture.Pix {
		if x, y := i%width, i/width; (x+number)%97 < 3 || y%(40+number) < 3 {
			picture.Pix[i] = 1
		}
	}
	var file bytes.Buffer
	testkit.Must(t, png.Encode(&file, picture))
	return file.String()
}

// stored puts what was found on a new diskette.
func stored(t testing.TB, found questions.Found) (d disk.Diskette, cards []deck.Card) {
	batch, err := found.Convert(context.Background(), found.Cards, func(float64) {})
	testkit.Must(t, err)
	testkit.Equal(t, batch.Notes, nil)
	d = testkit.Diskette(t, nil)
	testkit.Must(t, d.Change(func(v disk.Volume) (err error) {
		cards, _, err = batch.Put(v)
		return err
	}))
	return d, cards
}

func TestCellsMeanWhatTheTeacherSaw(t *testing.T) {
	book := excelize.NewFile()
	const sheet = "Sheet1"
	for i, c := range []struct {
		value  float64
		format string
	}{{0.75, "# ?/?"}, {25404, "m/d/yy"}, {0.125, "0.00"}, {-5, "0;(0)"}, {2500, "#,##0"}} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
		testkit.Must(t, err)
		question, answer := fmt.Sprint("A", i+1), fmt.Sprint("B", i+1)
		testkit.Must(t, book.SetCellRichText(sheet, question, []excelize.RichTextRun{
			{Text: "2"}, {Text: "3", Font: &excelize.Font{VertAlign: "superscript"}}, {Text: "?"},
		}))
		testkit.Must(t, book.SetCellFloat(sheet, answer, c.value, -1, 64))
		testkit.Must(t, book.SetCellStyle(sheet, answer, answer, style))
	}
	_, err := book.NewSheet("Week 2")
	testkit.Must(t, err)
	testkit.Must(t, book.SetSheetRow("Week 2", "A1", &[]string{"What?", "this"}))
	drawn := &excelize.Picture{Extension: ".png", File: []byte(diagram(t, 1, 60, 40))}
	testkit.Must(t, book.AddPictureFromBytes("Week 2", "C1", drawn))
	file, err := book.WriteToBuffer()
	testkit.Must(t, err)
	found, err := read(t, "a.xlsx", file.String())
	testkit.Must(t, err)
	testkit.Equal(t, found.Cards[0].Text, "2³?")
	for i, answers := range [][]string{
		{"3/4", "0.75", "0.7"}, {"July 20th 1969", "20/7/1969", "21 July 1969"}, {"0.13", "0.125", "0.12"},
		{"-5", "-5.0", "5"}, {"2500", "2,500", "2.5"},
	} {
		testkit.Equal(t, verdicts(found.Cards[i], answers...), []marking.Verdict{right, right, wrong})
	}
	_, cards := stored(t, found)
	testkit.Equal(t, []string{found.Categories[5], cards[5].Picture}, []string{"Week 2", "picture1!"})
}

func document(t testing.TB) string {
	paragraph := func(level int, runs string) string {
		return fmt.Sprintf(`<w:p><w:pPr><w:numPr><w:ilvl w:val="%d"/><w:numId w:val="1"/></w:numPr></w:pPr>%s</w:p>`,
			level, runs)
	}
	run := func(style, text string) string {
		return "<w:r><w:rPr>" + style + "</w:rPr><w:t>" + text + "</w:t></w:r>"
	}
	question := paragraph(0, run("", "What is 2")+run(`<w:vertAlign w:val="superscript"/>`, "3")+run("", "?")+
		`<w:r><w:drawing><wp:docPr descr="A cube"/><a:blip r:embed="r1"/></w:drawing></w:r>`) +
		paragraph(1, run(`<w:b w:val="0"/>`, "six")) + paragraph(1, run("<w:b/>", "eig")+run("<w:b/>", "ht"))
	return testkit.Zip(t, testkit.Files{
		"word/document.xml": "<w:document><w:body>" + question + question + "</w:body></w:document>",
		"word/numbering.xml": `<w:numbering><w:abstractNum w:abstractNumId="0">
			<w:lvl w:ilvl="0"><w:numFmt w:val="decimal"/>
			</w:lvl><w:lvl w:ilvl="1"><w:numFmt w:val="lowerLetter"/></w:lvl></w:abstractNum>
			<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>`,
		"word/_rels/document.xml.rels": `<R><Relationship Id="r1" Target="media/cube.png"/></R>`,
		"word/media/cube.png":          diagram(t, 1, 60, 40),
	})
}

func TestAWordDocumentHasItsOwnNumberingAndABoldKey(t *testing.T) {
	found, err := read(t, "a.docx", document(t))
	testkit.Must(t, err)
	testkit.Equal(t, describe(found), []string{`choice "What is 2³?" six *eight`, `choice "What is 2³?" six *eight`})
	d, cards := stored(t, found)
	testkit.Equal(t, []string{cards[0].Picture, cards[1].Picture, cards[1].Description},
		[]string{"cube!", "cube!", "A cube"})
	testkit.Equal(t, len(testkit.Load(t, d).Catalog().Files), 2)
}

func canvasExport(t testing.TB) string {
	return testkit.Zip(t, testkit.Files{
		"imsmanifest.xml": "<manifest/>", "q/q.xml": qti, "web_resources/a b.png": diagram(t, 1, 60, 40),
		"q/assessment_meta.xml": "<quiz><shuffle_answers>true</shuffle_answers></quiz>",
	})
}

func TestACanvasExportHasItsPicturesAndSettings(t *testing.T) {
	found, err := read(t, "a.zip", canvasExport(t))
	testkit.Must(t, err)
	_, cards := stored(t, found)
	testkit.Equal(t, []int{cards[0].Ask, cards[0].Among}, []int{1, 2})
	testkit.That(t, cards[1].Shuffled && cards[1].Picture == "ab!", "the choice is not as Canvas had it")
	_, err = read(t, "a.zip", testkit.Zip(t, testkit.Files{"a.xml": strings.Repeat(" ", 65<<20)}))
	testkit.Contains(t, fmt.Sprint(err), "a.xml is too large")
}

func TestAPictureIsTakenOnlyFromBesideItsFile(t *testing.T) {
	picture := diagram(t, 1, 60, 40)
	dir := testkit.Folder(t, testkit.Files{"private.png": picture, "quiz/own.png": picture})
	sheet := "question,answer,picture\nA?,x,own.png\nB?,x,../private.png\nC?,x," + filepath.Join(dir, "private.png") +
		"\nD?,x,http://127.0.0.1:1/a.png"
	testkit.Must(t, os.WriteFile(filepath.Join(dir, "quiz", "a.csv"), []byte(sheet), 0o666))
	found, err := questions.Read(filepath.Join(dir, "quiz", "a.csv"), questions.Options{})
	testkit.Must(t, err)
	d, cards := stored(t, found)
	testkit.Equal(t, cards[0].Picture+cards[1].Picture+cards[2].Picture+cards[3].Picture, "own!")
	testkit.Contains(t, strings.Join(describe(found), "\n"), "3: the picture", "4: the picture", "nothing is fetched")

	data, _, err := questions.Write("a.xml", questions.LessonOf(testkit.Load(t, d), "hello", deck.Quiz(cards)))
	testkit.Must(t, err)
	found, err = read(t, "a.xml", string(data))
	testkit.Must(t, err)
	_, cards = stored(t, found)
	testkit.Equal(t, cards[0].Picture, "own!")
}

// anyCard draws a finished card, whose texts are made of whatever some format has a use for.
func anyCard(t *rapid.T) deck.Card {
	pieces := rapid.SampledFrom(strings.Fields(`a Zé 7 0.5 true -> [html] [plain] _x0041_ = ~ # : { } \ \n ` +
		`* \* ** %5% // " ' , ; | <b> </p> &amp; $x$ \(x\) 1/2 x^2 _____ - + @ Answer: ]]> --`))
	text := func(label string) string {
		gap := rapid.SampledFrom([]string{"", " "}).Draw(t, "gap")
		return strings.Join(rapid.SliceOfN(pieces, 1, 4).Draw(t, label), gap)
	}
	flag := func(label string) bool { return rapid.Bool().Draw(t, label) }
	kinds := slices.DeleteFunc(append(slices.Clone(deck.Questions), deck.Page),
		func(k deck.Kind) bool { return k == deck.Pointing })
	c := deck.Blank(rapid.SampledFrom(kinds).Draw(t, "kind"))
	c.Text = text("text")
	if c.Kind == deck.Page {
		c.Heading = text("heading")
		return c
	}
	c.Points, c.Hint, c.Explanation = rapid.IntRange(0, 3).Draw(t, "points"), text("hint"), text("explanation")
	first, second := deck.Answer{Text: text("first")}, deck.Answer{Text: text("second")}
	switch c.Kind {
	case deck.Choice, deck.Word:
		first.Right, second.Right, second.Reply = true, flag("both"), text("reply")
		c.Several, c.Wildcards = c.Kind == deck.Choice && flag("several"), c.Kind == deck.Word && flag("wildcards")
		c.Answers = []deck.Answer{first, second}
	case deck.TrueOrFalse:
		c.Answers = deck.Truth(flag("true"))
	case deck.Number:
		c.Answers = []deck.Answer{{Text: "3/4", Detail: "5%", Right: true}}
	case deck.Gaps:
		c.Text += " [a|b] and [c]"
	case deck.Matching:
		first.Detail, second.Detail = text("partner"), text("other")
		fallthrough
	case deck.Ordering:
		c.Answers, c.PartCredit = []deck.Answer{first, second}, flag("part")
	default:
	}
	return c
}

func TestEveryCardSurvivesExportAndImport(t *testing.T) {
	cards := rapid.Custom(anyCard).Filter(func(c deck.Card) bool { return c.Fault(deck.Wording{}) == nil })
	const seeds, perLesson = 10, 40
	for seed := range seeds {
		lesson := rapid.SliceOfN(cards, perLesson, perLesson).Example(seed)
		for _, name := range []string{"a.gift", "a.csv", "a.xlsx", "a.xml"} {
			data, _, err := questions.Write(name, questions.Lesson{Deck: deck.Quiz(lesson)})
			testkit.Must(t, err)
			found, err := read(t, name, string(data))
			testkit.Must(t, err)
			testkit.Equal(t, found.LeftOut, nil)
			for i, c := range lesson {
				testkit.Equal(t, name+found.Cards[i].Remarks(), name+c.Remarks())
			}
		}
	}
}

// FuzzPackages changes what is inside a zip, since a changed zip is merely damaged.
func FuzzPackages(f *testing.F) {
	f.Add(qti)
	f.Add(`<d><p><pPr><numPr><ilvl val="1"/></numPr></pPr><r><t>1. A?</t><br/><t>a) x</t></r></p>
		<tbl><tr><tc/></tr></tbl></d>`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"a.zip", "a.docx"} {
			found, _ := read(t, name, testkit.Zip(t, testkit.Files{"word/document.xml": text}))
			for _, c := range found.Cards {
				testkit.Must(t, c.Fault(deck.Wording{}))
			}
		}
	})
}

func BenchmarkAThousandQuestionsWith200Pictures(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		var img, file string
		if i%5 == 0 {
			img = `<img src="@@PLUGINFILE@@/p.png">`
			data := base64.StdEncoding.EncodeToString([]byte(diagram(b, i/5, 500, 300)))
			file = `<file name="p.png">` + data + `</file>`
		}
		fmt.Fprintf(&text, `<question type="shortanswer"><questiontext format="html"><text>
			<![CDATA[<p>Part %d?%s</p>]]></text>%s</questiontext>
			<answer fraction="100"><text>x</text></answer></question>`, i, img, file)
	}
	for b.Loop() {
		found, err := read(b, "a.xml", "<quiz>"+text.String()+"</quiz>")
		testkit.Must(b, err)
		stored(b, found)
	}
}
