"""Draws training windows, varied so that a few homes and years stand for many."""

import numpy as np

from series import Series

WEEK = 168


class Pool:
    """Series laid end to end. Each group is drawn from equally often, whatever its size."""

    def __init__(self, groups: list[list[Series]], random: np.random.Generator) -> None:
        every = [series for group in groups for series in group]
        self.random = random
        self.values = np.concatenate([series.values for series in every])
        self.hour_of_day = np.concatenate([series.hour_of_day for series in every])
        self.day_of_year = np.concatenate([series.day_of_year for series in every])
        self.lengths = np.array([len(series.values) for series in every])
        self.means = np.array([series.values.mean() for series in every])
        self.starts = np.cumsum(self.lengths) - self.lengths
        self.shares = np.array([len(series.values) / sum(len(other.values) for other in group) / len(groups)
                                for group in groups for series in group])

    def draw(self, count: int, hours: int) -> tuple[np.ndarray, np.ndarray]:
        """The places of so many stretches of hours, and the mean of the series that each is from."""
        series = self.random.choice(len(self.lengths), count, p=self.shares)
        first = self.starts[series] + self.random.integers(0, self.lengths[series] - hours + 1)
        return first[:, None] + np.arange(hours), self.means[series, None]

    def sometimes(self, count: int, share: float, low: float = 0, high: float = 1) -> np.ndarray:
        """A column that is uniform between the bounds in a share of its rows, and zero in the others."""
        chosen = self.random.random((count, 1)) < share
        return (chosen * self.random.uniform(low, high, (count, 1))).astype(np.float32)


def load_windows(pool: Pool, count: int) -> np.ndarray:
    """A week and the day after it, in units of the home's mean."""
    places, mean = pool.draw(count, WEEK + 25)
    other_places, other_mean = pool.draw(count, WEEK + 25)
    other_share = pool.sometimes(count, 0.15, high=0.5)
    hours = (1 - other_share) * pool.values[places] / mean + other_share * pool.values[other_places] / other_mean
    hours = _off_the_hour(_reversed(hours, pool.sometimes(count, 0.4) > 0), pool.sometimes(count, 0.1))
    # Flatter and spikier homes, and homes where yesterday says no more than any other day.
    hours **= 1 + pool.sometimes(count, 0.5, -0.4, 0.3)
    for row in np.flatnonzero(pool.sometimes(count, 0.25)):
        hours[row] = pool.random.permutation(hours[row].reshape(-1, 24)).ravel()
    return hours


def sun_windows(pool: Pool, count: int) -> np.ndarray:
    """A week and the day after it, in W/m²."""
    places, _ = pool.draw(count, WEEK + 25)
    hours = _clouded(pool.values[places], pool)
    return _off_the_hour(_reversed(hours, pool.sometimes(count, 0.5) > 0), pool.sometimes(count, 0.3))


def as_in_first_week(weeks: np.ndarray, pool: Pool, dark_if_unseen: bool) -> tuple[np.ndarray, np.ndarray]:
    """Cuts some weeks short and fills them as the service does. Also gives the hours of each that are measured."""
    weeks, measured = weeks.copy(), np.full((len(weeks), 1), WEEK, dtype=np.float32)
    for row in np.flatnonzero(pool.sometimes(len(weeks), 0.06)):
        measured[row] = hours = int(pool.random.integers(1, WEEK))
        week, first = weeks[row], WEEK - hours
        if hours < 24:
            week[-24:first] = 0 if dark_if_unseen else week[first:].mean()
            first = WEEK - 24
        week[:first] = week[first + (np.arange(first) - first) % 24]
    return weeks, measured


def paired_days(loads: Pool, suns: Pool, count: int, hours: int) -> list[np.ndarray]:
    """Load in units of the home's mean, sun from the same time of day give or take an hour, and the clock."""
    sun_places, _ = suns.draw(count, hours)
    places, mean = loads.draw(count, hours + 24)
    jitter = loads.random.integers(-1, 2, (count, 1))
    lag = (suns.hour_of_day[sun_places[:, :1]] - loads.hour_of_day[places[:, :1]] + jitter).astype(int) % 24
    places = places[:, :hours] + lag
    # A share of wrong clocks keeps the model from leaning on them: noon and summer move with the place.
    wrong = loads.random.random((count, 1)) < 0.3
    day = (suns.day_of_year[sun_places] - 1 + wrong * np.floor(loads.sometimes(count, 1, high=366))) % 366 + 1
    hour = (loads.hour_of_day[places] + wrong * loads.sometimes(count, 1, high=24)) % 24
    return [loads.values[places] / mean, _clouded(suns.values[sun_places], suns), day, hour]


def _clouded(hours: np.ndarray, pool: Pool) -> np.ndarray:
    """Adds cloud that lasts from hours to days. Trained on one sunny coast alone, a model expects sun everywhere."""
    count, length = hours.shape
    memory = np.exp(-1 / pool.sometimes(count, 1, 4, 36)[:, 0])
    weather = pool.random.standard_normal((length, count), np.float32)
    weather[1:] *= np.sqrt(1 - memory ** 2)
    for hour in range(1, length):
        weather[hour] += memory * weather[hour - 1]
    depth = pool.sometimes(count, 0.85, high=0.55) * np.logaddexp(0, 2 * weather.T)
    return hours * (1 + pool.sometimes(count, 1, -0.15, 0.2)) * np.exp(-depth)


def _reversed(hours: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    return np.where(chosen, hours[:, ::-1], hours)


def _off_the_hour(hours: np.ndarray, shift: np.ndarray) -> np.ndarray:
    """With steps shorter than an hour, the service's hours end at the current step and not on the clock."""
    return (1 - shift) * hours[:, :-1] + shift * hours[:, 1:]
