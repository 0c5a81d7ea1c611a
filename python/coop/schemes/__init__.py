"""Every scheme that gr_coop knows."""
from .af_stbc import AfStbc
from .scheme import Scheme

SCHEMES: dict[str, type[Scheme]] = {scheme.name: scheme for scheme in [AfStbc]}
