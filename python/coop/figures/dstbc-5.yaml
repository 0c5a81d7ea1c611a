format: 1
title: The error floor of a noisy relay
scheme: dstbc
snr: 0:30:3
precision: 0.1
max_trials: 50000
flags: {static: rd}
curves:
- label: time reversal, MLSE, 5 dB at the relay
  flags: {waveform: tr, equalizer: mlse, sr_snr: 5}
- label: single carrier, MMSE, 5 dB at the relay
  flags: {waveform: sc, sr_snr: 5}
- label: OFDM, 5 dB at the relay
  flags: {waveform: ofdm, sr_snr: 5}
- label: time reversal, MLSE, 15 dB at the relay
  flags: {waveform: tr, equalizer: mlse, sr_snr: 15}
- label: single carrier, MMSE, 15 dB at the relay
  flags: {waveform: sc, sr_snr: 15}
- label: OFDM, 15 dB at the relay
  flags: {waveform: ofdm, sr_snr: 15}
