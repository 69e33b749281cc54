// Package format sets the white space of a script in the one style of foil fmt.
//
// It keeps the author's line breaks and sets only indentation and spacing. A script
// that does not parse gets its language's own error. The result has the encoding of
// the original, and each line keeps its line ending. Before it is returned, it is
// parsed again and compared with the original, so formatting never changes a tree.
//
// # All languages
//
// Indentation is made of spaces. No line ends in white space, at most one blank line
// stands in a row, and none at the start or the end. The last line gets a line ending.
//
// The text of a comment or a string never changes, even if it spans lines. A comment
// on a line of its own is indented like the code after it, unless it stood directly
// under a trailing comment, which it then continues. The trailing comments of
// neighbouring lines line up, one space after the longest of those lines.
//
// No space stands just inside a bracket. Outside Trefoil, the lines within a bracket
// line up with its first item. If the opening bracket ends its line, they are indented
// by two instead.
//
// Nothing is indented or lined up beyond column 120, which keeps the size of the
// result proportional to that of the script. If the result would still be too large
// to parse, that column moves to the left until it fits.
//
// # Trefoil
//
// The bodies of define, lambda, let, let* and match are indented by two. The operands
// of any other form line up with the first, and are indented by two if that starts a
// line. The items of a clause, of a list of definitions and of a lambda's parameters
// line up just inside their parenthesis.
//
//	(define (price order)
//	  (let ((total (sum order.prices))
//	        (limit 50))
//	    (cond ((< total limit) (+ total 5)) ; with shipping
//	          (else                         ; without
//	           total))))
//
// Trefoil v1 has one space between words, and no indentation.
//
// # Tacit
//
// One space stands between words. The body of a definition is indented by two, and a
// semicolon that starts a line is not.
//
//	: collatz
//	  dup 2 mod
//	  (3 *
//	   1 +)
//	  (2 /)
//	  if ;
//
// # Trout
//
// A binary operator has a space on each side, and a comma has one after it. The braces
// of an iterator have a space inside them. A body is indented by two, and so are the
// later lines of a statement, such as what follows if (…) on the next line.
//
//	IN {
//	  if ([0] > -1)
//	    <0> = [0] * 2
//	  s = [0], 1 &
//	    s { [0] }
//	}
//
// # Plot
//
// The operators / and ^ have no space around them, and the other binary operators have
// one on each side. Factors with no operator between them stay together or apart as
// they were written, as in 2n, f(a) and f (a). So does 2e-3, which keeps its warning.
// Two spaces part the declarations on a line.
//
// The lines of a definition line up with what follows its = or ->, and an operator that
// starts a line hangs to the left. If the = ends its line, they are indented by two.
//
//	con nstart = 0  con nstop = tau/2
//	def sum[f<1 0>](k) = 0/(k == 0)
//	                   ; f(k) + sum[f](k - 1)
//	def harmonic(k) =
//	  con odd = 2k - 1
//	  -> sin(odd n)/odd
package format
