"""/metrics. Each figure is read from the store when asked for, so a restart loses none."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import get_args

from prometheus_client import CollectorRegistry, Metric, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from newslm.operations.health import FeedCondition, Health, Name


def exposition(health: Health | None) -> bytes:
    """Prometheus' text format. ``None`` stands for a store that did not answer."""
    registry = CollectorRegistry()
    registry.register(_Figures(health))
    ProcessCollector(registry=registry)
    return generate_latest(registry)


@dataclass(eq=False)
class _Figures(Collector):
    health: Health | None

    def collect(self) -> Iterator[Metric]:
        health = self.health
        yield _gauge("store_up", "1 if the store answers.", health is not None)
        yield _gauge("healthy", "1 if `newslm status` exits 0.", bool(health and health.ok))
        if not health:
            return
        found = {problem.name for problem in health.problems}
        present = {name: name in found for name in get_args(Name)}
        yield _labelled("problem", "1 for each problem that `status` names.", "name", present)
        counts = Counter(condition for _, condition in health.feeds)
        feeds = {condition: counts[condition] for condition in get_args(FeedCondition)}
        yield _labelled("feeds", "Feeds in each state.", "state", feeds)
        yield _gauge("stories", "News stories in the store.", health.stories)
        arrived = health.last_story.timestamp() if health.last_story else None
        yield _gauge("last_story_timestamp_seconds", "When the last story arrived.", arrived)
        yield _gauge("oov_ratio", "OOV rate of the latest day measured.", health.oov_rate)
        yield _gauge("base_oov_ratio", "The same, for the base lexicon.", health.base_oov_rate)
        if release := health.release:
            until = release.until.timestamp()
            yield _gauge("release_timestamp_seconds", "The end of the text on air.", until)
            yield _gauge("release_words", "Size of the lexicon on air.", release.words)
            yield _gauge("release_ngrams", "Size of the model on air.", release.ngrams)
        if (build := health.last_build) and build.finished:
            seconds = (build.finished - build.started).total_seconds()
            yield _gauge("build_duration_seconds", "How long the last build took.", seconds)


def _gauge(name: str, meaning: str, value: float | None) -> Metric:
    return GaugeMetricFamily(f"newslm_{name}", meaning, value)


def _labelled(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"newslm_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
