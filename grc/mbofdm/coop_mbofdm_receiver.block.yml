id: coop_mbofdm_receiver
label: MB-OFDM Receiver
category: '[Cooperative]/MB-OFDM'
flags: [python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.mbofdm_format()
- id: wide
  label: Wide Stream
  dtype: bool
  default: 'False'
  options: ['False', 'True']
  option_labels: ['No', 'Yes']
- id: antennas
  label: Antennas
  dtype: int
  default: 1

inputs:
- domain: stream
  dtype: complex
  multiplicity: ${ min(max(antennas, 1), 4) * (1 if wide else len(format.bands())) }

outputs:
- domain: message
  id: pdus
  optional: true
- domain: message
  id: damaged
  optional: true

asserts:
- ${ 1 <= antennas <= 4 }

templates:
  imports: from gnuradio import coop
  make: |-
    coop.mbofdm_receiver(${format}, ${wide}, ${antennas})

documentation: |-
  Finds packets with their timing, carrier offset and channels, and decodes them at the rate of
  their headers. Each antenna has the wide stream, or a port for each band of the code.

file_format: 1
