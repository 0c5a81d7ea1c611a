id: coop_rayleigh_channel
label: Rayleigh Channel
category: '[Cooperative]/Channels'
flags: [python]

parameters:
- id: profile
  label: Power Profile
  dtype: real_vector
  default: '[1]'
  hide: part
- id: transmitter
  label: From
  dtype: string
  default: source
- id: receiver
  label: To
  dtype: string
  default: destination
- id: frame_length
  label: Frame Length
  dtype: int
  default: 448
  hide: part
- id: path_gain
  label: Path Gain
  dtype: real
  default: 1
- id: noise_density
  label: Noise Density (N0)
  dtype: real
  default: 0
- id: frequency_offset
  label: Frequency Offset
  dtype: real
  default: 0
  hide: part
- id: seed
  label: Seed
  dtype: int
  default: 1
  hide: part
- id: frames_per_fade
  label: Frames per Fade
  dtype: int
  default: 1
  hide: part
- id: doppler
  label: Doppler
  dtype: real
  default: 0
  hide: part

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ 1 <= len(profile) <= 65536 and min(profile) >= 0 and sum(profile) > 0 }
- ${ len(transmitter) > 0 and len(receiver) > 0 }
- ${ frame_length >= 1 }
- ${ 0 <= path_gain <= 1e12 }
- ${ 0 <= noise_density <= 1e12 }
- ${ abs(frequency_offset) <= 0.5 }
- ${ 0 <= seed < 2**64 }
- ${ frames_per_fade >= 0 }
- ${ 0 <= doppler <= 0.01 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.channel_emulator(
        coop.rayleigh_fading(${profile}, ${frames_per_fade}, ${doppler}),
        ${frame_length}, ${path_gain}, ${noise_density}, ${frequency_offset},
        ${transmitter}, ${receiver}, ${seed})
  callbacks:
  - set_path_gain(${path_gain})
  - set_noise_density(${noise_density})
  - set_frequency_offset(${frequency_offset})

documentation: |-
  y[n] = sqrt(path gain) exp(j 2 pi offset n) sum_k h[k] x[n - k] + w[n]

  The taps h are independent complex Gaussians whose mean powers follow the profile and sum to 1.
  With Doppler, in cycles per sample, they move as in Clarke's model; set Frames per Fade to 0
  for one unbroken process.
  The noise has variance N0; where links are added at one receiver, give it to one of them.
  From and To key the random numbers, so links with the same seed are independent.

file_format: 1
