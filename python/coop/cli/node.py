"""Run a node on a radio."""
import argparse
import json
import sys
from contextlib import ExitStack, suppress

from gnuradio import coop

from .errors import checking_parameters
from .node_flags import add_arguments  # noqa: F401
from .node_session import Session
from .results import FORMAT


def run(options: argparse.Namespace) -> int:
    with ExitStack() as files:
        with checking_parameters():
            session = Session(options, files)
        with suppress(KeyboardInterrupt):  # The usual way to stop a node.
            session.run()
        session.finish()

    if options.json:
        print(json.dumps({'format': FORMAT, 'version': coop.__version__, **session.settings,
                          'nodes': session.statistics()}, indent=2))
    else:
        print(*session.status_lines(), sep='\n',
              file=sys.stderr if '-' in (options.out, options.out_b) else sys.stdout)
    status = 0
    for line in session.losses():
        print(line, file=sys.stderr)
        status = 1
    return status
