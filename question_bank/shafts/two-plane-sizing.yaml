format: 1
title: {en: Sizing a shaft bent in two planes, sv: Dimensionering av en axel som böjs i två plan, nl: Een as dimensioneren op buiging in twee vlakken}
tags: [shafts]
use: _shared.yaml
skip_close_calls: true
plots:
  shear:
    width: &width 125 mm
    height: 42 mm
    x: &along {from: 0, to: L, unit: mm, label: $x$}
    y: {unit: kN, label: $V$}
    curves:
      - {points: [[0, A_h], [l_1, A_h], [l_1, A_h - F_1], [L, A_h - F_1]], label: h}
      - {points: [[0, A_v], [l_2, A_v], [l_2, A_v - F_2], [L, A_v - F_2]], label: v, style: dashed}
  bending:
    width: *width
    height: 42 mm
    x: *along
    y: {unit: N*m, label: $M$}
    curves:
      - {points: [[0, 0], [l_1, A_h * l_1], [L, 0]], values: true}
      - {points: [[0, 0], [l_2, A_v * l_2], [L, 0]], values: true, style: dashed}
  torque:
    width: *width
    height: 36 mm
    x: *along
    y: {unit: N*m, label: $T$}
    curves:
      - {points: [[0, 0], [l_1, 0], [l_1, T_1], [l_2, T_1], [l_2, T], [L, T]], fill: true, values: true}
    caption:
      en: Solid lines are the horizontal plane, dashed ones the vertical.
      sv: Heldragna linjer gäller horisontalplanet, streckade vertikalplanet.
      nl: Getrokken lijnen horen bij het horizontale vlak, streeplijnen bij het verticale.
given:
  P: {from: 20, to: 120, step: 2, unit: kW}
  share: {from: 0.5, to: 0.8, step: 0.05}
  P_1: {is: share * P, step: 1, unit: kW}
  n: {one_of: [240, 300, 382, 480, 600, 720], unit: rpm}
  D_1: {from: 160, to: 280, step: 20, unit: mm}
  D_2: {from: 160, to: 240, step: 20, unit: mm}
  L: {from: 500, to: 800, step: 100, unit: mm}
  l_1: {from: 150, to: 250, step: 50, unit: mm}
  gap: {from: 150, to: 300, step: 50, unit: mm}
  l_2: {is: l_1 + gap, unit: mm}
  sigma_max: {one_of: [60, 70, 80, 90, 100], unit: MPa}
require:
  - L - l_2 >= 100 mm
text:
  en: |
    A motor beyond bearing B drives a solid shaft with the power $P$ at the speed $n$. Gear 1, of diameter $D_1$, takes off
    $P_1$ through a horizontal tangential force $F_1$. Gear 2, of diameter $D_2$, takes the rest through a vertical one, $F_2$.
    The allowed stress is $sigma_max$. Use the equivalent moment $M_e = \sqrt{M^2 + 0.75\,T^2}$.
  sv: |
    En motor utanför lager B driver en massiv axel med effekten $P$ vid varvtalet $n$. Kugghjul 1, med diametern $D_1$, tar ut
    $P_1$ genom en horisontell tangentialkraft $F_1$. Kugghjul 2, med diametern $D_2$, tar ut resten genom en vertikal, $F_2$.
    Tillåten spänning är $sigma_max$. Använd jämförelsemomentet $M_e = \sqrt{M^2 + 0,75\,T^2}$.
  nl: |
    Een motor voorbij lager B drijft een massieve as aan met het vermogen $P$ bij toerental $n$. Tandwiel 1, met diameter $D_1$,
    neemt $P_1$ af via een horizontale omtrekskracht $F_1$. Tandwiel 2, met diameter $D_2$, neemt de rest af via een verticale,
    $F_2$. De toelaatbare spanning is $sigma_max$. Gebruik het vergelijkingsmoment $M_e = \sqrt{M^2 + 0,75\,T^2}$.
data: [P, P_1, n, D_1, D_2, l_1, l_2, L, sigma_max]
figure:
  file: two-plane-sizing.svg
  alt:
    en: 'Measured from bearing A: gear 1 at $l_1$, gear 2 at $l_2$, and bearing B at $L$, with the motor beyond it.'
    sv: 'Räknat från lager A: hjul 1 vid $l_1$, hjul 2 vid $l_2$ och lager B vid $L$, med motorn utanför.'
    nl: 'Gemeten vanaf lager A: wiel 1 op $l_1$, wiel 2 op $l_2$ en lager B op $L$, met de motor daarachter.'
solution:
  - say:
      en: Torque is power over angular speed. The shaft carries $T$ from the motor to gear 2, and $T_1$ from there to gear 1.
      sv: Momentet är effekten delad med vinkelhastigheten. Axeln bär $T$ från motorn till hjul 2 och $T_1$ därifrån till hjul 1.
      nl: Koppel is vermogen gedeeld door hoeksnelheid. De as draagt $T$ van de motor tot wiel 2, en $T_1$ van daar tot wiel 1.
    let: T = P / n
    unit: N*m
  - {let: T_1 = P_1 / n, unit: N*m}
  - say:
      en: Each force acts at the radius of its gear.
      sv: Varje kraft angriper på sitt hjuls radie.
      nl: Elke kracht grijpt aan op de straal van haar wiel.
    let: F_1 = 2 * T_1 / D_1
    unit: kN
  - {let: F_2 = 2 * (T - T_1) / D_2, unit: kN}
  - say:
      en: Moments about B give the reaction at A in each plane.
      sv: Momentjämvikt kring B ger reaktionskraften i A i vardera planet.
      nl: Momenten om B geven in elk vlak de reactie in A.
    let: A_h = F_1 * (L - l_1) / L
    unit: kN
  - let: A_v = F_2 * (L - l_2) / L
    unit: kN
    show: [shear, bending, torque]
  - say:
      en: The bending moments of the two planes add as vectors. The largest is at one of the gears.
      sv: Böjmomenten i de två planen adderas som vektorer. Det största finns vid något av hjulen.
      nl: De buigende momenten in de twee vlakken worden als vectoren opgeteld. Het grootste ligt bij een van de wielen.
    let: M_1 = l_1 * sqrt(A_h^2 + A_v^2)
    unit: N*m
  - {let: M_2 = sqrt((F_1 * l_1 * (L - l_2) / L)^2 + (A_v * l_2)^2), unit: N*m}
  - say:
      en: Check both gears, each with the torque on its motor side.
      sv: Kontrollera båda hjulen, vart och ett med vridmomentet på motorsidan.
      nl: Controleer beide wielen, elk met het wringend moment aan de motorzijde.
    let: M_e1 = equivalent_moment(M_1, T_1)
    unit: N*m
  - {let: "M_e2 = equivalent_moment(M_2, T)", unit: N*m}
  - {let: "M_e = max(M_e1, M_e2)", unit: N*m}
  - say:
      en: Solve $sigma_max = 32 M_e/(\pi d^3)$ for the diameter, and round it up.
      sv: Lös ut diametern ur $sigma_max = 32 M_e/(\pi d^3)$ och avrunda uppåt.
      nl: Los de diameter op uit $sigma_max = 32 M_e/(\pi d^3)$ en rond naar boven af.
    let: d_min = (32 * M_e / (pi * sigma_max))^(1/3)
    unit: mm
  - {let: "d = round_up(d_min, 5 mm)", unit: mm}
parts:
  - ask:
      en: Find the tangential forces $F_1$ and $F_2$.
      sv: Bestäm tangentialkrafterna $F_1$ och $F_2$.
      nl: Bepaal de omtrekskrachten $F_1$ en $F_2$.
    points: 3
    boxes:
      - answer: F_1
        mistakes:
          - let: F_1 = T_1 / D_1
            say:
              en: The lever arm is the gear's radius, not its diameter.
              sv: Hävarmen är hjulets radie, inte dess diameter.
              nl: De arm is de straal van het wiel, niet de diameter.
            credit: 0.5
      - F_2
  - ask:
      en: Find the largest equivalent moment $M_e$ in the shaft.
      sv: Bestäm det största jämförelsemomentet $M_e$ i axeln.
      nl: Bepaal het grootste vergelijkingsmoment $M_e$ in de as.
    answer: M_e
    points: 4
    mistakes:
      - let: M_e = min(M_e1, M_e2)
        say:
          en: This is the equivalent moment at the other gear. Check both, since the torque differs between them.
          sv: Det här är jämförelsemomentet vid det andra hjulet. Kontrollera båda, eftersom vridmomentet skiljer sig åt.
          nl: Dit is het vergelijkingsmoment bij het andere wiel. Controleer beide, want het wringend moment verschilt.
        credit: 0.5
  - ask:
      en: Find the smallest diameter $d_min$, and the diameter $d$ to use, a multiple of 5 mm.
      sv: Bestäm den minsta diametern $d_min$ och den diameter $d$ som ska användas, en multipel av 5 mm.
      nl: Bepaal de kleinste diameter $d_min$ en de te kiezen diameter $d$, een veelvoud van 5 mm.
    boxes:
      - {answer: d_min, points: 2}
      - {answer: d, points: 1, whole: true}
examples:
  - set: {P: 72 kW, P_1: 48 kW, n: 382 rpm, D_1: 240 mm, D_2: 200 mm, l_1: 200 mm, l_2: 400 mm, L: 600 mm, sigma_max: 80 MPa}
    expect: {F_1: 9999.26 N, F_2: 5999.56 N, M_e: 1874.55 N*m, d_min: 62.0301 mm, d: 65 mm}
