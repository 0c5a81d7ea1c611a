format: 1
title: 4-PPM with two relays near the source
note: >-
  The paper's scaling, under which full duplex spends more energy; set scaling to equal for a fair
  comparison.
scheme: af-stbc
snr: 10:26:2
precision: 0.1
max_trials: 20000
flags: {scaling: paper, whitening: slot, codewords_per_frame: 16, ppm: 4, rho_sr: 4}
curves:
- label: half duplex, L = 2
  flags: {code: hd2, fingers: 2}
- label: full duplex, L = 2
  flags: {code: fd2, fingers: 2}
- label: half duplex, L = 5
  flags: {code: hd2, fingers: 5}
- label: full duplex, L = 5
  flags: {code: fd2, fingers: 5}
- label: half duplex, L = 10
  flags: {code: hd2, fingers: 10}
- label: full duplex, L = 10
  flags: {code: fd2, fingers: 10}
