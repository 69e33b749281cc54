package realtypes

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"
	"github.com/shopspring/decimal"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/known/structpb"

	"example.com/foil"
	"example.com/foil/trefoil/rule"
)

// gives checks the answer of src for an input.
func gives[In, Out any](t *testing.T, src string, input In, want Out) {
	t.Helper()
	r, err := rule.Compile[In, Out](src, &rule.Options{Define: map[string]any{
		"version": func(id uuid.UUID) int { return int(id.Version()) },
		"halve":   func(d decimal.Decimal) decimal.Decimal { return d.Div(decimal.NewFromInt(2)) },
	}})
	if err != nil {
		t.Fatal(foil.Report(err))
	}
	got, err := r.Run(t.Context(), input)
	if err != nil {
		t.Errorf("%s: %v", src, err)
	} else if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", src, diff)
	}
}

// refuses checks that src does not compile for an In.
func refuses[In any](t *testing.T, src string, kind error, words string) {
	t.Helper()
	if _, err := rule.Compile[In, any](src, nil); !errors.Is(err, kind) || !strings.Contains(foil.Report(err), words) {
		t.Errorf("%s: got %v, want an error with %s", src, err, words)
	}
}

func TestUUID(t *testing.T) {
	type event struct {
		ID     uuid.UUID         `json:"id"`
		Parent uuid.NullUUID     `json:"parent"`
		Seen   map[uuid.UUID]int `json:"seen"`
	}
	id := uuid.MustParse("6ba7b810-9dad-11d1-80b4-00c04fd430c8")
	input := event{ID: id, Seen: map[uuid.UUID]int{id: 3}}
	gives(t, `(= input.id "6ba7b810-9dad-11d1-80b4-00c04fd430c8")`, input, true)
	gives(t, `(= input.parent null)`, input, true)
	gives(t, `(+ (get input.seen input.id) (version input.id))`, input, 4)
	gives(t, `input.id`, input, id)
	refuses[event](t, `(= input.id 5)`, foil.ErrType, "never equal")
}

func TestDecimal(t *testing.T) {
	type offer struct {
		Price decimal.Decimal  `json:"price"`
		Limit *decimal.Decimal `json:"limit"`
	}
	input := offer{decimal.RequireFromString("9.50"), new(decimal.NewFromInt(100))}
	gives(t, `(> input.price input.limit)`, input, false)
	gives(t, `(text (halve (* input.price 3)))`, input, "14.25")
	gives(t, `(+ input.price 0.01)`, input, decimal.RequireFromString("9.51"))
	gives(t, `(default input.limit input.price)`, offer{}, 0)
	refuses[offer](t, `(= input.price "9.50")`, foil.ErrType, "never equal")
}

func TestProtobufMessage(t *testing.T) {
	message := &descriptorpb.DescriptorProto{
		Name: proto.String("Order"),
		Field: []*descriptorpb.FieldDescriptorProto{
			{Name: proto.String("id"), Number: proto.Int32(1), Type: descriptorpb.FieldDescriptorProto_TYPE_STRING.Enum()},
			{Name: proto.String("old"), Number: proto.Int32(2), Options: &descriptorpb.FieldOptions{Deprecated: proto.Bool(true)}},
		},
	}
	gives(t, `(map (lambda (f) f.name) (filter (lambda (f) (default f.options?.deprecated false)) input.field))`, message, []string{"old"})
	gives(t, `(list input.field.0.type (length input.nested_type))`, message, []int{9, 0})
	refuses[*descriptorpb.DescriptorProto](t, `input.NestedType`, foil.ErrName, `did you mean "nested_type"?`)
	refuses[*descriptorpb.DescriptorProto](t, `input.sizeCache`, foil.ErrName, `no field "sizeCache"`)

	document, err := structpb.NewStruct(map[string]any{"replicas": 3, "labels": map[string]any{"env": "test"}})
	if err != nil {
		t.Fatal(err)
	}
	gives(t, `(format "{} in {}" input.replicas input.labels.env)`, document, "3 in test")
}
