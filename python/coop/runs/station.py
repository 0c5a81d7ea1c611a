"""One node in a flowgraph of its own, on a USRP or a recording."""
import threading
import time
from typing import Any, Optional

import pmt
from gnuradio import blocks, gr

from ..schemes.scheme import Scheme
from .air_engines import START_TIME
from .ports import UsrpPorts, import_uhd

# Between asking a radio for its time and the first burst.
START_SECONDS = 0.5
CATCH_UP_SECONDS = 0.5


class FaultCounter(gr.basic_block):
    """Counts what a USRP Sink reports."""

    def __init__(self) -> None:
        super().__init__('fault_counter', None, None)
        self.counts = {'late_bursts': 0, 'underflows': 0}
        self.message_port_register_in(pmt.intern('in'))
        self.set_msg_handler(pmt.intern('in'), self.count)

    def count_the_rest(self) -> None:
        """Its thread ends with the sink's, before the radio has reported on the last bursts."""
        while (message := self.delete_head_nowait(pmt.intern('in'))) is not None:
            self.count(message)

    def count(self, message: Any) -> None:
        events = str(pmt.dict_ref(pmt.cdr(message), pmt.intern('event_code'), pmt.PMT_NIL))
        self.counts['late_bursts'] += 'time_error' in events
        self.counts['underflows'] += 'underflow' in events


class Station:
    def __init__(self, role: str, scheme: Scheme, ports: Optional[UsrpPorts],
                 replay: Any = None) -> None:
        """Opens the radio, which can take seconds. Without `ports` nothing is transmitted."""
        self.role = role
        self.graph = gr.top_block()
        self.node: Any = None
        self._recorder: Any = None
        self._sends = scheme.transmits(role)
        self._source = ports.source() if ports and scheme.receiving_antennas(role) else replay
        self._sink = ports.sink() if ports and self._sends else None
        self._faults = FaultCounter() if self._sink else None
        self._runner = threading.Thread(target=self.graph.wait, daemon=True)
        if ports and ports.time_source not in (None, 'internal', 'none'):
            (self._sink or self._source).set_time_unknown_pps(import_uhd().time_spec(0))

    def build(self, scheme: Scheme, radio_format: Any, lockstep: bool, timed: bool,
              recorder: Any) -> None:
        start_time = -1
        if self.role == 'source' and (lockstep or self._sink is None):
            start_time = START_TIME
        elif self.role == scheme.senders[0] and timed and self._sink:
            rate = radio_format.sample_rate()
            start_time = self._sink.get_time_now().to_ticks(rate) + int(START_SECONDS * rate)
        self.node = scheme.node(self.role, radio_format, start_time, lockstep)

        # A node's symbols have its first ports, and its radio the last.
        inputs = self.node.input_signature().max_streams()
        sent = self.node, self.node.output_signature().max_streams() - 1
        antennas = scheme.receiving_antennas(self.role)
        for antenna in range(antennas):
            self.graph.connect((self._source or blocks.vector_source_c([]), antenna),
                               (self.node, inputs - antennas + antenna))
        if recorder:
            self._recorder = recorder
            self.graph.connect(sent if self.role == 'source' else self._source, recorder)
        if self._sink:
            self.graph.connect(sent, self._sink)
            self.graph.msg_connect(self._sink, 'async_msgs', self._faults, 'in')
        elif self._sends and self.role != 'source':
            self.graph.connect(sent, blocks.null_sink(gr.sizeof_gr_complex))

    def start(self) -> None:
        self.graph.start()
        self._runner.start()

    def running(self) -> bool:
        return self._runner.is_alive()

    def stop(self) -> None:
        if self._recorder and self.role != 'source' and self.running():
            # Stopping drops what waits in buffers, and the recording needs all that the node used.
            used, deadline = self.node.nitems_read(0), time.monotonic() + CATCH_UP_SECONDS
            while self._recorder.nitems_read(0) < used and time.monotonic() < deadline:
                time.sleep(0.005)
        self.graph.stop()

    def wait(self, deadline: float) -> None:
        self._runner.join(max(deadline - time.monotonic(), 0))

    def statistics(self) -> dict[str, float]:
        if self._faults and not self.running():
            self._faults.count_the_rest()
        values = {**self.node.statistics(), **(self._faults.counts if self._faults else {})}
        return {name: int(value) if value == int(value) else value
                for name, value in values.items()}
