# yaml-language-server: $schema=../schemas/scenario.schema.json
title: An HDMI receiver loses its signal, and comes back in another mode
board: boards/hdmi-receiver.yaml
steps:
  - subscribe: {entity: tc358743 0-000f, event: source-change}
  - format: '"tc358743 0-000f":0 [fmt:UYVY8_1X16/1920x1080]'
  - video: {node: capture, width: 1920, height: 1080, pixelformat: UYVY}
  - stream-on: capture
  - capture: {node: capture, frames: 10}
  # The cable is pulled. The stream stays on, but no frame comes: only the event tells the program why.
  - signal: {entity: tc358743 0-000f, is: none}
  - capture: {node: capture, frames: 1}
    expect: ETIMEDOUT
  - dequeue-event: tc358743 0-000f
    out: {type: 5}
  - timings: {entity: tc358743 0-000f}
    expect: ENOLINK
  # The receiver never changes mode by itself.
  - signal: {entity: tc358743 0-000f, is: 720p60}
  - dequeue-event: tc358743 0-000f
  - stream-off: capture
  - timings: {entity: tc358743 0-000f, set: query}
  # Its pad is now 1280x720, and the rest of the pipeline must follow.
  - stream-on: capture
    expect: EPIPE
  - format: '"tc358743 0-000f":0 [fmt:UYVY8_1X16/1280x720]'
  - video: {node: capture, width: 1280, height: 720}
  - stream-on: capture
  - capture: {node: capture, frames: 10}
  - stream-off: capture
