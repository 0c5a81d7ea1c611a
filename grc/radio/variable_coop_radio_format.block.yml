id: variable_coop_radio_format
label: Radio Format
category: '[Cooperative]/Nodes'
flags: [show_id, python]

parameters:
- id: sample_rate
  label: Sample Rate
  dtype: real
  default: 10e6
- id: turnaround
  label: Turnaround
  dtype: int
  default: 8192
- id: lead_in
  label: Lead-in
  dtype: int
  default: 128
  hide: part
- id: backoff_db
  label: Back-off (dB)
  dtype: real
  default: 12
  hide: part
- id: training_db
  label: Training (dB)
  dtype: real
  default: 12
  hide: part
- id: shared_clock
  label: Shared Clock
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
  hide: part
- id: frame
  label: Frame
  dtype: int
  default: '1'
  options: ['1', '2']
- id: payload_bytes
  label: Payload (bytes)
  dtype: int
  default: 0
  hide: ${ 'all' if frame == 1 else 'part' }

value: >-
  ${ coop.radio_format(sample_rate, turnaround, lead_in, backoff_db, training_db, shared_clock,
  frame, payload_bytes) }

asserts:
- ${ 1e3 <= sample_rate <= 1e10 }
- ${ 0 <= turnaround <= 1e7 }
- ${ 0 <= lead_in <= 1e6 }
- ${ 0 <= backoff_db <= 60 }
- ${ -10 <= training_db <= 20 }
- ${ 0 <= payload_bytes <= 4095 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.radio_format(
        ${sample_rate}, ${turnaround}, ${lead_in}, ${backoff_db}, ${training_db}, ${shared_clock},
        ${frame}, ${payload_bytes})

documentation: |-
  How nodes use their radios. All nodes of a network need the same values.

  Turnaround is the samples that a relay gets between hearing and sending: 8192 suits a lockstep
  air, and about 20 ms a USRP. Lead-in is zeros before each burst. Back-off is how far a unit
  amplitude is below full scale. Training is the power of preamble and pilots over that of data.
  With a Shared Clock, no carrier or clock offset is estimated.

  Frame 2 has headers, by which a node notices a sender with other settings. Give it the Packet
  Framer's Payload to have that checked too, or 0.

file_format: 1
