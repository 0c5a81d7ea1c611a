id: coop_mbofdm_listener
label: MB-OFDM Listener
category: '[Cooperative]/MB-OFDM'
flags: [python]

parameters:
- id: protocol
  label: Protocol
  dtype: raw
  default: coop.mbofdm_protocol()
- id: node
  label: Node
  dtype: string
  default: a
  options: [a, b]

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: message
  id: heard

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_listener(${protocol}, ${node})

documentation: |-
  A cooperating node's receiver, with exact knowledge from the tags. Its channel must come from
  the other node, with the protocol's samples_per_slot() and sample_rate().

file_format: 1
