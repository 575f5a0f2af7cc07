package transfer_test

import (
	"slices"
	"testing"

	"superpilot/internal/base/records"
	"superpilot/internal/classroom/transfer"
	"superpilot/internal/language/table"
	"superpilot/internal/testkit"
)

func TestStudentsGetNobodysRecordsBesideAGuest(t *testing.T) {
	const entry = "2026-01-02 03:04:05|r00000001|hello|keep|Name: A\n"
	r, err := transfer.ForStudents(table.All(), testkit.Load(t, testkit.Diskette(t, testkit.Files{
		"hello.bas":        "10 END\n",
		"words.txt":        "the program's own\n",
		"system.log":       entry,
		"records.off":      entry,
		"a-records.txt":    records.HandIn.Heading() + entry,
		"renamed":          "\ufeff" + records.HandIn.Heading() + entry,
		"system.log.bak":   entry,
		"sittings.CSV":     "Started,Name\n2026-01-02 03:04:05,A\n",
		"an old page.html": "<!doctype html>",
	})))
	testkit.Must(t, err)
	var names []string
	for _, f := range r.Catalog().Files {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	testkit.Equal(t, names, []string{"hello.bas", "system.log", "words.txt"})
	log, err := r.Read("system.log")
	testkit.Must(t, err)
	testkit.Equal(t, string(log), "")
}
