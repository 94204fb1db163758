# yaml-language-server: $schema=../schemas/scenario.schema.json
title: Why the sensor is missing from media-ctl
board: boards/sensor-with-lens.yaml
probing: manual
steps:
  # The sensor's clock has no driver yet, so its probe is deferred and there is no /dev/media0.
  - probe: [camera, imx219 1-0010]
  - assert-waiting: [imx219 1-0010]
  - call: {name: MEDIA_IOC_DEVICE_INFO, node: media}
    expect: ENOENT
  # Now the sensor binds, but its own notifier waits for the lens, which does not answer.
  - probe: xclk
  - probe: {device: dw9714 1-000c, fail: ENXIO}
    expect: ENXIO
  - assert-waiting: [dw9714 1-000c]
  - probe: dw9714 1-000c
    events:
      - {type: media.link_ancillary}
      - {target: 'notifier:camera', state: complete}
      - {target: media, state: registered}
  - assert-waiting: []
  - control: {entity: dw9714 1-000c, name: focus_absolute, value: 512}
