id: coop_air_tx
label: Air Transmitter
category: '[Cooperative]/Air'
flags: [python, throttle]

parameters:
- id: medium
  label: Medium Name
  dtype: string
  default: '"air"'
- id: node
  label: Node
  dtype: string
  default: '"source"'
- id: center_freq
  label: Center Frequency
  dtype: real
  default: 2.4e9
- id: antennas
  label: Antennas
  dtype: int
  default: 1
  hide: part

inputs:
- domain: stream
  dtype: complex
  multiplicity: ${ min(antennas, 8) }

outputs:
- domain: message
  id: async_msgs
  optional: true

asserts:
- ${ 0 <= center_freq <= 1e11 }
- ${ 1 <= antennas <= 8 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.air_tx(${medium}, ${node}, ${center_freq}, ${antennas})
  callbacks:
  - set_center_freq(${center_freq})

documentation: |-
  Stands in for a USRP Sink, and obeys tx_time, tx_sob and tx_eob.

file_format: 1
