format: 1
title: {en: A higher axial load, sv: Högre axiallast, nl: Een hogere axiale belasting}
tags: [bearings]
use: _shared.yaml
skip_close_calls: true
given:
  bearing: {row_of: deep_groove}
  F_r: {from: 5, to: 13, step: 0.1, unit: kN}
  F_a1: {from: 1.5, to: 4.5, step: 0.1, unit: kN}
  F_a2: {from: 5, to: 9, step: 0.25, unit: kN}
  kappa: 1
  eta_c: 0.5
require:
  - F_a2 / F_r > e_2
text:
  en: |
    A deep-groove ball bearing of type {{ bearing }} turns at 800 rpm under the radial load $F_r$. It was chosen for the
    axial load $F_a1$, but measurements in service show that the axial load is $F_a2$.
  sv: |
    Ett spårkullager av typ {{ bearing }} roterar med 800 r/min under radiallasten $F_r$. Det valdes för axiallasten
    $F_a1$, men mätningar i drift visar att axiallasten är $F_a2$.
  nl: |
    Een groefkogellager van het type {{ bearing }} draait met 800 omw/min onder de radiale belasting $F_r$. Het is gekozen
    voor de axiale belasting $F_a1$, maar metingen in bedrijf wijzen uit dat de axiale belasting $F_a2$ is.
data: [F_r, F_a1, F_a2, kappa, eta_c]
figure:
  file: deep-groove.svg
  alt:
    en: A shaft in a ball bearing, with a radial and an axial force.
    sv: En axel i ett kullager, med en radiell och en axiell kraft.
    nl: Een as in een kogellager, met een radiale en een axiale kracht.
show: [deep_groove, load_factors, ball_chart]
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
parts:
  - ask:
      en: For $F_a1$, find the equivalent load $P_1$, the life factor $a_1$, and the life $L_1$ in millions of revolutions.
      sv: Bestäm för $F_a1$ den ekvivalenta lasten $P_1$, livslängdsfaktorn $a_1$ och livslängden $L_1$ i miljoner varv.
      nl: Bepaal voor $F_a1$ de equivalente belasting $P_1$, de levensduurfactor $a_1$ en de levensduur $L_1$ in miljoenen omwentelingen.
    boxes:
      - {answer: P_1, points: 1}
      - {answer: a_1, points: 1}
      - answer: L_1
        points: 1
        tolerance: 2%
        mistakes:
          - let: L_1 = ball_life(1, C, P_1)
            say:
              en: This is the basic rating life. Multiply it by the life factor.
              sv: Det här är den nominella livslängden. Multiplicera med livslängdsfaktorn.
              nl: Dit is de nominale levensduur. Vermenigvuldig die met de levensduurfactor.
            credit: 0.5
  - ask:
      en: Find $P_2$, $a_2$ and $L_2$ for $F_a2$.
      sv: Bestäm $P_2$, $a_2$ och $L_2$ för $F_a2$.
      nl: Bepaal $P_2$, $a_2$ en $L_2$ voor $F_a2$.
    boxes:
      - answer: P_2
        points: 1
        mistakes:
          - let: P_2 = F_r
            say:
              en: The axial load counts here, since $F_a2/F_r > e$.
              sv: Här måste axiallasten tas med, eftersom $F_a2/F_r > e$.
              nl: De axiale belasting telt hier mee, want $F_a2/F_r > e$.
      - {answer: a_2, points: 0.5}
      - {answer: L_2, points: 0.5, tolerance: 2%}
examples:
  - set: {bearing: 6210, F_r: 10 kN, F_a1: 3 kN, F_a2: 6 kN, a_1: 1.1, a_2: 0.9}
    expect: {P_1: 10000 N, P_2: 12434.5 N, L_1: 56.1713 Mrev, L_2: 23.9045 Mrev}
  - set: {bearing: 6210, F_r: 10 kN, F_a1: 3 kN, F_a2: 6 kN}
    expect: {a_1: 1.12, a_2: 0.93}
