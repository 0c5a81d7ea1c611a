format: 1
title: 2-PPM with two relays, against the number of Rake fingers
note: >-
  The paper's scaling, under which full duplex spends more energy; set scaling to equal for a fair
  comparison. The paper's text does not give the SNRs.
scheme: af-stbc
precision: 0.1
max_trials: 20000
sweep: {flag: fingers, values: [1, 2, 3, 5, 8, 12, 16, 24, 32]}
flags: {scaling: paper, whitening: slot, codewords_per_frame: 16}
curves:
- label: direct, 14 dB
  flags: {code: direct}
  snr: 14
- label: half duplex, 14 dB
  flags: {code: hd2}
  snr: 14
- label: full duplex, 14 dB
  flags: {code: fd2}
  snr: 14
- label: direct, 18 dB
  flags: {code: direct}
  snr: 18
- label: half duplex, 18 dB
  flags: {code: hd2}
  snr: 18
- label: full duplex, 18 dB
  flags: {code: fd2}
  snr: 18
