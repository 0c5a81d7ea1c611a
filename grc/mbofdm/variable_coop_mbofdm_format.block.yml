id: variable_coop_mbofdm_format
label: MB-OFDM Format
category: '[Cooperative]/MB-OFDM'
flags: [show_id, python]

parameters:
- id: rate
  label: Rate (Mb/s)
  dtype: real
  default: 320
  options: [53.3, 80, 106.7, 160, 200, 320, 400, 480]
- id: tfc
  label: TFC
  dtype: int
  default: 5
- id: band_group
  label: Band Group
  dtype: int
  default: 1
- id: modulation
  label: Modulation
  dtype: string
  default: standard
  options: [standard, qpsk]
  option_labels: [Standard, Always QPSK]
  hide: part
- id: decisions
  label: Decisions
  dtype: string
  default: soft
  options: [soft, hard]
  option_labels: [Soft, Hard]
  hide: part
- id: hop_delay
  label: Hop Delay
  dtype: int
  default: 0
  hide: part
- id: sequences
  label: Sequences
  dtype: raw
  default: coop.mbofdm_sequences()
  hide: part

value: >-
  ${ coop.mbofdm_format(rate, tfc, band_group, modulation, decisions, hop_delay, sequences) }

asserts:
- ${ rate in (53.3, 80, 106.7, 160, 200, 320, 400, 480) }
- ${ 1 <= band_group <= 6 }
- ${ tfc in ((5, 6, 8) if band_group == 5 else range(1, 11)) }
- ${ 0 <= hop_delay <= 5 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.mbofdm_format(
        ${rate}, ${tfc}, ${band_group}, ${modulation}, ${decisions}, ${hop_delay}, ${sequences})

documentation: |-
  The settings of a modem with ECMA-368 framing and coding. Type this block's ID into the
  others' Format.

  TFC 5, 6 and 7 keep to one band. Band group 5 has only TFC 5, 6 and 8.
  Sequences may be coop.load_mbofdm_sequences("file.yaml").

file_format: 1
