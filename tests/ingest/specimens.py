"""One small file of each format. The stories are fictional and model-written."""

import csv
import io
import json
import tarfile
import zipfile
from collections.abc import Iterable
from datetime import UTC, datetime

TITLE = "Café reopens in Quillhaven"
FIRST = "The café on the pier reopened on Monday."
SECOND = "Zoë Marchetti, its owner, said that trade was brisk."
TEXT = f"{FIRST}\n\n{SECOND}"
HTML = f"<p>{FIRST}</p><p>{SECOND}</p>"
WHEN = datetime(2020, 3, 16, 9, 30, tzinfo=UTC)
STAMP = "2020-03-16T09:30:00Z"
LINK = "https://wire.example/cafe"
RECORD = {"id": "cafe", "published": STAMP, "title": TITLE, "text": TEXT}


def rss(items: str, prolog: str = "") -> str:
    return f'{prolog}<rss version="2.0"><channel><title>Wire</title>{items}</channel></rss>'


def table(rows: Iterable[Iterable[object]], separator: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def zipped(files: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def tarred(files: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


def newsml_g2(
    html: str = HTML,
    version: int = 1,
    when: str = STAMP,
    status: str = "usable",
    embargo: str = "",
    kind: str = "text",
) -> str:
    held = f"<embargoed>{embargo}</embargoed>" if embargo else ""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<newsItem xmlns="http://iptc.org/std/nar/2006-10-01/" guid="urn:wire:cafe" version="{version}">
<itemMeta><itemClass qcode="ninat:{kind}"/><provider literal="Wire"/>
<versionCreated>{when}</versionCreated>{held}<pubStatus qcode="stat:{status}"/></itemMeta>
<contentMeta><headline>{TITLE}</headline></contentMeta>
<contentSet><inlineXML contenttype="application/xhtml+xml">
<html xmlns="http://www.w3.org/1999/xhtml"><body>{html}</body></html>
</inlineXML></contentSet></newsItem>"""


def newsml1(
    html: str = HTML,
    version: int = 1,
    when: str = STAMP,
    status: str = "usable",
    embargo: str = "",
    kind: str = "text",
) -> str:
    change = f"""<StatusWillChange><FutureStatus FormalName="Usable"/>
<DateAndTime>{embargo}</DateAndTime></StatusWillChange>"""
    return f"""<NewsML><NewsItem><Identification><NewsIdentifier>
<ProviderId>wire.example</ProviderId><DateId>20200316</DateId><NewsItemId>cafe</NewsItemId>
<RevisionId PreviousRevision="0" Update="N">{version}</RevisionId></NewsIdentifier></Identification>
<NewsManagement><ThisRevisionCreated>{when.replace("-", "").replace(":", "")}</ThisRevisionCreated>
<Status FormalName="{"Embargoed" if embargo else status.title()}"/>{change if embargo else ""}
</NewsManagement><NewsComponent><NewsLines><HeadLine>{TITLE}</HeadLine></NewsLines>
<ContentItem><MediaType FormalName="{kind.title()}"/><DataContent>{html}</DataContent></ContentItem>
</NewsComponent></NewsItem></NewsML>"""


def nitf(
    html: str = HTML, version: int = 1, when: str = STAMP, status: str = "usable", embargo: str = ""
) -> str:
    held = f'<date.release norm="{embargo}"/>' if embargo else ""
    return f"""<nitf><head><docdata management-status="{status}"><doc-id id-string="cafe"/>
<date.issue norm="{when}"/>{held}<du-key version="{version}"/></docdata></head>
<body><body.head><hedline><hl1>{TITLE}</hl1></hedline><byline>By A. Writer</byline></body.head>
<body.content>{html}<media><media-caption>A cup.</media-caption></media></body.content>
</body></nitf>"""


def ninjs(
    html: str = HTML,
    version: int = 1,
    when: str = STAMP,
    status: str = "usable",
    embargo: str = "",
    kind: str = "text",
) -> str:
    item = {"uri": "urn:wire:cafe", "type": kind, "version": str(version), "versioncreated": when}
    item |= {"pubstatus": status, "headline": TITLE, "body_html": html}
    return json.dumps(item | ({"embargoed": embargo} if embargo else {}))


def ninjs3(
    html: str = HTML,
    version: int = 1,
    when: str = STAMP,
    status: str = "usable",
    embargo: str = "",
    kind: str = "text",
) -> str:
    item: dict[str, object] = {"uri": "urn:wire:cafe", "type": kind, "version": str(version)}
    item |= {"versionCreated": when, "pubStatus": status}
    item |= {"headlines": [{"role": "main", "value": TITLE}]}
    item |= {"bodies": [{"contentType": "text/html", "value": html}]}
    return json.dumps(item | ({"embargoedUntil": embargo} if embargo else {}), indent=2)


def anpa(
    take: str = "",
    note: str = "",
    body: Iterable[str] = (FIRST, SECOND),
    sent: str = "03-16-20 0930GMT",
    category: str = "a",
) -> str:
    heading = "".join(f"^{line}<\r\n" for line in ("BC-Cafe,120", TITLE, note) if line)
    text = "".join(f"\t   {paragraph}\r\n" for paragraph in body)
    return (
        f"\x16\x16\x01a0123\x1f-----\r\nr {category}\x13\x11 BC-Cafe {take} 03-16 0120\r\n"
        f"\x02{heading}^By A. WRITER<\r\n{text}\x03AP-WF-{sent}\x04"
    )


def iptc7901(
    heading: str = TITLE,
    body: Iterable[str] = (FIRST, SECOND),
    number: int = 123,
    sent: str = "160930 GMT Mar 20",
) -> str:
    text = "\r\n\r\n".join(body)
    return (
        f"\x01wir{number:04} 4 pl 120 wire 0042\r\nHarbour/Cafe/\r\n"
        f"\x02{heading} =\r\n\r\n{text}\r\n\x03\r\n{sent}\r\n\x04"
    )


FEEDS = {
    "rss": rss(
        f"<item><title>{TITLE}</title><link>{LINK}</link><guid>{LINK}</guid>"
        "<pubDate>Mon, 16 Mar 2020 10:30:00 CET</pubDate>"
        f"<description><![CDATA[{HTML}]]></description></item>"
    ),
    "atom": f"""<feed xmlns="http://www.w3.org/2005/Atom"><title>Wire</title><entry>
<title>{TITLE}</title><id>{LINK}</id><link href="{LINK}"/><updated>{STAMP}</updated>
<summary>The café…</summary>
<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">{HTML}</div></content>
</entry></feed>""",
    "rdf": f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
xmlns="http://purl.org/rss/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<channel><title>Wire</title></channel><item rdf:about="{LINK}"><title>{TITLE}</title>
<link>{LINK}</link><dc:date>{STAMP}</dc:date><description><![CDATA[{HTML}]]></description>
</item></rdf:RDF>""",
    "json feed": json.dumps(
        {
            "version": "https://jsonfeed.org/version/1.1",
            "items": [
                {"id": LINK, "url": LINK, "title": TITLE}
                | {"content_html": HTML, "date_published": STAMP}
            ],
        },
        ensure_ascii=False,
    ),
}
AGENCIES = {make.__name__: make() for make in (newsml_g2, newsml1, nitf, ninjs, ninjs3)} | {
    "anpa": anpa(),
    "iptc7901": iptc7901(),
    "ritzau": f"""<Result><RBNews><NewsID>7</NewsID><headline>{TITLE}</headline>
<PublishDate>2020-03-16T10:30:00</PublishDate><content><![CDATA[{HTML}]]></content>
</RBNews></Result>""",
}
ARCHIVES = {
    "json lines": json.dumps(RECORD, ensure_ascii=False) + "\n",
    "json": json.dumps([RECORD], indent=2, ensure_ascii=False),
    "wrapped json": json.dumps({"status": "ok", "articles": [RECORD]}),
    "csv": table([RECORD, RECORD.values()]),
    "tsv": table([RECORD, RECORD.values()], "\t"),
    "html": f"""<!DOCTYPE html><html><head><title>{TITLE} | Wire</title>
<meta property="article:published_time" content="{STAMP}"></head>
<body><nav><a href="/">Home</a></nav><article><h1>{TITLE}</h1>{HTML}</article>
<footer>We use cookies.</footer></body></html>""",
}
# Each holds the story above, with its title and date.
STORIES = FEEDS | AGENCIES | ARCHIVES

SAID = "the ferry is back in service\n\nit sails at noon"
TRANSCRIPTS = {
    "srt": "1\n00:00:01,000 --> 00:00:02,000\nANCHOR: the ferry is back\n<i>in service</i>\n\n"
    "2\n00:00:02,000 --> 00:00:04,000\n[HORN] >> it sails at noon\n",
    "webvtt": "WEBVTT\n\nNOTE made by hand\n\nintro\n00:01.000 --> 00:02.000 align:start\n"
    "<v Anchor>the ferry is back <00:01.500>in service\n\n"
    "00:02.000 --> 00:04.000\n<v Reporter>♪ la la ♪ it sails at noon</v>\n",
    "stm": ";; a comment\nshow 1 anchor 0.0 2.5 <o,f0,female> the ferry is back in service\n"
    "show 1 gap 2.5 3.0 ignore_time_segment_in_scoring\n"
    "show 1 reporter 3.0 5.0 (%HESITATION) it { sails / sales } at noon [horn]\n",
    "kaldi": "show_001 the ferry is back <noise> in service\nshow_002 it sails [laugh] at noon\n",
    "ctm": "".join(
        f"show 1 {3 * line + place / 4} 0.25 {word} 0.9\n"
        for line, words in enumerate(SAID.split("\n\n"))
        for place, word in enumerate(words.split())
    ),
    "text": SAID.replace("\n\n", "\n"),
}
WHISPER = json.dumps(
    {
        "text": " The ferry is back.",
        "segments": [
            {"start": 0, "text": " The ferry", "avg_logprob": 0},
            {
                "start": 1,
                "text": " is back.",
                "words": [{"word": " is", "probability": 0.5}, {"word": " back.", "score": 0.25}],
            },
        ],
    }
)

_TEXTS = (
    STORIES
    | TRANSCRIPTS
    | {
        "whisper": WHISPER,
        "prose": TEXT,
        "embargo note": anpa("1stLd", "Eds: Embargoed to 0001 GMT Friday March 20"),
        "opml": '<opml><body><outline xmlUrl="https://wire.example/rss?a=1&amp;b"/></body></opml>',
        "robots": "User-agent: *\nDisallow: /paid/*.html$\nAllow: /\nCrawl-delay: 2\n",
    }
)
# What the fuzzer starts from.
SEEDS = {kind: text.encode() for kind, text in _TEXTS.items()}
SEEDS |= {"zip": zipped({"a": SEEDS["csv"]}), "tar": tarred({"a": SEEDS["csv"]})[:1536]}
