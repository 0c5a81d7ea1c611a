"""A node's ends on a radio: the air's own blocks, or GNU Radio's stock USRP blocks."""
from dataclasses import dataclass
from typing import Any, Optional

from gnuradio import coop

from .._native import _internal
from ..schemes.radio import Radio


@dataclass(frozen=True)
class AirPorts:
    medium: str
    node: str
    radio: Radio
    receiving_antennas: int = 1

    def source(self) -> Any:
        return coop.air_rx(self.medium, self.node, self.radio.freq, self.receiving_antennas)

    def sink(self) -> Any:
        return coop.air_tx(self.medium, self.node, self.radio.freq)


@dataclass(frozen=True)
class UsrpPorts:
    """Settings that are None stay as the device has them."""
    args: str
    radio: Radio
    receiving_antennas: int = 1
    rx_gain: Optional[float] = None
    tx_gain: Optional[float] = None
    rx_antenna: Optional[str] = None
    tx_antenna: Optional[str] = None
    clock_source: Optional[str] = None
    time_source: Optional[str] = None
    # Several channels otherwise start 0.1 s late.
    start_seconds: Optional[float] = None

    @classmethod
    def on_air(cls, medium: str, node: str, radio: Radio, antennas: int = 1) -> 'UsrpPorts':
        if not _internal.has_uhd:
            raise ValueError('this gr-coop was built without UHD, so it has no coop_air device')
        return cls(f'type=coop_air,air={medium},node={node},antennas={antennas}', radio, antennas,
                   start_seconds=0 if antennas > 1 else None)

    def source(self) -> Any:
        uhd = import_uhd()
        channels = list(range(self.receiving_antennas))
        block = uhd.usrp_source(self.args, uhd.stream_args('fc32', channels=channels))
        if self.start_seconds is not None:
            block.set_start_time(uhd.time_spec(self.start_seconds))
        return self._set_up(block, channels, self.rx_gain, self.rx_antenna)

    def sink(self) -> Any:
        uhd = import_uhd()
        return self._set_up(uhd.usrp_sink(self.args, uhd.stream_args('fc32', channels=[0]), ''),
                            [0], self.tx_gain, self.tx_antenna)

    def _set_up(self, block: Any, channels: list[int], gain: Optional[float],
                antenna: Optional[str]) -> Any:
        if self.clock_source:
            block.set_clock_source(self.clock_source, 0)
        if self.time_source:
            block.set_time_source(self.time_source, 0)
        block.set_samp_rate(self.radio.samp_rate)
        for channel in channels:
            block.set_center_freq(self.radio.freq, channel)
            if gain is not None:
                block.set_gain(gain, channel)
            if antenna:
                block.set_antenna(antenna, channel)
        # UHD takes the nearest that it can do, which would be another waveform or another band.
        for name, wanted, got, slack in [
                ('sample rate', self.radio.samp_rate, block.get_samp_rate(), 1e-7),
                ('frequency', self.radio.freq, block.get_center_freq(0), 1e-6)]:
            if abs(got - wanted) > slack * wanted:
                raise ValueError(f'the radio cannot do the {name} {wanted:g}; '
                                 f'the nearest is {got:.10g}')
        return block


def import_uhd() -> Any:
    try:
        from gnuradio import uhd
    except ImportError as error:
        raise ValueError(f"this needs GNU Radio's UHD blocks: {error}") from error
    return uhd
