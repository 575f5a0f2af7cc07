package container

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"superpilot/disk"
)

const gzipMark = "\x1f\x8b"

// unzip unpacks every member of a gzip file. Stray bytes may follow the last.
func (im *Image) unzip() error {
	var whole bytes.Buffer
	var member gzip.Reader
	for rest := bytes.NewBuffer(im.file); marked(gzipMark)(rest.Bytes()); {
		err := member.Reset(rest)
		if err == nil {
			member.Multistream(false)
			_, err = whole.ReadFrom(io.LimitReader(&member, int64(disk.MaxImage+1-whole.Len())))
		}
		switch {
		case err != nil:
			return fmt.Errorf("its gzip packing is damaged: %w", err)
		case whole.Len() > disk.MaxImage:
			return errors.New("it unpacks to more than the limit of 32 MiB")
		case im.zipped == nil:
			im.zipped = new(member.Header)
		default:
			im.zipped.Extra = nil // it describes a division into members, which a save does not keep
		}
	}
	im.file = whole.Bytes()
	return nil
}

func (im *Image) zip() ([]byte, error) {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Header = *im.zipped
	_, err := w.Write(im.file)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}
