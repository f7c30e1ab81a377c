"""Trains Twin's forecasters on files in the plain format, and writes them as ONNX."""

import argparse
import sys
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import torch
from torch import Tensor, nn

import export
import fitting
import samples
from direct import DirectModel, LoadNetwork, SunNetwork
from recursive import RecursiveModel
from series import BadInput, Series, read
from windows import Pool

METHODS = ["transformer", "transformer-mean", "transformer-recursive"]
LOAD_STEPS, SUN_STEPS, RECURSIVE_STEPS = 10000, 4000, 10000


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--load", type=Path, nargs="+", required=True, metavar="PATH", help="meter files or folders")
    parser.add_argument("--simulated-load", type=Path, nargs="+", default=[], metavar="PATH",
                        help="more of them, which together give a quarter of the windows")
    parser.add_argument("--irradiance", type=Path, nargs="+", required=True, metavar="PATH", help="files or folders")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="where METHOD.onnx is written")
    parser.add_argument("--method", choices=METHODS, help="train only this one")
    parser.add_argument("--time-zone", default="Europe/Stockholm", help="of the homes (default: %(default)s)")
    parser.add_argument("--load-quantile", type=float, default=0.5, metavar="SHARE",
                        help="what transformer forecasts of the load (default: %(default)s, the median)")
    parser.add_argument("--seed", type=int, default=1, help="default: %(default)s")
    parser.add_argument("--effort", type=float, default=1, help="multiplies the number of training steps")
    parser.add_argument("--samples", type=Path, metavar="DIR", help="also write test windows with PyTorch's answers")
    options = parser.parse_args()
    if not 0 < options.effort <= 100 or not 0 <= options.seed < 2 ** 32:
        parser.error("--effort must be above 0 and at most 100, and --seed from 0 to 4294967295")
    if not 0 < options.load_quantile < 1:
        parser.error("--load-quantile must be above 0 and below 1")
    return options


def read_all(paths: list[Path], column: str, time_zone: str) -> list[Series]:
    try:
        zone = ZoneInfo(time_zone)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise BadInput(f"--time-zone: '{time_zone}' is not a time zone. Use a name like Europe/Oslo.") from error
    series = []
    for path in paths:
        files = sorted(path.glob("*.csv")) if path.is_dir() else [path]
        if not files:
            raise BadInput(f"{path} holds no .csv file. Name the folder that does.")
        series += [read(file, column, zone) for file in files]
    return series


def train(method: str, loads: Pool, suns: Pool, options: argparse.Namespace) -> tuple[nn.Module, list[Tensor]]:
    """The model, and inputs to trace it with."""
    effort = options.effort
    if method != "transformer-recursive":
        quantile = options.load_quantile if method == "transformer" else None
        load, sun = LoadNetwork(), SunNetwork()
        fitting.fit("load", load, lambda: fitting.load_loss(load, loads, quantile), effort * LOAD_STEPS)
        fitting.fit("sun", sun, lambda: fitting.sun_loss(sun, suns), effort * SUN_STEPS)
        return DirectModel(load, sun).eval(), samples.direct_inputs()
    model = RecursiveModel()
    fitting.fit("recursive", model, lambda: fitting.recursive_loss(model, loads, suns), effort * RECURSIVE_STEPS)
    return model, samples.recursive_inputs()


def main(options: argparse.Namespace) -> None:
    measured = read_all(options.load, "load_kwh", options.time_zone)
    simulated = read_all(options.simulated_load, "load_kwh", options.time_zone)
    irradiance = read_all(options.irradiance, "ghi_w_per_m2", options.time_zone)
    for folder in [options.out, options.samples or options.out]:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise BadInput(f"{folder} cannot be made ({error.strerror}). Choose another folder.") from error
    # More threads would change the order of sums, and with it the weights.
    torch.set_num_threads(1)
    for method in [options.method] if options.method else METHODS:
        torch.manual_seed(options.seed)
        random = np.random.default_rng(options.seed)
        loads = Pool([measured] * 3 + [simulated] if simulated else [measured], random)
        model, example = train(method, loads, Pool([irradiance], random), options)
        path = options.out / f"{method}.onnx"
        export.write(model, example, path)
        print(f"{path}: {sum(weights.numel() for weights in model.parameters())} weights")
        # The mean's network is the median's with other weights, so one set of samples serves both.
        if options.samples and method != "transformer-mean":
            samples.write(model, example, options.samples / f"{method}.json")


if __name__ == "__main__":
    try:
        main(parse())
    except BadInput as refusal:
        print(f"train.py: {refusal}", file=sys.stderr)
        sys.exit(2)
