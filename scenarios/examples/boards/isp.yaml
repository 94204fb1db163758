# yaml-language-server: $schema=../../schemas/board.schema.json
board-file: 1
summary: A raw sensor with a binned mode, and an ISP that crops, debayers and scales
media: {driver: isp-demo}
entities:
  - name: sensor
    function: sensor
    codes: [SRGGB10_1X10]
    sizes: [3280x2464@15, 1920x1080@30, 1640x1232@30]
    pixel-array:
      native: 3296x2480
      active: (8,8)/3280x2464
      crops:
        1640x1232: (8,8)/3280x2464 # Binned, so it sees everything.
  - name: isp
    function: isp
    propagate: [size]
    pads:
      - {direction: sink, codes: [SRGGB10_1X10], crop: true, compose: {down: 8}}
      - {direction: source, codes: [YUYV8_1X16], crop: true, csc: [quantization]}
  - {name: capture, function: capture, formats: [YUYV]}
links:
  - '"sensor":0 -> "isp":0 [ENABLED,IMMUTABLE]'
  - '"isp":1 -> "capture":0 [ENABLED,IMMUTABLE]'
