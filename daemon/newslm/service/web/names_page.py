"""The morning's names and new words, as a page and as CSV, and a page for each name."""

import csv
import io
from collections.abc import Sequence
from math import ceil

from flask import Flask, Response, abort, request

from newslm.operations import caption_desk
from newslm.operations.caption_desk import Row
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports import name_queries, word_queries
from newslm.reports.safe_text import spreadsheet_cell
from newslm.service.web.rendering import page, typed

ROWS_ON_PAGE = 100
_COLUMNS = ("name", "trend", "today", "count", "first_seen", "confidence", "phones", "context")


def register(app: Flask, project: Project) -> None:
    @app.get("/names")
    def names() -> Response:
        asked = _asked()
        rows = _rows(project, asked)
        pages = max(1, ceil(len(rows) / ROWS_ON_PAGE))
        number = min(max(1, request.args.get("page", 1, type=int)), pages)
        release = folder.current(project.config.models)
        return page(
            "names.html",
            asked=asked,
            release=release and release.name,
            rows=rows[(number - 1) * ROWS_ON_PAGE : number * ROWS_ON_PAGE],
            total=len(rows),
            is_cut=len(rows) == caption_desk.MOST_FOUND and asked["q"],
            page=number,
            pages=pages,
            pending=caption_desk.pending(project),
            has_dictionary=bool(project.config.pronunciations.dictionary),
        )

    @app.get("/names.csv")
    def names_csv() -> Response:
        asked = _asked()
        response = Response(_csv(_rows(project, asked)), mimetype="text/csv")
        response.headers.set("Content-Disposition", "attachment", filename=f"{asked['list']}.csv")
        return response

    @app.get("/name")
    def name() -> Response:
        if not (wanted := typed("name")):
            abort(400, "Give a name or a word.")
        return name_page(project, wanted)


def name_page(project: Project, wanted: str, status: int = 200, **more: object) -> Response:
    found, sounds = word_queries.explain(project, wanted), caption_desk.sounds(project)
    is_one_word = " " not in found.word and found.in_lexicon
    words = [found.word] if is_one_word else project.normalizer.word(found.written)
    row = name_queries.find_name(project, wanted)
    own = {found.written.lower(), wanted.lower(), found.word, *words}
    return page(
        "name.html",
        status,
        name=row.name if row else found.written,
        found=found,
        row=row,
        sounds=[sounds.of(word) for word in dict.fromkeys(words)] if sounds else [],
        key=sounds.key() if sounds else {},
        stories=name_queries.name_stories(project, wanted),
        pending=[one for one in caption_desk.pending(project) if one.subject.lower() in own],
        corrected=project.store.pronunciations.corrections().keys(),
        has_dictionary=bool(project.config.pronunciations.dictionary),
        **more,
    )


def _asked() -> dict[str, str]:
    return {
        "list": "words" if request.args.get("list") == "words" else "names",
        "order": "news" if request.args.get("order") == "news" else "doubt",
        "q": typed("q"),
    }


def _rows(project: Project, asked: dict[str, str]) -> list[Row]:
    source = caption_desk.new_words if asked["list"] == "words" else caption_desk.names
    rows = source(project, asked["q"])
    return sorted(rows, key=lambda row: row.confidence) if asked["order"] == "doubt" else rows


def _csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    text.write("\ufeff")  # or Excel would misread every accent
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    for row in rows:
        phones = "; ".join(f"{s.word}: {' or '.join(s.variants) or '?'}" for s in row.sounds)
        cells = (row.name, row.trend, row.today, row.count, row.first_seen)
        writer.writerow(
            spreadsheet_cell(cell) if isinstance(cell, str) else cell
            for cell in (*cells, round(row.confidence, 3), phones, row.context)
        )
    return text.getvalue()
