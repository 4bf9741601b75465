"""Weigh the evidence on each match: the log odds that the phrase is what was said."""

import numpy as np

from newslm.correction.index.index_part import Numbers
from newslm.correction.matching.evidence import Table

# A logistic fit to what Whisper misheard in twelve bulletins of August and September 2023, and to
# published news, in which nothing needs a change. `python -m benchmarks.names.fit` prints it.
WEIGHTS = {
    "constant": -3.2,
    "sounds differ": -17.03,
    "letters differ": -2.23,
    "length": -0.94,
    "same first letter": 0.61,
    "fewer words": 1.3,
    "more words": -1.38,
    "more words for known ones": -2.86,
    "right words kept": 1.0,
    "heard is unknown": 1.55,
    "heard is known": -0.01,
    "heard is common": -1.6,
    "heard is recent": 0.38,
    "heard is lower case": 1.53,
    "heard is a name that sounds the same": -0.91,
    "heard ends in a plain word": -0.81,
    "heard words go together": -0.55,
    "heard fits a story": -0.52,
    "heard's chance": -0.2,
    "heard fits its neighbours": -0.61,
    "name is hot": 0.1,
    "name is known": -0.05,
    "name is lower case": -6.66,
    "name's story fits": 0.42,
    "name's story fits best": 2.21,
    "name's story is fresh": 0.89,
    "name's chance": 0.27,
    "name fits its neighbours": 0.63,
    "name was heard right nearby": -1.01,
    "beside another known name": -0.47,
    "sounds differ from a known word": 0.31,
    "kept word is rare": 1.64,
    "sound distance": -0.01,
    "heard is capitalised": 0.83,
    "name is in one story": -0.13,
    "name's stories": -0.33,
    "hot name for an unknown word": 0.39,
}
# These are set by judgement, since the bulletins came with no scripts. A name that the user vouches
# for counts as a hot name of the very story that is being read, and then gains so many nats.
SCRIPT_BONUS, ADDED_BONUS = 3.0, 1.0
_VOUCHED = {"heat": 3.0, "chance": 0.3, "story_heat": 1.0}
# The share of running words that the fit's text did not know. Where a store knows fewer words, an
# unknown one is that much likelier to be right.
_UNKNOWN_RATE = 0.01


def log_odds(table: Table) -> Numbers:
    vouched = table["in_script"] | table["added"]
    least = _VOUCHED | {"story_score": table["top_score"]}
    table = table | {name: np.maximum(table[name], vouched * at) for name, at in least.items()}
    scores = np.sum([WEIGHTS[name] * term for name, term in terms(table).items()], axis=0)
    scores += np.where(table["in_script"], SCRIPT_BONUS, ADDED_BONUS * table["added"])
    ignorance = np.log(np.maximum(table["unknown_rate"] / _UNKNOWN_RATE, 1))
    return scores - ignorance * (table["heard_ever"] <= 1)  # type: ignore[no-any-return]


def terms(table: Table) -> Table:
    """The evidence as the terms of a linear score."""
    t = {name: column.astype(float) for name, column in table.items()}
    cost, known = t["distance"] / t["size"], np.log1p(t["heard_ever"])
    plain = t["heard_lower"] * (t["heard_ever"] > 0)
    return {
        "constant": np.ones(len(cost)),
        "sounds differ": cost,
        "letters differ": t["letters"],
        "length": np.log(t["size"]),
        "same first letter": np.minimum(t["shared_start"], 1),
        "fewer words": np.maximum(t["heard_words"] - t["new_words"], 0),
        "more words": np.maximum(t["new_words"] - t["heard_words"], 0),
        "more words for known ones": (t["new_words"] > t["heard_words"]) * np.minimum(known, 1),
        "right words kept": np.minimum(t["kept_words"], 1),
        "heard is unknown": 1 / (1 + t["heard_ever"]),
        "heard is known": known,
        "heard is common": np.maximum(known - 6, 0),
        "heard is recent": np.log1p(t["heard_recent"]),
        "heard is lower case": plain,
        "heard is a name that sounds the same": (cost < 0.05) * np.minimum(known, 2) * (1 - plain),
        "heard ends in a plain word": t["plain_edge"],
        "heard words go together": t["inside_lift"],
        "heard fits a story": t["heard_score"],
        "heard's chance": np.log(t["heard_chance"] + 1e-5),
        "heard fits its neighbours": t["heard_left"] + t["heard_right"],
        "name is hot": np.log(t["heat"]),
        "name is known": np.log1p(t["new_ever"]),
        "name is lower case": t["new_lower"],
        "name's story fits": t["story_score"],
        "name's story fits best": t["story_score"] / t["top_score"],
        "name's story is fresh": t["story_heat"],
        "name's chance": np.log(t["chance"] + 1e-5),
        "name fits its neighbours": t["new_left"] + t["new_right"],
        "name was heard right nearby": np.log1p(t["new_nearby"]),
        "beside another known name": t["known_stranger"],
        "sounds differ from a known word": cost * np.minimum(known, 5),
        "kept word is rare": t["kept_rarity"],
        "sound distance": t["distance"],
        "heard is capitalised": t["heard_capital"],
        "name is in one story": t["stories"] == 1,
        "name's stories": np.log(t["stories"]),
        "hot name for an unknown word": np.log1p(t["heat"]) / (1 + t["heard_ever"]),
    }
