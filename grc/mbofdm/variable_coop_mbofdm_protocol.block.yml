id: variable_coop_mbofdm_protocol
label: MB-OFDM Cooperation
category: '[Cooperative]/MB-OFDM'
flags: [show_id, python]

parameters:
- id: format
  label: Format
  dtype: raw
  default: coop.mbofdm_format()
- id: mode
  label: Mode
  dtype: string
  default: accs
  options: [accs, sccs, direct]
  option_labels: [ACCS, SCCS, Direct]
- id: partner_tfc
  label: TFC of b
  dtype: int
  default: 6
- id: payload_bytes
  label: Payload Bytes
  dtype: int
  default: 1024
- id: bands
  label: Bands
  dtype: string
  default: dual
  options: [dual, shared]
  option_labels: [Dual, Shared]
  hide: part
- id: relay_decodes
  label: Relay Decodes
  dtype: string
  default: packet
  options: [packet, tones]
  option_labels: [Packet, Tones]
  hide: part

value: >-
  ${ coop.mbofdm_protocol(format, mode, partner_tfc, payload_bytes, bands, relay_decodes) }

asserts:
- ${ 0 <= partner_tfc <= 10 }
- ${ 0 <= payload_bytes <= 4095 }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.mbofdm_protocol(
        ${format}, ${mode}, ${partner_tfc}, ${payload_bytes}, ${bands}, ${relay_decodes})

documentation: |-
  How the nodes a and b share slots and bands. Type this block's ID into the others' Protocol.

  Format is the modem of a. The code of b must never share a band with it; 0 is a's hopping
  code, delayed. Shared bands and forwarding tones need SCCS.

file_format: 1
