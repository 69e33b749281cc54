package outline

import "example.com/foil/internal/scan"

// Trefoil1 outlines a script in Trefoil v1, which defines no names.
func Trefoil1(text string) *Outline { return newOutline(text, scan.Trefoil1) }
