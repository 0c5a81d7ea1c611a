format: 1
title: ACCS against no cooperation
note: >-
  The paper gives no SNR between the two nodes. Here it is 10 dB above that of the destination.
scheme: mbofdm
snr: 2:20:2
precision: 0.1
max_trials: 10000
flags: {modulation: qpsk, decisions: hard, payload_bytes: 70, partner_gain_db: 10, power: paper}
curves:
- label: direct, CM1
  flags: {mode: direct, cm: 1}
- label: ACCS, CM1
  flags: {mode: accs, cm: 1}
- label: direct, CM2
  flags: {mode: direct, cm: 2}
- label: ACCS, CM2
  flags: {mode: accs, cm: 2}
- label: direct, CM3
  flags: {mode: direct, cm: 3}
- label: ACCS, CM3
  flags: {mode: accs, cm: 3}
- label: direct, CM4
  flags: {mode: direct, cm: 4}
- label: ACCS, CM4
  flags: {mode: accs, cm: 4}
