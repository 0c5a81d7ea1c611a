"""The processes that share a simulation: one, or all those that mpirun has started."""
import contextlib
import functools
import os
import time
import traceback
from typing import Any, Iterator, TypeVar

Value = TypeVar('Value')
SIZE_VARIABLES = 'OMPI_COMM_WORLD_SIZE', 'PMI_SIZE'


def launched_together() -> bool:
    sizes = [os.environ.get(name, '1') for name in SIZE_VARIABLES]
    if 'PMIX_RANK' in os.environ:
        sizes.append(os.environ.get('SLURM_STEP_NUM_TASKS', '1'))
    return any(size != '1' for size in sizes)


class Ranks:
    def __init__(self, world: Any = None) -> None:
        self._world = world
        self.count: int = world.size if world else 1
        self.own: int = world.rank if world else 0

    @property
    def leads(self) -> bool:
        """Whether this is the one that prints, and that has the files."""
        return self.own == 0

    def gather(self, value: Value) -> list[Value]:
        """Gives every rank the values of all, in their order."""
        if not self._world:
            return [value]
        # MPI's own waiting spins, and would take a core from the trials.
        arrived = self._world.Ibarrier()
        while not arrived.Test():
            time.sleep(2e-4)
        return list(self._world.allgather(value))

    def leaders(self, value: Value) -> Value:
        return self.gather(value)[0]

    @contextlib.contextmanager
    def failing_together(self) -> Iterator[None]:
        """One rank's exception ends all, since the others would wait for it for ever."""
        try:
            yield
        except Exception:
            if self.count > 1:
                traceback.print_exc()
                self._world.Abort(1)
            raise


@functools.cache
def ranks() -> Ranks:
    if not launched_together():
        return Ranks()
    try:
        from mpi4py import MPI
    except ImportError as error:
        raise RuntimeError(f'running under MPI needs mpi4py (python3-mpi4py): {error}') from error
    return Ranks(MPI.COMM_WORLD)


def default_jobs() -> int:
    """Under MPI the ranks fill the cores."""
    return 1 if launched_together() else len(os.sched_getaffinity(0))
