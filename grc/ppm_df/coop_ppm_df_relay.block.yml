id: coop_ppm_df_relay
label: PPM-DF Relay
category: '[Cooperative]/PPM-DF'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_df_format()

inputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

outputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

asserts:
- ${ not format.direct() }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_df_relay(${format})

documentation: |-
  After the first slot whose correlation reaches half of a pulse's, it sends a pulse of energy
  1 - alpha in the next slot. If none does, it stays silent.

file_format: 1
