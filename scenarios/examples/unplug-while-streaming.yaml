# yaml-language-server: $schema=../schemas/scenario.schema.json
title: A sensor is unbound under a running stream
board: mux-serdes
steps:
  - control: {entity: sensor a, name: exposure, value: 400}
  - stream-on: dma 0
  - remove: sensor a
    violation: removed-while-streaming
  - control: {entity: sensor a, name: exposure}
    expect: ENODEV
  # No frame comes, and no error either.
  - wait: 1s
  - call: {name: VIDIOC_DQBUF, node: dma 0, in: {type: 1, memory: 1}}
    expect: EAGAIN
  - stream-off: dma 0
  # The driver that comes back starts from its defaults.
  - probe: sensor a
  - control: {entity: sensor a, name: exposure}
    out: {value: 100}
