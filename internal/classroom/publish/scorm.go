package publish

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"
	"time"

	"superpilot/internal/base/letters"
	"superpilot/internal/classroom/handout"
	"superpilot/internal/language"
)

// manifest describes a package of one lesson. It is given an identifier and a title.
// It has no pass mark, because Moodle would then fail a student who leaves half-way. The page applies that itself.
const manifest = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="%[1]s" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="unit">
    <organization identifier="unit">
      <title>%[2]s</title>
      <item identifier="lesson" identifierref="page" isvisible="true">
        <title>%[2]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`

// Package returns a SCORM 1.2 package: a zip of the page and a manifest.
func Package(languages language.Table, h handout.Handout, o Options) ([]byte, error) {
	o.scorm = true
	html, err := Page(languages, h, o)
	if err != nil {
		return nil, err
	}
	return zipped(o.Title, html)
}

func zipped(title string, html []byte) ([]byte, error) {
	const longestTitle = 100
	var escaped, out bytes.Buffer
	err := xml.EscapeText(&escaped, []byte(letters.First(cmp.Or(title, "Lesson"), longestTitle)))
	// The identifier stays the same when a unit is published again, so that a system keeps its marks.
	id := fmt.Sprintf("superpilot-%08x", crc32.ChecksumIEEE([]byte(title)))

	archive := zip.NewWriter(&out)
	add := func(name string, data []byte) error {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	}
	err = cmp.Or(err,
		add("imsmanifest.xml", fmt.Appendf(nil, manifest, id, &escaped)),
		add("index.html", html),
		archive.Close())
	return out.Bytes(), err
}

// ParsePassMark reads a percentage as a teacher types it. It returns it as Options has it.
func ParsePassMark(typed string) (string, error) {
	typed = strings.Trim(typed, " %")
	if typed == "" {
		return "", nil
	}
	percent, err := strconv.Atoi(typed)
	if err != nil || percent < 0 || percent > 100 {
		return "", errors.New("a pass mark is a whole number from 0 to 100")
	}
	return strconv.Itoa(percent), nil
}
