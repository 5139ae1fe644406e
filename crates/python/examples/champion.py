"""The score of mxdys's six-state Turing machine of June 2025.

With t(b) = 2^b - 1, each round applies t a giant number of times, and that number's remainder by 3
chooses the next rule. The remainders, the bounds and the size are published. The score's formula is not:
it was fitted to plain simulations of the machine on small tapes.
"""

import giantnum
from giantnum import Int, iterate, orbit_sum, tower


def t(b: Int) -> Int:
    return 2**b - 1


left, n, b = Int(3), Int(7), Int(6)
remainders = []
while True:
    r = n % 3
    remainders.append(r)
    a = orbit_sum(t, n, b) + 5 * (n // 3) + 2 * r
    b = iterate(t, n + 1, b)
    if r != 1:
        break
    n, left = (2 ** (left + 2) - 1) * 2**a - 1, left + a + 2

score = left + a + 3 * b + 16
assert remainders == [1, 1, 2]
assert tower(tower(tower(10))) < score < tower(tower(tower(11)))
print(f"the score is about {giantnum.magnitude(score)}, and ends in {score % 10**20}")
