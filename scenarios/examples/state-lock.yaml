# yaml-language-server: $schema=../schemas/scenario.schema.json
title: A driver forgets to release its state lock
board: mux-mixed
steps:
  - lock: {entity: modern sensor}
  - format: '"modern sensor":0 [fmt:SRGGB8_1X8/1280x720]'
    expect: EDEADLK
    violation: lock-deadlock
  # This driver's controls have a lock of their own.
  - control: {entity: modern sensor, name: exposure, value: 400}
  - unlock: {entity: modern sensor}
  - unlock: {entity: modern sensor}
    violation: lock-not-held
  - call: {name: subdev.get_locked_active_state, in: {entity: modern sensor}}
    violation: lock-not-held
