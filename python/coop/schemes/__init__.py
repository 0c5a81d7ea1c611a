"""Every scheme that gr_coop knows."""
from .af_stbc import AfStbc
from .noncoherent import Noncoherent
from .ppm_df import PpmDf
from .scheme import Scheme

SCHEMES: dict[str, type[Scheme]] = {
    AfStbc.name: AfStbc, PpmDf.name: PpmDf, Noncoherent.name: Noncoherent}
