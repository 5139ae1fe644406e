"""Draws the ratios of the `long` table by length."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

ROW = re.compile(r"\| (.*), 2\^([\d.]+) bits \|.*\| ([\d./]+) \| [\d.]+ × GMP")
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"]
PANEL_WIDTH, HEIGHT = 440, 410
LEFT, RIGHT, TOP, BOTTOM = 50, 420, 40, 290


@dataclass
class Work:
    """One kind of work, and its ratio at each binary logarithm of the length."""

    name: str
    ratios: dict[float, float] = field(default_factory=dict)

    def is_product(self) -> bool:
        return "product" in self.name or ("square" in self.name and "root" not in self.name)


def read(table: str) -> list[Work]:
    works: dict[str, Work] = {}
    for name, log, ratio in ROW.findall(table):
        works.setdefault(name, Work(name)).ratios[float(log)] = float(Fraction(ratio))
    return list(works.values())


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>'


def line(points: list[tuple[float, float]], colour: str, width: int = 2) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def panel(title: str, works: list[Work], highest: float) -> list[str]:
    logs = [log for work in works for log in work.ratios]
    first, last = min(logs), max(logs)

    def x(log: float) -> float:
        return LEFT + (RIGHT - LEFT) * (log - first) / (last - first)

    def y(ratio: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * ratio / highest

    parts = [label((LEFT + RIGHT) / 2, TOP - 18, title), label((LEFT + RIGHT) / 2, BOTTOM + 36, "bits")]
    for ratio in (fifths / 5 for fifths in range(int(5 * highest) + 1)):
        parts.append(line([(LEFT, y(ratio)), (RIGHT, y(ratio))], "#000000" if ratio == 1 else "#dddddd", 1))
        parts.append(label(LEFT - 6, y(ratio) + 4, "GMP" if ratio == 1 else f"{ratio:g}", "end"))
    parts += [label(x(log), BOTTOM + 18, f"2^{log}") for log in range(int(first), int(last) + 1, 2)]
    for index, work in enumerate(works):
        colour = COLOURS[index % len(COLOURS)]
        points = [(x(log), y(ratio)) for log, ratio in work.ratios.items()]
        parts.append(line(points, colour))
        parts += [f'<circle cx="{cx:.1f}" cy="{cy:.1f}" r="2.5" fill="{colour}"/>' for cx, cy in points]
        key_x, key_y = LEFT + 190 * (index % 2), BOTTOM + 58 + 18 * (index // 2)
        parts.append(line([(key_x, key_y), (key_x + 20, key_y)], colour))
        parts.append(label(key_x + 26, key_y + 4, work.name, "start"))
    return parts


def chart(works: list[Work]) -> str:
    highest = max(1.0, *(ratio for work in works for ratio in work.ratios.values()))
    products = [work for work in works if work.is_product()]
    others = [work for work in works if not work.is_product()]
    size = f'width="{2 * PANEL_WIDTH}" height="{HEIGHT}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">',
        f'<rect {size} fill="#ffffff"/>',
        *panel("Products: time over GMP's", products, highest),
        f'<g transform="translate({PANEL_WIDTH})">',
        *panel("What rests on them: time over GMP's", others, highest),
        "</g></svg>\n",
    ]
    return "\n".join(parts)
