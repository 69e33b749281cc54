package foil

// A Builtin describes a word that a language gives a meaning, for a manual or an editor.
type Builtin struct {
	Name    string
	Usage   string // the word with its operands, as in "(slice c from to)"
	Doc     string // one or two whole sentences
	Example string // a script that uses it
	Result  string // the value that Example gives, as the language prints it
}
