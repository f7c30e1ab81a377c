"""The `transformer` method: a week of one series in, its next 24 hours out in one pass."""

import torch
from torch import Tensor, nn

from layers import EncoderLayer, sort_seven, trailing_means

WEEK = 168
PATCH_HOURS = 4
SPANS = [1, 2, 3, 6, 12, 24, 48, 96]


class DayDecoder(nn.Module):
    """Takes features of each coming hour and of the whole window to one number for each hour."""

    def __init__(self, hour_features: int, window_features: int, hour_width: int, width: int) -> None:
        super().__init__()
        self.hour_width = hour_width
        self.embed_hour = nn.Linear(hour_features, hour_width, bias=False)
        self.position = nn.Parameter(0.1 * torch.randn(24, hour_width))
        self.embed_window = nn.Sequential(nn.Linear(window_features, width), nn.ReLU(), nn.Linear(width, width))
        self.patch = nn.Linear(PATCH_HOURS * hour_width, width, bias=False)
        self.patch_position = nn.Parameter(0.1 * torch.randn(24 // PATCH_HOURS, width))
        self.layer = EncoderLayer(width)
        self.unpatch = nn.Linear(width, PATCH_HOURS * hour_width, bias=False)
        self.head = nn.Sequential(nn.Linear(hour_width, hour_width), nn.ReLU(), nn.Linear(hour_width, 1))

    def forward(self, hour_features: list[Tensor], window_features: list[Tensor]) -> Tensor:
        features = torch.cat(hour_features, dim=1).reshape(-1, len(hour_features), 24).transpose(1, 2)
        hours = (self.embed_hour(features) + self.position).relu()
        tokens = self.patch(hours.reshape(-1, 24 // PATCH_HOURS, PATCH_HOURS * self.hour_width)) + self.patch_position
        tokens = tokens + self.embed_window(torch.cat(window_features, dim=1)).unsqueeze(1)
        tokens = self.layer(tokens, tokens)
        return self.head(hours + self.unpatch(tokens).reshape(-1, 24, self.hour_width)).reshape(-1, 24)


class LoadNetwork(nn.Module):
    """Works in units of the week's mean, so that the size of the home does not matter."""

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("week_mean", trailing_means(WEEK, [WEEK]))
        self.register_buffer("recent", trailing_means(WEEK, SPANS))
        self.register_buffer("recent_hours", trailing_means(24, SPANS[:6]))
        self.register_buffer("fading", 0.6 ** torch.arange(24.0).unsqueeze(0))
        self.decoder = DayDecoder(16, len(SPANS) + 13, hour_width=24, width=32)

    def forward(self, week_kwh: Tensor, measured_hours: Tensor) -> Tensor:
        scale = week_kwh @ self.week_mean + 1e-6
        # The root keeps a kettle's spike from drowning the base load.
        week = (week_kwh / scale).sqrt()
        days = list(week.split(24, dim=1))
        ranked = sort_seven(days)
        median, last = ranked[3], week[:, -1:]
        typical = (ranked[2] + median + ranked[4]) / 3
        before = torch.cat([typical[:, -1:], typical[:, :-1]], dim=1)
        after = torch.cat([typical[:, 1:], typical[:, :1]], dim=1)
        hour_features = [*ranked, days[6], days[5], days[4], days[0], before, after, week[:, -25:-1],
                         last @ self.fading, (last - median[:, -1:]) @ self.fading]
        window_features = [week @ self.recent - 1, (days[6] - typical) @ self.recent_hours * 3,
                           (days[6] - typical).abs() @ self.recent_hours * 3, measured_hours / WEEK]
        root = (typical + self.decoder([2 * feature - 1.5 for feature in hour_features], window_features) / 2).relu()
        return root * root * scale


class SunNetwork(nn.Module):
    """Forecasts a share of the week's brightest value at each hour, which is zero at night at any latitude."""

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("recent", trailing_means(WEEK, [*SPANS, WEEK]))
        self.register_buffer("day_mean", trailing_means(24, [24]))
        self.register_buffer("fading", 0.8 ** torch.arange(24.0).unsqueeze(0))
        self.decoder = DayDecoder(12, 2 * len(SPANS) + 4, hour_width=16, width=24)

    def forward(self, week_w_per_m2: Tensor, measured_hours: Tensor) -> Tensor:
        days = list(week_w_per_m2.split(24, dim=1))
        ranked = sort_seven(days)
        brightest = ranked[6]
        level = brightest @ self.day_mean + 1
        # The added W/m² keep twilight, where ratios are noise, from counting as weather.
        possible = torch.cat([brightest] * 7, dim=1) @ self.recent
        clearness = (week_w_per_m2 @ self.recent + 3) / (possible + 5) - 0.6
        ceiling = brightest + 5
        before = torch.cat([brightest[:, -1:], brightest[:, :-1]], dim=1)
        after = torch.cat([brightest[:, 1:], brightest[:, :1]], dim=1)
        hour_features = [*(2 * day / ceiling - 1 for day in (ranked[1], ranked[3], ranked[4], ranked[5], days[6])),
                         brightest / level / 3, brightest / 400, (after - before) / level,
                         (before + after) / (before + after + 2 * ceiling) * 4 - 2,
                         clearness[:, :1] @ self.fading * 3, clearness[:, 2:3] @ self.fading * 3,
                         (possible[:, :1] / level) @ self.fading]
        window_features = [3 * clearness, possible / level - 1, level / 150 - 1, measured_hours / WEEK]
        return brightest * (0.7 + self.decoder(hour_features, window_features) / 2).relu()


class DirectModel(nn.Module):
    """Both networks in one file. Their batches are separate, as many homes share one sun."""

    def __init__(self, load: LoadNetwork, sun: SunNetwork) -> None:
        super().__init__()
        self.load, self.sun = load, sun

    def forward(self, load: Tensor, load_hours: Tensor, sun: Tensor, sun_hours: Tensor) -> tuple[Tensor, Tensor]:
        return self.load(load, load_hours), self.sun(sun, sun_hours)
