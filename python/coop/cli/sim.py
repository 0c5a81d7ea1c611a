"""Measure error rates."""
import argparse
from contextlib import ExitStack

from ..runs.engines import Engine
from ..runs.simulation import Point, StoppingRule, measure
from . import plots, progress, results
from .errors import checking_parameters
from .files import Output, check_distinct
from .network_flags import add_engine_flags, chosen_engines, chosen_scheme, scheme_parsers
from .options import all_cores, fraction, integer, snr_values


def add_arguments(command: argparse.ArgumentParser) -> None:
    count = integer(1, 10**10)
    for parser, scheme in scheme_parsers(command):
        parser.add_argument('--snr', type=snr_values, required=True, metavar='A[:B:STEP]',
                            help='in dB: one value, or from A to B inclusive')
        parser.add_argument('--precision', type=fraction, default=StoppingRule.precision,
                            metavar='X',
                            help='stop at this relative standard error (default: %(default)s)')
        parser.add_argument('--max-trials', type=count, default=StoppingRule.max_trials,
                            metavar='N', help='or after this many draws of the channels '
                                              '(default: %(default)s)')
        parser.add_argument('--trials', type=count, metavar='N',
                            help='run exactly this many draws instead')
        parser.add_argument('--jobs', type=integer(1, 1024), default=all_cores(), metavar='N',
                            help='threads; results never depend on it (default: every core)')
        parser.add_argument('--json', action='store_true', help='print JSON instead of a table')
        parser.add_argument('--csv', nargs='?', const='-', metavar='FILE',
                            help='write CSV to FILE, or print it instead of a table')
        parser.add_argument('--plot', metavar='FILE', help='draw the curve as PNG, PDF or SVG')
        parser.set_defaults(theory=False)
        if scheme.has_theory:
            parser.add_argument('--theory', action='store_true',
                                help='add the scheme\'s formulas')
        add_engine_flags(parser, default='kernel')


def measure_with_bar(engine: Engine, rule: StoppingRule, jobs: int,
                     theory: bool = False) -> Point:
    with progress.fraction_bar(f'{engine.scheme.label}, {engine.snr_db:g} dB') as bar:
        return measure(engine, rule, jobs, theory, lambda done: progress.move_to(bar, done))


def check_outputs(options: argparse.Namespace) -> None:
    if options.plot is not None:
        plots.picture_type(options.plot)
    check_distinct({'--json': '-' if options.json else None, '--csv': options.csv,
                    '--plot': options.plot})


def run(options: argparse.Namespace) -> int:
    check_outputs(options)
    scheme = chosen_scheme(options)
    rule = StoppingRule(options.precision, options.max_trials, options.trials)
    with checking_parameters():
        engines = chosen_engines(options, scheme, options.snr)
        if options.theory:
            scheme.check_theory()
    show_table = not options.json and options.csv != '-'

    with ExitStack() as stack:
        csv, plot = (None if path is None else stack.enter_context(Output(path))
                     for path in (options.csv, options.plot))
        if show_table:
            print(results.table_head(engines[0]), flush=True)
        points = []
        for engine in engines:
            points.append(measure_with_bar(engine, rule, options.jobs, options.theory))
            if show_table:
                print(results.table_row(points[-1], rule), flush=True)

        if options.json:
            print(results.as_json(engines[0], rule, points))
        if csv:
            csv.write(results.as_csv(engines[0], points).encode())
            csv.commit()
        if plot:
            figure = plots.new_figure(6.4, 4.8)
            axes = figure.add_subplot(title=f'{scheme.name}, {options.engine} engine')
            plots.draw_curves(axes, scheme.metric, {scheme.label: points})
            plots.save(figure, plot)
    return 0
