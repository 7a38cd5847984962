format: 1
title: {en: Shaft with overhung gears, sv: Axel med överhängande kugghjul, nl: As met overhangende tandwielen}
tags: [shafts]
use: _shared.yaml
symbols: {sigma_ok: '\bar{\sigma}', tau_ok: '\bar{\tau}'}
skip_close_calls: true
plots:
  shear:
    width: &width 125 mm
    height: &height 38 mm
    x: &along {from: 0, to: l_1 + L + l_2, unit: mm, label: $x$}
    y: {unit: kN, label: $V$}
    curves:
      - points: [[0, 0], [0, -F_1], [l_1, -F_1], [l_1, R_A - F_1], [l_1 + L, R_A - F_1], [l_1 + L, F_2],
                 [l_1 + L + l_2, F_2], [l_1 + L + l_2, 0]]
        fill: true
        values: true
  bending:
    width: *width
    height: *height
    x: *along
    y: {unit: N*m, label: $M$}
    curves:
      - {points: [[0, 0], [l_1, -F_1 * l_1], [l_1 + L, -F_2 * l_2], [l_1 + L + l_2, 0]], fill: true, values: true}
  torque:
    width: *width
    height: 30 mm
    x: *along
    y: {unit: N*m, label: $T$}
    curves:
      - {points: [[0, 0], [0, T], [l_1 + L + l_2, T], [l_1 + L + l_2, 0]], fill: true, values: true}
given:
  F_1: {from: 3, to: 9, step: 0.1, unit: kN}
  n: {from: 120, to: 360, step: 20, unit: rpm}
  r_1: {from: 100, to: 180, step: 10, unit: mm}
  r_2: {from: 220, to: 340, step: 20, unit: mm}
  l_1: {from: 80, to: 160, step: 20, unit: mm}
  L: {from: 600, to: 1000, step: 100, unit: mm}
  l_2: {from: 80, to: 160, step: 20, unit: mm}
  l_C: {from: 150, to: 400, step: 50, unit: mm}
  d: {one_of: [32, 35, 38, 40, 42, 45, 50, 60], unit: mm}
  sigma_ok: 160 MPa
  tau_ok: 90 MPa
require:
  - 35 MPa <= sigma <= 260 MPa
text:
  en: |
    A solid shaft of diameter $d$ turns at the speed $n$ in the bearings A and B. Gear 1, of radius $r_1$, is driven by the
    tangential force $F_1$. Gear 2, of radius $r_2$, passes the power on through the tangential force $F_2$. Both forces point
    the same way. Use the equivalent moment $M_e = \sqrt{M^2 + 0.75\,T^2}$.
  sv: |
    En massiv axel med diametern $d$ roterar med varvtalet $n$ i lagren A och B. Kugghjul 1, med radien $r_1$, drivs av
    tangentialkraften $F_1$. Kugghjul 2, med radien $r_2$, för effekten vidare genom tangentialkraften $F_2$. Båda krafterna
    är riktade åt samma håll. Använd jämförelsemomentet $M_e = \sqrt{M^2 + 0,75\,T^2}$.
  nl: |
    Een massieve as met diameter $d$ draait met toerental $n$ in de lagers A en B. Tandwiel 1, met straal $r_1$, wordt
    aangedreven door de omtrekskracht $F_1$. Tandwiel 2, met straal $r_2$, geeft het vermogen door via de omtrekskracht $F_2$.
    Beide krachten wijzen dezelfde kant op. Gebruik het vergelijkingsmoment $M_e = \sqrt{M^2 + 0,75\,T^2}$.
data: [F_1, n, r_1, r_2, l_1, L, l_2, l_C, d]
figure:
  file: overhung-gears.svg
  alt:
    en: 'From the left: gear 1, the distance $l_1$, bearing A, $L$, bearing B, $l_2$, and gear 2. C lies $l_C$ from A, towards B.'
    sv: 'Från vänster: hjul 1, avståndet $l_1$, lager A, $L$, lager B, $l_2$ och hjul 2. C ligger $l_C$ från A, mot B.'
    nl: 'Van links: wiel 1, de afstand $l_1$, lager A, $L$, lager B, $l_2$ en wiel 2. C ligt $l_C$ van A, richting B.'
solution:
  - say:
      en: The torque is the same all the way between the gears.
      sv: Vridmomentet är detsamma hela vägen mellan hjulen.
      nl: Het wringend moment is tussen de tandwielen overal gelijk.
    let: T = F_1 * r_1
    unit: N*m
  - {let: P = T * n, unit: kW}
  - {let: F_2 = T / r_2, unit: kN}
  - say:
      en: Take moments about B, then balance the forces.
      sv: Ställ upp momentjämvikt kring B och sedan kraftjämvikt.
      nl: Neem momenten om B en stel daarna het krachtenevenwicht op.
    let: R_A = (F_1 * (l_1 + L) - F_2 * l_2) / L
    unit: kN
  - {let: R_B = F_1 + F_2 - R_A, unit: kN}
  - say:
      en: With $x$ from gear 1, the shear force jumps at each force, and the bending moment is its integral.
      sv: Med $x$ från hjul 1 gör tvärkraften ett språng vid varje kraft, och böjmomentet är dess integral.
      nl: Met $x$ vanaf tandwiel 1 springt de dwarskracht bij elke kracht, en het buigend moment is de integraal ervan.
    show: [shear, bending, torque]
  - say:
      en: Cut the shaft at C, and take moments of the part to the left.
      sv: Snitta axeln i C och ställ upp momentjämvikt för den vänstra delen.
      nl: Snijd de as door in C en neem de momenten van het linkerdeel.
    let: M_C = F_1 * (l_1 + l_C) - R_A * l_C
    unit: N*m
  - let: M_e = equivalent_moment(M_C, T)
    unit: N*m
  - say:
      en: A solid shaft has the section modulus $\pi d^3/32$ in bending, and twice that in torsion.
      sv: En massiv axel har böjmotståndet $\pi d^3/32$ och dubbelt så stort vridmotstånd.
      nl: Een massieve as heeft het weerstandsmoment $\pi d^3/32$ tegen buiging, en het dubbele tegen wringing.
    let: sigma = 32 * M_e / (pi * d^3)
    unit: MPa
  - {let: tau = 16 * T / (pi * d^3), unit: MPa}
  - let: holds = sigma <= sigma_ok and tau <= tau_ok
parts:
  - ask:
      en: Find the power $P$ and the force $F_2$.
      sv: Bestäm effekten $P$ och kraften $F_2$.
      nl: Bepaal het vermogen $P$ en de kracht $F_2$.
    points: 2
    boxes:
      - P
      - answer: F_2
        mistakes:
          - let: F_2 = F_1 * r_2 / r_1
            say:
              en: The ratio is upside down. The same torque takes a smaller force on the larger gear.
              sv: Kvoten är inverterad. Samma moment ger mindre kraft på det större hjulet.
              nl: De verhouding is omgekeerd. Hetzelfde moment geeft op het grotere wiel een kleinere kracht.
  - ask:
      en: Find the bearing reactions $R_A$ and $R_B$.
      sv: Bestäm lagerkrafterna $R_A$ och $R_B$.
      nl: Bepaal de lagerreacties $R_A$ en $R_B$.
    answer: [R_A, R_B]
    magnitude: true
    points: 2
  - ask:
      en: Draw the diagrams of shear force, bending moment and torque.
      sv: Rita diagram över tvärkraft, böjmoment och vridmoment.
      nl: Teken de dwarskrachtenlijn, de buigende-momentenlijn en de wringende-momentenlijn.
    rubric:
      - for:
          en: The shear force is constant in three stretches, with the right jumps.
          sv: Tvärkraften är konstant i tre fält och har rätt språng.
          nl: De dwarskracht is constant in drie velden, met de juiste sprongen.
        points: 0.5
      - for:
          en: The bending moment is straight between the forces, zero at the gears, and has its values at A and B.
          sv: Böjmomentet är linjärt mellan krafterna, noll vid hjulen och har sina värden utsatta i A och B.
          nl: Het buigend moment is lineair tussen de krachten, nul bij de wielen, met de waarden in A en B erbij.
        points: 1
      - for:
          en: The torque is constant between the gears.
          sv: Vridmomentet är konstant mellan hjulen.
          nl: Het wringend moment is constant tussen de wielen.
        points: 0.5
  - ask:
      en: Find the magnitude of the bending moment $M_C$ at C, and the equivalent moment $M_e$ there.
      sv: Bestäm beloppet av böjmomentet $M_C$ i C och jämförelsemomentet $M_e$ där.
      nl: Bepaal de grootte van het buigend moment $M_C$ in C en het vergelijkingsmoment $M_e$ daar.
    points: 2
    boxes:
      - {answer: M_C, magnitude: true}
      - answer: M_e
        mistakes:
          - let: M_e = sqrt(M_C^2 + T^2)
            say:
              en: You left out the factor 0.75 on the torque.
              sv: Du har glömt faktorn 0,75 framför vridmomentet.
              nl: Je hebt de factor 0,75 voor het wringend moment weggelaten.
            credit: 0.5
  - ask:
      en: Find the equivalent stress $sigma$ and the torsional stress $tau$ at C. Are both within {{ sigma_ok.named }} and {{ tau_ok.named }}?
      sv: Bestäm jämförelsespänningen $sigma$ och vridskjuvspänningen $tau$ i C. Ligger båda inom {{ sigma_ok.named }} och {{ tau_ok.named }}?
      nl: Bepaal de vergelijkingsspanning $sigma$ en de wringspanning $tau$ in C. Blijven beide binnen {{ sigma_ok.named }} en {{ tau_ok.named }}?
    boxes:
      - {answer: sigma, points: 0.75}
      - {answer: tau, points: 0.75}
      - {answer: holds, points: 0.5, label: {en: "Within both?", sv: "Inom båda?", nl: "Binnen beide?"}}
examples:
  - set: {F_1: 5 kN, n: 180 rpm, r_1: 150 mm, r_2: 300 mm, l_1: 100 mm, L: 800 mm, l_2: 100 mm, l_C: 200 mm, d: 60 mm}
    expect: {P: 14.1372 kW, F_2: 2500 N, R_A: 5312.5 N, R_B: 2187.5 N, M_C: 437.5 N*m, M_e: 783.123 N*m,
             sigma: 36.9297 MPa, tau: 17.6839 MPa, holds: true}
