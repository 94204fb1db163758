title: Page flips at 60 Hz, then a late interrupt that costs a frame
board: vsp2-d
steps:
  - display-on: {width: 1920, height: 1080, refresh: 60}
  # The first frame is already running, with no plane, so this flip completes with the second.
  - flip: {address: 0x60000000}
    out: {sequence: 2}
  # Each flush comes in the blanking after a frame end, in time for the next frame's fetch.
  - repeat: 29
    steps:
      - flip: {address: 0x60800000}
      - flip: {address: 0x60000000}
  - registers: {}
    out: {VI6_RPF0_SRCM_ADDR_Y: 0x60000000, VI6_RPF0_SRC_BSIZE: 0x07800438}
  # This interrupt is handled after the next frame has started…
  - delay-interrupt: 2ms
  - flip: {address: 0x60800000}
    out: {sequence: 61}
  # …so the next flush misses that frame's fetch. Its interrupt finds UPDHDR set, and completes nothing.
  - underrun: {}
  - flip: {address: 0x60000000}
    out: {sequence: 63, underruns: 1}
    events:
      - {type: du.complete, data: {status: 0}}
      - {type: hw.fetched}
      - {type: du.complete, data: {status: 1}}
  - display-off: {}
    out: {free_lists: 64}
