"""The benchmarks that need Python: a peer that is written in it, and whole runs."""
import dataclasses
import time

import numpy as np
from gnuradio import analog, blocks, coop, digital, gr

from .._native import _internal
from ..engines.air import AirEngine
from ..engines.engine import KernelEngine
from ..library.simulation import StoppingRule, add_trials
from ..schemes.af_stbc import AfStbc
from ..schemes.radio import Radio

BUFFER_ITEMS = 1 << 18


def ofdm_rx() -> float:
    """Samples a second, on back-to-back QPSK packets of 512 bytes at an SNR of 25 dB."""
    gr.logging().set_default_level(gr.log_levels.warn)  # Each of its blocks reports its buffer.
    size, packets, times = 512, 32, 60
    payloads = np.random.default_rng(1).integers(256, size=size * packets, dtype=np.uint8)
    graph, sink = gr.top_block(), blocks.vector_sink_c()
    graph.connect(blocks.vector_source_b(payloads.tolist()),
                  blocks.stream_to_tagged_stream(1, 1, size, 'packet_length'),
                  digital.ofdm_tx(bps_payload=2), sink)
    graph.run()
    signal = np.array(sink.data())
    noise = np.random.default_rng(2).standard_normal((len(signal), 2)) @ [1, 1j]
    signal += noise * np.std(signal) * 10 ** (-25 / 20) / np.sqrt(2)

    graph, peer, decoded = gr.top_block(), digital.ofdm_rx(bps_payload=2), blocks.vector_sink_b()
    source, head = blocks.vector_source_c(signal, True), blocks.head(8, times * len(signal))
    for block in source, head, peer:
        block.set_min_output_buffer(BUFFER_ITEMS)
    graph.connect(source, head, peer, decoded)
    started = time.perf_counter()
    graph.run()
    seconds = time.perf_counter() - started
    if len(decoded.data()) < 0.8 * times * len(payloads):
        raise RuntimeError('digital.ofdm_rx did not decode')
    return times * len(signal) / seconds


def three_nodes() -> float:
    """Samples a second of a default af-stbc network on the lockstep air, channels included."""
    frames, engine = 64, AirEngine(AfStbc(), 25, 1)
    started = time.perf_counter()
    if engine.run_trials(0, frames).error_rate() > 0.05:
        raise RuntimeError('the nodes did not decode')
    seconds = time.perf_counter() - started
    return frames * engine.frame_seconds() * engine.radio.samp_rate / seconds


def trials(jobs: int) -> float:
    """Trials a second of the default af-stbc simulation."""
    count = 8192
    started = time.perf_counter()
    list(add_trials(KernelEngine(AfStbc(), 20, 1), StoppingRule(trials=count), jobs,
                    _internal.tally()))
    return count / (time.perf_counter() - started)


def turnaround(seconds: float, allowed_seconds: float) -> dict[str, float]:
    """From the last sample that a default af-stbc relay needs until its answer is on the air."""
    radio = Radio(turnaround=round(allowed_seconds * Radio.samp_rate))
    scheme = AfStbc().on_air()
    scenario = AirEngine(scheme, 25, 1, radio).scenario(0)
    air = dataclasses.replace(scenario, medium={**scenario.medium, 'clock': 'realtime'}
                              ).make_medium('turnaround')
    source, relay, destination = (scheme.node(role, radio.format, int(radio.samp_rate), False)
                                  for role in scheme.roles)
    graph = gr.top_block()
    graph.connect(analog.random_uniform_source_b(0, 2, 1), source,
                  coop.air_tx(air.name(), 'source'))
    graph.connect(coop.air_rx(air.name(), 'relay1'), relay, coop.air_tx(air.name(), 'relay1'))
    graph.connect(coop.air_rx(air.name(), 'destination'), destination, blocks.null_sink(1))
    graph.start()
    time.sleep(seconds + 1)
    graph.stop()
    graph.wait()
    taken = (radio.turnaround - np.array(air.burst_leads('relay1'))) / radio.samp_rate * 1e3
    if not len(taken):
        raise RuntimeError('the relay sent nothing')
    return {'seconds': seconds, 'allowed_ms': allowed_seconds * 1e3, 'bursts': len(taken),
            'median_ms': float(np.median(taken)),
            'percentile_99_9_ms': float(np.percentile(taken, 99.9)),
            'longest_ms': float(taken.max()), 'late_bursts': air.faults('relay1')['late_bursts'],
            'frames': destination.statistics()['frames'],
            'frames_lost': destination.statistics()['frames_lost']}
