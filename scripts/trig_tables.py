#!/usr/bin/python3
"""Print src/core/kernel/trig_tables.h: Chebyshev fits for the kernels' elementary functions."""
from typing import Callable, Sequence

import mpmath as mp

mp.mp.dps = 50


def array(name: str, coefficients: Sequence[mp.mpf], step: int = 2) -> str:
    rows = "".join(f"    {float(c).hex()}, /* x^{step * k} */\n"
                   for k, c in enumerate(coefficients))
    return f"static const double {name}[] = {{\n{rows}}};\n"


def table(name: str, meaning: str, tail: Callable[[mp.mpf], mp.mpf], limit: mp.mpf,
          terms: int) -> str:
    """Fit tail(x) as a polynomial in x^2 for |x| <= limit."""
    fit, error = mp.chebyfit(lambda q: tail(mp.sqrt(q)), [1e-20, limit**2], terms, error=True)
    return (f"/* {meaning}, within {mp.nstr(error, 2)} before rounding. */\n"
            + array(name, fit[::-1]))


def half_tangent(above: int, below: int) -> str:
    """Interpolate P / Q, with that many terms in x^2, at Chebyshev nodes."""
    count = above + below - 1
    nodes = [mp.pi * mp.sin(mp.pi / 2 * (i + 0.5) / count) for i in range(count)]
    ratios = [mp.tan(x / 2) * (mp.pi**2 - x * x) / x for x in nodes]
    rows = [[x**(2 * k) for k in range(above)] + [-ratio * x**(2 * k) for k in range(1, below)]
            for x, ratio in zip(nodes, ratios)]
    solution = list(mp.lu_solve(mp.matrix(rows), mp.matrix(ratios)))
    p, q = solution[:above], [mp.mpf(1)] + solution[above:]
    error = max(abs(x - 2 * mp.atan2(x * mp.polyval(p[::-1], x * x),
                                     (mp.pi**2 - x * x) * mp.polyval(q[::-1], x * x)))
                for x in mp.linspace(0, mp.pi, 500))
    return (f"/* tan(x/2) = x P / ((pi^2 - x^2) Q) up to pi, within {mp.nstr(error, 2)} in x before"
            " rounding. */\n" + array("HALF_TANGENT_P", p) + array("HALF_TANGENT_Q", q))


def exponential_tail(terms: int) -> str:
    """Fit (e^x - 1 - x) / x^2 as a polynomial in x."""
    fit, error = mp.chebyfit(lambda x: mp.hyp1f1(1, 3, x) / 2, [-0.35, 0.35], terms, error=True)
    return (f"/* (e^x - 1 - x) / x^2 up to 0.35, within {mp.nstr(error, 2)} before rounding. */\n"
            + array("EXPONENTIAL_TAIL", fit[::-1], 1))


def sphere_term(x: mp.mpf) -> mp.mpf:
    """q / phi of core/conformal.h."""
    north, south = mp.sinc(mp.pi / 4 - x / 2), mp.sinc(mp.pi / 4 + x / 2)
    return (north - south) / (north + south) / x


def main() -> None:
    print("/* Written by scripts/trig_tables.py. */\n#ifndef MS_TRIG_TABLES_H\n"
          "#define MS_TRIG_TABLES_H\n\n/* clang-format off */")
    print(half_tangent(5, 4))
    print(table("SPHERE_Q", "q / x of core/conformal.h on a sphere, up to pi/2",
                sphere_term, mp.pi / 2, 10))
    print(table("ARCTANGENT_TAIL", "(atan x - x) / x^3 up to tan(pi/8)",
                lambda x: (mp.atan(x) - x) / x**3, mp.tan(mp.pi / 8), 12))
    print(table("ATANH_TAIL", "(atanh x - x) / x^3 up to 0.21",
                lambda x: (mp.atanh(x) - x) / x**3, mp.mpf("0.21"), 8))
    print(exponential_tail(11), end="")
    print("/* clang-format on */\n\n#endif")


if __name__ == "__main__":
    main()
