id: coop_mbofdm_transmitter
label: MB-OFDM Transmitter
category: '[Cooperative]/MB-OFDM'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.mbofdm_format()
- id: burst_mode
  label: Burst Mode
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
  hide: part
- id: amplitude
  label: Amplitude
  dtype: real
  default: 1

inputs:
- domain: message
  id: pdus

outputs:
- domain: stream
  dtype: complex

asserts:
- ${ 0 <= amplitude <= 1e4 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_transmitter(${format}, ${burst_mode}, ${amplitude})

documentation: |-
  Turns PDUs of up to 4095 bytes into packets at one band's rate. A code that hops needs the
  hopper next. A radio needs an Amplitude of about 0.25.

file_format: 1
