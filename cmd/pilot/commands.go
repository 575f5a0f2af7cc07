package main

type command struct {
	name        string
	least, most int    // how many words it takes
	flags       string // the flags that it takes
	usage       string
	run         func(*call) error
}

var commands = []command{
	{
		name:  "run",
		least: 1,
		most:  2,
		run:   (*call).run,
		flags: "author screen hgr png monitor wav printer device drive seed max-steps language write encoding " +
			"boot rom sharp gif",
		usage: runUsage,
	},
	{
		name:  "check",
		least: 1,
		most:  2,
		run:   (*call).check,
		flags: "language encoding",
		usage: `[--language NAME] SOURCE [LESSON]
  Say what is wrong with the lessons, without running them.`,
	},
	{
		name:  "test",
		least: 1,
		most:  1,
		run:   (*call).test,
		flags: "accept language encoding",
		usage: `[--accept] [--language NAME] SOURCE
  Replay the recorded runs. --accept keeps today's screens as the right ones.`,
	},
	{
		name:  "log",
		least: 1,
		most:  1,
		run:   (*call).log,
		flags: "csv bom students questions marks xlsx key hand-back",
		usage: `[--marks|--students|--questions] [--key SOURCE] [--csv [--bom]] [--xlsx FILE] SOURCE
  Show the records: every entry, each student's marks, each sitting, or each question.
  A folder of diskettes is merged. --xlsx writes the marks as an Excel workbook.
  --key names the lessons that mark a folder of hand-ins; a diskette is its own key.
  --hand-back FOLDER, with --marks, writes a page of marked work for each student.
  --bom starts the CSV with the mark that Excel needs to read UTF-8.`,
	},
	{
		name:  "publish",
		least: 2,
		most:  2,
		run:   (*call).publish,
		flags: "force scorm pass-mark language encoding boot drive",
		usage: `[--force] [--scorm [--pass-mark N]] [--language NAME] [--boot [--drive IMAGE]] SOURCE OUT
  Check the lessons, and make them into one web page. --force passes over errors.
  --scorm makes a SCORM 1.2 package of the page, for Moodle, Canvas and their like.
  --pass-mark is the percentage at which that system is told that a student has passed.
  --boot makes a page that starts a disk image as an Apple would. The whole disk goes in.`,
	},
	{
		name:  "serve",
		least: 1,
		most:  1,
		run:   (*call).serve,
		flags: "listen public new force language encoding",
		usage: `[--listen ADDRESS] [--public URL] [--new] [--force] [--language NAME] SOURCE
  Hold a class on the school's network. The first line printed is the link for students.
  Their work goes into the diskette's records. Type help for what you can do meanwhile.
  A class that was stopped, and not ended, carries on. --new starts another in its place.
  --listen is an address such as :8282. --public is that of the school's proxy, if there is one.`,
	},
	{
		name:  "import",
		least: 2,
		most:  3,
		run:   (*call).importQuestions,
		flags: "encoding test phrases columns",
		usage: `[--columns LIST] [--test] [--phrases LANGUAGE] QUESTIONS SOURCE [LESSON]
  Make a lesson from a sheet (.csv, .tsv, .xlsx), a typed list (.txt, .md, .docx), Moodle's
  .gift or .xml, or Canvas's .zip. --columns says what a sheet's are, as in question,skip,answer,wrong.
  A SOURCE that does not exist is made as a folder. No lesson is ever replaced.
  --test makes it a test, which gives nothing away, and is sealed when it is published.
  --phrases is the language of what the lesson says for itself: English, French, Spanish or German.`,
	},
	{
		name:  "upgrade",
		least: 1,
		most:  1,
		run:   (*call).upgrade,
		usage: `SOURCE
  Rewrite the lessons whose cards release 1.1 made, so that they are marked as today's are.`,
	},
	{
		name:  "export",
		least: 2,
		most:  3,
		run:   (*call).exportQuestions,
		flags: "encoding versions",
		usage: `[--versions N] SOURCE [LESSON] OUT
  Write a lesson's cards as a .gift, .xml, .csv or .xlsx file, as plain SuperPILOT, .pilot, or as a
  worksheet and its key, .html. --versions makes several worksheets, each with its own numbers.`,
	},
	{
		name:  "picture",
		least: 2,
		most:  2,
		run:   (*call).picture,
		flags: "monitor no-dither style original",
		usage: `[--style NAME|--no-dither] [--monitor NAME] [--original] IN OUT
  Turn a PNG, JPEG, GIF, BMP, WebP, .foto or .graf into a .foto or a .png. The style is photograph,
  diagram, white-on-black or black-on-white, and by default suits the picture. --no-dither is diagram.
  --original keeps the picture itself beside a new .foto, for cards to show.`,
	},
	{
		name:  "tune",
		least: 2,
		most:  2,
		run:   (*call).tune,
		usage: `IN OUT
  Turn a .mid or a .song into a .mid, a .song or a .wav.`,
	},
	{
		name:  "disk new",
		least: 1,
		most:  1,
		run:   (*call).diskNew,
		flags: "format name",
		usage: `[--format dos33|pascal] [--name NAME] IMAGE
  Make an empty 140K diskette.`,
	},
	{
		name:  "disk ls",
		least: 1,
		most:  1,
		run:   (*call).diskList,
		flags: "json",
		usage: `[--json] SOURCE
  List the files.`,
	},
	{
		name:  "disk get",
		least: 2,
		most:  3,
		run:   (*call).diskGet,
		flags: "raw text encoding",
		usage: `[--raw|--text] SOURCE NAME [FILE]
  Copy a file off, to standard output unless FILE is given. --text lists a BASIC program.`,
	},
	{
		name:  "disk put",
		least: 2,
		most:  3,
		run:   (*call).diskPut,
		flags: "encoding",
		usage: `SOURCE FILE [NAME]
  Copy a file on.`,
	},
	{
		name:  "disk rm",
		least: 2,
		most:  2,
		run:   (*call).diskRemove,
		usage: `SOURCE NAME
  Delete a file.`,
	},
	{
		name:  "disk mv",
		least: 3,
		most:  3,
		run:   (*call).diskMove,
		usage: `SOURCE OLD NEW
  Rename a file.`,
	},
	{
		name:  "disk lock",
		least: 2,
		most:  2,
		run:   (*call).diskLock,
		usage: `SOURCE NAME
  Lock a file on a DOS 3.3 diskette, so that it cannot be changed.`,
	},
	{
		name:  "disk unlock",
		least: 2,
		most:  2,
		run:   (*call).diskUnlock,
		usage: `SOURCE NAME
  Unlock one.`,
	},
	{
		name:  "disk convert",
		least: 2,
		most:  2,
		run:   (*call).diskConvert,
		flags: "format encoding",
		usage: `[--format dos33|pascal] FROM TO
  Copy everything to a new diskette. A TO with no extension is a folder.`,
	},
	{
		name:  "disk verify",
		least: 1,
		most:  1,
		run:   (*call).diskVerify,
		usage: `SOURCE
  Look for damage.`,
	},
}
