"""SigMF recordings of a node's samples. Their form is in docs/formats.md."""
import json
import math
import os
from contextlib import ExitStack
from typing import Any, get_args, get_type_hints

from gnuradio import coop

from .._native import _internal
from .errors import BadInput
from .files import Output, open_input

FORMAT = 1
SAMPLE_BYTES = {'cf32': 8, 'ci16': 4}
MAX_METADATA_BYTES = 64 << 20


def base_name(path: str) -> str:
    return path.removesuffix('.sigmf-meta').removesuffix('.sigmf-data')


def raise_failure(block: Any, path: str) -> None:
    if code := block.error():
        raise OSError(code, os.strerror(code), path)


class Recorder:
    """Its block writes the samples. Both files take their names at finish()."""

    def __init__(self, files: ExitStack, path: str, sample_type: str, settings: dict[str, Any]):
        self._data, self._metadata = (files.enter_context(Output(f'{base_name(path)}.sigmf-{part}'))
                                      for part in ('data', 'meta'))
        self._type = sample_type
        self._settings = settings
        self.block = _internal.recording.sink(self._data.file.fileno(), sample_type == 'ci16',
                                              settings['radio']['samp_rate'])

    def finish(self) -> None:
        raise_failure(self.block, self._data.path)
        radio = self._settings['radio']
        metadata = {
            'global': {
                'core:datatype': f'{self._type}_le', 'core:sample_rate': radio['samp_rate'],
                'core:version': '1.0.0', 'core:recorder': f'gr-coop {coop.__version__}',
                'core:extensions': [{'name': 'coop', 'version': f'{FORMAT}.0.0', 'optional': True}],
                'coop:format': FORMAT,
                **{f'coop:{key}': value for key, value in self._settings.items()}},
            'captures': [{'core:sample_start': start, 'core:global_index': time,
                          'core:frequency': radio['freq']}
                         for start, time in sorted((self.block.times() or {0: 0}).items())],
            'annotations': []}
        self._metadata.file.write(json.dumps(metadata, indent=2).encode())
        self._metadata.file.flush()
        self._data.commit()
        self._metadata.commit()


def is_number(value: Any, kinds: tuple[type, ...], low: float, high: float) -> bool:
    return type(value) in kinds and low <= value <= high and math.isfinite(value)


def is_of_kind(value: Any, kinds: tuple[type, ...]) -> bool:
    """Whether a flag of these types can take a stored value."""
    if type(value) not in (int, float):
        return type(value) in kinds
    if float in kinds:
        return is_number(value, (int, float), -1e300, 1e300)
    return int in kinds and is_number(value, (int,), 1 - 2**31, 2**31 - 1)


class Replay:
    def __init__(self, files: ExitStack, path: str) -> None:
        self._name = f'{base_name(path)}.sigmf-meta'
        metadata = self._read_metadata()
        self.fields: dict[str, Any] = metadata['global']
        datatype = self.fields.get('core:datatype')
        self._expect(datatype in ('cf32_le', 'ci16_le'),
                     f'core:datatype must be cf32_le or ci16_le, not {datatype!r}')
        self._expect(self.fields.get('core:num_channels', 1) == 1, 'it must have one channel')
        self._expect(is_number(self.fields.get('coop:format', FORMAT), (int,), 1, FORMAT),
                     f'this gr-coop reads coop:format {FORMAT}')
        self.sample_rate = self.fields.get('core:sample_rate')
        self._expect(self.sample_rate is None
                     or is_number(self.sample_rate, (int, float), 1e3, 1e10),
                     'core:sample_rate must be a number from 1e3 to 1e10')
        self._times = self._capture_times(metadata.get('captures', []))
        if self.fields.get('coop:role') == 'source':  # The pauses between its bursts are no gaps.
            self._times = dict(sorted(self._times.items())[:1])
        self._type = str(datatype)[:4]

        data_name = f'{base_name(path)}.sigmf-data'
        self._data = files.enter_context(open_input(data_name))
        count, rest = divmod(os.fstat(self._data.fileno()).st_size, SAMPLE_BYTES[self._type])
        if rest or max(self._times, default=0) > count:
            raise BadInput(f'{data_name} is cut short, or is not {datatype}')

    def block(self, sample_rate: float) -> Any:
        self._block = _internal.recording.source(self._data.fileno(), self._type == 'ci16',
                                                 sample_rate, self._times)
        return self._block

    def finish(self) -> None:
        raise_failure(self._block, self._data.name)

    def stored_flags(self, key: str, defaults: Any) -> dict[str, Any]:
        """The flags that the recording was made with, as far as `defaults` has such fields."""
        stored = self.fields.get(f'coop:{key}', {})
        self._expect(isinstance(stored, dict), f'coop:{key} must be an object')
        flags = {name: value for name, value in stored.items() if name in vars(defaults)}
        declared = get_type_hints(type(defaults))
        for name, value in flags.items():
            default = getattr(defaults, name)
            kind = declared.get(name, type(default))
            several = isinstance(default, tuple)
            parts = value if several and isinstance(value, list) else [value]
            self._expect(all(is_of_kind(part, get_args(kind) or (kind,)) for part in parts)
                         and bool(parts or not default), f'{name} in coop:{key} has a bad value')
            flags[name] = tuple(parts) if several else value
        return flags

    def _expect(self, holds: bool, otherwise: str) -> None:
        if not holds:
            raise BadInput(f'{self._name}: {otherwise}')

    def _read_metadata(self) -> dict[str, Any]:
        with open_input(self._name) as file:
            text = file.read(MAX_METADATA_BYTES + 1)
        self._expect(len(text) <= MAX_METADATA_BYTES, 'it is larger than the limit of 64 MiB')
        try:
            metadata: dict[str, Any] = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise BadInput(f'{self._name} is not JSON: {error}') from error
        self._expect(isinstance(metadata, dict) and isinstance(metadata.get('global'), dict),
                     'it has no "global" object')
        return metadata

    def _capture_times(self, captures: Any) -> dict[int, int]:
        self._expect(isinstance(captures, list) and all(isinstance(one, dict) for one in captures),
                     '"captures" must be a list of objects')
        times = {}
        for capture in captures:
            start = capture.get('core:sample_start')
            time = capture.get('core:global_index', start)
            self._expect(all(is_number(value, (int,), 0, 4e18) for value in (start, time)),
                         'core:sample_start and core:global_index must be counts of samples')
            self._expect(not capture.get('core:header_bytes'), 'core:header_bytes is not supported')
            times[start] = time
        return times
