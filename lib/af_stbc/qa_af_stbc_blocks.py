import numpy as np
from flowgraphs import BlockTest, Stream, random_symbols, run, spoiled
from gnuradio import coop, gr_unittest
from gnuradio.coop.schemes.af_stbc import AfStbc
from networks import element_chain

CODES = 'fd1', 'fd2', 'hd1', 'hd2', 'direct'


def waveform(fmt, symbols):
    return run(coop.pulse_shaper(fmt), run(coop.af_stbc_encoder(fmt), symbols))


def through(fmt, stream, transmitter, receiver, fading=None, noise_density=0):
    return run(coop.channel_emulator(fading or coop.uwb_fading(), fmt.samples_per_frame(), 1,
                                     noise_density, 0, transmitter, receiver), stream)


def amplitudes_of(fmt, stream):
    return run(coop.rake_bank(fmt, 1), stream.data).data


def decode(fmt, stream):
    return run(coop.af_stbc_decoder(fmt), run(coop.rake_bank(fmt), stream), dtype=np.uint8).data


class AfStbcBlocks(BlockTest):
    def test_the_encoder_sends_the_papers_codewords_in_stretched_slots(self):
        fmt = coop.af_stbc_format('fd1', 2, 'paper', codewords_per_frame=5)
        symbols = random_symbols(2, 30)
        slots = self.run_at_every_cut(lambda: coop.af_stbc_encoder(fmt), symbols).data
        s1, s2, s3 = np.eye(2)[symbols.reshape(2, 5, 3).transpose(2, 0, 1)]
        mixed = s2 + s3 @ np.array([[0, 1], [-1, 0]]).T
        expected = np.stack([mixed[..., ::-1], s1, mixed], axis=1) * np.sqrt(3 / 5)
        np.testing.assert_allclose(slots, expected.reshape(30, 2), atol=1e-6)

    def test_hd2_sends_the_papers_codeword(self):
        symbols = random_symbols(4, 8, seed=3)
        s = np.eye(4)[symbols]

        def slot(first, phi, theta):
            weights = np.array([1, theta, phi, phi * theta])
            return weights @ s[first:first + 4] / np.linalg.norm(weights)

        phi, phi1 = (1 + 5**0.5) / 2, (1 - 5**0.5) / 2
        expected = [x for theta in (1 + 2**0.5, 1 - 2**0.5)
                    for x in (np.roll(slot(4, phi1, theta), 1), slot(0, phi1, theta),
                              slot(0, phi, theta), slot(4, phi, theta))]
        slots = run(coop.af_stbc_encoder(coop.af_stbc_format('hd2', 4, 'paper', 1)), symbols).data
        np.testing.assert_allclose(slots, np.sqrt(2 / 3) * np.array(expected), atol=1e-6)

    def test_a_relays_output_returns_through_its_loop(self):
        fmt = coop.af_stbc_format('fd1', codewords_per_frame=2)
        sent = waveform(fmt, random_symbols(2, 6))
        heard = through(fmt, sent, 'source', 'relay1', coop.fixed_fading([2]))
        output = self.run_at_every_cut(
            lambda: coop.af_stbc_relay(fmt, loop=coop.fixed_fading([-1]), rho_loop=9), heard)
        x, relayed = (amplitudes_of(fmt, stream).reshape(3, 2, 2) for stream in (sent, output))
        gain = 1 / np.hypot(2, 3)
        np.testing.assert_array_equal(relayed[0], 0)
        np.testing.assert_allclose(relayed[1], gain * 2 * x[0], atol=1e-5)
        np.testing.assert_allclose(relayed[2], gain * (2 * x[1] - 3 * relayed[1]), atol=1e-5)

    def test_a_half_duplex_relay_waits_and_has_no_loop(self):
        fmt = coop.af_stbc_format('hd2', codewords_per_frame=1)
        sent = waveform(fmt, random_symbols(2, 8))
        heard = through(fmt, sent, 'source', 'relay2', coop.fixed_fading([2]))
        output = run(coop.af_stbc_relay(fmt, 2, loop=coop.fixed_fading([1])), heard)
        expected = np.vstack([np.zeros((6, 2)), amplitudes_of(fmt, sent)[4:6]])
        np.testing.assert_allclose(amplitudes_of(fmt, output), expected, atol=1e-5)

    def test_two_full_duplex_relays_hear_each_other(self):
        fmt = coop.af_stbc_format('fd2', codewords_per_frame=1)
        sent = waveform(fmt, random_symbols(2, 4))
        unit = coop.fixed_fading([1])
        outputs = self.run_at_every_cut(
            lambda: coop.af_stbc_relay_pair(fmt, inter_relay=unit, rho_rr=4),
            *(through(fmt, sent, 'source', name, unit) for name in ('relay1', 'relay2')))
        x, first, second = (amplitudes_of(fmt, stream) for stream in (sent, *outputs))
        gain = 1 / np.hypot(1, 2)
        np.testing.assert_allclose(first[1:], gain * (x[:3] + 2 * second[:3]), atol=1e-5)
        np.testing.assert_allclose(second[2:], gain * (x[:2] + 2 * first[:2]), atol=1e-5)
        np.testing.assert_array_equal(second[:2], 0)

    def test_every_network_is_exact_without_noise_despite_strong_loops(self):
        for index, code in enumerate(CODES):
            for ppm, passband, rake in (2, True, 'partial'), (6, False, 'selective'):
                scheme = AfStbc(code=code, ppm=ppm, rake=rake, passband=passband, rho_loop=10,
                                rho_rd=100, codewords_per_frame=1 + index)
                symbols = random_symbols(ppm, 10 * scheme.symbols_per_frame)
                decided = run(element_chain(scheme, 200), symbols, dtype=np.uint8)
                np.testing.assert_array_equal(decided.data, symbols, code)

    def test_a_noisy_network_is_the_same_at_every_cut(self):
        for code in 'fd1', 'fd2':
            scheme = AfStbc(code=code, codewords_per_frame=3)
            symbols = random_symbols(2, 3 * scheme.symbols_per_frame)
            decided = self.run_at_every_cut(lambda: element_chain(scheme, 5), symbols,
                                            dtype=np.uint8)
            self.assertTrue(0 < np.sum(decided.data != symbols) < len(symbols))

    def test_the_largest_frame_and_a_last_short_one_come_out(self):
        scheme = AfStbc(code='hd2', codewords_per_frame=4096, symbol_ns=10, cm=1)
        symbols = random_symbols(2, 32768 + 5)
        decided = run(element_chain(scheme, 60), symbols, dtype=np.uint8).data
        self.assertEqual(len(decided), 2 * 32768)
        self.assertLess(np.mean(decided[:len(symbols)] != symbols), 0.1)

    def test_bad_samples_do_not_spoil_later_frames(self):
        fmt = coop.af_stbc_format('fd1', 4, codewords_per_frame=2)
        frame = fmt.samples_per_frame()
        symbols = random_symbols(4, 18)
        sent = waveform(fmt, symbols)
        direct = through(fmt, sent, 'source', 'destination', noise_density=1e-5)
        heard = through(fmt, sent, 'source', 'relay1', noise_density=1e-5)

        def at_destination(relay_input):
            relayed = run(coop.af_stbc_relay(fmt, loop=coop.uwb_fading(1)), relay_input)
            relayed = through(fmt, relayed, 'relay1', 'destination')
            return Stream(direct.data + relayed.data, direct.tags + relayed.tags)

        for damaged in spoiled(heard, 0, frame):
            # A huge finite value has real echoes, which reach the next frame.
            clean = 12 if damaged.data[0] == np.float32(3e38) else 6
            np.testing.assert_array_equal(decode(fmt, at_destination(damaged))[clean:],
                                          symbols[clean:])
        for damaged in spoiled(run(coop.rake_bank(fmt), at_destination(heard)), 0, 6):
            decided = run(coop.af_stbc_decoder(fmt), damaged, dtype=np.uint8).data
            self.assertLess(decided.max(), 4)
            np.testing.assert_array_equal(decided[6:], symbols[6:])

    def test_without_its_relay_the_decoder_warns_and_uses_the_direct_link(self):
        fmt = coop.af_stbc_format('hd1')
        symbols = random_symbols(2, 256)
        with self.assert_logs('the link from relay1 to destination; decoding without it'):
            decided = decode(fmt, through(fmt, waveform(fmt, symbols), 'source', 'destination'))
        np.testing.assert_array_equal(decided, symbols)

    def test_a_dead_channel_gives_zeros_without_a_search(self):
        fmt = coop.af_stbc_format('hd2', 16, codewords_per_frame=2)
        dead = through(fmt, waveform(fmt, random_symbols(16, 16)), 'source', 'destination',
                       coop.fixed_fading([0]))
        decoder = coop.af_stbc_decoder(fmt)
        decided = run(decoder, run(coop.rake_bank(fmt), dead), dtype=np.uint8)
        self.assertEqual((decided.data.tolist(), decoder.budget_hits()), ([0] * 16, 0))

    def test_wiring_mistakes_are_named(self):
        fmt = coop.af_stbc_format(codewords_per_frame=2)
        sent = waveform(fmt, random_symbols(2, 12))
        with self.assert_logs('this is relay1'):
            silence = run(coop.af_stbc_relay(fmt), through(fmt, sent, 'source', 'destination'))
        self.assertFalse(silence.data.any())
        with self.assert_logs('frame_length must be 4800'):
            decode(fmt, run(coop.channel_emulator(coop.uwb_fading(), 4000), sent))
        with self.assert_logs('two csi tags describe the link from source to destination'):
            decode(fmt, through(fmt, through(fmt, sent, 'source', 'destination'),
                                'source', 'destination'))

    def test_setters_give_what_the_constructors_give(self):
        def outputs(make, *inputs, dtype=np.float32, **settings):
            changed = make()
            for name, value in settings.items():
                getattr(changed, f'set_{name}')(value)
            return [np.array([one.data for one in np.atleast_1d(run(block, *inputs, dtype=dtype))])
                    for block in (changed, make(**settings), make())]

        one, two = (coop.af_stbc_format(code, 4, codewords_per_frame=2) for code in ('fd1', 'fd2'))
        fading = coop.uwb_fading()

        def heard(fmt, receiver):
            return through(fmt, waveform(fmt, random_symbols(4, fmt.symbols_per_frame())), 'source',
                           receiver, noise_density=0.5)

        def pair(**settings):
            return coop.af_stbc_relay_pair(two, loop=fading, inter_relay=fading, **settings)

        both = heard(two, 'relay1'), heard(two, 'relay2')
        for changed, made, unchanged in [
            outputs(lambda **settings: coop.af_stbc_relay(one, loop=fading, **settings),
                    heard(one, 'relay1'), rho_loop=9),
            outputs(pair, *both, rho_loop=9), outputs(pair, *both, rho_rr=9),
        ]:
            np.testing.assert_array_equal(changed, made)
            self.assertFalse(np.array_equal(changed, unchanged))

    def test_budget_hits_are_counted(self):
        scheme = AfStbc(code='hd2', ppm=8, codewords_per_frame=4, search_budget=8)
        for budget, hits in (None, 8), (10**7, 0):
            network = element_chain(scheme, -10)
            if budget:
                network.parts.destination.set_search_budget(budget)
            run(network, random_symbols(8, 64), dtype=np.uint8)
            self.assertEqual(network.parts.budget_hits(), hits)

    def test_bad_parameters_are_named(self):
        fmt = coop.af_stbc_format()
        for ppm in 0, 3, 18:
            self.assert_refused('2, 4, 6, 8, 10, 12, 14, 16', coop.af_stbc_format, ppm=ppm)
        self.assert_refused('fd1, fd2, hd1, hd2, direct', coop.af_stbc_format, 'fd3')
        self.assert_refused('equal, paper', coop.af_stbc_format, scaling='none')
        self.assert_refused('from 1 to 4096', coop.af_stbc_format, 'hd2', codewords_per_frame=0)
        self.assert_refused('fingers must be from 1 to 64', coop.af_stbc_decoder, fmt, 0)
        self.assert_refused('fingers must be from 1 to 64', coop.af_stbc_relay, fmt, fingers=0)
        self.assert_refused('joint, slot', coop.af_stbc_decoder, fmt, whitening='no')
        self.assert_refused('search_budget', coop.af_stbc_decoder, fmt, search_budget=7)
        self.assert_refused('relay must be from 1 to 1', coop.af_stbc_relay, fmt, 2)
        self.assert_refused('fd1, fd2, hd1, hd2', coop.af_stbc_relay, coop.af_stbc_format('direct'))
        self.assert_refused('fd2, hd2', coop.af_stbc_relay_pair, fmt)
        self.assert_refused('passband', coop.af_stbc_relay, fmt, loop=coop.uwb_fading(1, True))


if __name__ == '__main__':
    gr_unittest.run(AfStbcBlocks)
