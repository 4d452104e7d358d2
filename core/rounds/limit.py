"""Finding the price of overflow at which the fewest truck-days keep it within a limit."""

import math
from typing import NamedTuple

import numpy as np

from .truck_days import TruckDays, TruckDaySearch

_PRICE_STEP = 1.25
_LONGEST_PRICE_STEP = 4.0
_MOST_STEPS_DOWN = 6
_HALVINGS = 6
_PRICE_RANGE = 4.0
"""How far from its present price the right one is looked for, with the trucks as they are."""


class OverflowLimit(NamedTuple):
    kg: float
    highest_price: float


def fewest_trucks(search: TruckDaySearch, days: TruckDays, limit: OverflowLimit) -> TruckDays:
    """Return the trucks of the lowest price that keeps the limit, or else of the highest price."""
    days = search.improved(days)
    if days.overflow_kg <= limit.kg:
        for _ in range(_MOST_STEPS_DOWN):
            lower_price = days.prices.per_overflow_kg / _PRICE_STEP
            cheaper = search.improved(search.at_price(days, lower_price))
            if cheaper.overflow_kg > limit.kg:
                break
            days = cheaper
    while days.overflow_kg > limit.kg and days.prices.per_overflow_kg < limit.highest_price:
        excess = days.overflow_kg / max(limit.kg, 1e-9)
        step = float(np.clip(excess**2, _PRICE_STEP, _LONGEST_PRICE_STEP))
        higher_price = min(days.prices.per_overflow_kg * step, limit.highest_price)
        days = search.improved_afresh(search.at_price(days, higher_price))
    return days


def fewest_visits(search: TruckDaySearch, days: TruckDays, limit: OverflowLimit) -> TruckDays:
    """Return the same trucks at about the lowest price that keeps the limit."""
    price = days.prices.per_overflow_kg
    too_low = price / _PRICE_RANGE
    enough = min(price * _PRICE_RANGE, limit.highest_price)
    for _ in range(_HALVINGS):
        price = math.sqrt(too_low * enough)
        days = search.at_price(days, price)
        if days.overflow_kg > limit.kg:
            too_low = price
        else:
            enough = price
    return search.at_price(days, enough)
