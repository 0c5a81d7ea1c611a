id: coop_mbofdm_destination_node
label: MB-OFDM Destination Node
category: '[Cooperative]/Nodes'
flags: [python]

parameters:
- id: protocol
  label: Protocol
  dtype: raw
  default: coop.mbofdm_protocol()
- id: radio
  label: Radio
  dtype: raw
  default: coop.radio_format()
- id: antennas
  label: Antennas
  dtype: int
  default: 1

inputs:
- domain: stream
  dtype: complex
  multiplicity: ${ min(max(antennas, 1), 4) }

outputs:
- domain: message
  id: pdus
  optional: true
- domain: message
  id: damaged
  optional: true

asserts:
- ${ not protocol.shared() }
- ${ 1 <= antennas <= 4 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_destination_node(${protocol}, ${radio}, ${antennas})

documentation: |-
  Finds both nodes' packets, combines their copies, and gives each out once.

file_format: 1
