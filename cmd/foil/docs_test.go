package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/foil"
	"example.com/foil/cmd/internal/cli"
	"example.com/foil/cmd/internal/console"
	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/internal/tooling/lang"
)

const root = "../.."

func pages() []string { return append(Must(filepath.Glob("docs/*.md")), "README.md") }

// TestDocs runs the fenced blocks of the manual. A script or Go program is
// followed by an "output" block, with an "input" block between if it needs one.
// A "console" block has foil commands after "$ ", each followed by its output.
// Only "sh" and "text" blocks are not run; the test of Neovim runs the "lua" block.
func TestDocs(t *testing.T) {
	t.Chdir(root)
	fence := regexp.MustCompile("(?ms)^```(\\S*)\n(.*?)^```$")
	for _, page := range pages() {
		for blocks := fence.FindAllStringSubmatch(string(Must(os.ReadFile(page))), -1); len(blocks) > 0; {
			take := func(kind string) (text string) {
				if len(blocks) > 0 && blocks[0][1] == kind {
					text, blocks = blocks[0][2], blocks[1:]
				}
				return text
			}
			kind := blocks[0][1]
			code, input, want := take(kind), take("input"), take("output")
			if kind == "sh" || kind == "text" || kind == "lua" {
				continue
			}
			t.Run(filepath.Base(page)+"/"+kind, func(t *testing.T) {
				switch kind {
				case "console":
					Equal(t, "transcript", runTranscript(t, code), code)
				case "go":
					Equal(t, "output of\n"+code, runGo(t, code), want)
				default:
					got, err := Execute(t, kind, lang.Job{Source: []byte(code), Input: strings.NewReader(input)})
					if err != nil {
						got += foil.Report(err) + "\n"
					}
					Equal(t, "output of\n"+code, got, want)
				}
			})
		}
	}
}

// runTranscript understands "foil ARGS", which may follow "printf 'TEXT' |".
func runTranscript(t *testing.T, transcript string) string {
	var out strings.Builder
	for _, command := range regexp.MustCompile(`(?m)^\$ (?:printf '(.*?)' \| )?(?:foil|go run ./cmd/foil) (.*)$`).FindAllStringSubmatch(transcript, -1) {
		var args []string
		for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(command[2], -1) {
			args = append(args, strings.Trim(word, "'"))
		}
		out.WriteString(command[0] + "\n")
		cli.Run(t.Context(), console.Console{In: strings.NewReader(strings.ReplaceAll(command[1], `\n`, "\n")), Out: &out, Err: &out}, args)
	}
	return out.String()
}

func runGo(t *testing.T, code string) string {
	if testing.Short() {
		t.Skip("it compiles a program")
	}
	verb, file := "run", filepath.Join(t.TempDir(), "main.go")
	if strings.Contains(code, "func Test") {
		verb, file = "test", strings.TrimSuffix(file, ".go")+"_test.go"
		// go test runs in the folder of the file.
		WantError(t, os.CopyFS(filepath.Join(filepath.Dir(file), "testdata"), os.DirFS("examples/scripts")), nil, "", "")
	}
	WantError(t, os.WriteFile(file, []byte(code), 0o600), nil, "", "")
	out, err := exec.CommandContext(t.Context(), "go", verb, file).CombinedOutput()
	if err != nil {
		t.Fatalf("%v:\n%s", err, out)
	}
	if verb == "test" {
		return ""
	}
	return string(out)
}

func TestLinksInDocs(t *testing.T) {
	t.Chdir(root)
	for _, page := range pages() {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.\w+|[\w./-]+/)(?:#[\w-]+)?\)`).FindAllStringSubmatch(string(Must(os.ReadFile(page))), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestExamplePlotsHaveGraphs(t *testing.T) {
	t.Chdir(root)
	for _, path := range Must(filepath.Glob("examples/plots/*.plot")) {
		var out strings.Builder
		if status := cli.Run(t.Context(), console.Console{Out: &out, Err: &out}, []string{"plot", path}); status != 0 || strings.Contains(out.String(), "no defined") {
			t.Errorf("%s:\n%s", path, &out)
		}
	}
}
