title: The second display gets a third plane, and takes the BRU from the first
board: vsp2-dl
steps:
  # The first pipeline to start takes the BRU. The other gets the BRS, which blends only two planes.
  - display-on: {pipe: 0, width: 1920, height: 1080}
  - flip: {pipe: 0, rpf: 0, address: 0x60000000}
  - display-on: {pipe: 1, width: 1280, height: 720, refresh: 50}
  - plane: {pipe: 1, rpf: 1, address: 0x61000000}
  - flip: {pipe: 1, rpf: 2, address: 0x62000000, width: 320, height: 240}
  - registers: {wpf: 1}
    out: {VI6_DPR_RPF1_ROUTE: 38, VI6_DPR_RPF2_ROUTE: 39}
  # This flush sleeps while pipeline 0 moves to the BRS, with a list that its own display driver never asked for.
  - plane: {pipe: 1, rpf: 3, address: 0x63000000, width: 64, height: 64, left: 600, top: 300}
  - flush: {pipe: 1, wait: true}
    events:
      - {target: 'display:1', state: waitingForBru}
      - {target: 'display:0', state: releasingBru}
      - {target: 'dlm:0', type: list.commit, data: {flags: 4}}
      - {target: 'display:0', type: dlm.completed, state: enabled}
      - {target: 'display:1', type: du.bru_released, state: enabled}
      - {target: 'dlm:1', type: list.commit, data: {flags: 0}}
  # Nodes 38 and 39 are the BRS's inputs, 23 to 25 the BRU's, and 56 and 57 the two WPFs.
  - registers: {wpf: 0}
    out: {VI6_DPR_RPF0_ROUTE: 38, VI6_DPR_ILV_BRS_ROUTE: 0x10000038}
  - registers: {wpf: 1}
    out: {VI6_DPR_RPF1_ROUTE: 23, VI6_DPR_RPF3_ROUTE: 25, VI6_DPR_BRU_ROUTE: 57}
  - display-off: {pipe: 0}
  - display-off: {pipe: 1}
