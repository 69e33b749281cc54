package render_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	. "example.com/foil/internal/conformance/scripttest"
	"example.com/foil/plot/render"
)

// A browser drives one page of headless Chromium over its debugging pipe.
type browser struct {
	t        *testing.T
	dir      string
	requests *os.File
	replies  *bufio.Reader
	session  string
	id       int
}

func openBrowser(t *testing.T) *browser {
	path, err := exec.LookPath("chromium")
	if err != nil || runtime.GOOS == "windows" {
		if os.Getenv("FOIL_NEED_BROWSER") != "" {
			t.Fatal("chromium is not on the PATH")
		}
		t.Skip("this test drives the page in Chromium, and chromium is not on the PATH")
	}
	dir := Must(os.MkdirTemp("", "foil-browser")) //nolint:usetesting // t.TempDir fails the test if a helper process of Chromium is still writing.
	args := append(strings.Fields(`--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
		--disable-component-update --disable-sync --remote-debugging-pipe --window-size=900,700`), "--user-data-dir="+filepath.Join(dir, "profile"))
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root otherwise
	}
	theirInput, requests, err := os.Pipe()
	WantError(t, err, nil, "", "")
	replies, theirOutput, err := os.Pipe()
	WantError(t, err, nil, "", "")
	cmd := exec.Command(path, args...)
	cmd.ExtraFiles = []*os.File{theirInput, theirOutput}
	WantError(t, cmd.Start(), nil, "", "")
	_, _, _ = theirInput.Close(), theirOutput.Close(), replies.SetReadDeadline(time.Now().Add(3*time.Minute))
	t.Cleanup(func() {
		_ = requests.Close() // which tells it to exit
		timer := time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() })
		_, _, _, _ = cmd.Wait(), timer.Stop(), replies.Close(), os.RemoveAll(dir)
	})
	b := &browser{t: t, dir: dir, requests: requests, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = b.call("Target.attachToTarget", object{"targetId": target, "flatten": true})["sessionId"].(string)
	return b
}

type object = map[string]any

func (b *browser) call(method string, params object) object {
	b.t.Helper()
	b.id++
	request := object{"id": b.id, "method": method, "params": params}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	Must(b.requests.Write(append(Must(json.Marshal(request)), 0)))
	for {
		var reply struct {
			ID            int
			Result, Error object
		}
		message, err := b.replies.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(message[:len(message)-1], &reply)
		}
		if err != nil || reply.Error != nil && method != "Runtime.evaluate" {
			b.t.Fatalf("%s: %v %v", method, err, reply.Error)
		}
		if reply.ID == b.id {
			return reply.Result
		}
	}
}

// eval returns the value of a script, or nil while the page is still loading.
func (b *browser) eval(script string) any {
	b.t.Helper()
	result, _ := b.call("Runtime.evaluate", object{"expression": script, "returnByValue": true})["result"].(object)
	return result["value"]
}

func (b *browser) waitFor(what, condition string) {
	b.t.Helper()
	for deadline := time.Now().Add(time.Minute); b.eval(condition) != true; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("%s never happened: %s", what, condition)
		}
	}
}

// mouse sends an event at a share of the way across an element.
func (b *browser) mouse(event, id string, share float64) {
	b.t.Helper()
	at := b.eval(fmt.Sprintf(`(r => [r.x + %v * r.width, r.y + r.height / 2])(document.getElementById(%q).getBoundingClientRect())`, share, id)).([]any)
	b.call("Input.dispatchMouseEvent", object{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1, "deltaX": 0, "deltaY": -300})
}

func (b *browser) drag(id string, from, to float64) {
	b.t.Helper()
	b.mouse("mousePressed", id, from)
	b.mouse("mouseMoved", id, to)
	b.mouse("mouseReleased", id, to)
}

// tap touches the middle of an element, which unlike a mouse makes no move before it.
func (b *browser) tap(id string) {
	b.t.Helper()
	at := b.eval(fmt.Sprintf(`(r => ({x: r.x + r.width / 2, y: r.y + r.height / 2}))(document.getElementById(%q).getBoundingClientRect())`, id))
	b.call("Input.dispatchTouchEvent", object{"type": "touchStart", "touchPoints": []any{at}})
	b.call("Input.dispatchTouchEvent", object{"type": "touchEnd", "touchPoints": []any{}})
}

// show replaces the page.
func (b *browser) show(page string) {
	b.t.Helper()
	file := filepath.Join(b.dir, fmt.Sprint(b.id, ".html"))
	WantError(b.t, os.WriteFile(file, []byte(page), 0o600), nil, "", "")
	b.call("Page.navigate", object{"url": "file://" + file})
}

func TestPagesInABrowser(t *testing.T) {
	b := openBrowser(t)
	usePage(t, b)
	usePageOnAPhone(t, b)
}

func usePage(t *testing.T, b *browser) {
	const title, curve = "<img src=x onerror=alert(1)>", `document.getElementById("curve").getAttribute("d")`
	b.show(draw(t, render.HTML, "def y = sin(n - t)", render.Options{Title: title}, false))
	text := func(id string) string { return fmt.Sprintf(`document.getElementById(%q).textContent`, id) }
	changes := func(what string, act func()) {
		t.Helper()
		before := b.eval(curve)
		act()
		b.waitFor(what, fmt.Sprintf("%s.length > 100 && %[1]s != %q", curve, before))
	}
	b.waitFor("loading", curve+".length > 100")
	Equal(t, "title", b.eval(`document.title + document.querySelector("h1").textContent + document.images.length`), any(title+title+"0"))

	b.drag("slider", 0.5, 0.001)
	b.waitFor("pausing at the start", text("time")+` == "t = 0.0" && `+text("play")+` == "Play"`)
	changes("moving the slider", func() { b.drag("slider", 0.001, 0.999) })
	b.waitFor("reaching the end", text("time")+` == "t = 10.0"`)

	whole := b.eval(curve)
	b.mouse("mouseMoved", "border", 0.5)
	b.waitFor("showing the origin under the pointer", `/^x = (0|-?0\.0\d), y = (0|-?0\.00\d)$/.test(`+text("pointer")+")")
	changes("panning", func() { b.drag("plot", 0.5, 0.6) })
	changes("zooming", func() { b.mouse("mouseWheel", "plot", 0.5) })
	b.drag("reset", 0.5, 0.5)
	b.waitFor("resetting the view", fmt.Sprintf("%s == %q", curve, whole))
	changes("playing", func() { b.drag("play", 0.5, 0.5) })

	const drawn = `[...document.querySelectorAll("#curves path")].filter((p) => p.getAttribute("d")).map((p) => p.getAttribute("stroke")).join()`
	o := render.Options{T: []float64{0, 1, 2}}
	b.show(draw(t, render.HTML, "def y = sin(n - t)", o, true))
	b.waitFor("overlaying", fmt.Sprintf(`%s == "%s,%s,%s" && %s == "t = 0t = 1t = 2" && element("player").hidden`, drawn, blue, orange, green, text("legend")))

	o = render.Options{T: o.T, Animate: true, LogY: true, Y: render.Interval{Min: 1, Max: 1e4}, YLabel: title, Series: seriesOf(t, "", "2^(n + t)", "5 + (n<t)")}
	b.show(drawSeries(t, render.HTML, o))
	b.waitFor("playing two series", fmt.Sprintf(`%s == "%s,%s" && %s == "t = 2"`, drawn, blue, orange, text("time")))
	Equal(t, "texts", b.eval(text("ylabel")+" + "+text("legend")), any(title+"2^(n + t)5 + (n<t)"))
	b.tap("border")
	b.waitFor("showing the coordinates of a tap", `/, y = (9[5-9]|10[0-5])$/.test(`+text("pointer")+")")
}

func usePageOnAPhone(t *testing.T, b *browser) {
	const faults = `(() => {
		const parts = [...document.querySelectorAll("#labels text, h1, #pointer, button, input, output")].map((e) => [e, e.getBoundingClientRect()]);
		const found = document.documentElement.scrollWidth > 360 ? ["the page scrolls"] : [];
		for (const anchor of ["end", "middle"]) if (!document.querySelector("#labels [text-anchor=" + anchor + "]")) found.push("an axis has no label");
		parts.forEach(([e, r], i) => {
			if (r.left < 0 || r.right > 360) found.push(e.textContent + " is cut off");
			for (const [f, s] of parts.slice(0, i)) {
				if (r.left < s.right && s.left < r.right && r.top < s.bottom && s.top < r.bottom) found.push(e.textContent + " is on " + f.textContent);
			}
		});
		return found.join(", ");
	})()`
	const src = "def x = 1234567 + n def y = 1700000000 + 10sin(n - t)"
	b.show(draw(t, render.HTML, src, render.Options{Title: strings.Repeat("A long title ", 9)}, false))
	b.call("Emulation.setDeviceMetricsOverride", object{"width": 360, "height": 640, "deviceScaleFactor": 2, "mobile": true})
	b.waitFor("loading", `innerWidth == 360 && document.title.startsWith("A long") && document.querySelectorAll("#labels text").length > 0`)
	b.mouse("mouseMoved", "plot", 0.3)
	for _, factor := range slices.Concat(slices.Repeat([]float64{0.6}, 20), slices.Repeat([]float64{1.7}, 36)) {
		b.eval(fmt.Sprintf("moveView([200, 200], [203, 207], %v)", factor))
		Equal(t, fmt.Sprint("faults at a zoom of ", b.eval("camera.zoom")), b.eval(faults), any(""))
	}
}
