"""Opens the user's files, so that an output is either whole or untouched."""
import errno
import os
import secrets
import shutil
import sys
from contextlib import suppress
from typing import BinaryIO, Iterable, Mapping, NamedTuple, Optional, Sequence

from .errors import BadInput


def open_input(path: str) -> BinaryIO:
    try:
        return open(sys.stdin.fileno() if path == '-' else path, 'rb', closefd=path != '-')
    except OSError as error:
        raise BadInput(f'cannot read {path}: {error.strerror}') from error


def check_distinct(outputs: Mapping[str, Optional[str]],
                   inputs: Iterable[tuple[str, Optional[str]]] = ()) -> None:
    """Each output must have a place of its own, which is no input's. Both come with a name."""
    # Only a file can be replaced, so a device or a pipe may be both.
    seen = {os.path.realpath(path): name for name, path in inputs
            if path and path != '-' and os.path.isfile(path)}
    for name, path in outputs.items():
        place = path if path in (None, '-') else os.path.realpath(str(path))
        if place and seen.setdefault(place, name) != name:
            clash = 'cannot share standard output' if path == '-' else 'name the same file'
            raise BadInput(f'{seen[place]} and {name} {clash}')


class Route(NamedTuple):
    """The two ends of one sender's file, whose flags are --in and --out with the suffix."""
    suffix: str
    source: Optional[str]
    out: Optional[str]


def sender_suffixes(senders: Sequence[str]) -> list[str]:
    return ['', *(f'-{sender}' for sender in senders[1:])]


def check_routes(routes: Sequence[Route], inputs: Iterable[tuple[str, Optional[str]]],
                 outputs: Mapping[str, Optional[str]]) -> None:
    """check_distinct for the files that a run carries, and for its other files."""
    piped = [f'--in{route.suffix}' for route in routes if route.source == '-']
    if len(piped) > 1:
        raise BadInput(f'{" and ".join(piped)} cannot share standard input')
    sources, ends = [], {}
    for suffix, source, out in routes:
        # A file may arrive under its own name, since it takes that only if it is whole.
        if not (source and out and os.path.realpath(source) == os.path.realpath(out)):
            sources.append((f'--in{suffix}', source))
        ends[f'--out{suffix}'] = out
        ends[f'the .partial of --out{suffix}'] = f'{out}.partial' if out and out != '-' else None
    check_distinct({**outputs, **ends}, [*sources, *inputs])


class Memory(bytearray):
    """Takes the place of an Output."""

    def write(self, data: bytes) -> None:
        self.extend(data)

    def commit(self, suffix: str) -> None:
        pass


class Output:
    """A file that takes its name only at commit(). Pipes and devices are written directly.

    Open it before a long run, so that a bad path or a full disk is found first.
    """

    def __init__(self, path: str, expected_bytes: int = 1 << 16) -> None:
        self.path = path
        self._draft: Optional[str] = None
        self._file: Optional[BinaryIO] = None
        try:
            self._probe(expected_bytes)
        except OSError as error:
            raise BadInput(f'cannot write {path}: {error.strerror}') from error

    @property
    def file(self) -> BinaryIO:
        if self._file is None:
            self._file = self._open()
        return self._file

    def _open(self) -> BinaryIO:
        if self.path == '-':
            return open(os.dup(sys.stdout.fileno()), 'wb')
        exists = os.path.exists(self.path)
        if not os.path.basename(self.path) or (exists and not os.path.isfile(self.path)):
            return open(self.path, 'wb')
        if exists:
            open(self.path, 'ab').close()  # A rename would ignore its write protection.
        folder = os.path.dirname(os.path.realpath(self.path))
        draft = os.path.join(folder, f'.gr_coop-{secrets.token_hex(6)}')
        file = open(draft, 'xb')
        self._draft = draft
        return file

    def _probe(self, size: int) -> None:
        """Leaves no draft behind, since a run that is killed could not remove it."""
        descriptor = self.file.fileno()
        if self._draft is None:
            return
        try:
            os.posix_fallocate(descriptor, 0, max(size, 1))
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise
        finally:
            self.__exit__()

    def write(self, data: bytes) -> None:
        """A pipe gets it at once. If that is interrupted, nothing waits for the pipe again."""
        try:
            self.file.write(data)
            if self._draft is None:
                self.file.flush()
        except KeyboardInterrupt:
            if self._draft is None:
                with open(os.devnull, 'wb') as nowhere:
                    os.dup2(nowhere.fileno(), self.file.fileno())
            raise

    def commit(self, suffix: str = '') -> Optional[str]:
        """Returns the name that the file now has, or None for a pipe or device."""
        self.file.flush()
        if self._draft is None:
            return None
        os.fsync(self.file.fileno())
        target = os.path.realpath(self.path + suffix)
        if os.path.isfile(target):
            shutil.copymode(target, self._draft)
        os.replace(self._draft, target)
        self._draft = None
        return self.path + suffix

    def __enter__(self) -> 'Output':
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):  # Only a file that was not committed has anything left to flush.
            if self._file is not None:
                self._file.close()
        if self._draft is not None:
            with suppress(FileNotFoundError):  # An interrupt came just after it was renamed.
                os.unlink(self._draft)
        self._file = self._draft = None
