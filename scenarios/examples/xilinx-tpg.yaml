# yaml-language-server: $schema=../schemas/scenario.schema.json
title: Capture a test pattern from Xilinx video IP
board: xilinx-tpg
steps:
  - format: '"tpg":0 [fmt:UYVY8_1X16/1280x720]'
  # Where most drivers answer EPIPE to a node that differs from its pad, this one answers EINVAL.
  - stream-on: tpg output
    expect: EINVAL
  - video: {node: tpg output, width: 1280, height: 720, pixelformat: YUYV}
  # A generator without an input has nothing to pass through.
  - control: {entity: tpg, name: test_pattern, value: 0}
    expect: EINVAL
  - control: {entity: tpg, name: test_pattern, value: 10}
  - stream-on: tpg output
    events:
      - {target: tpg, data: {kept: {CONTROL: 3, ACTIVE_SIZE: 0x02d00500, PATTERN_CONTROL: 10}}}
  - capture: {node: tpg output, frames: 30}
  - stream-off: tpg output
