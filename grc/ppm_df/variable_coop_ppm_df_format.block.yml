id: variable_coop_ppm_df_format
label: PPM-DF Format
category: '[Cooperative]/PPM-DF'
flags: [show_id, python]

parameters:
- id: ppm
  label: Positions (M)
  dtype: int
  default: 2
- id: integration_ns
  label: Integration (ns)
  dtype: real
  default: 5
- id: codewords_per_frame
  label: Symbols per Frame
  dtype: int
  default: 64
- id: direct
  label: Direct
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
  hide: part
- id: pulse
  label: Pulse
  dtype: enum
  default: gaussian
  options: [gaussian, monocycle, doublet]
  option_labels: [Gaussian, Monocycle, Doublet]
  hide: part
- id: samples_per_pulse
  label: Samples per Pulse
  dtype: int
  default: 4
  hide: part
- id: slot_ns
  label: Slot (ns)
  dtype: real
  default: 100
  hide: part
- id: passband
  label: Passband
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
  hide: part

value: >-
  ${ coop.ppm_df_format(ppm, integration_ns, codewords_per_frame, direct,
  pulse, samples_per_pulse, slot_ns, passband) }

asserts:
- ${ 2 <= ppm <= 64 }
- ${ 0.5 <= integration_ns <= slot_ns - 2 }
- ${ 1 <= codewords_per_frame <= 32768 }
- ${ 4 <= samples_per_pulse <= 64 }
- ${ 3 <= slot_ns <= 1000 }
- ${ slot_ns % 0.5 == 0 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.ppm_df_format(
        ${ppm}, ${integration_ns}, ${codewords_per_frame}, ${direct},
        "${pulse}", ${samples_per_pulse}, ${slot_ns}, ${passband})

documentation: |-
  The waveform and frame of a network. Type this block's ID into the Format of every PPM-DF block.
  A channel needs ID.samples_per_frame(), ID.sample_rate() and coop.noise_density(ID, snr_db).

file_format: 1
