format: 1
title: {en: Bearing with a duty cycle, sv: Lager med varierande last, nl: Lager met een belastingscyclus}
tags: [bearings]
use: _shared.yaml
skip_close_calls: true
given:
  bearing: {row_of: deep_groove}
  F_r: {from: 5, to: 13, step: 0.1, unit: kN}
  F_a1: {from: 1.5, to: 4.5, step: 0.1, unit: kN}
  F_a2: {from: 5, to: 9, step: 0.25, unit: kN}
  U_1: {from: 0.2, to: 0.8, step: 0.1}
  kappa: 1
  eta_c: 0.5
require:
  - F_a2 / F_r > e_2
plots:
  cycle:
    width: 90 mm
    height: 38 mm
    x: {from: 0, to: 1, label: {en: Share of the time, sv: Andel av tiden, nl: Deel van de tijd}}
    y: {unit: kN, label: '$F_\mathrm{a}$'}
    curves:
      - {points: [[0, F_a1], [U_1, F_a1], [U_1, F_a2], [1, F_a2]], fill: true}
    marks:
      - {at: [U_1 / 2, F_a1], label: $F_a1$}
      - {at: [(1 + U_1) / 2, F_a2], label: $F_a2$}
text:
  en: |
    A deep-groove ball bearing of type {{ bearing }} turns at a steady 800 rpm under the radial load $F_r$. The axial
    load is $F_a1$ for the share $U_1$ of the time, and $F_a2$ for the rest.
  sv: |
    Ett spårkullager av typ {{ bearing }} roterar med konstant 800 r/min under radiallasten $F_r$. Axiallasten är $F_a1$
    under andelen $U_1$ av tiden och $F_a2$ under resten.
  nl: |
    Een groefkogellager van het type {{ bearing }} draait met constant 800 omw/min onder de radiale belasting $F_r$. De
    axiale belasting is $F_a1$ gedurende het deel $U_1$ van de tijd, en $F_a2$ gedurende de rest.
data: [F_r, F_a1, F_a2, U_1, kappa, eta_c]
figure:
  file: deep-groove.svg
  width: 58 mm
  alt:
    en: A shaft in a ball bearing, with a radial and an axial force.
    sv: En axel i ett kullager, med en radiell och en axiell kraft.
    nl: Een as in een kogellager, met een radiale en een axiale kracht.
show: [cycle, deep_groove, load_factors, ball_chart]
solution:
  - say:
      en: The relative axial load decides $e$ and $Y$.
      sv: Den relativa axiallasten bestämmer $e$ och $Y$.
      nl: De relatieve axiale belasting bepaalt $e$ en $Y$.
    let: q_1 = f_0 * F_a1 / C_0
  - let: e_1 = interpolate(q_1, load_factors.q, load_factors.e)
  - let: P_1 = F_r if F_a1 / F_r <= e_1 else 0.56 * F_r + interpolate(q_1, load_factors.q, load_factors.Y) * F_a1
    unit: kN
  - say:
      en: Enter the chart at this value, and read off the curve for $kappa$ = {{ kappa }}.
      sv: Gå in i diagrammet vid detta värde och läs av på kurvan för $kappa$ = {{ kappa }}.
      nl: Zoek deze waarde op in de grafiek en lees af op de kromme voor $kappa$ = {{ kappa }}.
    let: x_1 = eta_c * P_u / P_1
  - {let: "a_1 = ball_factor(kappa, x_1)", read: true, digits: 3}
  - say:
      en: The life exponent of a ball bearing is 3.
      sv: Livslängdsexponenten för kullager är 3.
      nl: De levensduurexponent van een kogellager is 3.
    let: L_1 = ball_life(a_1, C, P_1)
    unit: Mrev
  - say:
      en: Work the higher axial load in the same way.
      sv: Gör på samma sätt med den högre axiallasten.
      nl: Werk de hogere axiale belasting op dezelfde manier uit.
    let: q_2 = f_0 * F_a2 / C_0
  - let: e_2 = interpolate(q_2, load_factors.q, load_factors.e)
  - let: P_2 = F_r if F_a2 / F_r <= e_2 else 0.56 * F_r + interpolate(q_2, load_factors.q, load_factors.Y) * F_a2
    unit: kN
  - let: x_2 = eta_c * P_u / P_2
  - {let: "a_2 = ball_factor(kappa, x_2)", read: true, digits: 3}
  - let: L_2 = ball_life(a_2, C, P_2)
    unit: Mrev
  - say:
      en: Each load uses up its own share of the life, and the damage adds up (Palmgren–Miner).
      sv: Varje last förbrukar sin andel av livslängden, och delskadorna adderas (Palmgren–Miner).
      nl: Elke belasting verbruikt haar eigen deel van de levensduur, en de schade telt op (Palmgren–Miner).
    let: L = 1 / (U_1 / L_1 + (1 - U_1) / L_2)
    unit: Mrev
parts:
  - ask:
      en: For each load alone, find the equivalent load $P$, the life factor $a$, and the life in millions of revolutions.
      sv: Bestäm för varje last för sig den ekvivalenta lasten $P$, livslängdsfaktorn $a$ och livslängden i miljoner varv.
      nl: Bepaal voor elke belasting apart de equivalente belasting $P$, de levensduurfactor $a$ en de levensduur in miljoenen omwentelingen.
    points: 6
    boxes:
      - P_1
      - a_1
      - answer: L_1
        tolerance: 2%
        mistakes:
          - let: L_1 = ball_life(1, C, P_1)
            say:
              en: This is the basic rating life. Multiply it by the life factor.
              sv: Det här är den nominella livslängden. Multiplicera med livslängdsfaktorn.
              nl: Dit is de nominale levensduur. Vermenigvuldig die met de levensduurfactor.
            credit: 0.5
      - answer: P_2
        mistakes:
          - let: P_2 = F_r
            say:
              en: The axial load counts here, since $F_a2/F_r > e$.
              sv: Här måste axiallasten tas med, eftersom $F_a2/F_r > e$.
              nl: De axiale belasting telt hier mee, want $F_a2/F_r > e$.
      - a_2
      - {answer: L_2, tolerance: 2%}
  - ask:
      en: Find the life $L$ under the whole cycle.
      sv: Bestäm livslängden $L$ för hela lastcykeln.
      nl: Bepaal de levensduur $L$ onder de hele cyclus.
    answer: L
    points: 4
    tolerance: 2%
    mistakes:
      - let: L = U_1 * L_1 + (1 - U_1) * L_2
        say:
          en: You averaged the lives. It is the damage, $U/L$, that adds up.
          sv: Du har tagit medelvärdet av livslängderna. Det är delskadorna, $U/L$, som adderas.
          nl: Je hebt de levensduren gemiddeld. Het is de schade, $U/L$, die optelt.
        credit: 0.25
examples:
  - set: {bearing: 6210, F_r: 10 kN, F_a1: 3 kN, F_a2: 6 kN, a_1: 1.1, a_2: 0.9, U_1: 0.5}
    expect: {P_1: 10000 N, P_2: 12434.5 N, L_1: 56.1713 Mrev, L_2: 23.9045 Mrev, L: 33.5369 Mrev}
  - set: {bearing: 6210, F_r: 10 kN, F_a1: 3 kN, F_a2: 6 kN}
    expect: {a_1: 1.12, a_2: 0.93}
