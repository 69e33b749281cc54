package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/foil/internal/source"
)

// maxMessage has room for the largest script, with many of its characters escaped.
const maxMessage = 4 * source.MaxSize

// A stream carries messages that have the protocol's headers. The library's own stream
// ends the connection at the first malformed one; this one answers it and goes on.
type stream struct {
	in  *bufio.Reader
	out *bufio.Writer

	ended   bool  // read no more
	failure error // of a read or a write
}

// WriteObject sends a message.
func (s *stream) WriteObject(message any) error {
	err := jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.out, message)
	if err == nil {
		err = s.out.Flush()
	}
	if err != nil {
		s.ended, s.failure = true, err
	}
	return err
}

// Close does nothing, since the reader and the writer are the caller's.
func (s *stream) Close() error { return nil }

var errNoLength = errors.New("the message has no valid Content-Length header")

// ReadObject decodes the next sound message into message.
func (s *stream) ReadObject(message any) error {
	for !s.ended {
		body, err := s.readBody()
		switch {
		case errors.Is(err, errNoLength):
			s.refuse(nil, jsonrpc2.CodeParseError, err.Error())
		case errors.Is(err, io.EOF):
			s.ended = true
		case err != nil:
			s.ended, s.failure = true, err
		case !json.Valid(body):
			s.refuse(nil, jsonrpc2.CodeParseError, "the message is not JSON")
		case !bytes.HasPrefix(bytes.TrimSpace(body), []byte("{")) || json.Unmarshal(body, message) != nil:
			s.refuse(body, jsonrpc2.CodeInvalidRequest, "the message is neither a request nor a response")
		default:
			return nil
		}
	}
	return io.EOF
}

// readBody reads the headers of a message, and as many bytes as they announce.
func (s *stream) readBody() ([]byte, error) {
	const header = "content-length:"
	length, started := -1, false
	for {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && started {
			break
		}
		started = line != ""
		// The header need not start the line: the body of a malformed message may come first.
		if i := strings.LastIndex(line, header); i >= 0 {
			length, err = strconv.Atoi(strings.TrimSpace(line[i+len(header):]))
			if err != nil {
				length = -1
			}
		}
	}
	if length < 0 || length > maxMessage {
		return nil, errNoLength
	}
	var body bytes.Buffer
	_, err := io.CopyN(&body, s.in, int64(length))
	return body.Bytes(), err
}

// refuse answers a malformed message. The answer's id is null unless body has a valid one.
func (s *stream) refuse(body []byte, code int64, reason string) {
	var answer struct {
		Version string         `json:"jsonrpc"`
		ID      *jsonrpc2.ID   `json:"id"`
		Error   jsonrpc2.Error `json:"error"`
	}
	if json.Unmarshal(body, &answer) != nil {
		answer.ID = nil
	}
	answer.Version, answer.Error = "2.0", jsonrpc2.Error{Code: code, Message: reason}
	_ = s.WriteObject(answer) // a failure ends the stream
}
