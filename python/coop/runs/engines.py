"""The engines with exact timing and channel knowledge, and what all engines have in common."""
import threading
from abc import ABC, abstractmethod
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, ClassVar

from gnuradio import blocks, gr

from .._native import _internal
from ..schemes.scheme import Network, Scheme, SymbolScheme

# GNU Radio maps a buffer at an address that it found free, which another start could take first.
STARTING = threading.Lock()


@dataclass(frozen=True)
class Engine(ABC):
    name: ClassVar[str]

    scheme: Scheme
    snr_db: float
    seed: int

    def __post_init__(self) -> None:
        """Refuses bad parameters before any run."""

    @abstractmethod
    def run_trials(self, first: int, count: int) -> Any:
        """The tally of consecutive trials. Several threads may call this at once."""

    def settings(self) -> dict[str, Any]:
        """What results must record beyond the scheme's parameters."""
        return {}


@dataclass(frozen=True)
class SymbolEngine(Engine):
    scheme: SymbolScheme

    def __post_init__(self) -> None:
        self.scheme.kernel_link(self.snr_db, self.seed)

    @abstractmethod
    def network(self) -> Network:
        """A block from symbols to decisions."""

    def frame_seconds(self) -> float:
        return self.scheme.frame_seconds


class KernelNetwork(Network):
    def __init__(self, link: Any) -> None:
        super().__init__('kernel_network')
        self._link = link
        self.connect(self, _internal.symbol_link_block(link), self)

    def budget_hits(self) -> int:
        return int(self._link.budget_hits())


class KernelEngine(SymbolEngine):
    name = 'kernel'

    def network(self) -> Network:
        return KernelNetwork(self.scheme.kernel_link(self.snr_db, self.seed))

    def run_trials(self, first: int, count: int) -> Any:
        link = self.scheme.kernel_link(self.snr_db, self.seed)
        return _internal.run_trials(link, _internal.trial_range(self.seed, first, count))


class FlowgraphEngine(SymbolEngine):
    name = 'flowgraph'

    def network(self, first_frame: int = 0) -> Network:
        return self.scheme.flowgraph(self.snr_db, self.seed, first_frame)

    def run_trials(self, first: int, count: int) -> Any:
        frame = self.scheme.symbols_per_frame
        sent = _internal.trial_symbols(_internal.trial_range(self.seed, first, count),
                                       self.scheme.alphabet, frame)
        with ExitStack() as running:
            with STARTING:
                network = self.network(first)
                decided = blocks.vector_sink_b()
                graph = gr.top_block()
                # A radio goes on after the last frame, so it takes the head to end the flowgraph.
                graph.connect(blocks.vector_source_b(sent), network,
                              blocks.head(gr.sizeof_char, len(sent)), decided)
                running.enter_context(network)
                graph.start()
            graph.wait()
        tally = _internal.count_errors(sent, decided.data(), frame, self.scheme.symbols_per_word)
        tally.budget_hits = network.budget_hits()
        return tally
