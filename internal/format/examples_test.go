package format_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/format"
	"example.com/foil/trefoil"
)

func formatter(name string) func(string, []byte) ([]byte, error) {
	dialect := func(d trefoil.Dialect) func(string, []byte) ([]byte, error) {
		return func(name string, src []byte) ([]byte, error) { return format.Trefoil(d, name, src) }
	}
	return map[string]func(string, []byte) ([]byte, error){
		".trefoil1": format.Trefoil1, ".trefoil": dialect(trefoil.V2), ".trefoilx": dialect(trefoil.Extended),
		".tacit": format.Tacit, ".trt": format.Trout, ".plot": format.Plot,
	}[filepath.Ext(name)]
}

func TestExamplesAreFormatted(t *testing.T) {
	scripts := 0
	err := filepath.WalkDir(filepath.Join("..", "..", "examples"), func(path string, _ fs.DirEntry, err error) error {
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
