format: 1
title: 2-PPM with one relay
note: >-
  The paper's scaling, under which full duplex spends more energy; set scaling to equal for a fair
  comparison. The paper's text does not give the numbers of fingers.
scheme: af-stbc
snr: 10:34:3
precision: 0.1
max_trials: 50000
flags: {scaling: paper, whitening: slot, codewords_per_frame: 16}
curves:
- label: direct, L = 1
  flags: {code: direct, fingers: 1}
- label: half duplex, L = 1
  flags: {code: hd1, fingers: 1}
- label: full duplex, L = 1
  flags: {code: fd1, fingers: 1}
- label: direct, L = 5
  flags: {code: direct, fingers: 5}
- label: half duplex, L = 5
  flags: {code: hd1, fingers: 5}
- label: full duplex, L = 5
  flags: {code: fd1, fingers: 5}
- label: direct, L = 10
  flags: {code: direct, fingers: 10}
- label: half duplex, L = 10
  flags: {code: hd1, fingers: 10}
- label: full duplex, L = 10
  flags: {code: fd1, fingers: 10}
