title: A read-only sensor keeps its format, so the pipeline must follow it
board: mux-mixed
steps:
  - route: '"crossbar" [2/0->3/0[1]]'
  - format: '"locked sensor":0 [fmt:SRGGB8_1X8/1280x720]'
    expect: EPERM
  # A handle's own TRY state (which: 0) and the controls are still open to it.
  - call: {name: VIDIOC_SUBDEV_S_FMT, node: locked sensor, in: {which: 0, format: {width: 1280, height: 720}}}
    out: {format: {width: 1280}}
  - control: {entity: locked sensor, name: exposure, value: 400}
  - assert-format: '"locked sensor":0 [fmt:SRGGB10_1X10/640x480]'
  - stream-on: dma 0
  - capture: {node: dma 0, frames: 5}
  - stream-off: dma 0
