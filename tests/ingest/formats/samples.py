"""One small file of each caption, transcript and archive format. Fictional and model-written."""

import json
import struct

from tests.ingest.specimens import ARCHIVES, FIRST, HTML, LINK, SECOND, STAMP, TEXT, TITLE, table

# Two speakers. The first one's sentence is broken over two cues.
SAID = "The café on the pier is open again.\n\nZoë says that trade is brisk."
ONE, TWO, THREE = "The café on the pier", "is open again.", "Zoë says that trade is brisk."


def cea608(text):
    """Text as SCC's pairs of bytes, without their parity bits."""
    pairs = []
    for number, part in enumerate(text.replace("é", "\\").replace("ë", "eë").split("ë")):
        data = part.encode() + b"\0" * (len(part) % 2)
        pairs += ["1236 1236"] * (number > 0) + [data.hex(" ", 2)]
    return " ".join(pairs)


def scc(*lines):
    timed = (f"00:00:{second:02};00\t{line}\n\n" for second, line in enumerate(lines, 1))
    return "Scenarist_SCC V1.0\n\n" + "".join(timed)


def stl_block(text, second, *, hour=10, extension=0xFF, comment=0):
    times = bytes([hour, 0, second, 0, hour, 0, second + 1, 0])
    fields = (0, second, extension, 0, times, 20, 2, comment, text.ljust(112, b"\x8f"))
    return struct.pack("<BHBB8sBBB112s", *fields)


def stl(*blocks, characters=b"00"):
    header = (b"850STL25.011" + characters + b"09Late news").ljust(238)
    header += b"%05d%05d00140231" % (len(blocks), len(blocks)) + b"10000000" * 2
    return header.ljust(1024) + b"".join(blocks)


def transcribe_items(speaker_beside_word):
    items = []
    for speaker, turn in enumerate(SAID.split("\n\n")):
        for word in turn.replace(".", " .").split():
            item = {"type": "punctuation" if word == "." else "pronunciation", "start_time": "1.0"}
            best = {"confidence": "0.5", "content": word}
            if speaker_beside_word:
                best["speaker"] = f"S{speaker}"
            else:
                item["speaker_label"] = f"spk_{speaker}"
            items.append(item | {"alternatives": [best]})
    return items


def vosk_result(text):
    words = [{"conf": 0.5, "start": 1.0, "end": 1.2, "word": word} for word in text.split()]
    partial = json.dumps({"partial": text[:7]}, indent=2, ensure_ascii=False)
    return f"{partial}\n{json.dumps({'result': words, 'text': text}, ensure_ascii=False)}\n"


def mos(message, number=1):
    return f"<mos><mosID>prompter</mosID><messageID>{number}</messageID>{message}</mos>\n"


def story_send(body, number=1):
    names = "<roID>late</roID><storyID>cafe</storyID><storySlug>CAFE OOV</storySlug>"
    return mos(f"<roStorySend>{names}<storyBody>{body}</storyBody></roStorySend>", number)


_ROWS = [(1, 2, "Ann", ONE), (2, 3, "Ann", TWO), (3, 4, "Jo", THREE)]
CAPTIONS = {
    "scc pop-on": scc(
        f"94ae 94ae 9420 9420 9440 9440 {cea608('The café on')} 9470 9470 {cea608('the pier')} "
        "942c 942c 942f 942f",
        f"94ae 9420 9420 9470 9470 {cea608('is')} 91ae 91ae {cea608('open again.')} 942f 942f",
        f"94ae 9420 9420 9470 9470 {cea608('>> ' + THREE)} 942f 942f",
    ),
    "scc roll-up": scc(
        f"9425 9425 94ad 94ad 9470 9470 {cea608('>> ANN: The café on the pi')}",
        f"9470 9470 {cea608('ex')} 94a1 94a1 {cea608('r')} 94ad 94ad 9470 9470 {cea608(TWO)}",
        f"9425 9425 94ad 94ad 9470 9470 {cea608('>> ' + THREE)}",
    ),
    "ttml": f"""<?xml version="1.0"?>
<tt xmlns="http://www.w3.org/ns/ttml" xmlns:ttm="http://www.w3.org/ns/ttml#metadata" xml:lang="en">
<head><metadata><ttm:title>Late news</ttm:title></metadata></head><body><div>
<p begin="1s" end="2s" ttm:agent="ann">The <span>ca</span>fé on<br/>the
   pier</p><p begin="2000ms" dur="25f" ttm:agent="ann">{TWO}<span ttm:role="sound">Gulls</span></p>
<p begin="00:00:03:00" end="00:00:04.5" ttm:agent="jo">{THREE}</p></div></body></tt>""",
    "ebu-tt": f"""<tt:tt xmlns:tt="http://www.w3.org/ns/ttml"><tt:body><tt:div>
<tt:p xml:id="1" tts:color="cyan" begin="10:00:01.000" end="10:00:02.000">
<tt:span>{ONE}</tt:span><tt:br/><tt:span>{TWO}</tt:span></tt:p>
<tt:p xml:id="2" begin="10:00:05.000" end="10:00:06.000">{THREE}</tt:p>
</tt:div></tt:body></tt:tt>""",
    "sami": f"""<SAMI><HEAD><TITLE>Late news</TITLE>
<STYLE><!-- .ENCC {{lang: en;}} --></STYLE></HEAD>
<BODY><SYNC Start=1000><P Class=ENCC ID=Source>Ann<P Class=ENCC>The café on<br>the pier
<SYNC Start=2000><P Class=ENCC><i>{TWO}</i><SYNC Start=3000><P Class=ENCC>&nbsp;
<SYNC Start="5000"><P Class="ENCC">{THREE}</P></SYNC></BODY></SAMI>""",
    "ass": f"""[Script Info]\nTitle: News\n\n[V4+ Styles]\nFormat: Name, Fontsize\nStyle: A,20\n
[Events]\nFormat: Layer, Start, End, Style, Name, Text
Dialogue: 0,0:00:03.00,0:00:04.00,A,Jo,{{\\p1}}m 0 0 l 9 9{{\\p0}}{THREE}
Comment: 0,0:00:01.00,0:00:02.00,A,,Check this
Dialogue: 0,0:00:01.00,0:00:03.00,A,Ann,The {{\\i1}}café{{\\i0}} on\\Nthe\\hpier {TWO}\n""",
    "sbv": f"0:00:01.000,0:00:02.000\n{ONE}\n\n0:00:02.000,0:00:03.000\n{TWO}\n\n"
    f"0:00:03.000,0:00:04.000\n>> {THREE}\n",
    "name and time": f"Late news\n\nSpeaker 1  0:03\n{ONE}\n{TWO}\n\nJo Vane  0:09\n{THREE}\n\n"
    "Transcribed by https://scribe.example\n",
    "name and time in brackets": f"Ann (00:03): {ONE} {TWO}\n\nJo Vane (00:09):\n{THREE}\n",
    "time first": f"[00:00:01] Ann: {ONE}\n[00:00:02] {TWO}\n[00:00:03] Jo: {THREE}\n",
    "time on its own line": f"0:01\n{ONE}\n0:02\n{TWO}\n0:04\n>> {THREE}\n",
    "two times": f"[00:01.000 --> 00:02.000]  {ONE}\n[00:02.000 --> 00:03.000]  {TWO}\n"
    f"[00:05.000 --> 00:06.000]  {THREE}\n",
    "two times and an arrow": f"00:00:01 --> 00:00:02 {ONE} {TWO}\n00:00:05 --> 00:00:06 {THREE}",
    "spruce stl": f"$FontName = Arial\n00:00:01:00 , 00:00:03:00 , {ONE}|{TWO}\n"
    f"00:00:05:00 , 00:00:06:00 , ^I{THREE}\n",
    "numbered timecodes": f"1 10:00:01:00 10:00:03:00\n{ONE}\n{TWO}\n\n"
    f"2 10:00:05:00 10:00:06:00\n{THREE}\n",
    "microdvd": f"{{1}}{{1}}25\n{{25}}{{75}}{{y:i}}{ONE}|{TWO}\n{{125}}{{150}}{THREE}\n",
    "cue table": table([("Start Time", "End Time", "Speaker", "Caption"), *_ROWS], ";"),
    "cue table in milliseconds": table(
        [("start", "end", "text"), (0, 900, ONE), (950, 2000, TWO), (4000, 5000, THREE)], "\t"
    ),
    "cue rows": json.dumps(
        [{"text": text, "start": at, "duration": 1, "speaker": who} for at, _, who, text in _ROWS],
        ensure_ascii=False,
    ),
    "aws transcribe": json.dumps(
        {"results": {"transcripts": [{"transcript": SAID}], "items": transcribe_items(False)}}
    ),
    "speechmatics": json.dumps({"format": "2.9", "results": transcribe_items(True)}),
    "vosk": vosk_result(f"{ONE} {TWO}") + vosk_result(THREE),
    "mos": story_send(
        "<storyPresenter>Ann</storyPresenter><p>(PRES + STING)</p><p>The <b>café</b> on the pier"
        f"<pi>turn to camera 2</pi></p><p>{TWO}</p><p>TAKE VO</p><p>{{***SOT***}}</p><storyItem>"
        f"<itemSlug>Pier</itemSlug></storyItem><p><pkg>{THREE}</pkg></p>"
    ),
}
EBU_STL = stl(
    stl_block(b"LATE NEWS 4411/A", 0, hour=0),
    stl_block(b"\x0d\x0b\x0bThe caf\xc2e on\x0a\x0a\x8a\x8a\x0d\x0b\x0bthe pi", 1, extension=0),
    stl_block(b"er\x03is \x80open\x81 again.", 1),
    stl_block(b"Check the name", 2, comment=1),
    stl_block(b"private data", 2, extension=0xFE),
    stl_block(b"Zo\xc8e says that trade is brisk.", 5),
)


def wordpress_item(status="publish", *, kind="post", gmt="2020-03-16 09:30:00", more="", html=TEXT):
    return f"""<item><title>{TITLE}</title><link>{LINK}</link><guid>{LINK}?p=7</guid>
<excerpt:encoded><![CDATA[A teaser]]></excerpt:encoded>
<content:encoded><![CDATA[{html}]]></content:encoded><wp:post_date_gmt>{gmt}</wp:post_date_gmt>
<wp:status><![CDATA[{status}]]></wp:status><wp:post_type>{kind}</wp:post_type>{more}
<wp:comment><wp:comment_content>First!</wp:comment_content></wp:comment></item>"""


def wordpress(*items):
    root = '<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/">'
    return f"{root}<channel><title>Wire</title>{''.join(items)}</channel></rss>"


def warc_record(body, kind="response", status="200 OK", headers="Content-Type: text/html"):
    block = f"HTTP/1.1 {status}\r\n{headers}\r\n\r\n".encode() + body
    return (
        f"WARC/1.0\r\nWARC-Type: {kind}\r\nWARC-Date: 2021-01-01T00:00:00Z\r\n"
        f"WARC-Target-URI: {LINK}\r\nContent-Length: {len(block)}\r\n\r\n"
    ).encode() + (block + b"\r\n\r\n")


_FACTIVA_ID = "Document WIRE000020200316eg3g0001r"
_FACTIVA_FIELDS = [
    *(("SE", "News"), ("HD", TITLE), ("BY", "By Ann Vane"), ("WC", "17 words")),
    *(("PD", "16 March 2020"), ("ET", "09:30"), ("SN", "Wire"), ("SC", "WIRE"), ("LA", "English")),
    *(("CY", "(c) 2020 Wire Ltd"), ("LP", f"\n{FIRST}"), ("TD", f"\n{SECOND}")),
    *(("NS", "\ngcat : General News | gfod : Food"), ("PUB", "\nWire Ltd"), ("AN", _FACTIVA_ID)),
]
_NEXIS = f"""Download Request: All Documents: 1-1\nSource: Wire\n\n        1 of 1 DOCUMENT\n
        Wire\n\n    March 16, 2020 Monday 9:30 AM GMT\n        Late Edition\n\n{TITLE}\n
BYLINE: Ann Vane\n\nSECTION: NEWS; Pg. 4\n\nLENGTH: 17 words\n\n{FIRST}\n
Zoë Marchetti, its owner,\nsaid that trade was brisk.\n\nLOAD-DATE: March 17, 2020\n
LANGUAGE: ENGLISH\n\nGRAPHIC: A cup.\n\nA saucer.\n\n    Copyright 2020 Wire Ltd\n"""
# Each holds the story of `specimens`, with its title and date.
EXPORTS = {
    "wordpress": wordpress(wordpress_item()),
    "nexis": _NEXIS,
    "nexis with a body field": "1 of 1 DOCUMENTS\n\nCopyright 2020 Wire Ltd\n\nWire\n\n"
    f"March 16, 2020, Monday 09:30\n\nLENGTH: 17 words\nHEADLINE: {TITLE}\n\nBODY:\n{TEXT}\n",
    "nexis html": "<html><body>" + "".join(f"<div><p>{p}</p></div>" for p in _NEXIS.split("\n\n")),
    "nexis uni": f"Documents (1)\n1. {TITLE}\n\n{TITLE}\nWire\nMarch 16, 2020 Monday 9:30 AM GMT\n"
    f"Copyright 2020 Wire Ltd All Rights Reserved\nSection: NEWS\nLength:\xa017 words\nBody\n\n"
    f"{FIRST}\n{SECOND}\nClassification\nLanguage: ENGLISH\nLoad-Date: March 17, 2020\n"
    "End of Document\n",
    "nexis uni pdf": f"Page 1 of 2\n{TITLE[:9]} ....\n{TITLE.replace(' ', chr(10), 1)}\nWire\n"
    f"March 16, 2020 Monday 9:30 AM GMT\nLength: 17 words\nBody\n{FIRST}\nZoë Marchetti,\n"
    "| About LexisNexis | Privacy Policy | Copyright © 2020 LexisNexis\n"
    f"Page 2 of 2\n{TITLE[:9]} ....\nits owner, said\nthat trade was brisk.\nEnd of Document\n",
    "factiva": "\n".join(text for _, text in _FACTIVA_FIELDS),
    "factiva with codes": "\n".join(f"{code}\t{text}" for code, text in _FACTIVA_FIELDS),
    "factiva html": "<html><head><title>Factiva</title><style>td{top:0}</style></head><table>"
    + "".join(f"<tr><td><b>{c}</b>&nbsp;</td><td><p>{t}</p></td></tr>" for c, t in _FACTIVA_FIELDS),
    "factiva xml": f"""<PPSResponse><ppsarticle><article><accessionNo>WIRE1</accessionNo>
<headline><paragraph>{TITLE}</paragraph></headline><sourceName>Wire</sourceName>
<leadParagraph><paragraph>{FIRST}</paragraph></leadParagraph><notes>A note</notes>
<publicationDate><dateTime>{STAMP}</dateTime></publicationDate>
<tailParagraphs><paragraph>{SECOND}</paragraph></tailParagraphs></article></ppsarticle>
</PPSResponse>""",
    "guardian": json.dumps(
        {
            "response": {
                "results": [
                    {"id": "world/cafe", "webTitle": TITLE, "webPublicationDate": STAMP}
                    | {"fields": {"trailText": "A teaser", "body": HTML}}
                ]
            }
        }
    ),
    "newsapi": json.dumps(
        {
            "articles": [
                {"source": {"name": "Wire"}, "title": f"{TITLE} - Wire", "publishedAt": STAMP}
                | {"description": "A teaser", "content": f"{TEXT} It had been shu… [+829 chars]"}
            ]
        }
    ),
}
WARC = warc_record(ARCHIVES["html"].encode())

# What the fuzzer starts from, besides the seeds of `specimens`.
SEEDS = {kind: text.encode() for kind, text in (CAPTIONS | EXPORTS).items()}
SEEDS |= {"ebu stl": EBU_STL, "warc": WARC}


def saved_otherwise(text):
    """The same file as other systems save it."""
    yield text.replace("\n", "\r\n").encode("utf-8-sig")
    yield text.replace("\n", "\r").encode("cp1252")
    yield text.replace("\n", "\r\n").encode("utf-16")
    yield text.encode("utf-16-be")
