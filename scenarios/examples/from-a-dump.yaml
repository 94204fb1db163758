board: dumps/mailed.txt
steps:
  - stream-on: capture
    expect: EPIPE
  - format: '"imx219 4-0010":0 [fmt:SRGGB10_1X10/1920x1080 field:none]'
  - assert-format: '"csi-rx":1 [fmt:SRGGB10_1X10/1920x1080]'
  - stream-on: capture
  - stream-off: capture
