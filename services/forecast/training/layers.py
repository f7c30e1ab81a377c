"""Building blocks, written with the few operators that ONNX Runtime runs fast on small tensors."""

import torch
from torch import Tensor, nn

# Sixteen compare-and-swap steps sort seven values, many times faster than ONNX's TopK.
SORT_SEVEN = [(0, 6), (2, 3), (4, 5), (0, 2), (1, 4), (3, 6), (0, 1), (2, 5),
              (3, 4), (1, 2), (4, 6), (2, 3), (4, 5), (1, 2), (3, 4), (5, 6)]


def sort_seven(days: list[Tensor]) -> list[Tensor]:
    ranked = list(days)
    for low, high in SORT_SEVEN:
        ranked[low], ranked[high] = torch.min(ranked[low], ranked[high]), torch.max(ranked[low], ranked[high])
    return ranked


def trailing_means(length: int, spans: list[int]) -> Tensor:
    """The matrix that takes a series to the means of its last so many values."""
    return torch.stack([(torch.arange(length) >= length - span) / span for span in spans], dim=1)


class EncoderLayer(nn.Module):
    """Self-attention with one head, then a feed-forward network, each with a residual connection."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(width)
        # With one head, the key and value projections fold into these two.
        self.query = nn.Linear(width, width)
        self.mix = nn.Linear(width, width)
        self.feed = nn.Sequential(nn.Linear(width, 2 * width), nn.ReLU(), nn.Linear(2 * width, width))
        self.temperature = width ** -0.5

    def forward(self, wanted: Tensor, tokens: Tensor) -> Tensor:
        """The layer's output at the wanted tokens, each of which attends to all."""
        scores = self.query(wanted) @ tokens.transpose(1, 2) * self.temperature
        wanted = self.norm(wanted + self.mix(scores.softmax(dim=-1) @ tokens))
        return wanted + self.feed(wanted)
