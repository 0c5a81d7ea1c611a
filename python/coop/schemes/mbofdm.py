"""MB-OFDM with two cooperating nodes: its flags, and how its blocks are wired."""
import dataclasses
import functools
from typing import Any

from gnuradio import blocks, coop, gr

from .._native import _internal
from ..scenario.sequences import load_mbofdm_sequences
from .flags import flag
from .scheme import Scheme, air_link, antenna_of

PARTNERS = 'a', 'b'


@dataclasses.dataclass(frozen=True)
class Mbofdm(Scheme):
    name = 'mbofdm'
    summary = 'MB-OFDM UWB; two nodes cooperate through an Alamouti code'
    metric = 'ber'
    all_roles = *PARTNERS, 'destination'
    senders = PARTNERS

    mode: str = flag('accs', 'accs (forward if both have decoded), sccs (always) or direct (never)')
    cm: int = flag(1, 'the IEEE 802.15.3a channel model, from 1 to 4')
    rate: float = flag(320.0, 'Mb/s: 53.3, 80, 106.7, 160, 200, 320, 400 or 480')
    modulation: str = flag('standard', 'standard, or qpsk instead of DCM above 200 Mb/s')
    decisions: str = flag('soft', 'soft or hard')
    payload_bytes: int = flag(1024, 'in a packet, up to 4095')
    partner_gain_db: float = flag(10.0, "the SNR between the nodes, over the destination's")
    antennas: int = flag(1, 'of the destination, from 1 to 4')
    tfc: tuple[int, ...] = flag((5, 6), 'the time-frequency codes of a and b, or one that hops')
    band_group: int = flag(1, 'from 1 to 6')
    bands: str = flag('dual', 'dual, or shared: both nodes in one band, for sccs')
    power: str = flag('fixed', 'fixed: half in every slot; paper: full if no forwarding follows')
    relay_decodes: str = flag('packet', 'packet, or for sccs tones')
    sequences: str = flag('', 'a YAML file with your own preamble and pilots')

    @functools.cached_property
    def format(self) -> Any:
        if len(self.tfc) > 2 or not all(1 <= code <= 10 for code in self.tfc):
            raise ValueError('tfc must be one or two codes, from 1 to 10')
        if self.power not in ('fixed', 'paper'):
            raise ValueError(f'power must be fixed or paper, not {self.power!r}')
        for name, low, high in ('cm', 1, 4), ('antennas', 1, 4), ('partner_gain_db', -100, 100):
            if not low <= getattr(self, name) <= high:
                raise ValueError(f'{name} must be from {low} to {high}')
        known = load_mbofdm_sequences(self.sequences) if self.sequences else coop.mbofdm_sequences()
        modem = coop.mbofdm_format(self.rate, self.tfc[0], self.band_group, self.modulation,
                                   self.decisions, 0, known)
        return coop.mbofdm_protocol(modem, self.mode, (*self.tfc, 0)[1], self.payload_bytes,
                                    self.bands, self.relay_decodes)

    @property
    def label(self) -> str:
        return f'{self.mode}, CM{self.cm}, {self.rate:g} Mb/s'

    @property
    def partner_gain(self) -> float:
        return float(10 ** (self.partner_gain_db / 10))

    def figures(self, counts: dict[str, int]) -> dict[str, Any]:
        bits = counts['delivered_bits']
        return {'packet_error_rate': 1 - counts['delivered_packets'] / counts['packets'],
                'goodput_bps': bits / (counts['air_picoseconds'] * 1e-12),
                'energy_per_bit': counts['half_energy'] / 2 / bits if bits else None}

    def kernel_settings(self, snr_db: float, seed: int) -> Any:
        return _internal.mbofdm_settings(self.cm, self.partner_gain, self.noise_density(snr_db),
                                         self.antennas, self.power == 'paper', seed)

    def check_blocks(self) -> None:
        if self.power == 'paper':
            raise ValueError('power paper needs hindsight, which only the kernel engine has')

    def wire(self, graph: gr.top_block, snr_db: float, seed: int,
             first_fade: int) -> tuple[list[Any], Any]:
        """Returns the partners and the destination of the flowgraph engine."""
        protocol, slots = self.format, self.format.slots_per_exchange()
        fading = coop.uwb_fading(self.cm, True, protocol.sample_rate(),
                                 protocol.center_frequency(), frames_per_fade=slots)
        partners = [coop.mbofdm_partner(protocol, name) for name in PARTNERS]
        outputs = list(partners)
        for node in range(2 if protocol.wide() else 0):
            outputs[node] = coop.mbofdm_hopper(protocol.format(node))
            graph.connect(partners[node], outputs[node])

        def link(node: int, receiver: str, gain: float, noisy: bool) -> Any:
            channel = coop.channel_emulator(
                fading, protocol.samples_per_slot(), gain, noisy * self.noise_density(snr_db), 0,
                PARTNERS[node], receiver, seed)
            channel.set_next_frame(first_fade * slots)
            graph.connect(outputs[node], channel)
            return channel

        for node, name in enumerate(PARTNERS):
            listener = coop.mbofdm_listener(protocol, name)
            graph.connect(link(1 - node, name, self.partner_gain, True), listener)
            graph.msg_connect(listener, 'heard', partners[node], 'heard')
        destination = coop.mbofdm_combiner(protocol, self.antennas)
        for antenna in range(self.antennas):
            adder = blocks.add_cc()
            adder.set_min_output_buffer(0, 1 << 16)
            for node in 0, 1:
                graph.connect(link(node, antenna_of('destination', antenna), 1, node == 0),
                              (adder, node))
            graph.connect(adder, (destination, antenna))
        return partners, destination

    @property
    def roles(self) -> tuple[str, ...]:
        return self.all_roles

    def receiving_antennas(self, role: str) -> int:
        return self.antennas if role == 'destination' else 1

    def node(self, role: str, radio_format: Any, start_time: int, lockstep: bool) -> Any:
        if role == 'destination':
            return coop.mbofdm_destination_node(self.format, radio_format, self.antennas)
        return coop.mbofdm_partner_node(self.format, radio_format, role, start_time, lockstep)

    def links(self) -> list[dict[str, Any]]:
        gains = {'a': self.partner_gain, 'b': self.partner_gain, 'destination': 1}
        return [air_link(sender, receiver, 0 if sender == receiver else gain, model=f'cm{self.cm}',
                         model_rate=self.format.sample_rate(),
                         model_carrier=self.format.center_frequency())
                for sender in PARTNERS for receiver, gain in gains.items()]
