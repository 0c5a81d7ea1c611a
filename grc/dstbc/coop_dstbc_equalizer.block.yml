id: coop_dstbc_equalizer
label: Block Equaliser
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
  dtype: byte
- domain: message
  id: points
  optional: true

templates:
  imports: from gnuradio import coop
  make: |-
    coop.dstbc_equalizer(${format})

documentation: |-
  Equalises and decides the combiner's blocks, and decodes any TCM.
  The port points gives each frame's equalised points, for a constellation sink.

file_format: 1
