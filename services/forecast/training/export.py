"""Writes a model as ONNX, with the names by which the service knows each method."""

from pathlib import Path

import torch
from torch import Tensor, nn

from direct import DirectModel

DIRECT_INPUTS = ["load_week_kwh", "load_measured_hours", "sun_week_w_per_m2", "sun_measured_hours"]
DIRECT_OUTPUTS = ["load_next_day_kwh", "sun_next_day_w_per_m2"]
RECURSIVE_INPUTS = ["load_day_kwh", "sun_day_w_per_m2", "day_of_year", "hour_of_day"]
RECURSIVE_OUTPUTS = ["load_next_hour_kwh", "sun_next_hour_w_per_m2"]


def names(model: nn.Module) -> tuple[list[str], list[str]]:
    if isinstance(model, DirectModel):
        return DIRECT_INPUTS, DIRECT_OUTPUTS
    return RECURSIVE_INPUTS, RECURSIVE_OUTPUTS


def write(model: nn.Module, example: list[Tensor], path: Path) -> None:
    inputs, outputs = names(model)
    separate = isinstance(model, DirectModel)
    batches = {name: {0: name.split("_")[0] + "_windows" if separate else "windows"} for name in inputs + outputs}
    # Written beside the target first, so that a failure leaves the model that was there.
    partial = path.with_suffix(".part")
    torch.onnx.export(model, tuple(example), str(partial), opset_version=17,
                      input_names=inputs, output_names=outputs, dynamic_axes=batches)
    partial.replace(path)
