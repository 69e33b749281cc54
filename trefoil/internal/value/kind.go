package value

// A Kind is the type of a Value, or a set of types.
type Kind uint16

// The kinds of Value, and the sets that have names.
const (
	KindNil Kind = 1 << iota
	KindBool
	KindInt
	KindDecimal
	KindText
	KindPair
	KindDict
	KindStruct
	KindFunction

	KindNumber = KindInt | KindDecimal
	KindList   = KindNil | KindPair
	KindAny    = KindBool | KindNumber | KindText | KindList | KindDict | KindStruct | KindFunction
)

// String returns the name that the API and messages use for one kind.
func (k Kind) String() string {
	switch k {
	case KindNil:
		return "nil"
	case KindBool:
		return "boolean"
	case KindInt:
		return "integer"
	case KindDecimal:
		return "decimal"
	case KindText:
		return "symbol"
	case KindPair:
		return "pair"
	case KindDict:
		return "dict"
	case KindStruct:
		return "struct"
	}
	return "function"
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.IsSmall() {
		return KindInt
	}
	if view := v.view(); view != nil {
		return view.kind()
	}
	return kinds[v.n&tagMask]
}

// kinds is never written.
var kinds = [tagMask + 1]Kind{
	tagDecimal: KindDecimal, tagBigDecimal: KindDecimal, tagSmallDict: KindDict, tagLargeDict: KindDict, tagArray: KindPair,
	tagNil: KindNil, tagFalse: KindBool, tagTrue: KindBool, tagPair: KindPair, tagInt128: KindInt, tagBig: KindInt,
	tagShortText: KindText, tagLongText: KindText, tagRecord: KindStruct, tagGoRecord: KindStruct, tagFunction: KindFunction,
}

// IsNumber reports whether v is an integer or a decimal.
func (v Value) IsNumber() bool {
	const tags = 1<<tagDecimal | 1<<tagInt128 | 1<<tagBig | 1<<tagBigDecimal
	return v.IsSmall() || tags>>(v.n&tagMask)&1 != 0
}

// HasParts reports whether v is of a kind that can hold other values.
func (v Value) HasParts() bool { return v.Kind()&(KindPair|KindDict|KindStruct|KindFunction) != 0 }

// IsPlainly reports whether v is of one of the kinds, and no view. It is quicker than Kind.
func (v Value) IsPlainly(set Kind) bool {
	if v.IsSmall() {
		return set&KindInt != 0
	}
	return kinds[v.n&tagMask]&set != 0
}
