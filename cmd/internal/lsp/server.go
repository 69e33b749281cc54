// Package lsp is a language server for every language in the table. It speaks the
// protocol, and leaves what to say to package assist.
//
// It handles one message at a time, in the order that they come.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/sourcegraph/jsonrpc2"
)

// Serve answers a client until it says to exit or its input ends. It returns an error
// if reading or writing fails, or if the client exits without having asked for a shutdown.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	s := &server{stream: &stream{in: bufio.NewReader(in), out: bufio.NewWriter(out)}, documents: map[string]*document{}}
	conn := jsonrpc2.NewConn(ctx, s.stream, jsonrpc2.HandlerWithError(s.handle), jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))
	<-conn.DisconnectNotify()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return s.stream.failure
}

type phase int

const (
	uninitialized phase = iota
	serving
	shutDown
)

type server struct {
	stream    *stream
	phase     phase
	documents map[string]*document // by URI
}

// handle answers a message. A notification has no answer, so its failure goes to the client's log.
func (s *server) handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			result, err = nil, refusal(jsonrpc2.CodeInternalError, "%s failed: %v", request.Method, fault)
		}
		failure, _ := errors.AsType[*jsonrpc2.Error](err)
		if request.Notif && failure != nil && isWorthLogging(failure) {
			s.notify("window/logMessage", logMessage{severityError, failure.Message})
		}
	}()
	return s.dispatch(request)
}

// isWorthLogging reports false for the notifications that the protocol says to ignore.
func isWorthLogging(failure *jsonrpc2.Error) bool {
	return failure.Code == jsonrpc2.CodeInvalidParams || failure.Code == jsonrpc2.CodeInternalError
}

func refusal(code int64, format string, args ...any) error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// notify sends a notification. If that fails, the stream ends.
func (s *server) notify(method string, content any) {
	notification := jsonrpc2.Request{Method: method, Notif: true}
	if notification.SetParams(content) == nil {
		_ = s.stream.WriteObject(notification)
	}
}

func (s *server) dispatch(request *jsonrpc2.Request) (any, error) {
	switch method := request.Method; {
	case method == "exit":
		s.stream.ended = true
		if s.phase != shutDown {
			s.stream.failure = errors.New("the editor said to exit without asking for a shutdown")
		}
		return nil, nil
	case s.phase == shutDown:
		return nil, refusal(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case method == "initialize":
		s.phase = serving
		return json.RawMessage(capabilities), nil
	case s.phase == uninitialized:
		return nil, refusal(codeNotInitialized, "the first request must be initialize")
	case method == "shutdown":
		s.phase = shutDown
		return nil, nil
	}
	method, known := documentMethods[request.Method]
	if !known {
		return nil, refusal(jsonrpc2.CodeMethodNotFound, "there is no method %s", request.Method)
	}
	var p params
	if request.Params != nil {
		if err := json.Unmarshal(*request.Params, &p); err != nil {
			return nil, refusal(jsonrpc2.CodeInvalidParams, "%s: %v", request.Method, err)
		}
	}
	if p.TextDocument.URI == "" {
		return nil, refusal(jsonrpc2.CodeInvalidParams, "%s needs a textDocument with a uri", request.Method)
	}
	return method(s, p)
}

// A documentMethod returns the result for the client, which becomes JSON.
type documentMethod func(*server, params) (any, error)

var documentMethods = map[string]documentMethod{
	"textDocument/didOpen":        (*server).didOpen,
	"textDocument/didChange":      (*server).didChange,
	"textDocument/didClose":       (*server).didClose,
	"textDocument/completion":     atCursor((*document).completion),
	"textDocument/hover":          atCursor((*document).hover),
	"textDocument/definition":     atCursor((*document).definition),
	"textDocument/documentSymbol": onDocument((*document).symbols),
	"textDocument/formatting":     onDocument((*document).formatting),
}

// onDocument adapts a question about a whole document. Of a document that is not open,
// or is in no known language, the answer is null.
func onDocument[R any](answer func(*document) R) documentMethod {
	return func(s *server, p params) (any, error) {
		if d := s.documents[p.TextDocument.URI]; d != nil {
			return answer(d), nil
		}
		return nil, nil
	}
}

// atCursor adapts a question about a position.
func atCursor[R any](answer func(d *document, offset int, p params) R) documentMethod {
	return func(s *server, p params) (any, error) {
		if p.Position == nil || p.Position.Line < 0 || p.Position.Character < 0 {
			return nil, refusal(jsonrpc2.CodeInvalidParams, "the request needs a position, with a line and a character from 0")
		}
		return onDocument(func(d *document) R { return answer(d, d.lines.offset(*p.Position), p) })(s, p)
	}
}
