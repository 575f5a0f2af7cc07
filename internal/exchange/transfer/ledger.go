package transfer

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"superpilot/internal/base/safefile"
)

// The ledger has a checksum of each output that this user has written, so that a script's last
// output can be told from a file that took work to make. That includes an output that has since
// been edited. It is only a cache: without it, an old file is kept when it need not have been.

// pageSize is how large a page of the ledger grows before its older half is dropped.
const pageSize = 32 << 10

// A ledgerLine is what the ledger would say of a file as it is now, and the page that would say it.
type ledgerLine struct {
	page string
	text []byte
}

func lineFor(path string, job Job) (ledgerLine, error) {
	f, err := os.Open(path)
	if err != nil {
		return ledgerLine{}, err
	}
	defer func() { _ = f.Close() }()                // nothing was written
	place, _ := filepath.Abs(safefile.Target(path)) // at worst the contents alone tell
	sum := sha256.New()
	sum.Write([]byte(place + "\n" + string(job) + "\n"))
	if _, err := io.Copy(sum, f); err != nil {
		return ledgerLine{}, err
	}
	digest := sum.Sum(nil)
	page := filepath.Join(ledgerFolder(), fmt.Sprintf("%02x", digest[0]))
	return ledgerLine{page, fmt.Appendf(nil, "%x\n", digest[:16])}, nil
}

func ledgerFolder() string {
	cache, err := os.UserCacheDir()
	folder := filepath.Join(cache, "superpilot", "outputs")
	if err != nil || os.MkdirAll(folder, 0o700) != nil {
		folder = filepath.Join(os.TempDir(), fmt.Sprint("superpilot-outputs-", os.Getuid()))
		_ = os.Mkdir(folder, 0o700) // it may be there already
	}
	return folder
}

// isOwnOutput reports whether a file is the output of a job, unchanged.
func isOwnOutput(path string, job Job) bool {
	line, err := lineFor(path, job)
	page, _ := os.ReadFile(line.page) // there may be none yet
	return err == nil && bytes.Contains(page, line.text)
}

// noteOutput enters a file in the ledger, if it can.
func noteOutput(path string, job Job) {
	line, err := lineFor(path, job)
	page, _ := os.ReadFile(line.page) // there may be none yet
	if err != nil || bytes.Contains(page, line.text) {
		return
	}
	if len(page) > pageSize {
		_ = os.WriteFile(line.page, page[len(page)/2:], 0o600)
	}
	if f, err := os.OpenFile(line.page, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = f.Write(line.text)
		_ = f.Close()
	}
}
