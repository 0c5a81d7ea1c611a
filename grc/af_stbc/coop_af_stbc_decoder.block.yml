id: coop_af_stbc_decoder
label: AF-STBC Decoder
category: '[Cooperative]/AF-STBC'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.af_stbc_format()
- id: fingers
  label: Fingers
  dtype: int
  default: 5
- id: whitening
  label: Whitening
  dtype: enum
  default: joint
  options: [joint, slot]
  option_labels: [Joint, By slot]
- id: search_budget
  label: Search Budget
  dtype: int
  default: 100000
  hide: part

inputs:
- domain: stream
  dtype: float
  vlen: ${ format.rake_outputs(fingers) }

outputs:
- domain: stream
  dtype: byte

asserts:
- ${ format.slots() > 0 }
- ${ 1 <= fingers <= 64 }
- ${ format.rake_outputs(fingers) > 0 }
- ${ search_budget >= 8 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.af_stbc_decoder(${format}, ${fingers}, "${whitening}", ${search_budget})
  callbacks:
  - set_search_budget(${search_budget})

documentation: |-
  Finds the codeword s that minimises (z - E s)^T C^-1 (z - E s), with E and C from csi tags.

file_format: 1
