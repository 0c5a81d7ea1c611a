format: 1
title: Single carrier with MMSE, and unequal powers
note: >-
  The paper's text does not give the links, which are those of its Fig. 4 here.
scheme: dstbc
snr: 0:30:3
precision: 0.1
max_trials: 50000
flags: {static: rd}
curves:
- label: source over relay = 0.1
  flags: {imbalance: 0.1}
- label: source over relay = 1
  flags: {imbalance: 1}
- label: source over relay = 10
  flags: {imbalance: 10}
