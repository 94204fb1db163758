# yaml-language-server: $schema=../schemas/scenario.schema.json
title: A sensor with a lens, from a board file and a small driver
board: boards/sensor-with-lens.yaml
steps:
  - format: '"imx219 1-0010":0 [fmt:SRGGB10_1X10/1920x1080]'
  - video: {node: capture, width: 1920, height: 1080, pixelformat: RG10}
  # An exposure cannot outlast its frame of 1080 + 683 lines.
  - control: {entity: imx219 1-0010, name: exposure, value: 5000}
    out: {value: 1759}
  # A flip changes the Bayer order, and nothing downstream follows by itself.
  - control: {entity: imx219 1-0010, name: horizontal_flip, value: 1}
  - stream-on: capture
    expect: EPIPE
  - format: '"imx219 1-0010":0 [fmt:SGRBG10_1X10/1920x1080]'
  - video: {node: capture, pixelformat: BA10}
  - stream-on: capture
  - capture: {node: capture, frames: 15}
  # The lens moves while the sensor streams; the flips are held.
  - control: {entity: dw9714 1-000c, name: focus_absolute, value: 480}
  - control: {entity: imx219 1-0010, name: horizontal_flip, value: 0}
    expect: EBUSY
  - capture: {node: capture, frames: 15}
    out: {sequence: 29}
  - stream-off: capture
