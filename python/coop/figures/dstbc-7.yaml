format: 1
title: Time reversal with MLSE, and a direct link of memory 2
note: >-
  The paper's text does not give this figure's memories.
scheme: dstbc
snr: 0:18:2
precision: 0.1
max_trials: 50000
flags: {waveform: tr, equalizer: mlse}
curves:
- label: L1 = 1, L3 = 1
  flags: {memory: [1, 2, 1]}
- label: L1 = 2, L3 = 1
  flags: {memory: [2, 2, 1]}
- label: L1 = 2, L3 = 2
  flags: {memory: [2, 2, 2]}
- label: L1 = 1, static second hop
  flags: {memory: [1, 2, 0], static: rd}
