package inquiry

// RulesText returns a trefoil.Value as the function text of Rules gives it, or false if that
// fails. No run is there to ask, so package trefoil sets this variable, once, as it is loaded.
var RulesText func(value any) (text string, ok bool)
