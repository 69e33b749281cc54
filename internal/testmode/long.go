package testmode

import "os"

// Long reports whether FOIL_LONG is set, which asks the tests for their long sweeps and their
// largest sizes. Only tests call it.
func Long() bool { return os.Getenv("FOIL_LONG") != "" }
