//go:build foilcensus

package testmode

// CensusAlways makes a run take a census at every allocation.
const CensusAlways = true
