"""Four wires on loopback, each as its documentation describes it. The stories are fictional."""

import json
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs, urlsplit

from newslm.collect.poll import poll
from tests.feed_server import reply

START = datetime(2030, 3, 1, tzinfo=UTC)
KEY = "s3cretKeyOfTheNewsroom"
PAGE_SIZE = 10


def outcomes(project, **options):
    return [feed.outcome for feed in poll(project, **options).feeds]


def texts(project):
    ids = [ref.version_id for ref in project.store.stories.visible(project.now())]
    return sorted(story.text for story in project.store.stories.texts(ids))


def text_of(number, version=1):
    return f"Ferry {number} sails on timetable {version}."


def query(handler, name, default=None):
    return parse_qs(urlsplit(handler.path).query).get(name, [default])[0]


def reply_json(handler, value, status=200, headers=None):
    headers = {"Content-Type": "application/json"} | (headers or {})
    reply(handler, json.dumps(value).encode(), status, headers)


@dataclass
class Message:
    number: int
    version: int
    time: str
    status: str = "usable"
    embargo: str | None = None

    @property
    def text(self):
        return text_of(self.number, self.version)


class Wire:
    options = {}  # noqa: RUF012

    def __init__(self, server):
        self.server = server
        self.messages = []  # oldest first
        self.fault = lambda handler: False  # answers in the wire's place, if it returns True
        self.url = self.start()

    def send(self, *numbers, status="usable", embargo=None):
        for number in numbers:
            version = 1 + sum(message.number == number for message in self.messages)
            time = START - timedelta(hours=1) + timedelta(seconds=len(self.messages))
            self.messages.append(Message(number, version, time.isoformat(), status, embargo))

    def route(self, path, respond):
        return self.server.route(path, lambda to: self.fault(to) or respond(to))

    def fail(self, requests, status=500, only="", **headers):
        """Fail these requests, counted from 1 from now on among those whose path has `only`."""
        count = 0

        def fault(handler):
            nonlocal count
            count += only in handler.path
            if only not in handler.path or count not in requests:
                return False
            reply(handler, status=status, headers=headers)
            return True

        self.fault = fault


class AtomWire(Wire):
    """Each story's newest version, the newest first, with a tombstone for a kill."""

    def start(self):
        return self.route("/feed", self.page)

    def page(self, handler):
        number = int(query(handler, "page", 1))
        newest = {message.number: message for message in self.messages}
        shown = sorted(newest.values(), key=lambda message: message.time, reverse=True)
        older = f"?page={number + 1}" if len(shown) > number * PAGE_SIZE else None
        self.answer(handler, shown[(number - 1) * PAGE_SIZE :][:PAGE_SIZE], older)

    def answer(self, handler, messages, older):
        parts = [f'<link rel="next" href="{older}"/>'] if older else []
        for m in messages:
            parts.append(
                f'<at:deleted-entry ref="tag:wire,2030:{m.number}" when="{m.time}"/>'
                if m.status == "canceled"
                else f"<entry><id>tag:wire,2030:{m.number}</id><title>Ferry {m.number}</title>"
                f"<updated>{m.time}</updated><content>{m.text}</content></entry>"
            )
        spaces = (
            'xmlns="http://www.w3.org/2005/Atom" xmlns:at="http://purl.org/atompub/tombstones/1.0"'
        )
        headers = {"ETag": f'"{len(self.messages)}"'}
        if handler.headers["If-None-Match"] == headers["ETag"]:
            return reply(handler, status=304)
        return reply(handler, f"<feed {spaces}>{''.join(parts)}</feed>".encode(), headers=headers)


class JsonFeedWire(AtomWire):
    """JSON Feed has no way to kill a story."""

    def answer(self, handler, messages, older):
        items = [
            {"id": m.number, "date_modified": m.time, "content_text": m.text} for m in messages
        ]
        feed = {"version": "https://jsonfeed.org/version/1.1", "items": items, "next_url": older}
        reply_json(handler, feed)


class NinjsWire(AtomWire):
    """A list of ninjs items, with the next page in a Link header."""

    def answer(self, handler, messages, older):
        items = [
            {
                "uri": f"urn:wire:{m.number}",
                "versioncreated": m.time,
                "pubstatus": m.status,
                "body_text": m.text,
            }
            for m in messages
        ]
        reply_json(handler, {"items": items}, 200, older and {"Link": f'<{older}>; rel="next"'})


class ApWire(Wire):
    options = {"api": "ap", "token": "env:WIRE_KEY"}  # noqa: RUF012
    link_suffix = ""

    def start(self):
        self.route("/media/v/content/download", self.download)
        return self.route("/media/v/content/feed", self.page)

    def item(self, place):
        m = self.messages[place]
        link = f"{self.server.base}/media/v/content/download?n={place}{self.link_suffix}"
        return {
            "uri": f"{self.server.base}/media/v/content/{m.number}?qt={len(self.server.requests)}",
            "altids": {"itemid": f"item{m.number}", "etag": f"item{m.number}_{m.version}"},
            "version": m.version - 1,
            "type": "text",
            "versioncreated": m.time,
            "pubstatus": m.status,
            "embargoed": m.embargo,
            "signals": ["newscontent"] if m.status != "canceled" else [],
            "headline": f"Ferry {m.number}",
            "renditions": {"nitf": {"href": link}},
        }

    def has_key(self, handler):
        if KEY not in (handler.headers["x-api-key"], query(handler, "apikey")):
            reply_json(handler, {"error": {"status": 401}}, 401)
            return False
        return True

    def page(self, handler):
        first = int(query(handler, "seq", 0))
        end = min(first + PAGE_SIZE, len(self.messages))
        data = {
            "next_page": f"{self.url}?qt=abc&seq={end}{self.link_suffix}",
            "items": [{"meta": {}, "item": self.item(place)} for place in range(first, end)],
        }
        if self.has_key(handler):
            reply_json(handler, {"api_version": "2.2", "data": data})

    def download(self, handler):
        text = self.messages[int(query(handler, "n"))].text
        nitf = (
            '<nitf xmlns="http://iptc.org/std/NITF/2006-10-18/"><head><docdata>'
            '<doc-id regsrc="AP"/></docdata></head>'
            f"<body><body.content><block><p>{text}</p></block></body.content></body></nitf>"
        )
        if self.has_key(handler):
            reply(handler, nitf.encode(), headers={"Content-Type": "text/xml"})


class DpaWire(Wire):
    """An entry that has been shown is hidden until its receipt expires, or it is deleted."""

    options = {"api": "dpa-wireq"}  # noqa: RUF012

    def start(self):
        self.hidden, self.deleted = set(), set()
        self.on_delete = lambda message: None
        self.route(f"/{KEY}/wireq/entries.json", self.entries)
        self.route(f"/{KEY}/wireq/entry/*", self.delete)
        return f"{self.server.base}/{KEY}/wireq/"

    def entry(self, place):
        m = self.messages[place]
        return {
            "format": "digitalwires@0.9.1",
            "urn": f"urn:newsml:wire.example:20300101:{m.number}",
            "version": m.version,
            "version_created": m.time,
            "pubstatus": m.status,
            "embargoed": m.embargo,
            "headline": f"Ferry {m.number}",
            "article_html": f'<section class="main"><p>{m.text}</p></section>',
            "_wireq_receipt": f"AQ+{place}==",
        }

    def entries(self, handler):
        waiting = [n for n in range(len(self.messages)) if n not in self.hidden | self.deleted]
        self.hidden.update(waiting[:PAGE_SIZE])
        wait = {"Retry-After": 0 if len(waiting) > PAGE_SIZE else 60}
        reply_json(handler, {"entries": list(map(self.entry, waiting[:PAGE_SIZE]))}, 200, wait)

    def delete(self, handler):
        place = int(handler.path.rpartition("/AQ+")[2].removesuffix("=="))
        if handler.command != "DELETE" or place not in self.hidden:
            return reply(handler, status=410)
        self.on_delete(self.messages[place])
        self.hidden.remove(place)
        self.deleted.add(place)
        return reply(handler, status=204)
