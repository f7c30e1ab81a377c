"""The `transformer-recursive` method, after Popolizio et al.: 24 hours of four features in, the next hour out."""

import torch
from torch import Tensor, nn

from layers import EncoderLayer, trailing_means

WIDTH = 24
FULL_SUN_W_PER_M2 = 1000


class RecursiveModel(nn.Module):
    """One encoder layer over 24 hourly tokens, read at the newest and at the oldest, a day before the hour wanted."""

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("day_mean", trailing_means(24, [24]))
        self.embed = nn.Linear(4, WIDTH, bias=False)
        self.position = nn.Parameter(0.3 * torch.randn(24, WIDTH))
        self.layer = EncoderLayer(WIDTH)
        self.head = nn.Sequential(nn.Linear(2 * WIDTH, 2 * WIDTH), nn.ReLU(), nn.Linear(2 * WIDTH, 2))

    def forward(self, load_kwh: Tensor, sun_w_per_m2: Tensor,
                day_of_year: Tensor, hour: Tensor) -> tuple[Tensor, Tensor]:
        # The paper scales by the range of the whole series, which a run cannot know without looking ahead.
        scale = load_kwh @ self.day_mean + 1e-6
        features = [load_kwh / scale - 1, sun_w_per_m2 * (4 / FULL_SUN_W_PER_M2), day_of_year / 366, hour / 12 - 1]
        tokens = self.embed(torch.cat(features, dim=1).reshape(-1, 4, 24).transpose(1, 2)) + self.position
        ends = self.layer(torch.cat([tokens[:, :1], tokens[:, -1:]], dim=1), tokens)
        change = self.head(ends.reshape(-1, 2 * WIDTH))
        sun = (sun_w_per_m2[:, :1] + sun_w_per_m2[:, -1:]) / 2 + change[:, 1:] * (FULL_SUN_W_PER_M2 / 4)
        return (1 + change[:, :1]) * scale, sun
