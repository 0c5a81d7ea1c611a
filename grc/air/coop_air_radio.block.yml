id: coop_air_radio
label: Air Radio
category: '[Cooperative]/Air'
flags: [python]

parameters:
- id: medium
  label: Medium
  dtype: raw
  default: coop.air_medium()
- id: node
  label: Node
  dtype: string
  default: '"*"'
- id: model
  label: Model
  dtype: enum
  default: ideal
  options: [ideal, b210, n210, x310]
  option_labels: [Ideal, USRP B210, USRP N210, USRP X310]
- id: noise_density
  label: Noise Density (N0)
  dtype: real
  default: 0
- id: cfo_ppm
  label: Carrier Error (ppm)
  dtype: real
  default: 0
- id: clock_ppm
  label: Clock Error (ppm)
  dtype: real
  default: 0
- id: dc_offset
  label: DC Offset
  dtype: complex
  default: 0
  hide: part
- id: iq_gain_db
  label: IQ Gain (dB)
  dtype: real
  default: 0
  hide: part
- id: iq_phase_deg
  label: IQ Phase (deg)
  dtype: real
  default: 0
  hide: part
- id: clip
  label: Clip Level
  dtype: real
  default: 0
  hide: part
- id: effects
  label: Single Effects
  dtype: raw
  default: '{}'
  hide: ${ 'none' if effects else 'part' }

asserts:
- ${ medium.sample_rate() > 0 }
- ${ 0 <= noise_density <= 1e12 }
- ${ abs(cfo_ppm) <= 1000 }
- ${ abs(clock_ppm) <= 500 }
- ${ abs(iq_gain_db) <= 20 }
- ${ abs(iq_phase_deg) <= 45 }
- ${ 0 <= clip <= 1e6 }
- ${ coop.air_radio(**effects) is not None }

templates:
  imports: from gnuradio import coop
  make: |-
    ${medium}
    self.${id}.set_radio(${node}, coop.air_radio(
        ${noise_density}, ${cfo_ppm}, ${clock_ppm}, ${dc_offset},
        ${iq_gain_db}, ${iq_phase_deg}, ${clip}, '${model}', **${effects}))
  callbacks:
  - >-
    self.${id}.set_radio(${node}, coop.air_radio(${noise_density}, ${cfo_ppm}, ${clock_ppm},
    ${dc_offset}, ${iq_gain_db}, ${iq_phase_deg}, ${clip}, '${model}', **${effects}))

documentation: |-
  The flaws of a node's radio. Type the ID of an Air Medium into Medium.
  The node * stands for all that have no Air Radio of their own. A Clip Level of 0 is no limit.

  Model adds the buffers, delays, filters, oscillator, leakage and other effects of that USRP.
  Single Effects sets some of them by name, such as {'tx_delay': 47, 'bits': 8}. The manual's page
  on radio models lists them.

file_format: 1
