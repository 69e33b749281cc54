package format_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

// formatter returns the formatter for a file, or nil if that is no script.
func formatter(name string) func(string, []byte) ([]byte, error) {
	l, _ := lang.OfFile(name)
	return l.Format
}

func TestExamplesAreFormatted(t *testing.T) {
	scripts := 0
	err := filepath.WalkDir(filepath.Join("..", "..", "..", "examples"), func(path string, _ fs.DirEntry, err error) error {
		if f := formatter(path); f != nil {
			scripts++
			src := Must(os.ReadFile(path))
			Equal(t, path, string(src), string(Must(f(path, src))))
		}
		return err
	})
	if err != nil || scripts == 0 {
		t.Errorf("found %d scripts, with the error %v", scripts, err)
	}
}
