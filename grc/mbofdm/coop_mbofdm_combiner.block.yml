id: coop_mbofdm_combiner
label: MB-OFDM Combiner
category: '[Cooperative]/MB-OFDM'
flags: [python]

parameters:
- id: protocol
  label: Protocol
  dtype: raw
  default: coop.mbofdm_protocol()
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
- ${ 1 <= antennas <= 4 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_combiner(${protocol}, ${antennas})

documentation: |-
  The destination, with exact knowledge from the tags of the links from a and b. It combines each
  packet's copies, and gives it out once.

file_format: 1
