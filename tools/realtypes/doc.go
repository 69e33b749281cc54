// Package realtypes tests rules on the types of popular libraries. It is in the tools
// module so that those stay out of foil's go.mod.
package realtypes
