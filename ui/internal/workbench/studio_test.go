package workbench

import (
	"image"
	"path/filepath"
	"strings"
	"testing"

	"superpilot/disk"
	"superpilot/hires"
	"superpilot/internal/host/debugger"
	"superpilot/internal/testkit"
	"superpilot/ui/internal/kit"
)

func TestLessonsAndCardsFollowARenamedFile(t *testing.T) {
	const cards = "r:language cards\n\nr:card 1: page\nr: text: sea\nr: picture: sea\nv:card 1\n"
	dir := testkit.Folder(t, testkit.Files{
		"hello.pilot": "t:sea\ngx:SEA\nsx:sea\n", "quiz.pilot": cards, "sea.graf": string(hires.Drawing{}.Encode()),
	})
	f := opened(t, dir)
	sea, _ := f.catalog.Lookup("sea", disk.Graphics)
	f.filer.followRename(sea, "bay")
	testkit.Equal(t, string(testkit.Read(t, filepath.Join(dir, "hello.pilot"))), "t:sea\ngx:bay\nsx:sea\n")
	testkit.Equal(t, string(testkit.Read(t, filepath.Join(dir, "quiz.pilot"))),
		strings.Replace(cards, "picture: sea", "picture: bay", 1))
}

func TestAClickOnThePreviewPutsItsPlaceInTheLine(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:Hello\ng:o100,100\nts:"}))
	lesson := f.tabs.front().lesson
	lesson.GoTo(2, 99)
	f.until(func() bool { return f.runner.caption.Text == "Preview up to line 2" })
	f.runner.study.PointAt(image.Pt(2, 3))
	testkit.Contains(t, f.runner.caption.Text, "TS: 0,0   Line 1: t:Hello")
	f.runner.study.Click(image.Pt(140, 191))
	lesson.GoTo(3, 99)
	f.runner.study.Click(image.Pt(140, 191))
	testkit.Equal(t, string(lesson.Bytes()), "t:Hello\ng:o100,100;d180,-100\nts:g20,23")
}

func TestEditingWhilePausedSaysThatTheRunHasEnded(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:a\nt:b"}))
	f.runner.stepOnce()
	f.until(func() bool { return f.runner.status.Phase == debugger.Paused })
	f.tabs.front().lesson.InsertLines("t:c")
	testkit.Begins(t, f.status.Text, "The run has ended")
}

func TestUsingAFigureAgainBringsItsWalkUpToDate(t *testing.T) {
	f := opened(t, testkit.Folder(t, testkit.Files{"hello.pilot": "t:Before\nt:After"}))
	f.useFigure(disk.File{}, kit.Walk{Figure: "man", Scene: "sea", Instructions: "tx:man\nts:old\ntx:\n"})
	f.useFigure(disk.File{}, kit.Walk{Figure: "man", Scene: "sea", Instructions: "tx:man\nts:new\ntx:\n"})
	testkit.Equal(t, f.text(), "t:Before\ngx:sea\nr: The walk of man\ntx:man\nts:new\ntx:\nt:After")
}
