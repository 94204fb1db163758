title: A VSP2-I scales 1920x1080 down to 1280x720, in five strips of 256 pixels
board: vsp2-i
steps:
  - link: '"fe9a0000.vsp rpf.0":1 -> "fe9a0000.vsp wpf.0":0 [0]'
  - link: '"fe9a0000.vsp rpf.0":1 -> "fe9a0000.vsp uds.0":0 [1]'
  - link: '"fe9a0000.vsp uds.0":1 -> "fe9a0000.vsp wpf.0":0 [1]'
  - format: '"fe9a0000.vsp rpf.0":0 [fmt:AYUV8_1X32/1920x1080]'
  - format: '"fe9a0000.vsp rpf.0":1 [fmt:AYUV8_1X32/1920x1080]'
  - format: '"fe9a0000.vsp uds.0":1 [fmt:AYUV8_1X32/1280x720]'
  - video: {node: fe9a0000.vsp rpf.0 input, width: 1920, height: 1080, pixelformat: YUYV}
  - video: {node: fe9a0000.vsp wpf.0 output, width: 1280, height: 720, pixelformat: NM12}
  # The output goes first: the driver scales the input's strips only if the WPF's node builds the pipeline.
  - stream-on: {node: fe9a0000.vsp wpf.0 output, buffers: 2}
  - assert-state: {'m2m:0': stopped}
  # Now every node has a buffer. Each strip has a list, and the first also has the stream's cached body.
  - stream-on: {node: fe9a0000.vsp rpf.0 input, buffers: 2}
    events:
      - {type: op, data: {op: 'wpf.0.frame(lists=5,bodies=2)'}}
  - assert-state: {'m2m:0': running}
  # The last strip reads 384 pixels from column 1536, and writes 256 from column 1024.
  - registers: {}
    out:
      VI6_UDS0_SCALE: 0x18011802
      VI6_RPF0_SRC_BSIZE: 0x01800438
      VI6_RPF0_SRCM_ADDR_Y: 0x50000c00
      VI6_UDS0_CLIP_SIZE: 0x010002d0
      VI6_WPF0_DSTM_ADDR_Y: 0xa0000400
  # The hardware keeps the stream's registers, so the second frame goes without that body.
  - wait: 5ms
    events:
      - {type: buffer.done, target: fe9a0000.vsp wpf.0 output, data: {sequence: 0}}
      - {type: op, data: {op: 'wpf.0.frame(lists=5,bodies=1)'}}
      - {type: buffer.done, target: fe9a0000.vsp wpf.0 output, data: {sequence: 1}}
  - stream-off: fe9a0000.vsp rpf.0 input
  - stream-off: fe9a0000.vsp wpf.0 output
  - assert-state: {'m2m:0': unbuilt}
