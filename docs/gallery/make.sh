#!/usr/bin/env bash
# Draws the gallery from the scripts in examples/plots.
set -euo pipefail
cd "$(dirname "$0")/../.."

draw() {
	go run ./cmd/foil plot --size 480x336 -o "docs/gallery/$1" "examples/plots/${1%.*}.plot" "${@:2}"
}

draw circle.svg
draw lissajous.gif
draw tan.png
draw piecewise.svg
draw fourier.png --t 1,3,30
draw wave.svg
