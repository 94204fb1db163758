#!/bin/sh
# Sets up vimc from "Sensor A" through the scaler, and captures. Try it with:
#   v4l2sim exec --board vimc -- sh scenarios/examples/vimc-set-up.sh
set -e
media-ctl -l '"Debayer B":1->"Scaler":0[0], "RGB/YUV Input":0->"Scaler":0[0], "Debayer A":1->"Scaler":0[1]'
media-ctl -V '"Sensor A":0[fmt:SBGGR8_1X8/320x240], "Debayer A":1[fmt:RGB888_1X24/320x240]'
v4l2-ctl -d "$(media-ctl -e 'Raw Capture 0')" -v width=320,height=240,pixelformat=BA81

node=$(media-ctl -e 'RGB/YUV Capture')
v4l2-ctl -d "$node" -v width=320,height=240,pixelformat=RGB3
bytes=$(v4l2-ctl -d "$node" --stream-mmap --stream-count=10 --stream-to=- 2>/dev/null | wc -c)
echo "captured $bytes bytes from $node"
[ "$bytes" -eq $((10 * 320 * 240 * 3)) ]
