id: coop_af_stbc_encoder
label: AF-STBC Encoder
category: '[Cooperative]/AF-STBC'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.af_stbc_format()

inputs:
- domain: stream
  dtype: byte

outputs:
- domain: stream
  dtype: float
  vlen: ${ format.ppm() }

asserts:
- ${ format.slots() > 0 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.af_stbc_encoder(${format})

documentation: |-
  X_k = sqrt(P) sum_i A_ki e(s_i): K symbols become the pulse amplitudes of K slots.

file_format: 1
