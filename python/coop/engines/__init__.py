"""The four ways to run any scheme's network."""
from .air import AirEngine, UhdEngine
from .engine import Engine, FlowgraphEngine, KernelEngine

ENGINES: dict[str, type[Engine]] = {
    KernelEngine.name: KernelEngine, FlowgraphEngine.name: FlowgraphEngine,
    AirEngine.name: AirEngine, UhdEngine.name: UhdEngine}
