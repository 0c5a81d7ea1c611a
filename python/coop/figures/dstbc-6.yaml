format: 1
title: Time reversal with MLSE, and a direct link of memory 1
scheme: dstbc
snr: 0:18:2
precision: 0.1
max_trials: 50000
flags: {waveform: tr, equalizer: mlse}
curves:
- label: L1 = 1, L3 = 1
  flags: {memory: [1, 1, 1]}
- label: L1 = 2, L3 = 1
  flags: {memory: [2, 1, 1]}
- label: L1 = 1, L3 = 3
  flags: {memory: [1, 1, 3]}
- label: L1 = 1, static second hop
  flags: {memory: [1, 1, 0], static: rd}
