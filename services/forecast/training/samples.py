"""Synthetic windows with PyTorch's answers, against which the tests hold ONNX Runtime."""

import json
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

import export
from direct import WEEK

WINDOWS = 6


def direct_inputs() -> list[Tensor]:
    load, sun = _synthetic(WEEK)
    measured = torch.tensor([[WEEK]] * (WINDOWS - 2) + [[30], [5]], dtype=torch.float32)
    return [load, measured, sun, measured.clone()]


def recursive_inputs() -> list[Tensor]:
    hours = _hours(24)
    return [*_synthetic(24), torch.from_numpy(1 + hours // 24).float(), torch.from_numpy(hours % 24).float()]


def write(model: nn.Module, inputs: list[Tensor], path: Path) -> None:
    input_names, output_names = export.names(model)
    with torch.no_grad():
        tensors = dict(zip(input_names + output_names, [*inputs, *model(*inputs)]))
    lines = [f'"{name}": {json.dumps([float(f"{value:.9g}") for value in tensor.flatten().tolist()])}'
             for name, tensor in tensors.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def _hours(count: int) -> np.ndarray:
    return np.arange(count) + 1303 * np.arange(WINDOWS)[:, None]


def _synthetic(count: int) -> tuple[Tensor, Tensor]:
    random, hours = np.random.default_rng(0), _hours(count)
    size_kwh = np.geomspace(0.1, 3, WINDOWS)[:, None]
    load = size_kwh * (1 + 0.5 * np.cos((hours - 19) * np.pi / 12)) * random.lognormal(0, 0.4, hours.shape)
    sun = 800 * np.maximum(0, np.cos((hours - 12) * np.pi / 12)) * random.uniform(0.2, 1, hours.shape)
    # Values that a float holds exactly stay short as text.
    return torch.from_numpy(np.round(load * 256) / 256).float(), torch.from_numpy(np.round(sun)).float()
