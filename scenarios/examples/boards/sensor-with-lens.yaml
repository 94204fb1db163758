# yaml-language-server: $schema=../../schemas/board.schema.json
board-file: 1
summary: A raw sensor with a focus lens, on a CSI-2 receiver
media: {driver: camera}
entities:
  - name: imx219
    function: sensor
    i2c: 1-0010
    needs: [xclk]
    lens: dw9714
    bus: csi2
    codes: [SRGGB10_1X10, SGRBG10_1X10, SGBRG10_1X10, SBGGR10_1X10]
    sizes: [3280x2464, 1920x1080, 1640x1232, 640x480]
    controls:
      - {name: exposure, min: 4, max: 65535, default: 1600}
      - {name: analogue_gain, max: 232}
      - {name: vertical_blanking, min: 32, max: 32767, default: 683}
      - {name: horizontal_blanking, default: 168, read-only: true}
      - {name: pixel_rate, default: 182400000}
      - {name: link_frequency, items: [456000000], read-only: true}
      - {name: horizontal_flip, grabbed: true}
      - {name: vertical_flip, grabbed: true}
    driver: imx219.ts
  - name: dw9714
    function: lens
    i2c: 1-000c
    controls:
      - {name: focus_absolute, max: 1023}
  - name: csi2
    function: bridge
    codes: [SRGGB10_1X10, SGRBG10_1X10, SGBRG10_1X10, SBGGR10_1X10]
    frame-sync: true
  - name: capture
    function: capture
    line-align: 32
links:
  - '"imx219":0 -> "csi2":0 [ENABLED,IMMUTABLE]'
  - '"csi2":1 -> "capture":0 [ENABLED,IMMUTABLE]'
