id: coop_noncoherent_encoder
label: Non-coherent Encoder
category: '[Cooperative]/Non-coherent'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.noncoherent_format()

inputs:
- domain: stream
  dtype: byte

outputs:
- domain: stream
  dtype: complex
  multiplicity: ${ format.code().size() if format.colocated() else 1 }

asserts:
- ${ format.pilots() > 0 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.noncoherent_encoder(${format})

documentation: |-
  A source sends the pilot 1 and its PSK symbols. Colocated antennas send [I; C / sqrt(n)].

file_format: 1
