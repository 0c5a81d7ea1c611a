"""The flags of both impulse-radio schemes."""
import dataclasses

from .flags import flag
from .network import Uwb
from .scheme import SymbolScheme


@dataclasses.dataclass(frozen=True)
class ImpulseRadioScheme(SymbolScheme):
    cm: int = flag(2, 'IEEE 802.15.3a model of the links, from 1 to 4')
    no_shadowing: bool = flag(False, 'leave out the 3 dB log-normal shadowing')
    passband: bool = flag(False, 'give each ray its phase at 4 GHz')
    pulse: str = flag('gaussian', 'gaussian, monocycle or doublet')
    samples_per_pulse: int = flag(4, 'samples in 0.5 ns, at least 4')

    def fading(self, cm: int) -> Uwb:
        return Uwb(cm, self.passband, self.format.sample_rate(), shadowing=not self.no_shadowing)
