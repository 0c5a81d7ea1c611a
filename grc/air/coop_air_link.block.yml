id: coop_air_link
label: Air Link
category: '[Cooperative]/Air'
flags: [python]

parameters:
- id: medium
  label: Medium
  dtype: raw
  default: coop.air_medium()
- id: transmitter
  label: From
  dtype: string
  default: '"*"'
- id: receiver
  label: To
  dtype: string
  default: '"*"'
- id: fading
  label: Fading
  dtype: raw
  default: coop.uwb_fading(cm=2, passband=True)
- id: path_gain
  label: Path Gain
  dtype: real
  default: 1
- id: delay
  label: Delay
  dtype: real
  default: 0

asserts:
- ${ medium.sample_rate() > 0 }
- ${ 0 <= path_gain <= 1e12 }
- ${ 0 <= delay <= 65536 }

templates:
  imports: from gnuradio import coop
  make: |-
    ${medium}
    self.${id}.set_link(
        ${transmitter}, ${receiver}, ${fading}, ${path_gain}, ${delay})
  callbacks:
  - >-
    self.${id}.set_link(${transmitter}, ${receiver}, ${fading}, ${path_gain}, ${delay})

documentation: |-
  The channel between two nodes, with its Delay in samples. Type the ID of an Air Medium into
  Medium. Either node may be *; the closest match counts, and the transmitter's first.
  Fading is a model from coop.uwb_fading, coop.fixed_fading or coop.fixed_rays, or None for one tap.

file_format: 1
