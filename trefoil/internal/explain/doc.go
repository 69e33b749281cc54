// Package explain watches a traced run of the Rules dialect, and keeps what decided its answer.
//
// A [Recorder] has a stack of the expressions that are being evaluated. When one gets its
// value it becomes a [Fact], which keeps only those facts of its parts that mattered. In
//
//	(and (= input.country "NL") (< input.total 100) (vip? input))
//
// with a total of 250, the and has two parts when it ends, and keeps the second:
//
//	(and …) is false
//	  (< input.total 100) is false
//	    input.total is 250
//
// To a run, a time is a number like any other. So each fact also has a shape, which says where
// the times and durations in its value are. Shapes start from Go's types and from functions such
// as duration, and pass through names, paths and the predefined functions.
//
// The stack, the parts of each entry and the size of each fact are all bounded, and each census
// bounds the values, so memory does not grow with the length of the run. The recorder evaluates
// nothing itself, and so cannot disagree with the run.
package explain
