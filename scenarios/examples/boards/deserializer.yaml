# yaml-language-server: $schema=../../schemas/board.schema.json
board-file: 1
summary: Four cameras behind a deserializer, each on its own CSI-2 virtual channel
media: {driver: surround-view}
entities:
  - &camera
    name: camera
    function: sensor
    i2c: 4-0030
    needs: [ds90ub960] # It is reached through the deserializer's I2C channel.
    bus: csi2
    codes: [UYVY8_1X16]
    sizes: [1280x800@30, 640x480@60, 640x480@30]
  - {<<: *camera, i2c: 5-0030}
  - {<<: *camera, i2c: 6-0030}
  - {<<: *camera, i2c: 7-0030}
  - name: ds90ub960
    function: bridge
    i2c: 2-003d
    pads: [sink, sink, sink, sink, source]
    routing:
      routes: 0/0 -> 4/0 [1]
      restrictions: [no-1-to-n, no-n-to-1, no-sink-stream-mix]
    bus: csi2
    virtual-channel: sink-pad
  - name: csi2
    function: bridge
    pads: [sink, source, source, source, source]
    routing:
      routes: 0/0 -> 1/0 [1]
      restrictions: [no-1-to-n, no-n-to-1, no-source-multiplexing]
  - {name: dma 0, function: capture, formats: [UYVY]}
  - {name: dma 1, function: capture, formats: [UYVY]}
  - {name: dma 2, function: capture, formats: [UYVY]}
  - {name: dma 3, function: capture, formats: [UYVY]}
links:
  - '"camera 4-0030":0 -> "ds90ub960":0 [ENABLED,IMMUTABLE]'
  - '"camera 5-0030":0 -> "ds90ub960":1 [ENABLED,IMMUTABLE]'
  - '"camera 6-0030":0 -> "ds90ub960":2 [ENABLED,IMMUTABLE]'
  - '"camera 7-0030":0 -> "ds90ub960":3 [ENABLED,IMMUTABLE]'
  - '"ds90ub960":4 -> "csi2":0 [ENABLED,IMMUTABLE]'
  - '"csi2":1 -> "dma 0":0 [ENABLED,IMMUTABLE]'
  - '"csi2":2 -> "dma 1":0 [ENABLED,IMMUTABLE]'
  - '"csi2":3 -> "dma 2":0 [ENABLED,IMMUTABLE]'
  - '"csi2":4 -> "dma 3":0 [ENABLED,IMMUTABLE]'
