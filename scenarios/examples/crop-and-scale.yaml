title: An ISP crops, scales and crops again, and each setting resets those after it
board: boards/isp.yaml
steps:
  # A sensor's crop follows its mode.
  - format: '"sensor":0 [fmt:SRGGB10_1X10/1920x1080]'
  - assert-format: '"sensor":0 [crop:(688,700)/1920x1080]'
  - format: '"sensor":0 [fmt:SRGGB10_1X10/1640x1232]'
  - assert-format: '"sensor":0 [crop:(8,8)/3280x2464]'

  - format: '"isp":0 [crop:(20,16)/1600x1200 compose:(0,0)/800x600]'
  - format: '"isp":1 [crop:(0,76)/800x450]'
  - assert-format: '"isp":1 [fmt:YUYV8_1X16/800x450]'
  - video: {node: capture, width: 800, height: 450}
  - stream-on: capture
  - capture: {node: capture, frames: 3}
  - stream-off: capture

  # A new crop undoes the scaling, so the node no longer fits.
  - format: '"isp":0 [crop:(0,0)/1280x720]'
  - assert-format: '"isp":0 [compose:(0,0)/1280x720], "isp":1 [fmt:YUYV8_1X16/1280x720]'
  - stream-on: capture
    expect: EPIPE
