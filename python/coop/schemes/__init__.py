"""Every scheme that gr_coop knows."""
from .af_stbc import AfStbc
from .dstbc import Dstbc
from .noncoherent import Noncoherent
from .ppm_df import PpmDf
from .scheme import Scheme

SCHEMES: dict[str, type[Scheme]] = {
    scheme.name: scheme for scheme in (AfStbc, PpmDf, Dstbc, Noncoherent)}
