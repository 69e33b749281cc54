package rule_test

import "testing"

func TestAnUnsignedAnswerMustBeAnInteger(t *testing.T) {
	fitting, others := []string{`input.count`, `input.total`, `2.0`}, []string{`2.5`, `input.country`, `input.paid`, `(list)`}
	answers[uint](t, fitting, others)
	answers[uint8](t, fitting, others)
	answers[*uint64](t, fitting, others)
	answers[uintptr](t, fitting, others)
	answers[[]uint16](t, []string{`(list 1)`}, []string{`(list 1.5)`, `input.tags`})
}
