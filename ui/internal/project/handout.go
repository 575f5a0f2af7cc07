package project

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"superpilot/disk"
	"superpilot/disk/source"
	"superpilot/internal/classroom/transfer"
	"superpilot/internal/language"
)

// StudentDiskette is the image that makes the application beside it start in
// Lesson Mode.
const StudentDiskette = "lessons.dsk"

// HandOut makes a new folder that holds the application and a student's copy
// of a diskette. The copy has no recorded runs, and nobody else's records. If
// anything that a lesson might use cannot be carried over, no folder is left.
func HandOut(languages language.Table, r disk.Reader, application, folder string) (report source.Report, err error) {
	program, err := os.ReadFile(application)
	if err != nil {
		return report, err
	}
	if r, err = transfer.ForStudents(languages, r); err != nil {
		return report, err
	}
	if err := os.Mkdir(folder, 0o777); err != nil {
		return report, err
	}
	image := filepath.Join(folder, StudentDiskette)
	report, err = transfer.Convert(languages, r, image, disk.DOS33)
	if err == nil && len(report.LeftBehind) > 0 {
		err = errors.New(strings.Join(report.LeftBehind, ".\n"))
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, filepath.Base(application)), program, 0o777)
	}
	if err != nil {
		return report, errors.Join(fmt.Errorf("no copy was made: %w", err), os.RemoveAll(folder))
	}
	return report, nil
}
