#!/usr/bin/python3
"""Print src/core/kernel/trig_tables.h: Chebyshev fits for the kernels' sine, cosine and atan."""
from typing import Callable

import mpmath as mp

mp.mp.dps = 50


def table(name: str, meaning: str, tail: Callable[[mp.mpf], mp.mpf], limit: mp.mpf,
          terms: int) -> str:
    """Fit tail(x) as a polynomial in x^2 for |x| <= limit."""
    fit, error = mp.chebyfit(lambda q: tail(mp.sqrt(q)), [1e-20, limit**2], terms, error=True)
    rows = "".join(f"    {float(c).hex()}, /* x^{2 * k} */\n" for k, c in enumerate(fit[::-1]))
    return (f"/* {meaning}, within {mp.nstr(error, 2)} before rounding. */\n"
            f"static const double {name}[] = {{\n{rows}}};\n")


def main() -> None:
    print("/* Written by scripts/trig_tables.py. */\n#ifndef MS_TRIG_TABLES_H\n"
          "#define MS_TRIG_TABLES_H\n\n/* clang-format off */")
    print(table("SINE_TAIL", "(sin x - x) / x^3 up to pi/4",
                lambda x: (mp.sin(x) - x) / x**3, mp.pi / 4, 6))
    print(table("COSINE_TAIL", "(cos x - 1 + x^2/2) / x^4 up to pi/4",
                lambda x: mp.hyper([1], [2.5, 3], -x * x / 4) / 24, mp.pi / 4, 6))
    print(table("ARCTANGENT_TAIL", "(atan x - x) / x^3 up to tan(pi/8)",
                lambda x: (mp.atan(x) - x) / x**3, mp.tan(mp.pi / 8), 12), end="")
    print("/* clang-format on */\n\n#endif")


if __name__ == "__main__":
    main()
