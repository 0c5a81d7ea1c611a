"""The ways to run a scheme's network."""
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from gnuradio import blocks, gr

from .._native import _internal
from ..schemes.scheme import Network, Scheme


@dataclass(frozen=True)
class Engine(ABC):
    name: ClassVar[str]

    scheme: Scheme
    snr_db: float
    seed: int

    def __post_init__(self) -> None:
        self.scheme.kernel_link(self.snr_db, self.seed)  # Refuses bad parameters before any run.

    @abstractmethod
    def network(self) -> Network:
        """A block from symbols to decisions."""

    @abstractmethod
    def run_trials(self, first: int, count: int) -> Any:
        """The tally of consecutive trials. Several threads may call this at once."""


class KernelNetwork(Network):
    def __init__(self, link: Any) -> None:
        super().__init__('kernel_network')
        self._link = link
        self.connect(self, _internal.symbol_link_block(link), self)

    def budget_hits(self) -> int:
        return int(self._link.budget_hits())


class KernelEngine(Engine):
    name = 'kernel'

    def network(self) -> Network:
        return KernelNetwork(self.scheme.kernel_link(self.snr_db, self.seed))

    def run_trials(self, first: int, count: int) -> Any:
        link = self.scheme.kernel_link(self.snr_db, self.seed)
        return _internal.run_trials(link, _internal.trial_range(self.seed, first, count))


class FlowgraphEngine(Engine):
    name = 'flowgraph'

    def network(self) -> Network:
        return self.scheme.flowgraph(self.snr_db, self.seed, 0)

    def run_trials(self, first: int, count: int) -> Any:
        frame = self.scheme.symbols_per_frame
        sent = _internal.trial_symbols(_internal.trial_range(self.seed, first, count),
                                       self.scheme.alphabet, frame)
        network = self.scheme.flowgraph(self.snr_db, self.seed, first)
        decided = blocks.vector_sink_b()
        graph = gr.top_block()
        graph.connect(blocks.vector_source_b(sent), network, decided)
        graph.run()
        tally = _internal.count_errors(sent, decided.data(), frame)
        tally.budget_hits = network.budget_hits()
        return tally


ENGINES: dict[str, type[Engine]] = {
    KernelEngine.name: KernelEngine, FlowgraphEngine.name: FlowgraphEngine}
