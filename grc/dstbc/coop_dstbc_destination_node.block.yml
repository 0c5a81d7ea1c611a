id: coop_dstbc_destination_node
label: Distributed Alamouti Destination Node
category: '[Cooperative]/Nodes'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.dstbc_format()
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
- domain: message
  id: points
  optional: true

asserts:
- ${ start_time >= -1 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.dstbc_destination_node(${format}, ${radio}, ${start_time})

documentation: |-
  Finds each frame and its channels, and then combines and equalises.
  The port points gives the equalised points, for a constellation sink.
  Given the source's Start Time, it gives out a lost frame as symbols of value 255.

file_format: 1
