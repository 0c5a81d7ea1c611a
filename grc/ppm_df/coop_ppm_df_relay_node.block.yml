id: coop_ppm_df_relay_node
label: PPM-DF Relay Node
category: '[Cooperative]/Nodes'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_df_format()
- id: radio
  label: Radio
  dtype: raw
  default: coop.radio_format()
- id: timing_advance
  label: Timing Advance
  dtype: real
  default: 0
  hide: part
- id: continuous
  label: Continuous
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ not format.direct() }
- ${ abs(timing_advance) <= 4000 }
- ${ radio.turnaround() >= max(timing_advance, 0) + (4096 if continuous else 0) }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_df_relay_node(${format}, ${radio}, ${timing_advance}, ${continuous})

documentation: |-
  Finds the source's frames, reports its SNR, and answers each pulse that it hears in the next slot.
  On a lockstep air, Continuous must be Yes.

file_format: 1
