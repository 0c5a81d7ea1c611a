format: 1
title: The trellis code on OFDM and on time reversal
scheme: dstbc
snr: 0:20:2
precision: 0.1
max_trials: 50000
flags: {memory: [1, 1, 0], sr_snr: 35}
curves:
- label: TCM on OFDM, static second hop
  flags: {waveform: ofdm, tcm: true, static: rd}
- label: TCM on time reversal, static second hop
  flags: {waveform: tr, equalizer: mlse, tcm: true, static: rd}
- label: time reversal, static second hop
  flags: {waveform: tr, equalizer: mlse, static: rd}
- label: TCM on OFDM, flat second hop
  flags: {waveform: ofdm, tcm: true, static: none}
- label: TCM on time reversal, flat second hop
  flags: {waveform: tr, equalizer: mlse, tcm: true, static: none}
- label: time reversal, flat second hop
  flags: {waveform: tr, equalizer: mlse, static: none}
