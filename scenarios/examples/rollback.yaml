title: A start that fails partway is rolled back
board: mux-serdes
steps:
  - link: '"sensor b":0 -> "bridge":1 [1]'
  - route: '"bridge" [0/0->2/0[1], 1/0->2/1[1]]'
  # One request for both streams: sensor a starts, sensor b fails, and the bridge stops sensor a again.
  - fail-next-start: sensor b
  - call: {name: subdev.enable_streams, in: {entity: bridge, pad: 2, streams: 3}}
    expect: EIO
    events:
      - {target: sensor a, state: streaming}
      - {source: sensor b, target: bridge, state: rollingBack, data: {errno: EIO}}
      - {type: subdev.disable_streams, target: sensor a, state: idle}
  # From a video node, the error travels back down, and the node gives up its pipeline.
  - fail-next-start: sensor a
  - stream-on: dma 0
    expect: EIO
    events:
      - {target: 'video:dma 0', state: rollingBack}
      - {type: pipeline.stop, state: idle}
  - assert-state: {sensor a: idle, bridge: idle, receiver: idle}
  # Nothing was left behind, so the next try works.
  - stream-on: dma 0
  - capture: {node: dma 0, frames: 3}
  - stream-off: dma 0
