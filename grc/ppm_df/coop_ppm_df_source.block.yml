id: coop_ppm_df_source
label: PPM-DF Source
category: '[Cooperative]/PPM-DF'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_df_format()
- id: alpha
  label: Power Split
  dtype: real
  default: 0.8
- id: feedback_timeout
  label: Feedback Timeout (s)
  dtype: real
  default: 0

inputs:
- domain: stream
  dtype: byte
- domain: message
  id: alpha
  optional: true

outputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

asserts:
- ${ format.slots() > 0 }
- ${ 0 < alpha <= 1 }
- ${ 0 <= feedback_timeout <= 3600 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_df_source(${format}, ${alpha}, ${feedback_timeout})
  callbacks:
  - set_alpha(${alpha})

documentation: |-
  For symbol m, a pulse of energy alpha in slot m. With a Feedback Timeout above 0, each frame
  waits that long for the destination's split, and takes the fixed one if none comes.

file_format: 1
