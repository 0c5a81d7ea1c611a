id: coop_ppm_demodulator
label: PPM Demodulator
category: '[Cooperative]/Impulse Radio'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_format()
- id: fingers
  label: Fingers
  dtype: int
  default: 5

inputs:
- domain: stream
  dtype: float
  vlen: ${ format.rake_outputs(fingers) }

outputs:
- domain: stream
  dtype: byte

asserts:
- ${ 1 <= fingers <= 64 }
- ${ format.rake_outputs(fingers) > 0 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_demodulator(${format}, ${fingers})

documentation: |-
  Picks the symbol m that minimises |z - H e_m|, with H from the csi tags of a Rake.

file_format: 1
