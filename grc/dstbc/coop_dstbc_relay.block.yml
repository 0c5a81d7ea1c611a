id: coop_dstbc_relay
label: Fixed-Gain Relay
category: '[Cooperative]/Distributed Alamouti'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.dstbc_format()

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ not format.direct() }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.dstbc_relay(${format})

documentation: |-
  In a frame's second interval it sends what it heard in the first, over sqrt(E_SR + N0).
  The channel before it must go from source to relay1.

file_format: 1
