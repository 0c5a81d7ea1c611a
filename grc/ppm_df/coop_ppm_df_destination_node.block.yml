id: coop_ppm_df_destination_node
label: PPM-DF Destination Node
category: '[Cooperative]/Nodes'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.ppm_df_format()
- id: radio
  label: Radio
  dtype: raw
  default: coop.radio_format()
- id: combiner
  label: Combiner
  dtype: enum
  default: paper
  options: [paper, ml]
  option_labels: [As in the paper, Maximum likelihood]
- id: allocation
  label: Allocation
  dtype: enum
  default: fixed
  options: [fixed, pas2, closed-form, optimal]
  option_labels: [Fixed, PAS-2, Closed form, Optimal]
- id: beta_rd
  label: Relay Path Gain
  dtype: real
  default: 4
- id: continuous
  label: Continuous
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
- id: start_time
  label: Start Time
  dtype: int
  default: -1

inputs:
- domain: stream
  dtype: complex

outputs:
- domain: stream
  dtype: byte
- label: tx
  domain: stream
  dtype: complex
  hide: ${ allocation == 'fixed' }

asserts:
- ${ allocation == 'fixed' or not format.direct() }
- ${ 0 <= beta_rd <= 1e12 }
- ${ start_time >= -1 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.ppm_df_destination_node(
        ${format}, ${radio}, "${combiner}", "${allocation}",
        ${beta_rd}, ${continuous}, ${start_time})

documentation: |-
  Finds the source's frames, estimates both channels, and decides. Unless the Allocation is fixed,
  its second output has the feedback bursts for its own radio.
  On a lockstep air, Continuous must be Yes.
  Given the source's Start Time, it gives out a lost frame as symbols of value 255.

file_format: 1
