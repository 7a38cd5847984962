format: 1
title: {en: Flange under a cyclic load, sv: Fläns med pulserande last, nl: Flens onder een wisselende belasting}
tags: [bolts]
use: _shared.yaml
symbols: {F_lo: 'F_1', F_hi: 'F_2'}
skip_close_calls: true
tables:
  classes:
    columns: ["class [text]", "R_p [MPa]", "sigma_ok [MPa]"]
    rows: [[8.8, 640, 60], [10.9, 900, 35], [12.9, 1080, 35]]
    across: true
    headings:
      class: {en: Property class, sv: Hållfasthetsklass, nl: Sterkteklasse}
      R_p: {en: Yield strength, sv: Sträckgräns, nl: Rekgrens}
      sigma_ok: {en: Allowed amplitude, sv: Tillåten amplitud, nl: Toelaatbare amplitude}
given:
  thread: {row_of: threads}
  n: {one_of: [4, 6, 8]}
  severity: {from: 200, to: 540, step: 10, unit: MPa}   # scales the load to the bolts; never printed
  F_hi: {is: severity * n * d^2, step: 5, unit: kN}
  share: {from: 0.4, to: 0.7, step: 0.1}
  F_lo: {is: share * F_hi, step: 5, unit: kN}
  F_min: {from: 10, to: 30, step: 5, unit: kN}
  mu: {one_of: [0.08, 0.1, 0.12, 0.14]}
  L_k: {from: 40, to: 70, step: 5, unit: mm}
  L_s: {is: L_k + 20 mm, unit: mm}
  r_i: {from: 34, to: 60, step: 2, unit: mm}
  wall: {from: 5, to: 9, step: 1, unit: mm}
  r_o: {is: r_i + wall, unit: mm}
  E: 210 GPa
require:
  - d <= 12 mm
text:
  en: |
    A rigid flange is held against a sleeve by {{ n }} bolts {{ thread }} of free length $L_s$. The sleeve has the radii
    $r_i$ and $r_o$ and the length $L_k$. The total load $F$ on the flange cycles between $F_lo$ and $F_hi$, and the total
    clamp force must never fall below $F_min$. Take the bolts' stiffness from their nominal diameter.
  sv: |
    En stel fläns hålls mot en hylsa av {{ n }} skruvar {{ thread }} med den fria längden $L_s$. Hylsan har radierna $r_i$
    och $r_o$ och längden $L_k$. Den totala lasten $F$ på flänsen pulserar mellan $F_lo$ och $F_hi$, och den totala
    klämkraften får aldrig understiga $F_min$. Beräkna skruvarnas styvhet med den nominella diametern.
  nl: |
    Een starre flens wordt met {{ n }} bouten {{ thread }} met vrije lengte $L_s$ tegen een bus geklemd. De bus heeft de
    stralen $r_i$ en $r_o$ en de lengte $L_k$. De totale belasting $F$ op de flens wisselt tussen $F_lo$ en $F_hi$, en de
    totale klemkracht mag nooit onder $F_min$ komen. Bereken de stijfheid van de bouten met de nominale diameter.
data: [F_lo, F_hi, F_min, L_s, L_k, r_i, r_o, E, mu]
figure:
  file: cyclic-flange.svg
  alt:
    en: A section through a flange on a sleeve, with the bolts outside the sleeve and $F$ pulling the flange off.
    sv: Snitt genom en fläns på en hylsa, med skruvarna utanför hylsan och $F$ som drar i flänsen.
    nl: Doorsnede van een flens op een bus, met de bouten buiten de bus en $F$ die aan de flens trekt.
show: [threads, classes]
solution:
  - say:
      en: Look at one bolt, and at its share of the sleeve.
      sv: Betrakta en skruv och dess andel av hylsan.
      nl: Bekijk één bout en zijn aandeel in de bus.
    let: c_s = E * pi * d^2 / (4 * L_s)
    unit: MN/m
  - let: c_k = E * pi * (r_o^2 - r_i^2) / (n * L_k)
    unit: MN/m
  - say:
      en: The bolts take this share of the load. The rest comes off the clamp force, which is lowest at the highest load.
      sv: Skruvarna tar upp denna andel av lasten. Resten avlastar klämkraften, som är minst när lasten är störst.
      nl: De bouten nemen dit deel van de belasting op. De rest gaat van de klemkracht af, die het kleinst is bij de grootste belasting.
    let: Phi = c_s / (c_s + c_k)
  - let: F_0 = (F_min + (1 - Phi) * F_hi) / n
    unit: kN
  - say:
      en: The torque overcomes the lead of the thread, and the friction in the thread and under the head.
      sv: Momentet ska övervinna gängans stigning och friktionen i gängan och under skallen.
      nl: Het aandraaimoment overwint de spoed en de wrijving in de draad en onder de kop.
    let: r_m = head_radius(d_w, d_h)
    unit: mm
  - let: M = F_0 * torque_arm(mu, P, d_2, r_m)
    unit: N*m
  - say:
      en: The thread's stress area carries the preload and the bolt's share of the load.
      sv: Gängans spänningsarea bär förspänningen och skruvens andel av lasten.
      nl: De spanningsdoorsnede draagt de voorspankracht en het aandeel van de bout in de belasting.
    let: A_s = stress_area(d_1, d_2)
    unit: mm^2
  - let: sigma_max = (F_0 + Phi * F_hi / n) / A_s
    unit: MPa
  - say: {en: The amplitude is half of the range., sv: Amplituden är halva vidden., nl: De amplitude is de helft van het interval.}
    let: sigma_a = Phi * (F_hi - F_lo) / (2 * n * A_s)
    unit: MPa
  - say:
      en: A class must hold against both yield and fatigue. Go through them from the lowest.
      sv: En klass måste hålla mot både plasticering och utmattning. Gå igenom dem från den lägsta.
      nl: Een klasse moet bestand zijn tegen vloeien én vermoeiing. Loop ze af vanaf de laagste.
    let: >
      grade = "8.8" if sigma_max <= 640 MPa and sigma_a <= 60 MPa
      else "10.9" if sigma_max <= 900 MPa and sigma_a <= 35 MPa
      else "12.9" if sigma_max <= 1080 MPa and sigma_a <= 35 MPa else "none"
parts:
  - ask:
      en: Find the preload $F_0$ and the tightening torque $M$ for each bolt.
      sv: Bestäm förspänningen $F_0$ och åtdragningsmomentet $M$ för varje skruv.
      nl: Bepaal de voorspankracht $F_0$ en het aandraaimoment $M$ per bout.
    boxes:
      - answer: F_0
        points: 4
        mistakes:
          - let: c_k = n * c_k
            say:
              en: You set one bolt against the whole sleeve. The bolts share it.
              sv: Du har ställt en skruv mot hela hylsan. Skruvarna delar på den.
              nl: Je zette één bout tegenover de hele bus. De bouten delen de bus.
            credit: 0.5
      - {answer: M, points: 2}
  - ask:
      en: Find the highest stress $sigma_max$ and the amplitude $sigma_a$ in a bolt, and the lowest class that holds.
      sv: Bestäm den största spänningen $sigma_max$ och amplituden $sigma_a$ i en skruv, samt den lägsta klass som håller.
      nl: Bepaal de grootste spanning $sigma_max$ en de amplitude $sigma_a$ in een bout, en de laagste klasse die voldoet.
    boxes:
      - {answer: sigma_max, points: 1.5}
      - answer: sigma_a
        points: 1.5
        mistakes:
          - let: sigma_a = 2 * sigma_a
            say:
              en: This is the stress range. The amplitude is half of it.
              sv: Det här är spänningsvidden. Amplituden är hälften så stor.
              nl: Dit is het spanningsinterval. De amplitude is de helft daarvan.
            credit: 0.5
      - answer: grade
        points: 1
        label: {en: Class, sv: Klass, nl: Klasse}
        shuffle: false
        options: {8.8: 8.8, 10.9: 10.9, 12.9: 12.9, none: {en: none, sv: ingen, nl: geen}}
examples:
  - set: {thread: M10, n: 4, F_lo: 60 kN, F_hi: 120 kN, F_min: 20 kN, mu: 0.08, L_k: 50 mm, r_i: 38 mm, r_o: 43 mm}
    expect: {F_0: 30502.2 N, M: 35.3279 N*m, sigma_max: 588.627 MPa, sigma_a: 18.9107 MPa, grade: 8.8}
