// Apilist prints the exported API of the module, one declaration to a line.
// From the root of the repository:
//
//	go run -C tools ./apilist > api.txt
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

const module = "example.com/foil"

func main() {
	lines, err := list()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(lines, "\n"))
}

func list() (lines []string, _ error) {
	cmd := exec.Command("go", "list", "-deps", "-export", "-f", "{{if .Export}}{{.ImportPath}}\t{{.Name}}\t{{.Export}}{{end}}", module+"/...")
	cmd.Dir, cmd.Stderr = "..", os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	var public []string
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		path := fields[0]
		exports[path] = fields[2]
		if strings.HasPrefix(path, module) && fields[1] != "main" && !strings.Contains(path, "/internal/") {
			public = append(public, path)
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, path := range public {
		pkg, err := packages.Import(path)
		if err != nil {
			return nil, err
		}
		for _, declaration := range declarations(pkg) {
			lines = append(lines, strings.TrimPrefix(path, "example.com/")+": "+declaration)
		}
	}
	slices.Sort(lines)
	return lines, nil
}

func declarations(pkg *types.Package) (lines []string) {
	qualifier := func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		return other.Name()
	}
	for _, name := range pkg.Scope().Names() {
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.TypeName:
			if object.Exported() {
				lines = append(lines, describeType(object, qualifier)...)
			}
		case *types.Const:
			if object.Exported() {
				lines = append(lines, types.ObjectString(object, qualifier)+" = "+object.Val().String())
			}
		default:
			if object.Exported() {
				lines = append(lines, types.ObjectString(object, qualifier))
			}
		}
	}
	return lines
}

func describeType(object *types.TypeName, qualifier types.Qualifier) (lines []string) {
	prefix := "type " + types.TypeString(object.Type(), qualifier)
	switch t := object.Type().Underlying().(type) {
	case *types.Struct:
		lines = append(lines, prefix+" struct")
		for field := range t.Fields() {
			if field.Exported() {
				lines = append(lines, prefix+" struct, "+field.Name()+" "+types.TypeString(field.Type(), qualifier))
			}
		}
	case *types.Interface:
		lines = append(lines, prefix+" interface")
		for method := range t.Methods() {
			if method.Exported() {
				lines = append(lines, prefix+" interface, "+method.Name()+strings.TrimPrefix(types.TypeString(method.Type(), qualifier), "func"))
			}
		}
	default:
		lines = append(lines, prefix+" "+types.TypeString(t, qualifier))
	}
	if named, ok := object.Type().(*types.Named); ok {
		for method := range named.Methods() {
			if method.Exported() {
				lines = append(lines, types.ObjectString(method, qualifier))
			}
		}
	}
	return lines
}
