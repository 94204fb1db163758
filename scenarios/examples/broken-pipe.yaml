title: A broken pipe, and its cure
board: mux-serdes
steps:
  - link: '"sensor b":0 -> "bridge":1 [1]'
  - route: '"bridge" [0/0->2/0[1]]'
  # Pad 1 is the pixel array. The new size reaches the sensor's source pad, but not the bridge.
  - format: '"sensor a":1/0 [fmt:SRGGB10_1X10/1280x720]'
  - stream-on: dma 0
    expect: EPIPE
  # A format set on a source pad also goes to the linked sink pad, as with media-ctl.
  - format: '"sensor a":0/0 [fmt:SRGGB10_1X10/1280x720], "bridge":2/0 [fmt:SRGGB10_1X10/1280x720]'
  - video: {node: dma 0, width: 1280, height: 720, pixelformat: RG10}
  - stream-on: dma 0
  - wait: 2s
  - stream-off: dma 0
