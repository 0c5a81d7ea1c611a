format: 1
title: Alamouti's code with QPSK through two relays
scheme: noncoherent
snr: 10:45:5
precision: 0.1
max_trials: 2000000
flags: {codewords_per_frame: 8}
curves:
- label: two relays
