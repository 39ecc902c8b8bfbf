"""Hands documents to the checkers, and alters them."""

import copy
import json

from board_cases import ROOT
from hypothesis import strategies as st

from tgingtli.problems.certificate import Certificate

PUBLISHED = ROOT / "certificates"

JUNK = st.sampled_from(
    [None, True, False, -1, 0, 10**30, 1.5, "", "sat", [], [[]], [[0, 0]], {}, {"marked": []}]
)


def published(name):
    return json.loads((PUBLISHED / name).read_text())


def judge(fields):
    return Certificate(fields).check()


def rejection(fields):
    report = judge(fields)
    assert report.status == "rejected", report
    return report.message


def places(value, path=()):
    """The path to every part of a document. Of a long list, only the ends are visited."""
    yield path
    if isinstance(value, dict):
        for key in value.keys() - {"solver"}:
            yield from places(value[key], (*path, key))
    elif isinstance(value, list):
        for index in {0, len(value) - 1} if value else ():
            yield from places(value[index], (*path, index))


def at(value, path):
    for key in path:
        value = value[key]
    return value


def with_value(fields, path, value):
    fields = copy.deepcopy(fields)
    at(fields, path[:-1])[path[-1]] = value
    return fields
