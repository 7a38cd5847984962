format: 1
formulas:
  equivalent_moment: {of: [M, T], is: sqrt(M^2 + 0.75 * T^2)}
