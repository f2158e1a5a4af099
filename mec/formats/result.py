"""The answer as JSON and as CSV. Numbers are written so that they read back exactly."""

from typing import Any

from mec.geometry.circle import Circle

_CSV_HEADER = "center_x,center_y,radius,count,method," + ",".join(
    f"support_{n},contact_{n}_x,contact_{n}_y" for n in (1, 2, 3)
)


def result_object(circle: Circle, count: int, method: str) -> dict[str, Any]:
    """What `mec solve --json` prints, for a scene of `count` shapes."""
    return {
        "center": list(map(float, circle.center)),
        "radius": float(circle.radius),
        "support": list(map(int, circle.support)),
        "contacts": [list(map(float, contact)) for contact in circle.contacts],
        "count": count,
        "method": method,
    }


def result_csv(circle: Circle, count: int, method: str) -> str:
    """A header and one row. The columns are the same however many shapes touch."""
    result = result_object(circle, count, method)
    cells = [*result["center"], result["radius"], count, method]
    for index, contact in zip(result["support"], result["contacts"], strict=True):
        cells += [index, *contact]
    cells += [""] * (_CSV_HEADER.count(",") + 1 - len(cells))
    return f"{_CSV_HEADER}\r\n{','.join(map(str, cells))}\r\n"
