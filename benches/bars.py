"""Draws ratios as bars on a logarithmic scale, to the left where ours is the shorter time."""

import html
import math
from dataclasses import dataclass

from chart import label, line

ROW_HEIGHT, TOP = 17, 50
NAMES, WIDTH = 430, 880
FASTER, SLOWER = "#0072b2", "#d55e00"


@dataclass
class Bar:
    name: str
    ratio: float

    def text(self) -> str:
        """Two digits, which is all that the measurements bear."""
        if self.ratio < 0.1:
            return f"1/{float(f'{1 / self.ratio:.2g}'):,.0f}"
        return f"{self.ratio:.1f}" if self.ratio >= 1 else f"{self.ratio:.2f}"


def chart(title: str, bars: list[Bar]) -> str:
    logs = [0.0, *(math.log10(bar.ratio) for bar in bars)]
    low, high = min(logs), max(logs)

    def x(log: float) -> float:
        return NAMES + 90 + (WIDTH - NAMES - 135) * (log - low) / (high - low)

    height = TOP + ROW_HEIGHT * len(bars) + 10
    size = f'width="{WIDTH}" height="{height}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">',
        f'<rect {size} fill="#ffffff"/>',
        label(WIDTH / 2, 20, html.escape(f"{title}, on a logarithmic scale")),
        label(x(0), TOP - 8, "equal"),
    ]
    for index, (bar, log) in enumerate(zip(bars, logs[1:], strict=True)):
        y, end = TOP + ROW_HEIGHT * (index + 0.5), x(log)
        parts.append(label(NAMES, y + 4, html.escape(bar.name.replace("`", "")), "end"))
        parts.append(line([(x(0), y), (end, y)], FASTER if log < 0 else SLOWER, 11))
        parts.append(label(end + math.copysign(5, log), y + 4, bar.text(), "end" if log < 0 else "start"))
    return "\n".join([*parts, line([(x(0), TOP - 4), (x(0), height - 8)], "#000000", 1), "</svg>\n"])
