format: 1
title: {en: Countershaft, sv: Mellanaxel, nl: Tussenas}
tags: [bearings]
use: _shared.yaml
skip_close_calls: true
tables:
  self_aligning:
    columns: ["bearing [text]", "d [mm]", "D [mm]", "C [kN]", "P_u [kN]", e, Y_1, Y_2]
    rows:
      - [A1, 55, 100, 27.5, 0.54, 0.2, 3.2, 4.9]
      - [1212, 60, 110, 31.2, 0.62, 0.19, 3.3, 5.1]
      - [A2, 65, 120, 35, 0.72, 0.18, 3.5, 5.4]
    headings: {bearing: {en: Bearing, sv: Lager, nl: Lager}}
    caption:
      en: $P = F_\mathrm{r} + Y_1 F_a$ if $F_a/F_\mathrm{r} \le e$, and otherwise $P = 0.65 F_\mathrm{r} + Y_2 F_a$.
      sv: $P = F_\mathrm{r} + Y_1 F_a$ om $F_a/F_\mathrm{r} \le e$, annars $P = 0,65 F_\mathrm{r} + Y_2 F_a$.
      nl: $P = F_\mathrm{r} + Y_1 F_a$ als $F_a/F_\mathrm{r} \le e$, en anders $P = 0,65 F_\mathrm{r} + Y_2 F_a$.
given:
  bearing: {row_of: self_aligning}
  a: {from: 0.15, to: 0.3, step: 0.05, unit: m}
  b: {from: 0.6, to: 1, step: 0.1, unit: m}
  c: {from: 0.15, to: 0.3, step: 0.05, unit: m}
  F_vx: {from: 900, to: 2000, step: 100, unit: N}
  F_hx: {from: 1200, to: 2600, step: 100, unit: N}
  F_vz: {from: 100, to: 400, step: 50, unit: N}
  F_hz: {from: 100, to: 400, step: 50, unit: N}
  R: {one_of: [0.95, 0.96, 0.98, 0.99]}
  kappa: 1
  eta_c: 0.5
text:
  en: |
    A countershaft turns at 1500 rpm in two self-aligning ball bearings of type {{ bearing }}. Its two overhung gears
    carry opposed radial forces, and axial forces that point the same way. Bearing A takes all the axial load.
    Neglect the moments of the axial forces.
  sv: |
    En mellanaxel roterar med 1500 r/min i två sfäriska kullager av typ {{ bearing }}. De två överhängande kugghjulen
    belastas av motriktade radialkrafter och av axialkrafter åt samma håll. Lager A tar upp hela axiallasten.
    Försumma axialkrafternas moment.
  nl: |
    Een tussenas draait met 1500 omw/min in twee zich instellende kogellagers van het type {{ bearing }}. Op de twee
    overhangende tandwielen werken tegengestelde radiale krachten en gelijkgerichte axiale krachten. Lager A neemt de
    hele axiale belasting op. Verwaarloos de momenten van de axiale krachten.
data: [a, b, c, kappa, F_vx, F_hx, F_vz, F_hz, eta_c]
figure:
  file: countershaft.svg
  alt:
    en: 'From the left: a gear with $F_vx$ downward, the distance $a$, bearing A, $b$, bearing B, $c$, and a gear with $F_hx$ upward. $F_vz$ and $F_hz$ are axial.'
    sv: 'Från vänster: ett hjul med $F_vx$ nedåt, avståndet $a$, lager A, $b$, lager B, $c$ och ett hjul med $F_hx$ uppåt. $F_vz$ och $F_hz$ är axiella.'
    nl: 'Van links: een wiel met $F_vx$ omlaag, de afstand $a$, lager A, $b$, lager B, $c$ en een wiel met $F_hx$ omhoog. $F_vz$ en $F_hz$ zijn axiaal.'
show: [self_aligning, ball_chart]
solution:
  - say:
      en: Moments about B, then about A, give the radial loads. The gear forces are opposed, so their moments add.
      sv: Momentjämvikt kring B och sedan kring A ger radiallasterna. Kuggkrafterna är motriktade, så momenten samverkar.
      nl: Momenten om B en daarna om A geven de radiale belastingen. De tandkrachten zijn tegengesteld, dus hun momenten tellen op.
    let: F_rA = (F_vx * (a + b) + F_hx * c) / b
    unit: N
  - let: F_rB = (F_vx * a + F_hx * (b + c)) / b
    unit: N
  - say: {en: Bearing A takes both axial forces., sv: Lager A tar upp båda axialkrafterna., nl: Lager A neemt beide axiale krachten op.}
    let: F_a = F_vz + F_hz
    unit: N
  - let: P_A = F_rA + Y_1 * F_a if F_a / F_rA <= e else 0.65 * F_rA + Y_2 * F_a
    unit: N
  - say: {en: Bearing B has no axial load., sv: Lager B har ingen axiallast., nl: Lager B wordt niet axiaal belast.}
    let: P_B = F_rB
    unit: N
  - say:
      en: Enter the chart at these values, and read off the curve for $kappa$ = {{ kappa }}.
      sv: Gå in i diagrammet vid dessa värden och läs av på kurvan för $kappa$ = {{ kappa }}.
      nl: Zoek deze waarden op in de grafiek en lees af op de kromme voor $kappa$ = {{ kappa }}.
    let: x_A = eta_c * P_u / P_A
  - let: x_B = eta_c * P_u / P_B
  - {let: "a_A = ball_factor(kappa, x_A)", read: true, digits: 3}
  - {let: "a_B = ball_factor(kappa, x_B)", read: true, digits: 3}
  - say:
      en: The life exponent of a ball bearing is 3.
      sv: Livslängdsexponenten för kullager är 3.
      nl: De levensduurexponent van een kogellager is 3.
    let: L_A = ball_life(a_A, C, P_A)
    unit: Mrev
  - let: L_B = ball_life(a_B, C, P_B)
    unit: Mrev
  - say:
      en: The shaft survives only if both bearings do, so their reliabilities multiply. Each is 0.9 at its rated life.
      sv: Axeln klarar sig bara om båda lagren gör det, så tillförlitligheterna multipliceras. Var och en är 0,9 vid lagrets nominella livslängd.
      nl: De as haalt het alleen als beide lagers het halen, dus de betrouwbaarheden worden vermenigvuldigd. Elk is 0,9 bij de nominale levensduur.
    let: L_sys = set_life(R, L_A, L_B)
    unit: Mrev
parts:
  - ask:
      en: Find the equivalent bearing loads $P_A$ and $P_B$.
      sv: Bestäm de ekvivalenta lagerlasterna $P_A$ och $P_B$.
      nl: Bepaal de equivalente lagerbelastingen $P_A$ en $P_B$.
    boxes:
      - answer: P_A
        points: 2.5
        mistakes:
          - let: P_A = F_rA
            say:
              en: You left out the axial load, which a self-aligning bearing always feels.
              sv: Du har inte tagit med axiallasten, som alltid påverkar ett sfäriskt kullager.
              nl: Je hebt de axiale belasting weggelaten; die telt bij een zich instellend lager altijd mee.
            credit: 0.4
      - answer: P_B
        points: 1.5
        mistakes:
          - let: F_rB = (F_hx * (b + c) - F_vx * a) / b
            say:
              en: The radial forces are opposed, so their moments about A add.
              sv: Radialkrafterna är motriktade, så deras moment kring A samverkar.
              nl: De radiale krachten zijn tegengesteld, dus hun momenten om A tellen op.
            credit: 0.5
  - ask:
      en: Read the life factors $a_A$ and $a_B$ from the chart, and find the lives $L_A$ and $L_B$ in millions of revolutions.
      sv: Läs av livslängdsfaktorerna $a_A$ och $a_B$ i diagrammet och bestäm livslängderna $L_A$ och $L_B$ i miljoner varv.
      nl: Lees de levensduurfactoren $a_A$ en $a_B$ af en bepaal de levensduren $L_A$ en $L_B$ in miljoenen omwentelingen.
    boxes:
      - {answer: a_A, points: 0.5}
      - {answer: a_B, points: 0.5}
      - {answer: L_A, points: 1, tolerance: 2%}
      - {answer: L_B, points: 1, tolerance: 2%}
  - ask:
      en: Find the life $L_sys$ that the pair reaches with the reliability {{ R.named }}. The Weibull exponent is 1.5.
      sv: Bestäm den livslängd $L_sys$ som lagerparet når med tillförlitligheten {{ R.named }}. Weibullexponenten är 1,5.
      nl: Bepaal de levensduur $L_sys$ die het lagerpaar haalt met betrouwbaarheid {{ R.named }}. De Weibull-exponent is 1,5.
    answer: L_sys
    points: 3
    tolerance: 2%
    mistakes:
      - let: R = 0.9
        say:
          en: This is the life at 90 % reliability.
          sv: Det här är livslängden vid 90 % tillförlitlighet.
          nl: Dit is de levensduur bij 90 % betrouwbaarheid.
        credit: 0.5
examples:
  - set: {bearing: 1212, a: 0.2 m, b: 0.8 m, c: 0.2 m, F_vx: 1000 N, F_hx: 1500 N, F_vz: 100 N, F_hz: 100 N,
          a_A: 3.5, a_B: 3.8, R: 0.99}
    expect: {P_A: 2285 N, P_B: 2125 N, L_A: 8909.91 Mrev, L_B: 12027.4 Mrev, L_sys: 1338.86 Mrev}
  - set: {bearing: 1212, P_A: 2285 N, P_B: 2125 N}
    expect: {a_A: 3.69, a_B: 4.1}
