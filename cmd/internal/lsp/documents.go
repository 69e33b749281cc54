package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"example.com/foil/internal/tooling/assist"
	"example.com/foil/internal/tooling/lang"
)

// A document is a script that the editor has open.
type document struct {
	*assist.Document
	uri   string
	lines *lineIndex
}

// didOpen takes the language from the file's ending, or else from the editor.
func (s *server) didOpen(p params) (any, error) {
	item := p.TextDocument
	l, known := lang.OfFile(item.URI)
	if !known {
		l, known = lang.Named(item.LanguageID)
	}
	if known {
		d := &document{Document: assist.New(l, pathOf(item.URI)), uri: item.URI}
		s.documents[item.URI] = d
		s.update(d, item.Text, item.Version)
	}
	return nil, nil
}

// pathOf returns the file that uri names, or "" if it names none on this machine.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || u.Host != "" && u.Host != "localhost" {
		return ""
	}
	if withDrive := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(withDrive) != "" {
		return filepath.FromSlash(withDrive)
	}
	return filepath.FromSlash(u.Path)
}

// didChange also takes changes to a range, though the server asks for the whole text.
func (s *server) didChange(p params) (any, error) {
	d := s.documents[p.TextDocument.URI]
	if d == nil {
		return nil, nil
	}
	text := d.Text()
	for _, change := range p.ContentChanges {
		start, end := 0, len(text)
		if change.Range != nil {
			lines := indexLines(text)
			start, end = lines.offset(change.Range.Start), lines.offset(change.Range.End)
		}
		text = text[:start] + change.Text + text[max(start, end):]
	}
	s.update(d, text, p.TextDocument.Version)
	return nil, nil
}

func (s *server) didClose(p params) (any, error) {
	delete(s.documents, p.TextDocument.URI)
	s.notify("textDocument/publishDiagnostics", publishedDiagnostics{URI: p.TextDocument.URI, Diagnostics: []diagnostic{}})
	return nil, nil
}

// update gives d its new text, and publishes its diagnostics.
func (s *server) update(d *document, text string, version int) {
	d.lines = indexLines(text)
	diagnostics := []diagnostic{}
	for _, fault := range d.Update(text) {
		severity := severityError
		if fault.Warning {
			severity = severityWarning
		}
		message := strings.TrimSuffix(fault.Msg+"\n"+fault.Hint, "\n")
		diagnostics = append(diagnostics, diagnostic{d.lines.textRange(d.lines.culprit(fault.Error)), severity, "foil", message})
	}
	s.notify("textDocument/publishDiagnostics", publishedDiagnostics{d.uri, version, diagnostics})
}
