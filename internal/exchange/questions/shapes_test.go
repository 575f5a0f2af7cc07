package questions_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/internal/cards/deck"
	"superpilot/internal/cards/marking"
	"superpilot/internal/exchange/questions"
	"superpilot/internal/testkit"
)

// shapes are small files as other tools and teachers lay them out. Each line of want begins one that describe gives.
var shapes = []struct{ name, text, want string }{
	{"instructions.csv", "Question Text,Question Type,Option 1,Option 2,Correct Answer,Time in seconds\n" +
		"Text of the question (required),Question Type,Text for option 1,Text for option 2,Its number,Time\n" +
		"1+1?,Multiple Choice,2,1,1,20\nBoth?,Checkbox,x,y,\"1,2\",20\nFill,Fill-in-the-Blank,bee,wasp,,20\n" +
		"Why?,Open-Ended,,,,20\nLike it?,Poll,x,y,,20",
		`choice "1+1?" *2 1
		choice "Both?" *x *y all
		word "Fill" *bee *wasp
		written "Why?"
		7: "Like it?" is left out, because it is a poll
		0: these columns are not used: "Time in seconds"`},
	{"template.csv", "Template,,,,\nQuestion #,Question - max 120,Answer 1 (a),Answer 2,Correct Answer(s) (#)\n" +
		"1,Which?,x,y,2\n2,,,,", `choice "Which?" x *y
		0: these columns are not used: "Question #"`},
	{"two heading rows.csv", "2. Question Type:,3. Question:,4. Enter answers below:,," +
		"5. Optional (Choose correct answer),\n" +
		",,Answer A:,Answer B:,,\nMultiple choice,Which?,x,y,A,B", `choice "Which?" *x *y all`},
	{"wrongs.csv", "Question,Correct Answer,Incorrect Answer 1,Incorrect Answer 2 (Optional)\nWhich?,x,y,z",
		`choice "Which?" *x y z`},
	{"camel.csv", "questionText,optionA,optionB,correctOption,marks\nOne?,x,y,Option B,2\nTwo?,2,1,A. 2,1",
		`choice "One?" x *y
		choice "Two?" *2 1`},
	{"words that are numbers.csv", "question,choice1,choice2,answer\n1+1?,2,1,2\n2+2?,3,4,4",
		`choice "1+1?" *2 1
		choice "2+2?" 3 *4`},
	{"from nought.csv", "question,options,answer\nOne?,x|y,0\nTwo?,\"[\"\"x\"\",\"\"y\"\"]\",1", `choice "One?" *x y
		choice "Two?" x *y
		0: one of its keys is 0`},
	{"distractors.csv", "question,correct,option 1\nOne?,x,y\nTwo?,z,y", `choice "One?" *x y
		choice "Two?" *z y
		0: no key is among`},
	{"flash.tsv", "Term\tDefinition\nsept\t7\nword\tmeaning", `word "sept" *7
		word "word" *meaning`},
	{"anki.txt", "#separator:tab\n#html:true\n#guid column:1\nq1\tperro[sound:a.mp3]\t<b>dog</b>\n" +
		"q2\t{{c1::Bees::who}} make [it]\t", `word "perro" *dog
		gaps "[Bees] make [[it]]"
		0: these columns are not used: number 1
		4: a sound did not come`},
	{"polish.csv", "question,answer\nMiasto?,\xa3\xf3d\x9f", `word "Miasto?"
		2: the file does not say its encoding`},
	{"list.txt", "Rivers quiz\n\n1. One?\na) x\n*b) y\n2) Two,\nand more?\n(A) x  (B) y  (C) z\n" +
		"Correct answer: C. z\nExplanation: So.\n\nQ3: Three?\nAnswer: 42\n4. Four?\nA. x\nB. y (correct)\nD. z",
		`choice "One?" x *y
		choice "Two,\nand more?" x y *z So.
		number "Three?" *42
		choice "Four?" x *y z
		1: "Rivers quiz" is passed over`},
	{"keys at the end.txt", "1.\tOne?\nA.\tx\nB.\ty\n2.\tTwo?\nA.\tx\nB.\ty\n3. Three?\n\nAnswer Key\n1. B 2. A\n3. Po",
		`choice "One?" x *y
		choice "Two?" *x y
		word "Three?" *Po`},
	{"bare keys.txt", "1. One?\nA. x\nB. y\n\n2. Two?\nA. x\nB. y\n\n1. b\n2. a", `choice "One?" x *y
		choice "Two?" *x y`},
	{"contradiction.txt", "One?\nA. x\nB. y\nAnswer: A. y\nTwo?\nA. x\nB. y\nAnswer: B (it is so)", `choice "Two?" x *y
		1: "One?" is left out`},
	{"lines after.txt", "1. One?\na) x\n*b) y\nand z\nHint: So.\nPart B\n" +
		"2. Two?\n*a) x\nOslo\nb) y\nThree?\na) x\n*b) y",
		`choice "One?" x *y and z
		choice "Two?" *x Oslo y
		choice "Three?" x *y
		6: "Part B" is passed over`},
	{"second keys.txt", "1. One?\na) 2\nb) 4\nc) 5\nAnswer: a) 2 and c) 5\n2. Two?\na) x\nb) y\n" +
		"Answer: A (also accept B)\n3. Pair\na. cat 1. chien\nb. dog 2. chat\nAnswer: a-2, b-1",
		`choice "One?" *2 4 *5 all
		6: "Two?" is left out
		10: "Pair" is left out`},
	{"pairs.txt", "Q: Peru?\nA: Lima (accept Los Reyes)\n\nQ: True or false: so?\nA: T", `word "Peru?" *Lima *Los Reyes
		true or false "True or false: so?" *true false`},
	{"notes.md", "## 1. What does this print?\n```\nif a:\n    b\n```\n- A. x\n- **B. y**\n\n" +
		"**2. Tick**\n- [x] x\n- [ ] y",
		`choice "What does this print?\n` + "```\\nif a:\\n    b\\n```" + `" x *y
		choice "Tick" *x y`},
	{"gaps.gift", "Bees make {=honey} and {=wax =comb} [sic].\n\nIn a {1:MC:~den~=hive}.\n$CATEGORY: a/b\n" +
		"A {:SA:=cat} has {2:NM:=4:0} {1:MC:=legs~wings}.\n\nOne? {=a ~b}\nTwo? {=a ~b}",
		`gaps "Bees make [honey] and [wax|comb] [[sic]]."
		choice "In a _____." den *hive
		gaps "A [cat] has [4] [legs] (legs / wings)."
		7: "One? Two?" is left out, because it has two sets`},
	{"pages.gift", "Which?\n-x\n+y", `page
		0: it holds no question`},
	{"moodle.xml", `<quiz><question type="multichoice"><questiontext format="html"><text><b>Which</b>?</text>
		</questiontext><single>false</single><defaultgrade>0.5</defaultgrade><answer fraction="50"><text>x</text>
		<feedback><text>Yes</text></feedback></answer><answer fraction="50"><text>y</text></answer></question>
		<question type="truefalse"><questiontext><text>So?</text></questiontext><answer fraction="0"><text>true</text>
		</answer><answer fraction="100"><text>false</text></answer></question>
		<question type="gapselect"><questiontext><text>A [[2]].</text></questiontext><selectoption><text>x</text>
		</selectoption><selectoption><text>y</text></selectoption></question>
		<question type="calculated"><questiontext><text>{a}, {={a}*2} or {b}?</text></questiontext>
		<answer fraction="100"><text>pow({a},2)*pi()</text><tolerance>0.01</tolerance></answer>
		<dataset_definition><name><text>a</text></name><minimum><text>1</text></minimum>
		<maximum><text>9</text></maximum><decimals><text>1</text></decimals></dataset_definition></question>
		<question type="ddmarker"><questiontext><text>Where?</text></questiontext></question></quiz>`,
		`choice "**Which**?" *x||Yes *y all
		true or false "So?" true *false
		choice "A _____." x *y
		number "{a}, {a*2} or {{b}}?" *((a)^(2))*pi|1%
		12: "Where?" is left out, because no card is like
		1: points are whole numbers`},
	{"qti.xml", qti, `pool
		choice "Which?" x *y||Yes
		number "How many?" *7 *6 to 8
		gaps "[Bees|Wasps] make [wax]."`},
}

const qti = `<questestinterop><assessment title="Bees"><section><section><selection_ordering><selection>
	<selection_number>1</selection_number></selection></selection_ordering>
	<item><presentation><material>
	<mattext texttype="text/html">Which?&lt;img src="$IMS-CC-FILEBASE$/a%20b.png?x"&gt;</mattext>
	</material><response_lid ident="r"><response_label ident="1"><material><mattext>x</mattext></material>
	</response_label><response_label ident="2"><material><mattext>y</mattext></material></response_label></response_lid>
	</presentation><respcondition><conditionvar><varequal>2</varequal></conditionvar><setvar>100</setvar>
	</respcondition><itemfeedback ident="2_fb"><material><mattext>Yes</mattext></material></itemfeedback></item>
	<item><presentation><material><mattext>How many?</mattext></material><render_fib fibtype="Decimal"/></presentation>
	<respcondition><conditionvar><or><varequal>7</varequal><and><vargte>6</vargte><varlte>8</varlte></and></or>
	</conditionvar><setvar>100</setvar></respcondition></item></section>
	<item><itemmetadata><qtimetadatafield><fieldlabel>question_type</fieldlabel>
	<fieldentry>fill_in_multiple_blanks_question</fieldentry></qtimetadatafield></itemmetadata><presentation><material>
	<mattext>[who] make [what].</mattext></material><response_lid ident="response_what"><response_label><material>
	<mattext>wax</mattext></material></response_label></response_lid><response_lid ident="response_who"><response_label>
	<material><mattext>Bees</mattext></material></response_label><response_label><material><mattext>Wasps</mattext>
	</material></response_label></response_lid></presentation></item></section></assessment></questestinterop>`

func TestTheShapesThatTeachersHave(t *testing.T) {
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			path := filepath.Join(testkit.Folder(t, testkit.Files{shape.name: shape.text, "a b.png": "?"}), shape.name)
			found, err := questions.Read(path, questions.Options{})
			testkit.Must(t, err)
			got, want := describe(found), strings.Split(shape.want, "\n\t\t")
			for i := range min(len(got), len(want)) {
				got[i] = got[i][:min(len(got[i]), len(want[i]))]
			}
			testkit.Equal(t, got, want)
		})
	}
}

func TestASheetInDoubtIsRefusedUntilItsColumnsAreGiven(t *testing.T) {
	for _, c := range []struct{ text, columns, want string }{
		{"question,image,choice1,choice2\nWhich?,,x,y", "question,skip,answer,wrong", `choice "Which?" *x y`},
		{"1,Which?,x,y,B", "skip,question,choice,choice,answer", `choice "Which?" x *y`},
		{"question,option 1,option 2,answer\n1+1?,2,1,2", "question,choice,choice,answer-words", `choice "1+1?" *2 1`},
		{"Question,A,B,C,Answer\n2+1?,2,3,4,3\n1+1?,2,3,1,2\n5-4?,0,1,2,1\n9-8?,7,2,3,1",
			"question,choice,choice,choice,answer-words", `choice "2+1?" 2 *3 4`},
		{"Soru,Cevap\nBir?,1\nIki?,2\nUc?,3", "answer,question", `word "1" *Bir?`},
		{"Question,Answer,Correct\nWhich?,x,no\nWhich?,y,yes", "question,answer,skip", `word "Which?" *x`},
	} {
		path := filepath.Join(testkit.Folder(t, testkit.Files{"a.csv": c.text}), "a.csv")
		found, err := questions.Read(path, questions.Options{})
		_, isInDoubt := errors.AsType[*questions.Doubt](err)
		testkit.That(t, isInDoubt && found.Table != nil, "there is no doubt about "+c.text)
		columns, err := questions.ParseColumns(c.columns)
		testkit.Must(t, err)
		found, err = questions.Read(path, questions.Options{Columns: columns})
		testkit.Must(t, err)
		testkit.Equal(t, describe(found)[0], c.want)
	}
}

func verdicts(c deck.Card, answers ...string) (all []marking.Verdict) {
	for _, said := range answers {
		all = append(all, marking.Mark(c, deck.Wording{}, deck.Draw{}, marking.Answer{Said: []string{said}}).Verdict)
	}
	return all
}

const right, wrong = marking.Right, marking.Wrong

func TestAStarIsAWildcardUnlessItIsEscaped(t *testing.T) {
	found, err := read(t, "a.gift", "Gas? {=*methane* =CH*4}\n\nSum? {=2\\*3}\n\nBoth? {=2\\**}")
	testkit.Must(t, err)
	testkit.Equal(t, verdicts(found.Cards[0], "Methane", "liquid methane gas", "ch 4", "coal", "ch45"),
		[]marking.Verdict{right, right, right, wrong, wrong})
	testkit.Equal(t, verdicts(found.Cards[1], "2*3", "2+3"), []marking.Verdict{right, wrong})
	testkit.Equal(t, verdicts(found.Cards[2], "2*9", "2+9"), []marking.Verdict{right, wrong})
}

func TestMoodleCanReadTheGIFTThatIsExported(t *testing.T) {
	word, pairs := deck.New(deck.Word), deck.New(deck.Matching)
	word.Text, word.Answers = "Which?", []deck.Answer{{Text: "->", Right: true}, {Text: "2*3", Right: true}}
	pairs.Text, pairs.Answers = "Pair", []deck.Answer{{Text: "a", Detail: "[1]"}, {Text: "b", Detail: "2"}}
	data, _, err := questions.Write("a.gift", questions.Lesson{Deck: deck.Quiz([]deck.Card{word, pairs})})
	testkit.Must(t, err)
	testkit.Contains(t, string(data), "\t=%100%-*>\n", `=%100%2\\*3`, "=a -> [1]\n")
}
