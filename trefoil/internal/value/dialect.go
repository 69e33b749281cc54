package value

// A Dialect is a version of the language. Its values are those of trefoil.Dialect.
type Dialect uint8

// The dialects.
const (
	V2 Dialect = iota
	Extended
	Rules

	DialectCount
)

// HasData reports whether d has what Extended adds: functions, text, decimals and dicts.
func (d Dialect) HasData() bool { return d != V2 }
