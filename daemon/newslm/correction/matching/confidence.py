"""Weigh the evidence on each match: the log odds that the phrase is what was said."""

import numpy as np

from newslm.correction.index.index_part import Numbers
from newslm.correction.matching.evidence import Table

# A logistic fit to what Whisper misheard in twelve bulletins of August and September 2023, and to
# published news, in which nothing needs a change. `python -m benchmarks.names.fit` prints it.
WEIGHTS = {
    "constant": -4.29,
    "sounds differ": -16.79,
    "letters differ": -2.54,
    "length": -1.0,
    "same first letter": 0.63,
    "fewer words": 1.28,
    "more words": -1.39,
    "more words for known ones": -2.74,
    "right words kept": 0.94,
    "heard is unknown": 1.6,
    "heard is known": -0.01,
    "heard is common": -1.22,
    "heard is recent": 0.53,
    "heard is lower case": 1.41,
    "heard is a name that sounds the same": -0.82,
    "heard ends in a plain word": -0.81,
    "heard words go together": -0.47,
    "heard fits a story": -0.76,
    "heard's chance": -0.27,
    "heard fits its neighbours": -0.61,
    "name is hot": 0.1,
    "name is known": -0.05,
    "name is lower case": -7.42,
    "name's story fits": 0.63,
    "name's story fits best": 1.67,
    "name's story is fresh": 0.94,
    "name's chance": 0.24,
    "name fits its neighbours": 0.61,
    "name was heard right nearby": -0.94,
    "beside another known name": -0.5,
    "sounds differ from a known word": 0.19,
    "kept word is rare": 1.72,
    "sound distance": 0.05,
    "heard is capitalised": 0.72,
    "name is in one story": -0.11,
    "name's stories": -0.31,
    "hot name for an unknown word": 0.39,
}
# These are set by judgement, since the bulletins came with no scripts. A name that the user vouches
# for counts as a hot name of the very story that is being read, and then gains so many nats.
SCRIPT_BONUS, ADDED_BONUS = 3.0, 2.0
_VOUCHED = {"heat": 3.0, "chance": 0.3, "story_heat": 1.0}
# The Good-Turing share of unknown words in the fit's text. A store that knows fewer words is that
# much likelier to take a right word for a misheard one, up to a limit in nats.
_UNKNOWN_RATE, _MOST_IGNORANCE = 0.002, 3.0
# The size of the fit's text, in all and in its recent stories. A smaller store's counts are scaled
# up to these, or its commonest words would look rare enough to be misheard names.
_ALL_WORDS, _RECENT_WORDS = 19e6, 5e6
# Long stories match a passage far better than the fit's summaries did. They also hold more phrases,
# and each of those is then less likely to be the one that was said.
_MOST_STORY_SCORE, _STORY_PHRASES = 5.0, 20


def log_odds(table: Table) -> Numbers:
    vouched = table["in_script"] | table["added"]
    least = _VOUCHED | {"story_score": table["top_score"]}
    table = table | {name: np.maximum(table[name], vouched * at) for name, at in least.items()}
    scores = np.sum([WEIGHTS[name] * term for name, term in terms(table).items()], axis=0)
    scores += np.where(table["in_script"], SCRIPT_BONUS, ADDED_BONUS * table["added"])
    return scores - caution(table)  # type: ignore[no-any-return]


def caution(table: Table) -> Numbers:
    """Nats to take off where the store knows fewer words, or has longer stories, than the fit's."""
    ignorance = np.log(table["unknown_rate"] / _UNKNOWN_RATE).clip(0, _MOST_IGNORANCE)
    crowding = np.log(np.maximum(table["story_phrases"] / _STORY_PHRASES, 1))
    vouched = table["in_script"] | table["added"]
    nats: Numbers = np.where(vouched, ignorance * (table["heard_ever"] == 0), ignorance + crowding)
    return nats


def terms(table: Table) -> Table:
    """The evidence as the terms of a linear score."""
    t = {name: column.astype(float) for name, column in table.items()}
    for name in ("heard_ever", "new_ever"):
        t[name] *= np.maximum(_ALL_WORDS / t["all_words"], 1)
    t["heard_recent"] *= np.maximum(_RECENT_WORDS / t["recent_words"], 1)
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
        "name's story fits": np.minimum(t["story_score"], _MOST_STORY_SCORE),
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
