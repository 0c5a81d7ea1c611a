id: variable_coop_air_medium
label: Air Medium
category: '[Cooperative]/Air'
flags: [show_id, python]

parameters:
- id: name
  label: Name
  dtype: string
  default: '"air"'
- id: sample_rate
  label: Sample Rate
  dtype: real
  default: 10e6
- id: clock
  label: Clock
  dtype: enum
  default: lockstep
  options: [lockstep, realtime]
  option_labels: [Lockstep, Real time]
- id: seed
  label: Seed
  dtype: int
  default: 1
  hide: part
- id: redraw_on
  label: Fade at Bursts of
  dtype: string
  default: ''
- id: redraw_every
  label: Fade Every
  dtype: int
  default: 0
  hide: part
- id: patience
  label: Patience (s)
  dtype: real
  default: 5
  hide: part

value: >-
  ${ coop.air_medium(name, sample_rate, clock, seed, redraw_on, redraw_every, patience) }

asserts:
- ${ 1e3 <= sample_rate <= 1e10 }
- ${ 0 <= seed < 2**64 }
- ${ redraw_every >= 0 }
- ${ not (redraw_on and redraw_every) }
- ${ 0.1 <= patience <= 1e6 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.air_medium(
        ${name}, ${sample_rate}, "${clock}", ${seed}, ${redraw_on}, ${redraw_every}, ${patience})

documentation: |-
  An emulated medium. Air Transmitter and Air Receiver find it by its Name, and so does a USRP
  block with the address type=coop_air,air=NAME,node=NODE.

  Air Link and Air Radio set its links and radios. A link that is not set is one tap of gain 1.
  Links fade anew at each burst of one node, or every so many samples, or never.

file_format: 1
