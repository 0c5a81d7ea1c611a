id: coop_noncoherent_destination_node
label: Non-coherent Destination Node
category: '[Cooperative]/Nodes'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.noncoherent_format()
- id: radio
  label: Radio
  dtype: raw
  default: coop.radio_format()
- id: start_time
  label: Start Time
  dtype: int
  default: -1

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: byte

asserts:
- ${ not format.colocated() }
- ${ start_time >= -1 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.noncoherent_destination_node(${format}, ${radio}, ${start_time})

documentation: |-
  Recovers timing and frequency from whichever relays it hears, and decodes without a channel
  estimate.
  Given the source's Start Time, it gives out a lost frame as symbols of value 255.

file_format: 1
