format: 1
title: 2-PPM with a fixed split of 0.8
note: >-
  The paper's text does not give all the integration times.
scheme: ppm-df
snr: 4:28:3
precision: 0.1
max_trials: 50000
flags: {ppm: 2}
curves:
- label: direct, 2 ns
  flags: {integration_ns: 2, direct: true}
- label: relay, 2 ns
  flags: {integration_ns: 2}
  theory: true
- label: direct, 5 ns
  flags: {integration_ns: 5, direct: true}
- label: relay, 5 ns
  flags: {integration_ns: 5}
  theory: true
- label: direct, 20 ns
  flags: {integration_ns: 20, direct: true}
- label: relay, 20 ns
  flags: {integration_ns: 20}
  theory: true
