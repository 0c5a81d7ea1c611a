format: 1
title: The error rate of each 2-PPM symbol
note: >-
  The paper's text does not give the integration time, which is 5 ns here.
scheme: ppm-df
snr: 6:26:2
precision: 0.1
max_trials: 50000
flags: {beta_sr: 4, beta_rd: 1, alpha: 0.5}
curves:
- label: simulated, both symbols
  by_symbol: true
