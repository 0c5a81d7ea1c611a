"""Compiles every example with grcc, and runs it without a screen."""
import os
import runpy
import subprocess
import tempfile
import time
from pathlib import Path

from gnuradio import gr_unittest
from PyQt5 import Qt

EXAMPLES = sorted(Path(__file__).parent.glob('*.grc'))


class Examples(gr_unittest.TestCase):
    def error_rate_over(self, counter, symbols):
        counter.reset()
        deadline = time.monotonic() + 120
        while counter.total() < symbols:
            self.assertLess(time.monotonic(), deadline, 'the flowgraph stalled')
            Qt.QApplication.processEvents()
            time.sleep(0.02)
        return counter.error_rate()

    def test_every_example_decodes_and_follows_its_slider(self):
        self.assertGreaterEqual(len(EXAMPLES), 2)
        folder = self.enterContext(tempfile.TemporaryDirectory())
        os.environ.update(QT_QPA_PLATFORM='offscreen', HOME=folder, XDG_RUNTIME_DIR=folder)
        application = Qt.QApplication([])
        subprocess.run(['grcc', '-o', folder, *EXAMPLES], check=True)
        for example in EXAMPLES:
            with self.subTest(example.name):
                graph = runpy.run_path(f'{folder}/{example.stem}.py')[example.stem]()
                graph.start()
                try:
                    graph.show()
                    self.assertLess(self.error_rate_over(graph.counter, 10_000), 0.01)
                    graph.set_snr_db(0)
                    self.assertGreater(self.error_rate_over(graph.counter, 10_000), 0.1)
                finally:
                    graph.stop()
                    graph.wait()
        application.quit()


if __name__ == '__main__':
    gr_unittest.run(Examples)
