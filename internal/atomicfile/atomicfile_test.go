//go:build unix

package atomicfile_test

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"
	"testing"

	"example.com/foil/internal/atomicfile"
	. "example.com/foil/internal/conformance/scripttest"
)

func writing(text string, then func() error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return cmp.Or(err, then())
	}
}

// listing describes the files of the current folder, with the name of a temporary one cut short.
func listing() (files []string) {
	for _, entry := range Must(os.ReadDir(".")) {
		name := entry.Name()
		if target, err := os.Readlink(name); err == nil {
			files = append(files, name+" -> "+target)
		} else if !entry.IsDir() {
			files = append(files, fmt.Sprintf("%.5s %o %s", name, Must(entry.Info()).Mode(), Must(os.ReadFile(name))))
		}
	}
	return files
}

func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	umask := syscall.Umask(0o022)
	t.Cleanup(func() { syscall.Umask(umask) })
}

func TestPermissions(t *testing.T) {
	inFolder(t)
	WantError(t, errors.Join(os.WriteFile("own", nil, 0o600), os.WriteFile("open", nil, 0o600), os.Chmod("open", 0o666)), nil, "", "")
	WantError(t, (&atomicfile.File{Path: "own"}).Write(writing("secret", func() error {
		Equal(t, "meanwhile", listing(), []string{".foil 600 secret", "open 666 ", "own 600 "})
		return nil
	})), nil, "", "")
	WantError(t, errors.Join(atomicfile.Write("open", []byte("a")), (&atomicfile.File{Path: "new"}).Write(func(io.Writer) error { return nil })), nil, "", "")
	Equal(t, "afterwards", listing(), []string{"new 644 ", "open 666 a", "own 600 secret"})
}

func TestFailuresLeaveTheOldFile(t *testing.T) {
	inFolder(t)
	WantError(t, errors.Join(os.WriteFile("file", []byte("old"), 0o600), os.Symlink("loop", "loop")), nil, "", "")
	abandoned := &atomicfile.File{Path: "file"}
	for name, err := range map[string]error{
		"an error": (&atomicfile.File{Path: "file"}).Write(writing("new", func() error { return io.ErrNoProgress })),
		"abandoned": abandoned.Write(writing("new", func() error {
			abandoned.Abandon()
			Equal(t, "at once", listing(), []string{"file 600 old", "loop -> loop"})
			return nil
		})),
		"a folder": atomicfile.Write(".", []byte("new")), "no folder": atomicfile.Write("none/file", []byte("new")),
		"a loop": atomicfile.Write("loop", []byte("new")),
	} {
		if err == nil {
			t.Errorf("%s is no error", name)
		}
	}
	Equal(t, "files", listing(), []string{"file 600 old", "loop -> loop"})
}

func TestLinksAreFollowed(t *testing.T) {
	inFolder(t)
	WantError(t, errors.Join(os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "dir"), os.Symlink("../../made", "a/b/up"), os.Symlink("dir/up", "link")), nil, "", "")
	for _, text := range []string{"dangling", "existing"} {
		WantError(t, atomicfile.Write("link", []byte(text)), nil, "", "")
		Equal(t, "files", listing(), []string{"dir -> a/b", "link -> dir/up", "made 644 " + text})
	}
}
