// Package check follows the names of a Trefoil script before it runs.
package check
