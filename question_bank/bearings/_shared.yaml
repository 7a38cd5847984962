# Bearing life after ISO 281. Rows with names like A1 are made up.
format: 1
symbols: {eta_c: '\eta_\mathrm{c}', L_sys: 'L_\mathrm{sys}'}
tables:
  viscosity_bands:
    columns: [kappa, q, K_ball, K_roller]
    rows:
      - [0.1, 0.054381, 2.2649, 1.3993]
      - [0.4, 0.19087, 1.9987, 1.2348]
      - [1, 0.071739, 1.9987, 1.2348]
  load_factors:
    file: load-factors.csv
    across: true
    headings: {q: '$f_0 F_\mathrm{a}/C_0$'}
    caption:
      en: $P = F_r$ if $F_\mathrm{a}/F_r \le e$, and otherwise $P = 0.56 F_r + Y F_\mathrm{a}$. Interpolate linearly.
      sv: $P = F_r$ om $F_\mathrm{a}/F_r \le e$, annars $P = 0,56 F_r + Y F_\mathrm{a}$. Interpolera linjärt.
      nl: $P = F_r$ als $F_\mathrm{a}/F_r \le e$, en anders $P = 0,56 F_r + Y F_\mathrm{a}$. Interpoleer lineair.
  deep_groove:
    file: deep-groove.csv
    headings: {bearing: {en: Bearing, sv: Lager, nl: Lager}}
formulas:
  band: {of: [kappa], is: "round_down(kappa, viscosity_bands.kappa)"}
  film:
    of: [kappa, K]
    is: K / kappa^lookup(band(kappa), viscosity_bands.kappa, viscosity_bands.q)
  ball_curve:
    of: [kappa, x]
    is: >
      0.1 * max(0.1, 1 - x^(1/3)
      * (2.5671 - film(kappa, lookup(band(kappa), viscosity_bands.kappa, viscosity_bands.K_ball)))^0.83)^-9.3
  roller_curve:
    of: [kappa, x]
    is: >
      0.1 * max(0.1, 1 - x^0.4
      * (1.5859 - film(kappa, lookup(band(kappa), viscosity_bands.kappa, viscosity_bands.K_roller))))^-9.185
  ball_factor: {of: [kappa, x], is: "min(50, ball_curve(kappa, x))"}
  roller_factor: {of: [kappa, x], is: "min(50, roller_curve(kappa, x))"}
  ball_life: {of: [a, C, P], is: a * (C / P)^3, unit: Mrev}
  roller_life: {of: [a, C, P], is: a * (C / P)^(10/3), unit: Mrev}
  set_life: {of: [R, L_A, L_B], is: (ln(R) / (ln(0.9) * (L_A^-1.5 + L_B^-1.5)))^(2/3)}
  rated_viscosity:
    of: {n: rpm, d_m: mm}
    is: 45000 * n^-0.83 * d_m^-0.5 if n < 1000 else 4500 / sqrt(n * d_m)
    unit: mm^2/s
plots:
  ball_chart:
    width: 125 mm
    height: 64 mm
    x: {name: x, from: 0.01, to: 2, log: true, label: '$\eta_\mathrm{c} P_\mathrm{u}/P$'}
    y: {from: 0.1, to: 50, log: true, label: '$a_\mathrm{ISO}$'}
    curves:
      - {y: "ball_curve(k, x)", for: {k: [0.2, 0.3, 0.4, 0.6, 1, 4]}, label: "{{ k }}"}
    caption:
      en: The life factor $a_\mathrm{ISO}$ for ball bearings. The number at each curve is $\kappa$.
      sv: Livslängdsfaktorn $a_\mathrm{ISO}$ för kullager. Talet vid varje kurva är $\kappa$.
      nl: De levensduurfactor $a_\mathrm{ISO}$ voor kogellagers. Het getal bij elke kromme is $\kappa$.
  roller_chart:
    width: 125 mm
    height: 64 mm
    x: {name: x, from: 0.05, to: 2, log: true, label: '$\eta_\mathrm{c} P_\mathrm{u}/P$'}
    y: {from: 0.1, to: 10, log: true, label: '$a_\mathrm{ISO}$'}
    curves:
      - {y: "roller_curve(k, x)", for: {k: [0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 4]}, label: "{{ k }}"}
    caption:
      en: The life factor $a_\mathrm{ISO}$ for roller bearings. The number at each curve is $\kappa$.
      sv: Livslängdsfaktorn $a_\mathrm{ISO}$ för rullager. Talet vid varje kurva är $\kappa$.
      nl: De levensduurfactor $a_\mathrm{ISO}$ voor rollagers. Het getal bij elke kromme is $\kappa$.
