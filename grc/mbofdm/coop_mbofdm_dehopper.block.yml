id: coop_mbofdm_dehopper
label: TFC De-hopper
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
- id: delay
  label: Channel Delay
  dtype: int
  default: 0
  hide: part

inputs:
- domain: stream
  dtype: complex
  multiplicity: ${ (1 if wide else len(format.bands())) }

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ 0 <= delay <= 120 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_dehopper(${format}, ${wide}, ${delay})

documentation: |-
  Undoes the hopper, with the timing of its packet tags. The receiver finds the timing itself,
  and needs no de-hopper.

file_format: 1
