id: coop_ppm_modulator
label: PPM Modulator
category: '[Cooperative]/Impulse Radio'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_format()

inputs:
- domain: stream
  dtype: byte

outputs:
- domain: stream
  dtype: float
  vlen: ${ format.ppm() }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_modulator(${format})

documentation: |-
  Symbol m becomes the unit vector e_m of M pulse amplitudes.

file_format: 1
