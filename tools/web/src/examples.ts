// The questions of the first screen.

export interface Example {
  title: string;
  source: string;
  /** What is shown of a long source. */
  gist?: string;
  isDrawn?: boolean;
}

export const EXAMPLES: Example[] = [
  { title: "A googolplex, plus one", source: "10^10^100 + 1" },
  { title: "How does Graham's number end?", source: "last_digits(graham, 100)" },
  { title: "The greatest number in three digits", source: "9^9^9" },
  { title: "Is 2^(100!) above (2^100)!?", source: "2^(100!) > (2^100)!" },
  { title: "How many zeros end (10^15)!?", source: "valuation((10^15)!, 10)" },
  { title: "The googolth Fibonacci number", source: "fib(googol)" },
  { title: "A record prime of 41 million digits", source: "2^136279841 - 1" },
  { title: "A Mersenne prime in six nodes", source: "2^43112609 - 1", isDrawn: true },
  { title: "Tell a giant from its neighbour", source: "x = 3^^^3; (x + 1)^2 - x^2 - 2*x" },
  { title: "What divides a googolplex less one?", source: "small_factors(googolplex - 1, 1000)" },
  { title: "Apply 2^x - 1 a googol times", source: "iterate(x -> 2^x - 1, googol, 6)" },
  {
    title: "The BB(6) champion's score",
    gist: "mxdys's machine, June 2025",
    source: `# mxdys's six-state machine. This formula was fitted to simulations, and is not itself published.
t = b -> 2^b - 1; l = 3; n = 7; b = 6
repeat 2 {
  a = orbit_sum(t, n, b) + 5*(n/3) + 2; b = iterate(t, n + 1, b)
  n = (2^(l + 2) - 1)*2^a - 1; l = l + a + 2
}
l + orbit_sum(t, n, b) + 5*(n/3) + 4 + 3*iterate(t, n + 1, b) + 16`,
  },
];
