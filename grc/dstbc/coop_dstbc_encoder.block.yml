id: coop_dstbc_encoder
label: Block Alamouti Encoder
category: '[Cooperative]/Distributed Alamouti'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.dstbc_format()

inputs:
- domain: stream
  dtype: byte

outputs:
- domain: stream
  dtype: complex

templates:
  imports: from gnuradio import coop
  make: |-
    coop.dstbc_encoder(${format})

documentation: |-
  In a frame's first interval it sends d1 and -J conj(d2) for every codeword, and in the second
  d2 and J conj(d1). J reverses time.

file_format: 1
