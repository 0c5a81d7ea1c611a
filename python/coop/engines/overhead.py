"""What a frame spends on other things than data."""
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Overhead:
    """Its fields are keys of results."""
    # Turnarounds and other pauses count as training here.
    training_time_share: float
    training_energy_share: float

    @classmethod
    def of(cls, budget: Any) -> 'Overhead':
        return cls(1 - budget.data_samples / budget.samples,
                   budget.training_energy / (budget.training_energy + budget.data_energy))

    @property
    def energy_factor(self) -> float:
        """All the energy that is sent, over that of the data."""
        return 1 / (1 - self.training_energy_share)

    def __str__(self) -> str:
        return (f'{self.training_time_share:.1%} of the time with its pauses, and '
                f'{self.training_energy_share:.1%} of the energy')
