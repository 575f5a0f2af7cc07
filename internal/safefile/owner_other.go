//go:build !unix

package safefile

import (
	"io/fs"
	"os"
)

// keepOwner has nothing to do where a file takes its access from its folder.
func keepOwner(*os.File, fs.FileInfo) {}
