id: coop_af_stbc_relay_pair
label: AF-STBC Relay Pair
category: '[Cooperative]/AF-STBC'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.af_stbc_format("fd2")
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
- id: cm
  label: Inter-relay Model
  dtype: int
  default: 2
  options: [1, 2, 3, 4]
  option_labels: [CM1, CM2, CM3, CM4]
  hide: part
- id: rho_rr
  label: Inter-relay Gain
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
- label: relay1
  domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }
- label: relay2
  domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

outputs:
- label: relay1
  domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }
- label: relay2
  domain: stream
  dtype: ${ 'complex' if format.passband() else 'float' }

asserts:
- ${ format.relays() == 2 }
- ${ 1 <= fingers <= 64 }
- ${ format.rake_outputs(fingers) > 0 }
- ${ 1 <= loop_cm <= 4 }
- ${ 0 <= rho_loop <= 1e12 }
- ${ frames_per_fade >= 0 }
- ${ 0 <= seed < 2**64 }
- ${ 1 <= cm <= 4 }
- ${ 0 <= rho_rr <= 1e12 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.af_stbc_relay_pair(
        ${format}, ${fingers}, "${rake}",
        coop.uwb_fading(${loop_cm}, ${format}.passband(), ${format}.sample_rate(),
                        shadowing=${shadowing}, frames_per_fade=${frames_per_fade}),
        ${rho_loop},
        coop.uwb_fading(${cm}, ${format}.passband(), ${format}.sample_rate(),
                        shadowing=${shadowing}, frames_per_fade=${frames_per_fade}),
        ${rho_rr}, ${seed})
  callbacks:
  - set_rho_loop(${rho_loop})
  - set_rho_rr(${rho_rr})

documentation: |-
  Two relays, each sending X = sqrt(P) Psi H^T Y. In full duplex, each hears itself and the
  other through IEEE 802.15.3a channels.

file_format: 1
