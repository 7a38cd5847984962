format: 1
symbols: {Phi: '\Phi'}
tables:
  threads:
    file: threads.csv
    headings: {thread: {en: Thread, sv: Gänga, nl: Schroefdraad}}
    caption:
      en: Use $A_s = \pi (d_1 + d_2)^2/16$ and $M = F_0 (0.16 P + 0.58 \mu d_2 + \mu r_m)$, with $r_m = (d_w + d_h)/4$.
      sv: Använd $A_s = \pi (d_1 + d_2)^2/16$ och $M = F_0 (0,16 P + 0,58 \mu d_2 + \mu r_m)$, där $r_m = (d_w + d_h)/4$.
      nl: Gebruik $A_s = \pi (d_1 + d_2)^2/16$ en $M = F_0 (0,16 P + 0,58 \mu d_2 + \mu r_m)$, met $r_m = (d_w + d_h)/4$.
formulas:
  stress_area: {of: [d_1, d_2], is: pi * (d_1 + d_2)^2 / 16}
  head_radius: {of: [d_w, d_h], is: (d_w + d_h) / 4}
  torque_arm: {of: [mu, P, d_2, r_m], is: 0.16 * P + 0.58 * mu * d_2 + mu * r_m}
