format: 1
title: {en: Upgrading a bearing pair, sv: Uppgradering av en lagring, nl: Een lagering verbeteren}
tags: [bearings]
use: _shared.yaml
symbols: {L_need: 'L_\mathrm{B}^{*}', L_new: "L_\\mathrm{B}'", a_new: a}
skip_close_calls: true
tables:
  rollers:
    file: spherical-rollers.csv
    headings: {bearing: {en: Bearing, sv: Lager, nl: Lager}}
    caption:
      en: $P = F_rB + Y_1 F_a$ if $F_a/F_rB \le e$, and otherwise $P = 0.67 F_rB + Y_2 F_a$.
      sv: $P = F_rB + Y_1 F_a$ om $F_a/F_rB \le e$, annars $P = 0,67 F_rB + Y_2 F_a$.
      nl: $P = F_rB + Y_1 F_a$ als $F_a/F_rB \le e$, en anders $P = 0,67 F_rB + Y_2 F_a$.
given:
  L_A: {from: 60, to: 140, step: 1, unit: Mrev}
  L_B: {from: 7, to: 18, step: 0.5, unit: Mrev}
  R: {one_of: [0.92, 0.95, 0.97, 0.98]}
  k: {one_of: [3, 4, 5]}
  F_r: {from: 1800, to: 3200, step: 100, unit: N}
  F_a: {from: 1200, to: 2800, step: 100, unit: N}
  l_1: {one_of: [30, 35, 40], unit: mm}
  l_2: {from: 45, to: 75, step: 5, unit: mm}
  d_B: {one_of: [25, 30, 35], unit: mm}
  n: 1000 rpm
  nu: 10 mm^2/s
  eta_c: 0.55
require:
  - k * L_sys < 0.87 * L_A * (ln(R) / ln(0.9))^(2/3)
  - L_new >= L_need
text:
  en: |
    A shaft turns at the speed $n$ in the bearings A and B, whose lives at 90 % reliability are $L_A$ and $L_B$. The
    radial force $F_r$ acts on its overhang, and B takes the axial force $F_a$. B, of bore $d_B$, is to be replaced by a
    spherical roller bearing. The Weibull exponent is 1.5. The oil has the viscosity $nu$, and $kappa = nu / nu_1$, where
    $nu_1 = 4500/\sqrt{n\,d_m}$ in mm²/s, with $n$ in rpm and the mean diameter $d_m$ in mm.
  sv: |
    En axel roterar med varvtalet $n$ i lagren A och B, vars livslängder vid 90 % tillförlitlighet är $L_A$ och $L_B$.
    Radialkraften $F_r$ angriper på överhänget, och B tar upp axialkraften $F_a$. B, med håldiametern $d_B$, ska bytas mot
    ett sfäriskt rullager. Weibullexponenten är 1,5. Oljan har viskositeten $nu$, och $kappa = nu / nu_1$, där
    $nu_1 = 4500/\sqrt{n\,d_m}$ i mm²/s, med $n$ i r/min och medeldiametern $d_m$ i mm.
  nl: |
    Een as draait met toerental $n$ in de lagers A en B, die bij 90 % betrouwbaarheid de levensduren $L_A$ en $L_B$ hebben.
    De radiale kracht $F_r$ werkt op het overhangende deel en B neemt de axiale kracht $F_a$ op. B, met boring $d_B$, wordt
    vervangen door een tonlager. De Weibull-exponent is 1,5. De olie heeft viscositeit $nu$, en $kappa = nu / nu_1$, waarin
    $nu_1 = 4500/\sqrt{n\,d_m}$ in mm²/s, met $n$ in omw/min en de gemiddelde diameter $d_m$ in mm.
data: [L_A, L_B, F_r, F_a, l_1, l_2, d_B, n, nu, eta_c]
figure:
  file: system-upgrade.svg
  alt:
    en: 'From the left: bearing A, the distance $l_1$, bearing B, $l_2$, and the end of the shaft with $F_r$ and $F_a$.'
    sv: 'Från vänster: lager A, avståndet $l_1$, lager B, $l_2$ och axeländen med $F_r$ och $F_a$.'
    nl: 'Van links: lager A, de afstand $l_1$, lager B, $l_2$ en het aseinde met $F_r$ en $F_a$.'
solution:
  - say:
      en: The shaft survives only if both bearings do, so their reliabilities multiply.
      sv: Axeln klarar sig bara om båda lagren gör det, så tillförlitligheterna multipliceras.
      nl: De as haalt het alleen als beide lagers het halen, dus de betrouwbaarheden worden vermenigvuldigd.
    let: L_sys = set_life(R, L_A, L_B)
    unit: Mrev
  - say:
      en: Put $k\,L_sys$ into the same relation, and solve it for the life of B.
      sv: Sätt in $k\,L_sys$ i samma samband och lös ut livslängden för B.
      nl: Vul $k\,L_sys$ in dezelfde betrekking in en los de levensduur van B op.
    let: L_need = (ln(R) / (ln(0.9) * (k * L_sys)^1.5) - L_A^-1.5)^(-2/3)
    unit: Mrev
  - say: {en: Moments about A give the radial load on B., sv: Momentjämvikt kring A ger radiallasten på B., nl: Momenten om A geven de radiale belasting van B.}
    let: F_rB = F_r * (l_1 + l_2) / l_1
    unit: kN
  - say:
      en: Try the bearings with the right bore, the smallest first. Any that lasts long enough is right.
      sv: Pröva lagren med rätt håldiameter, det minsta först. Alla som håller tillräckligt länge är rätt.
      nl: Probeer de lagers met de juiste boring, het kleinste eerst. Elk lager dat lang genoeg meegaat is goed.
    choose: bearing
    row_of: rollers
    such_that: d == d_B and L_new >= L_need
  - let: P_B = F_rB + Y_1 * F_a if F_a / F_rB <= e else 0.67 * F_rB + Y_2 * F_a
    unit: kN
  - say:
      en: The viscosity that the bearing needs depends on its size and speed.
      sv: Den viskositet som lagret behöver beror på dess storlek och varvtal.
      nl: De viscositeit die het lager nodig heeft, hangt af van zijn grootte en toerental.
    let: d_m = (d + D) / 2
    unit: mm
  - let: nu_1 = 4500 / sqrt(n * d_m)
    in_units: {n: rpm, d_m: mm}
    unit: mm^2/s
  - let: kappa = nu / nu_1
  - say:
      en: Enter the chart at this value, between the two curves nearest to $kappa$.
      sv: Gå in i diagrammet vid detta värde, mellan de två kurvor som ligger närmast $kappa$.
      nl: Zoek deze waarde op in de grafiek, tussen de twee krommen die het dichtst bij $kappa$ liggen.
    let: x = eta_c * P_u / P_B
  - {let: "a_new = roller_factor(kappa, x)", read: true, digits: 3}
  - say:
      en: The life exponent of a roller bearing is 10/3.
      sv: Livslängdsexponenten för rullager är 10/3.
      nl: De levensduurexponent van een rollager is 10/3.
    let: L_new = roller_life(a_new, C, P_B)
    unit: Mrev
parts:
  - ask:
      en: Find the life $L_sys$ that the present pair reaches with the reliability {{ R.named }}.
      sv: Bestäm den livslängd $L_sys$ som den nuvarande lagringen når med tillförlitligheten {{ R.named }}.
      nl: Bepaal de levensduur $L_sys$ die de huidige lagering haalt met betrouwbaarheid {{ R.named }}.
    answer: L_sys
    points: 3
    mistakes:
      - let: R = 0.9
        say:
          en: This is the life at 90 % reliability.
          sv: Det här är livslängden vid 90 % tillförlitlighet.
          nl: Dit is de levensduur bij 90 % betrouwbaarheid.
        credit: 0.5
  - ask:
      en: What life $L_need$ must the new B have, for the pair to last {{ k.named }} times as long?
      sv: Vilken livslängd $L_need$ måste det nya lagret B ha för att lagringen ska hålla {{ k.named }} gånger så länge?
      nl: Welke levensduur $L_need$ moet het nieuwe lager B hebben, zodat de lagering {{ k.named }} keer zo lang meegaat?
    answer: L_need
    points: 2
    tolerance: 2%
    mistakes:
      - let: L_need = k * L_B
        say:
          en: Bearing A does not improve, so B must gain more than $k$ times.
          sv: Lager A blir inte bättre, så B måste förbättras mer än $k$ gånger.
          nl: Lager A wordt niet beter, dus B moet meer dan $k$ keer zo goed worden.
  - ask:
      en: Choose a bearing that is good enough. Give its equivalent load $P_B$, its life factor $a_new$ and its life $L_new$.
      sv: Välj ett lager som räcker. Ange dess ekvivalenta last $P_B$, livslängdsfaktor $a_new$ och livslängd $L_new$.
      nl: Kies een lager dat voldoet. Geef de equivalente belasting $P_B$, de levensduurfactor $a_new$ en de levensduur $L_new$.
    show: [rollers, roller_chart]
    boxes:
      - {answer: bearing, points: 1.5, label: {en: Bearing, sv: Lager, nl: Lager}}
      - {answer: P_B, points: 1.5}
      - {answer: a_new, points: 1}
      - answer: L_new
        points: 1
        tolerance: 2%
        mistakes:
          - let: L_new = ball_life(a_new, C, P_B)
            say:
              en: The exponent 3 is for balls. Rollers have 10/3.
              sv: Exponenten 3 gäller kullager. Rullager har 10/3.
              nl: De exponent 3 geldt voor kogellagers. Rollagers hebben 10/3.
            credit: 0.5
examples:
  - set: {L_A: 69 Mrev, L_B: 12 Mrev, R: 0.95, k: 5, F_r: 2500 N, F_a: 1500 N, l_1: 30 mm, l_2: 60 mm, d_B: 30 mm,
          a_new: 0.52}
    expect: {L_sys: 7.08757 Mrev, L_need: 146.668 Mrev, bearing: 22206, P_B: 10800 N, L_new: 195.82 Mrev}
