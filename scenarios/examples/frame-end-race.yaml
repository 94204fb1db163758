title: A commit races the frame end, and the display keeps its old list for one more frame
board: vsp1-dl
steps:
  - call: {name: dlm.create, in: {prealloc: 4}}
  - commit: {writes: [[0x33c, 0x60000000]]}
  - wait: 1ms
  - fetch: true
  - wait: 15.6ms
  - frame-end: frame
    out: {active: 0, flags: 1}
  # List 1 is committed after the hardware has looked for a new header, but before the interrupt runs.
  - wait: 15ms
  - commit: {writes: [[0x33c, 0x60800000]]}
  - wait: 1.7ms
  # UPDHDR is still set, so list 0 is still being read. Freeing it now would corrupt the screen.
  - frame-end: frame
    out: {active: 0, queued: 1, updhdr: 1, flags: 0}
  # The hardware may fetch list 1 at any moment, so list 2 has to wait behind it.
  - wait: 5ms
  - commit: {writes: [[0x33c, 0x61000000]]}
    out: {queued: 1, pending: 2}
  - wait: 8ms
  - fetch: true
  - wait: 3.7ms
  - frame-end: frame
    out: {active: 1, queued: 2, pending: null, flags: 1}
  - wait: 13ms
  - fetch: true
  - wait: 3.7ms
  - frame-end: frame
    out: {active: 2, free: [3, 0, 1]}
  - wait: 5ms
  - assert-state: {'dlm:0': continuous.active}
