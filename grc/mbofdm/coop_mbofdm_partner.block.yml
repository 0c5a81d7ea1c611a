id: coop_mbofdm_partner
label: MB-OFDM Partner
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
- domain: message
  id: pdus
  optional: true
- domain: message
  id: heard

outputs:
- domain: stream
  dtype: complex

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_partner(${protocol}, ${node})

documentation: |-
  One of two cooperating nodes, for exact timing. It sends a slot, and then waits for its
  listener's message on heard. Its hopper's Format is protocol.format(0) for a, and
  protocol.format(1) for b.

file_format: 1
