id: variable_coop_ppm_format
label: PPM Format
category: '[Cooperative]/Impulse Radio'
flags: [show_id, python]

parameters:
- id: ppm
  label: Positions (M)
  dtype: int
  default: 2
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
- id: symbol_ns
  label: Symbol (ns)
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
  ${ coop.ppm_format(ppm, pulse, samples_per_pulse, symbol_ns, passband) }

asserts:
- ${ 2 <= ppm <= 64 }
- ${ 4 <= samples_per_pulse <= 64 }
- ${ ppm / 2 + 2 <= symbol_ns <= 1000 }
- ${ symbol_ns % 0.5 == 0 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.ppm_format(
        ${ppm}, "${pulse}", ${samples_per_pulse}, ${symbol_ns}, ${passband})

documentation: |-
  The waveform that the blocks of one link share. Type this block's ID into their Format.

  A symbol starts with M pulse positions, 0.5 ns apart, and is silent for the rest of its time.
  ID.samples_per_symbol() and ID.sample_rate() give what a channel needs.

file_format: 1
