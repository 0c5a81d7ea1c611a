id: coop_af_stbc_relay
label: AF-STBC Relay
category: '[Cooperative]/AF-STBC'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.af_stbc_format()
- id: relay
  label: Relay
  dtype: int
  default: 1
  options: [1, 2]
  option_labels: [relay1, relay2]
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
- id: loop_cm
  label: Loop Model
  dtype: int
  default: 1
  options: [1, 2, 3, 4]
  option_labels: [CM1, CM2, CM3, CM4]
  hide: part
- id: rho_loop
  label: Loop Gain
  dtype: real
  default: 1
- id: shadowing
  label: Shadowing
  dtype: bool
  default: 'True'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
  hide: part
- id: frames_per_fade
  label: Frames per Fade
  dtype: int
  default: 1
  hide: part
- id: seed
  label: Seed
  dtype: int
  default: 1
  hide: part

inputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

outputs:
- domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

asserts:
- ${ 1 <= relay <= format.relays() }
- ${ 1 <= fingers <= 64 }
- ${ format.rake_outputs(fingers) > 0 }
- ${ 1 <= loop_cm <= 4 }
- ${ 0 <= rho_loop <= 1e12 }
- ${ frames_per_fade >= 0 }
- ${ 0 <= seed < 2**64 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.af_stbc_relay(
        ${format}, ${relay}, ${fingers}, "${rake}",
        coop.uwb_fading(${loop_cm}, ${format}.passband(), ${format}.sample_rate(),
                        shadowing=${shadowing}, frames_per_fade=${frames_per_fade}),
        ${rho_loop}, ${seed})
  callbacks:
  - set_rho_loop(${rho_loop})

documentation: |-
  X = sqrt(P) Psi H^T Y: combines and amplifies what its Rake gave in an earlier slot.
  In full duplex, its output returns to its input through an IEEE 802.15.3a loop.

file_format: 1
