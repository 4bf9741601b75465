from benchmarks.rig import judge
from newslm.release import folder


def current(project):
    return folder.require_current(project.config.models)


def said(project, items):
    return [s.lower() for item in items for s in project.normalizer.sentences("", item["text"])]


def perplexity(project, items):
    logs, known = judge.scores(current(project) / "lm.arpa", said(project, items))
    return judge.perplexity(logs[known])
