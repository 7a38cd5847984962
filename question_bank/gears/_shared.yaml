format: 1
formulas:
  inv: {of: [angle], is: tan(angle) - angle, symbol: inv}
  shift_sum:
    of: [alpha_w, alpha_0, z_1, z_2]
    is: (z_1 + z_2) * (inv(alpha_w) - inv(alpha_0)) / (2 * tan(alpha_0))
  undercut_limit: {of: [z, alpha_0], is: 1 - z * sin(alpha_0)^2 / 2}
  tip_thickness:   # in modules
    of: [x, z, alpha_0]
    is: >
      (z + 2 + 2 * x) * ((pi / 2 + 2 * x * tan(alpha_0)) / z + inv(alpha_0)
      - inv(acos(z * cos(alpha_0) / (z + 2 + 2 * x))))
  pointed_limit: {of: [z, alpha_0], is: "root(tip_thickness(x, z, alpha_0) == 0.2, x, 0, 3)"}
