"""Who may pass a way, a node or a turn, and how fast, from OpenStreetMap's tags.

The tags go from the general to the specific: `access`, then `vehicle`, `motor_vehicle` and `hgv`,
each perhaps for one direction, and the most specific decides. They are read twice, for a heavy
truck and for a light one. The result is a `Passage`, which also holds the limits of size and
weight. So a saved network serves trucks of any size, and `permits` applies it to one.

The speeds are assumed. Where tags leave room for doubt, the stricter reading is taken.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from ...core.model.signs import CLOSED, OPEN, Access, Limits, Passage
from . import units

CLASSES = {  # km/h and rank
    "motorway": (70, 0),
    "motorway_link": (40, 0),
    "trunk": (50, 0),
    "trunk_link": (35, 0),
    "primary": (40, 0),
    "primary_link": (30, 0),
    "secondary": (35, 1),
    "secondary_link": (30, 1),
    "tertiary": (30, 1),
    "tertiary_link": (25, 1),
    "unclassified": (25, 2),
    "residential": (20, 2),
    "road": (20, 2),
    "service": (12, 2),
    "living_street": (10, 2),
    "track": (10, 2),
    "pedestrian": (6, 2),
}

# The classes that a heavy and a light truck belong to, the most specific first.
_HEAVY_MODES = "hgv", "motor_vehicle", "vehicle"
_LIGHT_MODES = "goods", "motorcar", "motor_vehicle", "vehicle"
_ALL_MODES = "hgv", *_LIGHT_MODES
_STRICTNESS: tuple[Access, ...] = "yes", "destination", "no"
_ACCESS: dict[str, Access] = {
    **dict.fromkeys(("yes", "designated", "official", "permissive", "unknown"), "yes"),
    **dict.fromkeys(
        ("destination", "delivery", "customers", "local", "discouraged"), "destination"
    ),
}
_LIMITS = {  # each key's field
    "maxheight": "height_m",
    "maxwidth": "width_m",
    "maxlength": "length_m",
    "maxweight": "weight_t",
    "maxweightrating": "weight_t",
    "maxgcweight": "weight_t",
    "maxaxleload": "axle_t",
}
_OTHER_LIMITS = {
    "maxaxles",
    "maxbogieweight",
    "maxunladenweight",
    "maxemptyweight",
    "maxgcweightrating",
}
_NO_LIMIT = {"none", "no", "default", "unsigned", "no_sign", "no_indications"}
RULE_KEYS = frozenset({"access", "oneway", *_ALL_MODES, *_LIMITS, *_OTHER_LIMITS})
"""How the key of a rule for trucks begins."""
_OTHER_KEYS = {"highway", "junction", "bridge", "tunnel", "area", "service", "maxspeed", "width"}
_WAY_KEYS = RULE_KEYS | _OTHER_KEYS | {"impassable", "smoothness"}
_QUALIFIERS = RULE_KEYS | {"forward", "backward", "physical", "legal", "conditional", "restriction"}

_ONLY_BY_SIGN = {"track", "pedestrian"}
_CLOSED_SERVICES = {"parking_aisle", "drive-through", "emergency_access"}
_OPEN_BARRIERS = {
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam", "bump_gate"),
    *("hampshire_gate", "cattle_grid", "border_control", "toll_booth", "checkpoint", "entrance"),
    *("sally_port", "arch", "coupure", "height_restrictor", "kerb", "no"),
}
_MOVABLE_BOLLARDS = {"rising", "removable", "foldable"}
_UNSIGNED_HEIGHT_M = 2.2  # of a height restrictor, or of what is merely "below_default"

# A conditional value, such as "no @ (weight>7.5)", and a condition on size within it.
_CONDITION = re.compile(r"\s*([^@;]+?)\s*@\s*(?:\(([^()]*)\)|([^;]*))\s*;?")
_ABOVE = re.compile(
    r"(weightrating|weight|height|width|length|axleload) *>=? *([\d.,'\" ]+[a-z]{0,6})"
)

Tags = Mapping[str, str]
_Limit = tuple[str, float | None]
"""A field of `Limits`, and its value if that could be read."""


class Rule(NamedTuple):
    """How trucks use a way. `forward` is the direction in which the way is drawn."""

    forward: Passage
    backward: Passage
    can_stop: bool
    speed_kmh: int
    rank: int
    """0 for a main road, up to 2 for a side street. Maps draw by it."""
    is_roundabout: bool


def rule_for(tags: Tags) -> Rule | None:
    """Return how trucks use a way, or None if none may."""
    if tags.get("highway") not in CLASSES:
        return None
    return _rule(frozenset(tag for tag in tags.items() if tag[0].partition(":")[0] in _WAY_KEYS))


def is_street(tags: Tags) -> bool:
    """Tell whether a way is a whole street, whoever may use it, and not a yard or a path."""
    return tags.get("highway") in CLASSES.keys() - _ONLY_BY_SIGN - {"service"}


def private_rule(tags: Tags) -> Rule | None:
    """Return how the owner's trucks use a way that is closed to others, if it is such a way."""
    keys = [key for key in ("access", *_ALL_MODES) if tags.get(key) in ("private", "permit")]
    if not keys:
        return None
    return rule_for({**tags, **dict.fromkeys(keys, "destination")})


def owners_passage(tags: Tags) -> Passage:
    """Return who may pass a node with its owner's leave: gates open, but limits stay."""
    if tags.get("barrier") not in _OPEN_BARRIERS | {"chain"}:
        return node_passage(tags)
    limits = {key: value for key, value in tags.items() if key.startswith("max")}
    is_restrictor = tags["barrier"] == "height_restrictor"
    return node_passage(tags if is_restrictor else limits)


def timed_admission(tags: Tags) -> str:
    """Return the tag that admits trucks to a street at some times, if there is one."""
    for key in (f"{mode}:conditional" for mode in (*_ALL_MODES, "access")):
        if any(_access(value) != "no" for value, _ in _conditions(tags.get(key, ""))):
            return f"{key}={tags[key]}"[:200]
    return ""


def has_unmodelled_limit(tags: Tags) -> bool:
    """Tell whether a limit is of a kind that trucks have no measure for, or cannot be read."""
    limits = [key for key in tags if key.startswith("max") and tags[key] not in _NO_LIMIT]
    if not limits:
        return False
    if any(key.partition(":")[0] in _OTHER_LIMITS for key in limits):
        return True
    binding = {*_limit_tags(tags, ":forward"), *_limit_tags(tags, ":backward")}
    return any(key in limits and _limit(kind, tags[key])[1] is None for kind, key in binding)


def name_of(tags: Tags) -> str:
    """Return a street's name or else its number, on one line."""
    return " ".join((tags.get("name") or tags.get("ref", "")).split())[:200]


def node_passage(tags: Tags) -> Passage:
    """Return who may pass a node. A barrier of a kind that is not known stops everyone."""
    barrier = tags.get("barrier")
    tags = dict(tags)
    if barrier and tags.get("locked") == "yes":
        return CLOSED
    default: Access = "yes"
    is_crossing = tags.get("highway") == "crossing" or "crossing" in tags
    if barrier == "kerb" and is_crossing:  # the kerb is the pavement's
        barrier = None
    if barrier == "bollard" and tags.get("bollard") in _MOVABLE_BOLLARDS:
        default = "destination"
    elif barrier and (barrier not in _OPEN_BARRIERS or tags.get("kerb") == "raised"):
        default = "no"
    elif barrier == "height_restrictor":
        if all(key != "maxheight" for key, _ in _limit_tags(tags, "")):
            tags["maxheight"] = tags.get("height", "below_default")
    elif not barrier and ("highway" in tags or "crossing" in tags):
        tags.pop("access", None)  # that of the crossing or the stop, not of the street
    return _passage(tags, "", default)


def turn_rules(tags: Tags) -> Iterator[tuple[str, Passage]]:
    """Yield what a restriction says, such as `no_left_turn`, and whom it leaves free."""
    kind, _, mode = tags.get("type", "").partition(":")
    if kind != "restriction":
        return
    if mode and "restriction" in tags:
        tags = {f"restriction:{mode}" if k == "restriction" else k: v for k, v in tags.items()}
    excepted = {word.strip() for word in re.split("[;,]", tags.get("except", ""))}
    heavy = light = ""
    if excepted.isdisjoint(_HEAVY_MODES):
        heavy = _for_class(tags, "restriction", _HEAVY_MODES)
        heavy = heavy or tags.get("restriction:motorcar", "")
    if excepted.isdisjoint(_LIGHT_MODES):
        light = _for_class(tags, "restriction", _LIGHT_MODES)
    for value in dict.fromkeys([heavy, light]):
        if value.startswith(("no_", "only_")) and not value.endswith("_on_red"):
            free = Passage(
                heavy="no" if value == heavy else "yes", light="no" if value == light else "yes"
            )
            yield value, free


def is_conditional(tags: Tags) -> bool:
    """Tell whether a rule for trucks depends on something that is not modelled, such as time."""
    if "restriction" in tags and not {"time", "hour_on", "day_on"}.isdisjoint(tags):
        return True
    for key, value in tags.items():
        if key.endswith(":conditional") and _QUALIFIERS.issuperset(key.split(":")):
            conditions = [when for _, when in _conditions(value)]
            is_modelled = all(_is_local(when) or _ABOVE.fullmatch(when) for when in conditions)
            if key.startswith(("restriction", "oneway")) or not is_modelled:
                return True
    return False


def strictest(passages: Iterable[Passage]) -> Passage:
    """Return who may pass all of these."""
    listed = list(passages)
    return _passage_of(
        max((passage.heavy for passage in listed), key=_STRICTNESS.index),
        max((passage.light for passage in listed), key=_STRICTNESS.index),
        [limit for passage in listed for limit in passage.limits or ()],
        [limit for passage in listed for limit in passage.through_limits or ()],
    )


@lru_cache(maxsize=4096)
def _rule(pairs: frozenset[tuple[str, str]]) -> Rule | None:
    """Read a way's tags. They come as a set so as to be cached, since many ways have the same."""
    tags = dict(pairs)
    kind = tags["highway"]
    if (
        "yes" in (tags.get("area"), tags.get("impassable"))
        or tags.get("smoothness") == "impassable"
    ):
        return None
    default: Access = "yes"
    if kind in _ONLY_BY_SIGN or tags.get("service") in _CLOSED_SERVICES:
        default = "no"
        if _access(tags.get("access", "no")) == "yes":  # which speaks of its usual users
            del tags["access"]
    if "width" in tags:
        tags.setdefault("maxwidth:physical", tags["width"])
    is_roundabout = tags.get("junction") in ("roundabout", "circular")
    tags.setdefault("oneway", "yes" if is_roundabout or kind == "motorway" else "no")
    forward, backward = (_passage(tags, way, default) for way in (":forward", ":backward"))
    if kind == "pedestrian":
        local = Passage(heavy="destination", light="destination")
        forward, backward = strictest([forward, local]), strictest([backward, local])
    if forward == backward == CLOSED:
        return None
    speed_kmh, rank = CLASSES[kind]
    limit_kmh = units.kmh(tags.get("maxspeed:hgv") or tags.get("maxspeed", ""))
    if limit_kmh is not None and limit_kmh >= 1:
        speed_kmh = min(speed_kmh, round(limit_kmh))
    # A bin above a tunnel or under a flyover is near it only on the map.
    is_apart = tags.get("bridge", "no") != "no" or tags.get("tunnel", "no") != "no"
    can_stop = not (is_apart or kind.startswith("motorway"))
    return Rule(forward, backward, can_stop, speed_kmh, rank, is_roundabout)


def _passage(tags: Tags, direction: str, default: Access) -> Passage:
    """Return who may pass. `direction` is ":forward" or ":backward", or "" for a node."""
    heavy = _class_access(tags, _HEAVY_MODES, direction, default)
    light = _class_access(tags, _LIGHT_MODES, direction, default)
    if not _access_tag(tags, ["hgv"], direction):
        # Whatever bars cars or vans bars lorries too, unless a tag says otherwise.
        for_cars = _access_tag(tags, ["goods", "motorcar"], direction) or "yes"
        heavy = max(heavy, _access(for_cars), key=_STRICTNESS.index)
    if direction and _is_against(tags, _HEAVY_MODES, direction):
        heavy = "no"
    if direction and _is_against(tags, _LIGHT_MODES, direction):
        light = "no"
    return _passage_of(heavy, light, *_limits(tags, direction))


def _class_access(tags: Tags, modes: Iterable[str], direction: str, default: Access) -> Access:
    """Return the access of one class. A ban that is lifted for deliveries admits local traffic."""
    keys = [*modes, "access"]
    value = _access_tag(tags, keys, direction)
    access = _access(value) if value else default
    exceptions = _conditions(_access_tag(tags, [f"{key}:conditional" for key in keys]))
    if access == "no" and any(_access(v) != "no" and _is_local(when) for v, when in exceptions):
        return "destination"
    return access


def _is_against(tags: Tags, modes: Iterable[str], direction: str) -> bool:
    """Tell whether a direction is the wrong way along a one-way street."""
    one_way = _for_class(tags, "oneway", modes)
    if one_way == "reversible":
        return True
    if direction == ":forward":
        return one_way in ("-1", "reverse")
    contraflow = _access_tag(tags, [f"{mode}:backward" for mode in modes])
    return one_way in ("yes", "true", "1") and _access(contraflow) == "no"


def _limits(tags: Tags, direction: str) -> tuple[list[_Limit], list[_Limit]]:
    """Return the limits for all traffic, and those for through traffic."""
    hard: list[_Limit] = []
    through: list[_Limit] = []
    for kind, key in _limit_tags(tags, direction):
        lifts = [tags.get(f"{each}:conditional", "") for each in (key, kind)]
        is_lifted = any(_is_local(when) for lift in lifts for _, when in _conditions(lift))
        is_lifted |= any(f"{kind}:{purpose}" in tags for purpose in ("destination", "delivery"))
        if is_lifted and "physical" not in key:
            through.append(_limit(kind, tags[key]))
        else:
            hard.append(_limit(kind, tags[key]))
    for mode in (*_ALL_MODES, "access"):
        for key in {f"{mode}:conditional", f"{mode}{direction}:conditional"}:
            for value, when in _conditions(tags.get(key, "")):
                if (above := _ABOVE.fullmatch(when)) and _access(value) != "yes":
                    measure, most = above.groups()
                    limits = hard if _access(value) == "no" else through
                    limits.append(_limit(f"max{measure}", most))
    return hard, through


def _limit_tags(tags: Tags, direction: str) -> Iterator[tuple[str, str]]:
    """Yield the kind and the key of each limit that binds a truck going in `direction`."""
    known = {*_ALL_MODES, "physical", "legal", direction[1:]}
    for key in tags:
        parts = set(key.split(":"))
        if len(kinds := parts - known) == 1 and (kind := kinds.pop()) in _LIMITS:
            # `maxweight:hgv=none` lifts the general limit, and `maxweight:hgv=12` replaces it.
            is_replaced = key == kind and f"{kind}:hgv" in tags
            if not is_replaced:
                yield kind, key


def _limit(kind: str, text: str) -> _Limit:
    field = _LIMITS[kind]
    if (kind, text) == ("maxheight", "below_default"):
        return field, _UNSIGNED_HEIGHT_M
    return field, units.metres(text) if field.endswith("_m") else units.tonnes(text)


def _passage_of(heavy: Access, light: Access, hard: list[_Limit], through: list[_Limit]) -> Passage:
    if heavy == light == "no":
        return CLOSED
    passage = Passage(heavy=heavy, light=light, limits=_least(hard), through_limits=_least(through))
    return OPEN if passage == OPEN else passage


def _least(limits: list[_Limit]) -> Limits | None:
    """Return the lowest limit of each kind."""
    least: dict[str, float] = {}
    for field, most in limits:
        if most:
            least[field] = min(most, least.get(field, most))
    return Limits(**least) if least else None


def _for_class(tags: Tags, key: str, modes: Iterable[str]) -> str:
    """Return the value of `key` for the most specific class, as of `oneway:hgv` before `oneway`."""
    return _first(tags, [*(f"{key}:{mode}" for mode in modes), key])


def _access_tag(tags: Tags, modes: Iterable[str], direction: str = "") -> str:
    """Return the access value of the most specific class, where a direction outranks none."""
    keys = [key for mode in modes for key in (mode + direction, mode, f"access:{mode}")]
    return _first(tags, keys)


def _first(tags: Tags, keys: Iterable[str]) -> str:
    return next((tags[key] for key in keys if key in tags), "")


def _access(value: str) -> Access:
    """Return the most that a list of values allows. All others, such as `private`, allow none."""
    allowed = (_ACCESS.get(word.strip(), "no") for word in value.split(";"))
    return min(allowed, key=_STRICTNESS.index)


def _conditions(text: str) -> list[tuple[str, str]]:
    """Split a conditional tag into its values, each with its condition."""
    return [(match[1], (match[2] or match[3] or "").strip()) for match in _CONDITION.finditer(text)]


def _is_local(condition: str) -> bool:
    return any(word.strip() in ("destination", "delivery") for word in re.split("[;,]", condition))
