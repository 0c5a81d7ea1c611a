id: coop_mbofdm_hopper
label: TFC Hopper
category: '[Cooperative]/MB-OFDM'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.mbofdm_format()
- id: wide
  label: Wide Stream
  dtype: bool
  default: 'True'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: complex
  multiplicity: ${ (1 if wide else len(format.bands())) }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_hopper(${format}, ${wide})

documentation: |-
  Moves each symbol to its band: within one wide stream of four times the rate, or on one port
  for each band that the code uses.

file_format: 1
