package lsp

import "example.com/foil/internal/tooling/outline"

// This file declares the parts of the Language Server Protocol that the server uses.

// A position counts lines from 0, and characters from 0 in UTF-16 code units.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

func markdown(text string) *markup {
	if text == "" {
		return nil
	}
	return &markup{"markdown", text}
}

// params has the fields of the parameters of every method about a document.
type params struct {
	TextDocument struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId"`
		Version    int    `json:"version"`
		Text       string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []struct {
		Range *textRange `json:"range"` // nil for the whole text
		Text  string     `json:"text"`
	} `json:"contentChanges"`
	Position *position `json:"position"`
	Context  struct {
		TriggerCharacter string `json:"triggerCharacter"`
	} `json:"context"`
}

// capabilities is the result of initialize. A change of 1 asks for the whole text each time.
const capabilities = `{
	"serverInfo": {"name": "foil"},
	"capabilities": {
		"positionEncoding": "utf-16",
		"textDocumentSync": {"openClose": true, "change": 1},
		"completionProvider": {"triggerCharacters": ["."]},
		"hoverProvider": true,
		"definitionProvider": true,
		"documentSymbolProvider": true,
		"documentFormattingProvider": true
	}
}`

const (
	codeNotInitialized = -32002

	// The severities of a diagnostic, which are also the types of a message for the log.
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
}

type publishedDiagnostics struct {
	URI         string       `json:"uri"`
	Version     int          `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type logMessage struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

type hover struct {
	Contents *markup   `json:"contents"`
	Range    textRange `json:"range"`
}

type completionItem struct {
	Label         string   `json:"label"`
	Kind          int      `json:"kind"`
	Detail        string   `json:"detail,omitempty"`
	Documentation *markup  `json:"documentation,omitempty"`
	TextEdit      textEdit `json:"textEdit"`
}

type documentSymbol struct {
	Name           string            `json:"name"`
	Detail         string            `json:"detail"`
	Kind           int               `json:"kind"`
	Range          textRange         `json:"range"`
	SelectionRange textRange         `json:"selectionRange"`
	Children       []*documentSymbol `json:"children,omitempty"`

	depth int
}

// kinds gives the protocol's two numbers for each kind of name.
var kinds = [...]struct{ completion, symbol int }{
	outline.Variable: {6, 13},
	outline.Constant: {21, 14},
	outline.Function: {3, 12},
	outline.Struct:   {22, 23},
	outline.Field:    {5, 8},
}
