id: coop_air_rx
label: Air Receiver
category: '[Cooperative]/Air'
flags: [python, throttle]

parameters:
- id: medium
  label: Medium Name
  dtype: string
  default: '"air"'
- id: node
  label: Node
  dtype: string
  default: '"destination"'
- id: center_freq
  label: Center Frequency
  dtype: real
  default: 2.4e9
- id: antennas
  label: Antennas
  dtype: int
  default: 1
  hide: part

outputs:
- domain: stream
  dtype: complex
  multiplicity: ${ min(antennas, 8) }

asserts:
- ${ 0 <= center_freq <= 1e11 }
- ${ 1 <= antennas <= 8 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.air_rx(${medium}, ${node}, ${center_freq}, ${antennas})
  callbacks:
  - set_center_freq(${center_freq})

documentation: |-
  Stands in for a USRP Source. It hears every transmitter in its band, its own included:

  y(t) = sum over links of sqrt(gain) exp(j 2 pi (f_tx - f_rx) t) (h * x)(t - delay) + w(t)

file_format: 1
