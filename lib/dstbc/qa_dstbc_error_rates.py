"""Whole networks against formulas and a separate implementation's figures."""
import math

import numpy as np
from gnuradio import coop, digital, gr_unittest
from gnuradio.coop.engines import FlowgraphEngine, KernelEngine
from gnuradio.coop.schemes.dstbc import Dstbc


def error_rate(snr_db, trials=2000, engine=KernelEngine, **flags):
    return engine(Dstbc(**flags), snr_db, 1).run_trials(0, trials).error_rate()


def bound(fmt, snr_db, *memories, error=()):
    return coop.dstbc_pairwise_bound(fmt, coop.dstbc_links(*memories, 200), snr_db, error)


class DstbcErrorRates(gr_unittest.TestCase):
    def test_both_engines_match_the_reference(self):
        # Monte Carlo estimates by a separate implementation, with standard errors of 1 to 2%.
        static = dict(static='rd')
        for rate, snr, flags in [(0.005154, 12, dict(static, waveform='ofdm')),
                                 (0.003096, 10, static), (0.004311, 12, dict(sr_snr=15)),
                                 (0.003769, 8, dict(static, waveform='tr', equalizer='mlse'))]:
            for engine in KernelEngine, FlowgraphEngine:
                self.assertAlmostEqual(error_rate(snr, 8000, engine, **flags) / rate, 1, delta=0.12)

    def test_direct_ofdm_has_the_error_rate_of_flat_rayleigh_fading(self):
        found = error_rate(10, 20000, waveform='ofdm', direct=True, modulation='bpsk')
        self.assertAlmostEqual(found / ((1 - math.sqrt(10 / 11)) / 2), 1, delta=0.03)

    def test_a_noisy_relay_leaves_a_floor_that_protocol_1_removes(self):
        for sr_snr in 5, 15:
            flags = dict(sr_snr=sr_snr, static='rd', waveform='ofdm')
            floor = error_rate(60, **flags)
            self.assertGreater(floor, max(0.8 * error_rate(40, **flags), 1e-3))
            self.assertLess(error_rate(40, protocol=1, **flags), floor / 100)

    def test_the_code_gains_on_ofdm(self):
        self.assertLess(10 * error_rate(14, waveform='ofdm', tcm=True),
                        error_rate(14, waveform='ofdm'))

    def test_doppler_breaks_the_code(self):
        self.assertGreater(error_rate(25, 200, doppler=3e-4), 0.05)
        self.assertLess(error_rate(25, 200, doppler=1e-6), 1e-3)

    def test_the_bound_is_the_mean_of_chernoffs_over_the_fading(self):
        fmt = coop.dstbc_format(block=16, memory=3)
        error = np.zeros(26, complex)
        error[:3] = 1, 1j, -0.5 + 0.5j
        taps = np.random.default_rng(1).standard_normal((100_000, 3, 2)) @ [1, 1j] / np.sqrt(6)
        distances = np.mean(abs(np.fft.fft(taps, 16) * np.fft.fft(error[:3], 16)) ** 2, axis=1)
        expected = np.mean(np.exp(-10 ** 0.5 * distances / 4)) ** 2
        self.assertAlmostEqual(bound(fmt, 5, 2, 2, -1, error=error) / expected, 1, delta=0.02)

    def test_the_bound_tends_to_the_papers_corrected_asymptotes(self):
        bpsk = digital.constellation_bpsk().base()
        single, ofdm = (coop.dstbc_format(name, constellation=bpsk) for name in ('sc', 'ofdm'))
        for found, expected in [
                (bound(single, 60, 1, 2, -1), 1e6 ** -5 * 2**2 * 3**3),
                (bound(single, 60, 1, 0, 3), 1e6 ** -3 * 2**2 * 4**2 * math.gamma(2) / 6),
                (bound(single, 60, 3, 0, 1), 1e6 ** -3 * 2**2 * 4**2 * math.gamma(2) / 6),
                (bound(ofdm, 60, 3, 3, -1), 1e6 ** -2), (bound(ofdm, 60, 1, 3, 2), 1.5e-12)]:
            self.assertAlmostEqual(found / expected, 1, delta=0.01)

    def test_the_diversity_orders_are_those_of_the_tables_and_the_bounds_slope(self):
        single, ofdm = coop.dstbc_format(), coop.dstbc_format('ofdm')
        coded = coop.dstbc_format('ofdm', tcm=True)
        for fmt, memories, order in [
                (single, (3, 3, -1), 8), (single, (-1, 1, 2), 5), (single, (1, 1, 3), 4),
                (single, (2, 1, 2), 5), (ofdm, (3, 3, 3), 2), (coded, (1, 1, -1), 4),
                (coded, (1, 1, 0), 3), (coded, (3, 3, -1), 4)]:
            self.assertEqual(coop.dstbc_diversity(fmt, coop.dstbc_links(*memories)), order)
            slope = math.log10(bound(fmt, 45, *memories) / bound(fmt, 55, *memories))
            self.assertAlmostEqual(slope, order, delta=0.2)


if __name__ == '__main__':
    gr_unittest.run(DstbcErrorRates)
