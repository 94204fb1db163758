title: Interlaced output, where one AUTO_FLD command gives the hardware both fields of a frame
board: vsp2-d
steps:
  - display-on: {width: 720, height: 576, interlaced: true, refresh: 50}
  - plane: {address: 0x60000000}
  # The bottom field starts one line, 2880 bytes, after the top field.
  - flush: {}
    out: {autofld: {'0': [0x60000000, 0x60000b40]}, free_cmds: 63}
  # The first top field still runs the empty list of the enable, and ours is fetched for the bottom field.
  - wait: 21ms
  - registers: {}
    out: {VI6_RPF0_SRCM_ADDR_Y: 0x60000b40}
  # A bottom field completes nothing, so the flip is reported a field later.
  - wait: 20ms
    events:
      - {type: hw.frame_end, data: {bottomField: true}}
      - {type: du.complete, data: {status: 0}}
      - {type: hw.command, data: {command: AUTO_FLD}}
  # A field has half the lines, and each is two lines of memory after the last.
  - registers: {}
    out:
      VI6_RPF0_SRCM_ADDR_Y: 0x60000000
      VI6_RPF0_SRC_BSIZE: 0x02d00120
      VI6_RPF0_SRCM_PSTRIDE: 0x16800000
  - wait: 20ms
    events:
      - {type: hw.frame_end, data: {bottomField: false}}
      - {type: du.complete, data: {status: 1}}
  # From here a flip takes two fields.
  - flip: {address: 0x60800000}
    out: {sequence: 5}
  - flip: {address: 0x60000000}
    out: {sequence: 7}
  - display-off: {}
    out: {free_lists: 64, free_cmds: 64}
