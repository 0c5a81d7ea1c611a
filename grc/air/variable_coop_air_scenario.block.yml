id: variable_coop_air_scenario
label: Air Scenario File
category: '[Cooperative]/Air'
flags: [show_id, python]

parameters:
- id: name
  label: Name
  dtype: string
  default: '"air"'
- id: path
  label: File
  dtype: file_open
  default: ''

value: >-
  ${ coop.load_scenario(path, name) }

templates:
  imports: from gnuradio import coop
  var_make: |-
    self.${id} = ${id} = coop.load_scenario(${path}, ${name})

documentation: |-
  An Air Medium with the radios, links and faults of a scenario file.

file_format: 1
