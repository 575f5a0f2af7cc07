package main

import (
	"maps"
	"strings"

	"superpilot/disk"
	"superpilot/internal/base/records"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/machine"
	"superpilot/internal/machine/floppy"
)

// mostRecords is how many bytes of records a page keeps. A browser allows a
// whole site about five times as much.
const mostRecords = 1 << 20

// A store is the drives of a page. It gives what a lesson keeps to the page's
// script, which has the browser's storage.
type store struct {
	machine.Drives
	parcel            *parcel.Parcel
	desk              *parcel.Desk
	bay               *floppy.Bay // nil unless the page has whole diskettes
	kept              *start      // what the next sitting will begin with
	printed, recorded strings.Builder
	// recalled is the records that a replay has made again.
	recalled strings.Builder
	// add adds the rest of the news to a message.
	add func(*message)
}

// Read has every answer kept in a school's system, which is told what was typed.
func (s *store) Read(name string, kind disk.Kind) (machine.FileData, error) {
	if name == records.AnswersFile && s.kept.School != nil {
		return machine.FileData{File: disk.File{Name: name, Title: name, Kind: kind}}, nil
	}
	return s.Drives.Read(name, kind)
}

func (s *store) recall(e records.Entry) {
	if s.recalled.Len() < mostRecords {
		s.recalled.WriteString(e.Line())
	}
}

// AppendLog takes as many lines as there is room for.
func (s *store) AppendLog(lines []string) error {
	if _, ok := s.Catalog().Lookup(disk.LogTitle, disk.Records); !ok && s.kept.School == nil {
		return disk.ErrNotFound
	}
	fit := 0
	for ; fit < len(lines) && s.kept.Recorded+len(lines[fit]) <= mostRecords; fit++ {
		s.kept.Recorded += len(lines[fit])
	}
	s.recorded.WriteString(strings.Join(lines[:fit], ""))
	const longestMessage = 16 << 10 // a loop's records are stored in small parts
	if fit < len(lines) || s.recorded.Len() > longestMessage {
		s.send()
	}
	if fit < len(lines) {
		return full{}
	}
	return nil
}

// full is the error of a page that has all the records that it can keep.
type full struct{}

func (full) Error() string {
	return "this page holds up to 1 MB of them. Hand in, and then choose Clear All Work"
}
func (full) Is(target error) bool { return target == disk.ErrFull }

// send passes on the records, the files that have changed, the place, and what has been printed.
// They go together, so that a place is never behind its records, and a loop cannot flood the page.
func (s *store) send() {
	m := message{
		Files:    s.desk.Fresh(),
		Printed:  drain(&s.printed),
		Records:  drain(&s.recorded),
		Recalled: drain(&s.recalled),
	}
	s.add(&m)
	if len(m.Files)+len(m.Printed)+len(m.Records)+len(m.Recalled)+len(m.Places)+len(m.Values) > 0 {
		maps.Copy(s.kept.Work, m.Files)
		post(m, nil)
	}
}

// sendSaves passes on the diskettes that have been written on. It is for when the drive is at rest.
func (s *store) sendSaves() {
	if saves := s.parcel.FreshSaves(s.bay, s.kept.Work); len(saves) > 0 {
		maps.Copy(s.kept.Work, saves)
		post(message{Files: saves}, nil)
	}
}

func drain(b *strings.Builder) string {
	defer b.Reset()
	return b.String()
}
