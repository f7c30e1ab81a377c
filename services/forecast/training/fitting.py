"""The training loop, and each network's loss."""

import sys
from typing import Callable

import torch
from torch import Tensor, nn

import windows
from recursive import FULL_SUN_W_PER_M2
from windows import WEEK, Pool

BATCH = 128


def fit(name: str, network: nn.Module, loss: Callable[[], Tensor], length: float) -> None:
    steps = max(50, round(length))
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.05, foreach=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 5e-3, total_steps=steps, pct_start=0.1)
    total, report_every = 0.0, max(1, steps // 5)
    for step in range(1, steps + 1):
        optimizer.zero_grad(set_to_none=True)
        error = loss()
        error.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1)
        optimizer.step()
        schedule.step()
        total += error.item()
        if step % report_every == 0:
            print(f"{name}: step {step} of {steps}, loss {total / report_every:.4f}", file=sys.stderr)
            total = 0
    network.eval()


def load_loss(network: nn.Module, pool: Pool, quantile: float | None) -> Tensor:
    """Least where the network forecasts this quantile, or without one the mean."""
    hours = windows.load_windows(pool, BATCH)
    week, measured = windows.as_in_first_week(hours[:, :WEEK], pool, dark_if_unseen=False)
    error = torch.from_numpy(hours[:, WEEK:]) - network(torch.from_numpy(week), torch.from_numpy(measured))
    if quantile is None:
        return error.square().mean()
    return (error.abs() + (2 * quantile - 1) * error).mean()


def sun_loss(network: nn.Module, pool: Pool) -> Tensor:
    hours = windows.sun_windows(pool, BATCH)
    week, measured = windows.as_in_first_week(hours[:, :WEEK], pool, dark_if_unseen=True)
    error = torch.from_numpy(hours[:, WEEK:]) - network(torch.from_numpy(week), torch.from_numpy(measured))
    return error.abs().mean() / 100


def recursive_loss(network: nn.Module, loads: Pool, suns: Pool) -> Tensor:
    """The error of the next hour alone, as in the paper."""
    features = [torch.from_numpy(feature) for feature in windows.paired_days(loads, suns, BATCH, 25)]
    load, sun = network(*(feature[:, :24] for feature in features))
    sun_error = (sun - features[1][:, 24:]) * (10 / FULL_SUN_W_PER_M2)
    return nn.functional.huber_loss(load, features[0][:, 24:]) + sun_error.square().mean() / 2
