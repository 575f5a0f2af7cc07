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

// Application returns the running program, or on a Mac the bundle that it is in.
func Application() (string, error) {
	program, err := os.Executable()
	return bundleOf(program), err
}

func bundleOf(program string) string {
	if bundle, ok := strings.CutSuffix(filepath.Dir(program), filepath.FromSlash(".app/Contents/MacOS")); ok {
		return bundle + ".app"
	}
	return program
}

func copyApplication(from, to string) error {
	if info, err := os.Stat(from); err == nil && info.IsDir() {
		return os.CopyFS(to, os.DirFS(from))
	}
	program, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, program, 0o777)
}

// HandOut makes a new folder that holds the application and a student's copy
// of a diskette. The copy has no recorded runs, and nobody else's records. If
// anything that a lesson might use cannot be carried over, no folder is left.
func HandOut(languages language.Table, r disk.Reader, application, folder string) (report source.Report, err error) {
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
		err = copyApplication(application, filepath.Join(folder, filepath.Base(application)))
	}
	if err != nil {
		return report, errors.Join(fmt.Errorf("no copy was made: %w", err), os.RemoveAll(folder))
	}
	return report, nil
}
