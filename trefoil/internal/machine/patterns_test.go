package machine_test

import (
	"testing"

	"example.com/foil/trefoil"
)

func TestEachRunPaysForItsOwnPatterns(t *testing.T) {
	const src = `(map (lambda (k) (matches? "" (concat "(?i)[a-\\x{ffff}]" (text k)))) (range 10))`
	in := new(trefoil.Interpreter)
	first, _ := eval(t, in, src)
	second, err := eval(t, in, src)
	if err != nil || first.Steps < 10_000 || second.Steps != first.Steps {
		t.Errorf("the runs take %d and %d steps, with the error %v", first.Steps, second.Steps, err)
	}
}
