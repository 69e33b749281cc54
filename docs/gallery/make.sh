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

# The pictures that drawing.md gives the commands for.
recipe() { go run ./cmd/foil plot --size 480x336 -o "docs/gallery/$1" "${@:2}"; }

recipe taylor.svg --y 'sin(n)' --y 'n - n^3/6' --view -2pi,2pi,-2,2
recipe rose.svg -e 'con nstart = 0  con nstop = tau  def r = cos(4n)  def x = r cos(n)  def y = r sin(n)'
recipe piece.svg --y 'n^2/(-1 <= n & n <= 2)' --view -3,3,,
