id: variable_coop_af_stbc_format
label: AF-STBC Format
category: '[Cooperative]/AF-STBC'
flags: [show_id, python]

parameters:
- id: code
  label: Code
  dtype: enum
  default: fd1
  options: [fd1, fd2, hd1, hd2, direct]
- id: ppm
  label: Positions (M)
  dtype: int
  default: 2
- id: scaling
  label: Scaling
  dtype: enum
  default: equal
  options: [equal, paper]
  option_labels: [Equal energy, As in the paper]
- id: codewords_per_frame
  label: Codewords per Frame
  dtype: int
  default: 64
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
  ${ coop.af_stbc_format(code, ppm, scaling, codewords_per_frame,
  pulse, samples_per_pulse, symbol_ns, passband) }

asserts:
- ${ ppm in (2, 4, 6, 8, 10, 12, 14, 16) }
- ${ 1 <= codewords_per_frame <= 32768 // coop.af_stbc_format(code).slots() }
- ${ 4 <= samples_per_pulse <= 64 }
- ${ ppm / 2 + 2 <= symbol_ns <= 1000 }
- ${ symbol_ns % 0.5 == 0 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.af_stbc_format(
        "${code}", ${ppm}, "${scaling}", ${codewords_per_frame},
        "${pulse}", ${samples_per_pulse}, ${symbol_ns}, ${passband})

documentation: |-
  The code, frame and waveform of a network. Type this block's ID into the Format of every
  AF-STBC and impulse-radio block.

  fd1 and fd2 have one or two full-duplex relays, hd1 and hd2 half-duplex ones, direct none.
  A channel needs ID.samples_per_frame(), ID.sample_rate() and coop.noise_density(ID, snr_db).

file_format: 1
