id: coop_rake_bank
label: Rake Correlator Bank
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
- id: rake
  label: Rake
  dtype: enum
  default: partial
  options: [partial, selective]
  option_labels: [Partial, Selective]

inputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

outputs:
- domain: stream
  dtype: float
  vlen: ${ format.rake_outputs(fingers) }

asserts:
- ${ 1 <= fingers <= 64 }
- ${ format.rake_outputs(fingers) > 0 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.rake_bank(${format}, ${fingers}, "${rake}")

documentation: |-
  z[l M + m] = integral of y(t) w(t - delay[l] - m Tw), with the fingers placed by csi tags.

file_format: 1
