# yaml-language-server: $schema=../../schemas/board.schema.json
board-file: 1
summary: An HDMI to CSI-2 bridge, whose picture size comes from its input signal
media: {driver: hdmi-in}
entities:
  - name: tc358743
    function: dv-decoder
    i2c: 0-000f
    bus: csi2
    codes: [UYVY8_1X16, RGB888_1X24]
    timings: [1080p60, 1080p30, 720p60, 720p50]
  - name: csi2
    function: bridge
    codes: [UYVY8_1X16, RGB888_1X24]
  - name: capture
    function: capture
links:
  - '"tc358743":0 -> "csi2":0 [ENABLED,IMMUTABLE]'
  - '"csi2":1 -> "capture":0 [ENABLED,IMMUTABLE]'
