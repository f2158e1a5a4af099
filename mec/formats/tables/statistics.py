"""Rows that have the shape of a point and are none: totals, statistics and counts."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise, takewhile
from typing import Any

import numpy as np

from mec.formats.tables.blocks import EDGE_ROWS, SAMPLE_ROWS
from mec.formats.tables.cells import Cell, Row, is_number
from mec.geometry.inputs import Floats

# What each label may stand for, in 13 languages. Of spreads, any usual measure will do.
_LABELS = {
    "sum": "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis zwischensumme somme "
    "soustotal suma soma totale somma totaal som summa totalt razem итого всего сумма 合计 总计 "
    "小计 總計 总和 合計 小計 합계 ∑",
    "middle": "mean average avg median mittelwert mittel durchschnitt ø moyenne médiane media "
    "promedio mediana média gemiddelde mediaan medel medelvärde średnia среднее медиана 均值 "
    "平均值 中位数 平均 平均値 中央値 평균",
    "min": "min minimum mínimo mín minimo мин минимум 最小值 最小 最小値 최소 최소값",
    "max": "max maximum máximo máx massimo maksimum макс максимум 最大值 最大 最大値 최대 최대값",
    "setting": "resolution size scale offset dimensions width height calibration tolerance "
    "version grid canvas dpi auflösung",
    "count": "count anzahl recuento contagem conteggio aantal antal",
    "range": "range spannweite étendue rango размах 极差 範囲",
    "mode": "mode",
    "moment": "skewness kurtosis",
    "spread": "stdev stddev std sd stdevp stderr deviation standarddev standarderror "
    "variance sigma rms rmse standardabweichung stabw stdabw varianz "
    "écart ecart desviación desvest varianza desvio variância deviazione "
    "standaardafwijking standardavvikelse odchylenie отклонение 标准差 標準差 方差 "
    "標準偏差 표준편차 \u03c3",
}
_STATISTIC = {word: kind for kind, words in _LABELS.items() for word in words.split()}
_QUALIFIERS = "grand sub sous standard st dev error overall sample abs value of all x y type "
_QUALIFIERS += "image frame screen pixel général estándar típica padrão standardowe стандартное"
_ALLOWED = {*_STATISTIC, *_QUALIFIERS.split()}
_MEASURES: dict[str, list[Callable[[Floats], Any]]] = {
    "sum": [np.sum],
    "middle": [np.mean, np.median],
    "mode": [lambda column: Counter(column.tolist()).most_common(1)[0][0]],
    "min": [np.min],
    "max": [np.max],
    "count": [len],
    "range": [np.ptp],
    "setting": [],
}
_DIGIT = re.compile(r"\d")
_ROUNDING = 1e-3  # a statistic is often that of numbers with more decimals than were saved
_MOST_CHECKS = 12

STATISTIC = "is left out as a total or a statistic"
_NAMESAKE = "is used, though its label could also be that of a statistic or a setting"
_SUM = "is left out as the sum of the rows above"
_LIKELY_SUM = "is used, but it is the sum of the rows above and may be a total"
_COUNT = "is left out as a count of the rows below"
_UNLIKE = "is used, but it is unlike the other rows and may be a count, a statistic or an end mark"
LEFT_OUT = {STATISTIC, _SUM, _COUNT}
Verdicts = Iterator[tuple[int, str]]  # the index of a row, and what is said of it


@lru_cache(maxsize=1024)
def statistic_named(label: Cell) -> str:
    """The kind of statistic that the words name, if they name nothing else.

    >>> statistic_named("Std. Dev. (mm)"), statistic_named("Max X"), statistic_named("Range 2")
    ('spread', 'max', '')
    """
    words = re.findall(r"[^\W_]+|∑", re.split(r"[(\[]", str(label)[:60].lower())[0])
    kinds = (_STATISTIC.get(word, "") for word in [*words, "".join(words)])
    return next(filter(None, kinds), "") if _ALLOWED.issuperset(words) else ""


def statistic_in(row: Row, spaced: bool) -> str:
    """The one that the row's first words name. Where spaces part cells, they part words."""
    label = row.cells[0] or next((cell for cell in row.cells if cell != ""), "")
    if not isinstance(label, str) or label[:1] in "-0123456789":
        return ""
    starts = (" ".join(map(str, row.cells[:count])) for count in (2, 3) if spaced)
    return statistic_named(label) or next(filter(None, map(statistic_named, starts)), "")


def judge_rows(
    numbers: Floats, rows: dict[int, Row], labelled: dict[int, str], label: int | None, bare: bool
) -> dict[int, str]:
    """A remark for each row in doubt. `label` is a column's place; `bare` means no header."""
    count = len(numbers)
    first = [*takewhile(rows.get, range(SAMPLE_ROWS))]
    last = [*takewhile(rows.get, reversed(range(count)[-EDGE_ROWS:]))][::-1]
    edges = {index: rows[index] for index in first + last}
    labelled = labelled | _closing_statistics(edges)
    verdicts = dict(_judge_labelled(numbers, labelled) if labelled else ())
    while last and last[-1] in verdicts:
        last.pop()
    others = (row for index, row in edges.items() if index not in verdicts)
    labels = [] if label is None else [row.cell(label) for row in others]
    if bare and count > 2:
        verdicts |= _judge_counts(numbers, [rows[index] for index in first], labels)
    if last[1:] and last[-1] > 1:
        verdicts |= _judge_last(numbers[: last[-1] + 1], [rows[n].line for n in last], labels)
    return verdicts


def _closing_statistics(rows: dict[int, Row]) -> dict[int, str]:
    """What the last rows name in any cell, unless such words are usual, as "average" may be."""
    named = (filter(None, map(statistic_named, row.cells[:200])) for row in reversed(rows.values()))
    kinds = (next(found, "") for found in named)
    closing = dict(zip(reversed(rows), takewhile(bool, kinds), strict=False))
    return closing if 0 < len(closing) < len(rows) and not any(kinds) else {}


def _judge_labelled(numbers: Floats, labelled: dict[int, str]) -> Verdicts:
    """A row with the name of a statistic is one only where its numbers bear that out."""
    kept, plain = np.ones((2, len(numbers)), bool)
    plain[list(labelled)], start, latest = False, 0, 0
    for order, (index, kind) in enumerate(sorted(labelled.items())):
        # A label that is common, and has not been borne out of late, is a name such as SD.
        choices = [numbers[start:index]] if order - latest <= _MOST_CHECKS else []  # a subtotal's
        if len(labelled) <= _MOST_CHECKS or not _MOST_CHECKS < index < len(numbers) - _MOST_CHECKS:
            choices += [numbers[:index][kept[:index]], numbers[plain]]
        if any(_is(kind, numbers[index], terms) for terms in choices if len(terms) > 1):
            kept[index], start, latest = False, index + 1, order
        yield index, _NAMESAKE if kept[index] else STATISTIC


def _judge_last(numbers: Floats, lines: list[int], labels: list[Cell]) -> Verdicts:
    """Sums and strays with no known label. `lines` and `labels` end with the last few rows'."""
    count, steps = len(numbers), [below - above for above, below in pairwise(lines)][::-1]
    unlike, usual = min(_unlike_at_end(labels), len(steps)), min(steps)
    apart = unlike or next((n for n, step in enumerate(steps, 1) if step > usual), 0)
    terms = numbers[: count - max(apart, 1)]
    total = np.array([column.sum() for column in terms.T])
    slack = _ROUNDING * abs(total).max()
    sums = [n for n in range(len(terms), count) if abs(numbers[n] - total).max() < slack]
    if sums and np.maximum(total - terms.max(0), terms.min(0) - total).max() > 10 * slack:
        many = np.count_nonzero(terms[:10_000].any(axis=1)) >= 3  # a sum of two is often chance
        if unlike or (apart and many):
            yield from ((n, _SUM if n in sums else _UNLIKE) for n in range(len(terms), count))
        elif apart or many:
            yield from ((n, _LIKELY_SUM) for n in sums)
    else:  # a sum amid the points does no harm
        yield from ((n, _UNLIKE) for n in range(count - unlike, count))


def _judge_counts(numbers: Floats, rows: list[Row], labels: list[Cell]) -> Verdicts:
    """Counts and settings at the top of a table that has no header, and a mark at its end."""
    (a, b), rest, below = numbers[0].tolist(), numbers[1 : len(rows)], len(numbers) - 1
    end = "{} {}".format(*numbers[-1].tolist())
    if re.fullmatch(r"(-?9{3,}\.0) \1", end) or (end == "-1.0 -1.0" and rest[:-1].min() > 0):
        yield below, _UNLIKE
    yield from ((index, _UNLIKE) for index in range(_unlike_at_end(labels[::-1])))
    if not (a.is_integer() and len(rest)):
        return
    fractional = 2 * (rest % 1).any(axis=1).sum() >= len(rest)
    sizes = {a, b} == {below, len(rows[1].cells)} and len(rows[0].cells) == 2  # rows and columns
    sides = a + b == below and min(a, b) > 1 and rows[1].line > 2  # of an airfoil, under its name
    at, least = 0, 2 if fractional else max(below, 3)
    while at <= below and numbers[at, 0] >= least and numbers[at, 0] % 1 == 0:
        at += int(numbers[at, 0]) + 1  # from the count of one section to that of the next
    far = abs(numbers[0] - rest.mean(0)).max() > 3 * np.ptp(rest, 0).max()
    setting = far and b.is_integer() and min(a, b) > 0  # as in 1920 1080
    if (sizes and fractional and below > 2) or (sides and rest.max() < 2):
        yield 0, _COUNT
    elif sizes or sides or (below > 2 and (setting or at == len(numbers))):
        yield 0, _UNLIKE


def _is(kind: str, row: Floats, terms: Floats) -> bool:
    """Whether the row holds this statistic of the terms, as far as its digits go."""
    places = max(len(f"{number:.12f}".rstrip("0").partition(".")[2]) for number in row)
    for value in _values(kind, terms):
        size = np.ptp(terms, 0) if kind in ("middle", "mode", "min", "max") else abs(value)
        if (abs(row - value) - _ROUNDING * size <= 0.51 / 10**places).all():
            return True
    return False


def _values(kind: str, terms: Floats) -> list[Floats]:
    """The statistic of each column, in each of its usual definitions."""
    n = len(terms)
    if kind == "spread":
        whole, sample, rms = terms.std(0), terms.std(0, ddof=1), np.sqrt((terms**2).mean(0))
        return [whole, sample, whole**2, sample**2, sample / n**0.5, rms]
    if kind == "moment":
        scores = (terms - terms.mean(0)) / terms.std(0)
        skew, excess = (scores**3).mean(0), (scores**4).mean(0) - 3
        unbiased = ((n + 1) * excess + 6) * (n - 1) / ((n - 2) * (n - 3))
        return [skew, skew * (n * n - n) ** 0.5 / (n - 2), excess, excess + 3, unbiased]
    return [np.array([measure(column) for column in terms.T]) for measure in _MEASURES[kind]]


def _unlike_at_end(labels: list[Cell]) -> int:
    """How many labels at the end are less of a number than all before: 7, P7, a word, none."""
    ranks = [3 if is_number(c) else 2 if _DIGIT.search(str(c)) else c != "" for c in labels]
    cuts = (n for n in range(2, len(ranks)) if max(ranks[n:]) < min(ranks[:n]))
    return len(ranks) - next(cuts, len(ranks)) if len({*ranks}) > 1 else 0
