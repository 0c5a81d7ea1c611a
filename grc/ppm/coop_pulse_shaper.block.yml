id: coop_pulse_shaper
label: Pulse Shaper
category: '[Cooperative]/Impulse Radio'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_format()

inputs:
- domain: stream
  dtype: float
  vlen: ${ format.ppm() }

outputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.pulse_shaper(${format})

documentation: |-
  x(t) = sum_m a[m] w(t - m Tw), for each vector a of M amplitudes.

file_format: 1
