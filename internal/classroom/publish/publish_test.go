package publish

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"path/filepath"
	"testing"
	"testing/fstest"

	"superpilot/internal/language/roster"
	"superpilot/internal/testkit"
)

// sources returns the page's own files, without what make adds.
func sources(t *testing.T) fstest.MapFS {
	files := fstest.MapFS{}
	names, err := fs.Glob(page, "page/*.*")
	testkit.Must(t, err)
	for _, name := range names {
		data, err := page.ReadFile(name)
		testkit.Must(t, err)
		files[name] = &fstest.MapFile{Data: data}
	}
	return files
}

func TestAPlainBuildSaysToUseMake(t *testing.T) {
	_, err := pageFrom(sources(t), roster.All(),
		testkit.Load(t, testkit.Diskette(t, testkit.Files{"hello.pilot": "t:hi"})), Options{})
	testkit.Contains(t, err.Error(), "build it with make")
}

func TestATitleStaysText(t *testing.T) {
	files := sources(t)
	for _, name := range []string{"notices.txt", "player.wasm.gz", "own.wasm.gz", "wasm_exec.js"} {
		files["page/built/"+name] = &fstest.MapFile{}
	}
	const hostile = `</title></script><img src=x onerror="alert(1)">`
	made, err := pageFrom(files, roster.All(),
		testkit.Load(t, testkit.Diskette(t, testkit.Files{"hello.pilot": "t:" + hostile})), Options{Title: hostile})
	testkit.Must(t, err)
	testkit.Lacks(t, string(made), "<img")
	testkit.Contains(t, string(made), "&lt;img")
}

func TestAFoldersTitleKeepsItsDots(t *testing.T) {
	dir := testkit.Folder(t, testkit.Files{"Year 5.1 Fractions/hello.pilot": "t:hi"})
	testkit.Equal(t, TitleOf(filepath.Join(dir, "Year 5.1 Fractions")), "Year 5.1 Fractions")
	testkit.Equal(t, TitleOf(filepath.Join(dir, "Year 5.1.dsk.gz")), "Year 5.1")
}

func TestAPackageHasAManifestThatNamesItsPage(t *testing.T) {
	const title = `Q&A </title> "50%s"`
	data, err := zipped(title, []byte("page"))
	testkit.Must(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testkit.Must(t, err)
	text, err := fs.ReadFile(archive, "imsmanifest.xml")
	testkit.Must(t, err)
	var m struct {
		Version  string `xml:"metadata>schemaversion"`
		Title    string `xml:"organizations>organization>item>title"`
		Resource struct {
			Kind string `xml:"scormtype,attr"`
			Href string `xml:"href,attr"`
		} `xml:"resources>resource"`
	}
	testkit.Must(t, xml.Unmarshal(text, &m))
	html, err := fs.ReadFile(archive, m.Resource.Href)
	testkit.Must(t, err)
	testkit.Equal(t, []string{m.Version, m.Title, m.Resource.Kind, string(html)}, []string{"1.2", title, "sco", "page"})
}
