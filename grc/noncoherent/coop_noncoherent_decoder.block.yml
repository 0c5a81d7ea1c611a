id: coop_noncoherent_decoder
label: Non-coherent Decoder
category: '[Cooperative]/Non-coherent'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.noncoherent_format()
- id: antennas
  label: Antennas
  dtype: int
  default: 1

inputs:
- domain: stream
  dtype: complex
  multiplicity: ${ min(antennas, 64) }

outputs:
- domain: stream
  dtype: byte

asserts:
- ${ format.pilots() > 0 }
- ${ 1 <= antennas <= 64 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.noncoherent_decoder(${format}, ${antennas})

documentation: |-
  Picks the codeword C that maximises Re tr(Y2^H C Y1), symbol by symbol. It knows no channel.

file_format: 1
