# yaml-language-server: $schema=../schemas/scenario.schema.json
title: Four cameras behind a deserializer
board: boards/deserializer.yaml
probing: manual
steps:
  # One camera that does not probe keeps the whole media device away.
  - probe: [surround-view, camera 4-0030, ds90ub960 2-003d, camera 5-0030, camera 6-0030]
  - assert-waiting: [camera 7-0030]
  - probe: camera 7-0030
  - route: '"ds90ub960 2-003d" [0/0->4/0[1], 1/0->4/1[1], 2/0->4/2[1], 3/0->4/3[1]]'
  - route: '"csi2" [0/0->1/0[1], 0/1->2/0[1], 0/2->3/0[1], 0/3->4/0[1]]'
  - format: >-
      "camera 4-0030":0 [fmt:UYVY8_1X16/1280x800], "ds90ub960 2-003d":4/0 [fmt:UYVY8_1X16/1280x800],
      "camera 5-0030":0 [fmt:UYVY8_1X16/1280x800], "ds90ub960 2-003d":4/1 [fmt:UYVY8_1X16/1280x800],
      "camera 6-0030":0 [fmt:UYVY8_1X16/1280x800], "ds90ub960 2-003d":4/2 [fmt:UYVY8_1X16/1280x800],
      "camera 7-0030":0 [fmt:UYVY8_1X16/640x480@1/60], "ds90ub960 2-003d":4/3 [fmt:UYVY8_1X16/640x480]
  - video: {node: dma 0, width: 1280, height: 800}
  - video: {node: dma 1, width: 1280, height: 800}
  - video: {node: dma 2, width: 1280, height: 800}
  - frame-desc: {entity: ds90ub960 2-003d, pad: 4}
    out: {entries: [{stream: 0, vc: 0}, {stream: 1, vc: 1}, {stream: 2, vc: 2}, {stream: 3, vc: 3}]}
  # Each node starts its own camera, and no other.
  - stream-on: dma 2
  - assert-state: {camera 6-0030: streaming, camera 4-0030: idle}
  - stream-on: dma 0
  - stream-on: dma 1
  - stream-on: dma 3
  - capture: {node: [dma 0, dma 1, dma 2, dma 3], frames: 30}
  - stream-off: dma 2
  - assert-state: {camera 6-0030: idle, ds90ub960 2-003d: streaming}
