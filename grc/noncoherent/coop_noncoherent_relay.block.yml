id: coop_noncoherent_relay
label: Non-coherent Relay
category: '[Cooperative]/Non-coherent'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.noncoherent_format()
- id: relay
  label: Relay
  dtype: int
  default: 1
- id: noise_density
  label: Noise Density (N0)
  dtype: real
  default: 0

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ not format.colocated() }
- ${ 1 <= relay <= format.code().size() }
- ${ 0 <= noise_density <= 1e12 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.noncoherent_relay(${format}, ${relay}, ${noise_density})
  callbacks:
  - set_noise_density(${noise_density})

documentation: |-
  t = B r / sqrt(n (1 + N0)), with r conjugated where the code says so. It knows no channel.

file_format: 1
