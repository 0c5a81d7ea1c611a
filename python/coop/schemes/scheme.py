"""What the commands need from a scheme."""
import dataclasses
from abc import ABC, abstractmethod
from typing import Any, ClassVar

from gnuradio import gr


class Network(gr.hier_block2):
    """All the nodes and channels of a scheme, from symbols to decisions.

    Run its flowgraph inside a `with` on it, which also runs any nodes that are outside that.
    """

    def __init__(self, name: str) -> None:
        symbols = gr.io_signature(1, 1, gr.sizeof_char)
        super().__init__(name, symbols, symbols)

    def __enter__(self) -> 'Network':
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def budget_hits(self) -> int:
        return 0


@dataclasses.dataclass(frozen=True)
class Scheme(ABC):
    """A scheme with all its parameters, which are the dataclass's fields."""

    name: ClassVar[str]
    summary: ClassVar[str]
    metric: ClassVar[str]
    all_roles: ClassVar[tuple[str, ...]]

    @property
    @abstractmethod
    def alphabet(self) -> int:
        """The number of symbol values."""

    @property
    @abstractmethod
    def symbols_per_frame(self) -> int:
        """The symbols that one draw of the channels carries."""

    @property
    @abstractmethod
    def symbol_seconds(self) -> float:
        """A symbol's time on the air, at the model's own sample rate."""

    @property
    @abstractmethod
    def label(self) -> str:
        """A few words for a legend."""

    @abstractmethod
    def fitted_to(self, packet_symbols: int) -> 'Scheme':
        """The same scheme with frames that just hold a packet."""

    @abstractmethod
    def kernel_link(self, snr_db: float, seed: int) -> Any:
        """The network for the kernel engine. Raises ValueError for any bad parameter."""

    @abstractmethod
    def flowgraph(self, snr_db: float, seed: int, first_frame: int) -> Network:
        """The network for the flowgraph engine."""

    @property
    @abstractmethod
    def roles(self) -> tuple[str, ...]:
        """The nodes that these parameters call for, from source to destination."""

    @abstractmethod
    def on_air(self) -> 'Scheme':
        """The same scheme as radios run it."""

    @abstractmethod
    def node(self, role: str, radio_format: Any, start_time: int, lockstep: bool) -> Any:
        """The block that faces a radio. `start_time` is that of the source or the destination."""

    @abstractmethod
    def links(self) -> list[dict[str, Any]]:
        """The network's links, as a scenario has them."""

    @abstractmethod
    def noise_density(self, snr_db: float) -> float:
        """N0 before the radios' back-off."""
