package host_test

import (
	"reflect"
	"testing"
	"unsafe"

	"example.com/foil/internal/host/convert"
	"example.com/foil/internal/host/gotype"
	"example.com/foil/internal/host/hosttest"
	"example.com/foil/internal/host/jsondoc"
	"example.com/foil/tacit"
)

func TestNilSliceIsNotTheEmptyList(t *testing.T) {
	equal(t, "with nil", shown(convert.ValueOf(language{}, [][]int{nil, {}})), "[null,[]]")
	v, err := tacit.ValueOf([][]int{nil, {}})
	equal(t, "error", err, nil)
	equal(t, "in a language without nil", v.String(), "[[] []]")
}

func TestSecretFieldsStayOutOfJSONAndMessages(t *testing.T) {
	type user struct {
		Name          string
		Password      string `json:"-"`
		Dash          int    `json:"-,"` //nolint:staticcheck // The key is meant to be a dash.
		hosttest.Deep `json:"-"`
	}
	v, _ := convert.ValueOf(language{}, user{Name: "a", Password: "hunter2"})
	text, _ := jsondoc.Marshal(language{}, v)
	equal(t, "JSON", string(text), `{"-":0,"name":"a"}`)
	for i, want := range []bool{false, true, false, true, true} {
		equal(t, v.d.Layout.Fields[i], v.d.Layout.Secret(i), want)
	}
	var other struct {
		Name           string
		Password, Dash int
		hosttest.Deep
	}
	equal(t, "message", convert.Decode(language{}, v, &other).Msg, "value.Password: the value does not fit in a Go int")
}

func TestFieldNames(t *testing.T) {
	type names struct {
		UserIDs, URLsByHost, HTTPServer, Status, IsOK int
		Tagged                                        int `json:"j" foil:"f"`
		*hosttest.Deep
	}
	p := gotype.Own.PlanOf(reflect.TypeFor[names]())
	equal(t, "form", p.Form(), gotype.FormStruct)
	l := p.Layout()
	for name, want := range map[string]int{
		"user-ids": 0, "user-i-ds": 0, "UserIDs": 0, "urls-by-host": 1, "http-server": 2, "status": 3, "is-ok": 4,
		"j": 5, "f": 5, "Tagged": 5, "tagged": -1, "depth": 6, "userids": -1,
	} {
		equal(t, name, l.Find(name), want)
	}
	equal(t, "a script's own name for it", l.Index("user-ids"), 0)

	x := &names{}
	r := gotype.Own.Of(x)
	at, presence := l.GoField(6).In(&r)
	equal(t, "behind nil", at == nil && presence == gotype.Present, true)
	x.Deep = &hosttest.Deep{}
	at, _ = l.GoField(7).In(&r)
	equal(t, "behind a pointer", at, unsafe.Pointer(&x.Label))
}
