title: Capture a scaled picture from vimc
board: vimc
steps:
  # A fresh vimc cannot stream: its sensors send RGB, and its debayers expect Bayer.
  - stream-on: RGB/YUV Capture
    expect: EPIPE
  - format: '"Sensor A":0 [fmt:SBGGR8_1X8/640x480]'
  - format: '"Scaler":0 [fmt:RGB888_1X24/640x480 crop:(100,50)/400x150], "Scaler":1 [fmt:RGB888_1X24/300x700]'
  - video: {node: RGB/YUV Capture, width: 300, height: 700, pixelformat: RGB3}
  # The raw node hangs on the same sensor, so its link is validated too, although it will not stream.
  - stream-on: RGB/YUV Capture
    expect: EPIPE
  - video: {node: Raw Capture 0, width: 640, height: 480, pixelformat: BA81}
  - control: {entity: Sensor A, name: test_pattern, value: 4}
  - control: {entity: Lens A, name: focus_absolute, value: 512}
  - stream-on: RGB/YUV Capture
    events:
      - {type: subdev.s_stream, target: Scaler}
      - {type: subdev.s_stream, target: Debayer A}
      - {type: subdev.s_stream, target: Sensor A}
  - capture: {node: RGB/YUV Capture, frames: 60}
    out: {sequence: 59}
  - format: '"Sensor A":0 [fmt:SBGGR8_1X8/320x240]'
    expect: EBUSY
  - stream-off: RGB/YUV Capture
  - assert-state: {Sensor A: idle, Debayer A: idle, Scaler: idle}
