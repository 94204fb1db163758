title: Four streams from two sensors share one link
board: mux-serdes
steps:
  - link: >-
      "sensor b":0 -> "bridge":1 [1],
      "receiver":2 -> "dma 1":0 [1], "receiver":3 -> "dma 2":0 [1], "receiver":4 -> "dma 3":0 [1]
  # Each sensor sends pixels on stream 0 and metadata on stream 1. Routes come first: they reset formats.
  - route: '"bridge" [0/0->2/0[1], 0/1->2/1[1], 1/0->2/2[1], 1/1->2/3[1]]'
  - route: '"receiver" [0/0->1/0[1], 0/1->2/0[1], 0/2->3/0[1], 0/3->4/0[1]]'
  - format: '"sensor a":1/0 [fmt:SRGGB10_1X10/1920x1080@1/60], "sensor a":2/0 [fmt:Y8_1X8/1920x2@1/60]'
  - format: '"sensor b":1/0 [fmt:UYVY8_1X16/1280x720@1/60], "sensor b":2/0 [fmt:Y8_1X8/1280x2@1/60]'
  - format: >-
      "sensor a":0/0 [fmt:SRGGB10_1X10/1920x1080], "sensor a":0/1 [fmt:Y8_1X8/1920x2],
      "sensor b":0/0 [fmt:UYVY8_1X16/1280x720], "sensor b":0/1 [fmt:Y8_1X8/1280x2],
      "bridge":2/0 [fmt:SRGGB10_1X10/1920x1080], "bridge":2/1 [fmt:Y8_1X8/1920x2],
      "bridge":2/2 [fmt:UYVY8_1X16/1280x720], "bridge":2/3 [fmt:Y8_1X8/1280x2]
  - video: {node: dma 0, width: 1920, height: 1080, pixelformat: RG10}
  - video: {node: dma 1, width: 1920, height: 2, pixelformat: GREY}
  - video: {node: dma 2, width: 1280, height: 720, pixelformat: UYVY}
  - video: {node: dma 3, width: 1280, height: 2, pixelformat: GREY}
  # The first start validates the whole pipeline. The others join it.
  - stream-on: dma 0
  - stream-on: dma 1
  - assert-state: {sensor a: streaming, sensor b: idle}
  - stream-on: dma 2
    events:
      - {type: pipeline.start, target: 'pipeline:dma 0'}
      - {type: subdev.enable_streams, target: bridge, data: {pad: 2, streams: [2]}}
      - {type: subdev.enable_streams, target: sensor b, data: {pad: 0, streams: [0]}}
  - stream-on: dma 3
  - capture: {node: [dma 0, dma 1, dma 2, dma 3], frames: 60}
    out: {sequence: 59}
  - stream-off: dma 0
  - stream-off: dma 1
  - assert-state: {sensor a: idle, sensor b: streaming, 'pipeline:dma 0': running}
  - stream-off: dma 2
  - stream-off: dma 3
  - assert-state: {bridge: idle, 'pipeline:dma 0': idle}
