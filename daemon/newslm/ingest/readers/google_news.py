"""Google News feeds, whose entries hold only headlines, each followed by its publisher's name."""

import re
from dataclasses import replace

from newslm.ingest.parsing.markup import plain_text
from newslm.ingest.story import Skipped, Story

# A description is one such pair, or a list of them from several publishers.
_HEADLINE_AND_PUBLISHER = re.compile(
    r"<a\s[^<>]*>([^<]{1,1000})</a>(?:&nbsp;|&#160;|\s)*+<font\s[^<>]*>([^<]{1,200})</font>", re.I
)
_DASHES = ("-", "|", "–", "—")


def headlines_only(story: Story, description: str, publisher: str) -> Story | None:
    """The entry with no publisher's name in it, or None if it is not in Google's form.

    `description` is the entry's HTML, and `publisher` the text of its `source` element. The
    other publishers' headlines become the paragraphs of the story's text.
    """
    pairs = [
        (plain_text(headline), plain_text(name))
        for headline, name in _HEADLINE_AND_PUBLISHER.findall(description)
    ]
    publisher = publisher.strip() or (pairs[0][1] if pairs else "")
    title = without_publisher(story.title, publisher)
    if title == story.title.strip():
        return None
    rest = _plain(plain_text(_HEADLINE_AND_PUBLISHER.sub("", description)))
    is_link_to_more = len(rest) < 100 and "google" in rest  # "View Full Coverage on Google News"
    if rest not in ("", _plain(title), _plain(story.title)) and not (pairs and is_link_to_more):
        return None
    headlines = (without_publisher(headline, name) for headline, name in pairs)
    return replace(story, title=title, text="\n\n".join(headlines), source=publisher)


def each_headline_once(items: list[Story | Skipped]) -> list[Story | Skipped]:
    """Take out of the stories' texts the headlines that are a title, or stood in an earlier text.

    Only the stories of `headlines_only` have a source, so no other is changed.
    """
    seen = {_plain(item.title) for item in items if isinstance(item, Story)}

    def with_new_headlines(story: Story) -> Story:
        fresh = []
        for headline in story.text.split("\n\n"):
            if _plain(headline) not in seen:
                seen.add(_plain(headline))
                fresh.append(headline)
        return replace(story, text="\n\n".join(fresh))

    return [
        with_new_headlines(item) if isinstance(item, Story) and item.source else item
        for item in items
    ]


def without_publisher(headline: str, publisher: str) -> str:
    """Google adds the name even where the publisher already has: "Rates rise | Mint - Mint"."""
    words, name = headline.split(), publisher.casefold().split()
    while name and len(words) > len(name) + 1:
        dash, *last = words[-len(name) - 1 :]
        if dash not in _DASHES or [word.casefold() for word in last] != name:
            break
        del words[-len(name) - 1 :]
    return " ".join(words) if len(words) < len(headline.split()) else headline.strip()


def _plain(headline: str) -> str:
    return " ".join(headline.casefold().split())
