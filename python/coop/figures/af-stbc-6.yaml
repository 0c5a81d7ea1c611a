format: 1
title: M-PPM with one relay and one finger
note: >-
  The paper's scaling, under which full duplex spends more energy; set scaling to equal for a fair
  comparison. With 6-PPM and 8-PPM the relay is halfway.
scheme: af-stbc
snr: 12:39:3
precision: 0.1
max_trials: 50000
flags: {scaling: paper, whitening: slot, codewords_per_frame: 16, fingers: 1}
curves:
- label: half duplex, 2-PPM
  flags: {code: hd1, ppm: 2}
- label: full duplex, 2-PPM
  flags: {code: fd1, ppm: 2}
- label: half duplex, 4-PPM
  flags: {code: hd1, ppm: 4}
- label: full duplex, 4-PPM
  flags: {code: fd1, ppm: 4}
- label: half duplex, 6-PPM
  flags: {code: hd1, ppm: 6, rho_sr: 4, rho_rd: 4}
- label: full duplex, 6-PPM
  flags: {code: fd1, ppm: 6, rho_sr: 4, rho_rd: 4}
- label: half duplex, 8-PPM
  flags: {code: hd1, ppm: 8, rho_sr: 4, rho_rd: 4}
- label: full duplex, 8-PPM
  flags: {code: fd1, ppm: 8, rho_sr: 4, rho_rd: 4}
