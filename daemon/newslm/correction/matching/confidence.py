"""Weigh the evidence on each match: the log odds that the phrase is what was said."""

import numpy as np

from newslm.correction.index.index_part import Numbers
from newslm.correction.matching.evidence import Table

# A logistic fit to what Whisper misheard in twelve bulletins of August and September 2023, and to
# published news, in which nothing needs a change. `python -m benchmarks.names.fit` prints it.
WEIGHTS = {
    "constant": -2.5,
    "sounds differ": -15.86,
    "letters differ": -2.48,
    "length": -0.66,
    "same first letter": 0.55,
    "fewer words": 1.23,
    "more words": -2.4,
    "more words for known ones": 0.57,
    "several words": -0.24,
    "right words kept": 2.16,
    "heard is unknown": 1.46,
    "heard is known": -0.21,
    "heard is common": -1.51,
    "heard is recent": 0.51,
    "heard is lower case": 0.83,
    "heard is a name that sounds the same": -1.12,
    "heard ends in a plain word": -0.79,
    "heard words go together": -0.62,
    "heard fits a story": -0.49,
    "heard's chance": -0.18,
    "heard fits its neighbours": -0.67,
    "name is hot": 0.08,
    "name is known": -0.18,
    "name is lower case": -5.94,
    "name's story fits": 0.37,
    "name's story fits best": 2.4,
    "name's story is fresh": 1.04,
    "name's chance": 0.27,
    "name fits its neighbours": 0.56,
    "name was heard right nearby": -0.99,
    "beside a stranger's name": -0.42,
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
    scores: Numbers = sum(WEIGHTS[name] * term for name, term in terms(table).items())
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
        "several words": t["new_words"] > 1,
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
        "beside a stranger's name": np.maximum(t["left_stranger"], t["right_stranger"]),
    }
