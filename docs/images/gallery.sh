#!/usr/bin/env bash
# Draws the README's pictures again. It needs ImageMagick, to make JPEG files of them.
set -euo pipefail
cd "$(dirname "$0")"

# NAME SIZE SOURCE OPTION…
shoot() {
  "${BEAMRACE:-beamrace}" render "${@:3}" --size "$2" --as png -o - |
    convert png:- -sampling-factor 1x1 -quality 90 "$1.jpg"
}

# One frame of a coarse raster beside a slow vector machine, 240 times slower.
"${BEAMRACE:-beamrace}" render clock --left 96x72 --right "vt11 p43" --size 800x354 --from 1 --to 61/60 --speed 1/240 --fps 12.5 -o beams.gif
shoot television 800x660 harbour --display raster --mode 240p
shoot arcade 800x660 rocks --display vector --machine atari --at 6
shoot radar 800x660 radar --display vector --at 9
shoot oscilloscope 800x660 lissajous --display vector --machine scope
shoot storage 800x660 landscape --display vector --machine tek4014 --phosphor p1
shoot shutter 800x660 harbour --display raster --shutter 1/250 --at 1.012
