\\ The last DIGITS digits of a high tower of threes, by Newton's method on x = 3^x in the p-adic numbers.
\\ Prints the first twenty of them, and the milliseconds that they took.

fixed(p, n, seed) = {
  my(root = teichmuller(3 + O(p^n)), l = log((3 + O(p^n)) / root), x = seed, known = 8, y);
  root = root^(seed % 4);
  while(known < n,
    known = min(2 * known, n);
    x = lift(x) + O(p^known);
    y = root * exp(x * l);
    x -= (x - y) / (1 - y * l));
  Mod(lift(x), p^n);
}

n = eval(getenv("DIGITS"));
seed = 3;
for(i = 1, 60, seed = lift(Mod(3, 10^12)^seed));
gettime();
x = lift(chinese(fixed(2, n, seed), fixed(5, n, seed)));
print(x \ 10^(n - 20), " ", gettime());
quit;
