id: coop_error_counter
label: Error-Rate Counter
category: '[Cooperative]/Packets'
flags: [python]

parameters:
- id: window
  label: Window
  dtype: int
  default: 0
- id: bits_per_item
  label: Bits per Item
  dtype: int
  default: 0

inputs:
- label: sent
  domain: stream
  dtype: byte
- label: received
  domain: stream
  dtype: byte

outputs:
- label: rate
  domain: stream
  dtype: float
  optional: true

asserts:
- ${ 0 <= window <= 2**26 }
- ${ 0 <= bits_per_item <= 8 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.error_counter(${window}, ${bits_per_item})

documentation: |-
  rate = errors / total over the last Window items, or over all if that is 0.
  With 0 Bits per Item it counts wrong symbols, and otherwise wrong bits.

file_format: 1
