id: coop_dstbc_combiner
label: Block Alamouti Combiner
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

templates:
  imports: from gnuradio import coop
  make: |-
    coop.dstbc_combiner(${format})

documentation: |-
  Decouples each codeword's blocks, from the csi tags of the links between source, relay1 and
  destination. Its output is for the Block Equaliser.

file_format: 1
