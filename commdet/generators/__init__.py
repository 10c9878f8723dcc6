"""Benchmark networks with planted communities, declared so that forms and links can list them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.generators.lfr import MIXING, NETWORK_SEED, PARAMETERS, lfr

__all__ = ["FOUR_GROUPS", "GENERATORS", "generate", "generate_from", "lfr"]

FOUR_GROUPS: dict[str, Any] = {
    "n": 128,
    "mean_degree": 16,
    "max_degree": 16,
    "min_size": 32,
    "max_size": 32,
}


class Generator(NamedTuple):
    """One family of networks."""

    title: str
    story: str
    credit: str
    make: Callable[..., Network]
    parameters: tuple[Parameter, ...]


def four_groups(mixing: float = 0.3, seed: int = 0) -> Network:
    """Girvan and Newman's benchmark, in its regular form: 4 groups of 32 nodes of degree 16."""
    return replace(lfr(**FOUR_GROUPS, mixing=mixing, seed=seed), name="four-groups")


GENERATORS = {
    "lfr": Generator(
        "Generate a network: LFR",
        "Planted communities, with degrees and sizes as uneven as in real networks.",
        "Lancichinetti and Fortunato 2009",
        lfr,
        PARAMETERS,
    ),
    "four-groups": Generator(
        "Generate a network: 4 groups",
        "The Girvan–Newman benchmark: four groups of 32 nodes, each with 16 neighbours.",
        "Girvan and Newman 2002",
        four_groups,
        (MIXING, NETWORK_SEED),
    ),
}


def generate(name: str, recipe: Mapping[str, Any]) -> Network:
    """A network of a family. The last two are remembered, for runs that follow each other."""
    return _remembered(name, tuple(sorted(recipe.items())))


def generate_from(name: str, recipe: tuple[tuple[str, Any], ...]) -> Network:
    """The same, afresh, from a recipe given as pairs."""
    family = GENERATORS[name]
    return family.make(**{p.name: p.default for p in family.parameters} | dict(recipe))


_remembered = lru_cache(2)(generate_from)
