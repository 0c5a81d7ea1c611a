"""Measures a run's points in turn, with a progress bar and a checkpoint."""
import dataclasses
from typing import Any, Iterator, Optional

from ..engines.engine import Engine
from . import progress, results
from .checkpoint import Checkpoint
from .errors import BadInput, warn
from .files import check_distinct
from .ranks import ranks
from .settings import flag_fields
from .simulation import Point, StoppingRule, measure, point_of
from .tallies import from_plain

# An engine, and whether to add its scheme's formulas.
Task = tuple[Engine, bool]


def check_files(tasks: list[Task], outputs: dict[str, Optional[str]]) -> None:
    """No output may replace a file that a flag reads."""
    inputs = []
    for engine, _ in tasks:
        engine.scheme.file_digests  # Taken now, since a file may be gone when a long run ends.
        inputs += engine.files()
    check_distinct(outputs, inputs)


def identity_of(engine: Engine) -> dict[str, Any]:
    """All that a point's tally depends on. Defaults stay out, so that flags can be added."""
    identity = results.describe(engine)
    del identity['format'], identity['version']
    flags = {**identity.pop('parameters'), **identity.pop('radio', {})}
    fields = flag_fields(type(engine.scheme))
    revision = engine.scheme.revisions.get(engine.name, 1)
    return {'snr_db': engine.snr_db, 'revision': revision, **identity,
            'flags': {name: value for name, value in flags.items()
                      if value != fields[name].default and name not in engine.scheme.files}}


def open_checkpoint(path: Optional[str], tasks: list[Task],
                    rule: StoppingRule) -> Optional[Checkpoint]:
    """Every rank must call it. Only the leader gets the checkpoint, but all get its refusal."""
    checkpoint = refusal = None
    try:
        if path is not None and ranks().leads:
            checkpoint = Checkpoint(path, {'stopping': dataclasses.asdict(rule),
                                           'points': [identity_of(engine) for engine, _ in tasks]})
    except BadInput as error:
        refusal = str(error)
    if refusal := ranks().leaders(refusal):
        raise BadInput(refusal)
    if checkpoint and checkpoint.outdated:
        warn(f'{path} is from a release that simulates this differently. The points that it has '
             'begun are shown as they stand, marked outdated; to measure them again, name a new '
             'checkpoint')
    return checkpoint


def follow(tasks: list[Task], rule: StoppingRule, jobs: int) -> None:
    """All that a command does on a rank that does not lead."""
    try:
        open_checkpoint(None, tasks, rule)
    except BadInput:
        return  # The leader says why.
    list(measure_all(tasks, rule, jobs))


def measure_all(tasks: list[Task], rule: StoppingRule, jobs: int,
                checkpoint: Optional[Checkpoint] = None) -> Iterator[Point]:
    earlier, outdated = ranks().leaders((list(checkpoint.tallies), checkpoint.outdated)
                                        if checkpoint else ([], set()))
    try:
        for index, (engine, theory) in enumerate(tasks):
            if index in outdated:
                point = point_of(engine, from_plain(earlier[index]), theory)
                yield dataclasses.replace(point, figures={**point.figures, 'outdated': True})
                continue
            with progress.fraction_bar(f'{engine.scheme.label}, {engine.snr_db:g} dB') as bar:
                def on_progress(tally: Any) -> None:
                    progress.move_to(bar, min(tally.trials / (rule.expected_trials(tally) or 1), 1))
                    if checkpoint:
                        checkpoint.note(index, tally)

                point = measure(engine, rule, jobs, theory, on_progress,
                                from_plain(earlier[index]) if index < len(earlier) else None)
            yield point
    finally:
        if checkpoint:
            checkpoint.save()
