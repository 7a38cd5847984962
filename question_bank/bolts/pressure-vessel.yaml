format: 1
title: {en: Lid of a pressure vessel, sv: Lock till ett tryckkärl, nl: Deksel van een drukvat}
tags: [bolts]
use: _shared.yaml
skip_close_calls: true
tables:
  classes:
    columns: ["class [text]", "R_p [MPa]"]
    rows: [[5.6, 300], [8.8, 640], [10.9, 900], [12.9, 1080]]
    across: true
    headings:
      class: {en: Property class, sv: Hållfasthetsklass, nl: Sterkteklasse}
      R_p: {en: Yield strength, sv: Sträckgräns, nl: Rekgrens}
given:
  thread: {row_of: threads}
  n: {one_of: [12, 16, 20, 24]}
  D: {from: 500, to: 800, step: 50, unit: mm}
  p: {from: 16, to: 60, step: 2, unit: bar}
  F_min: {from: 150, to: 400, step: 50, unit: kN}
  k: {one_of: [3, 4, 5]}
  mu_min: {one_of: [0.1, 0.12, 0.14]}
  mu_max: {one_of: [0.18, 0.2, 0.22]}
require:
  - d >= 16 mm
  - sigma_max <= 1400 MPa
text:
  en: |
    The lid of a vessel is held by {{ n }} bolts {{ thread }}. The pressure $p$ acts within the diameter $D$, and the seal
    needs a total force of at least $F_min$. The clamped parts are $k$ times as stiff as the bolts. The friction in the
    thread and under the nut may be anywhere from $mu_min$ to $mu_max$.
  sv: |
    Locket till ett kärl hålls av {{ n }} skruvar {{ thread }}. Trycket $p$ verkar innanför diametern $D$, och tätningen kräver
    en total kraft på minst $F_min$. De klämda delarna är $k$ gånger så styva som skruvarna. Friktionstalet i gängan och
    under muttern kan ligga var som helst mellan $mu_min$ och $mu_max$.
  nl: |
    Het deksel van een vat zit vast met {{ n }} bouten {{ thread }}. De druk $p$ werkt binnen de diameter $D$, en de pakking
    vraagt een totale kracht van minstens $F_min$. De geklemde delen zijn $k$ keer zo stijf als de bouten. De wrijving in de
    draad en onder de moer kan elke waarde tussen $mu_min$ en $mu_max$ hebben.
data: [D, p, F_min, k, mu_min, mu_max]
figure:
  file: pressure-vessel.svg
  alt:
    en: A section through a flat lid, bolted to the vessel's flange outside the seal.
    sv: Snitt genom ett plant lock, skruvat mot kärlets fläns utanför tätningen.
    nl: Doorsnede van een vlak deksel, buiten de pakking op de flens van het vat gebout.
show: [threads, classes]
solution:
  - say:
      en: The bolts share the force of the pressure on the lid.
      sv: Skruvarna delar på tryckets kraft mot locket.
      nl: De bouten delen de kracht van de druk op het deksel.
    let: F_n = p * pi * D^2 / (4 * n)
    unit: kN
  - say:
      en: The share $k/(1 + k)$ of that load comes off the clamp force, and the seal's force must remain.
      sv: Andelen $k/(1 + k)$ av den lasten avlastar klämkraften, och tätningskraften måste finnas kvar.
      nl: Het deel $k/(1 + k)$ van die belasting gaat van de klemkracht af, en de pakkingkracht moet overblijven.
    let: F_0 = F_min / n + F_n * (k / (1 + k))
    unit: kN
  - say:
      en: The torque must give that preload even at the highest friction.
      sv: Momentet måste ge den förspänningen även vid den högsta friktionen.
      nl: Het moment moet die voorspankracht ook bij de hoogste wrijving leveren.
    let: r_m = head_radius(d_w, d_h)
    unit: mm
  - let: M = F_0 * torque_arm(mu_max, P, d_2, r_m)
    unit: N*m
  - say:
      en: The same torque gives the highest preload at the lowest friction.
      sv: Samma moment ger störst förspänning vid den lägsta friktionen.
      nl: Hetzelfde moment geeft de hoogste voorspankracht bij de laagste wrijving.
    let: F_0max = M / torque_arm(mu_min, P, d_2, r_m)
    unit: kN
    symbol: F_{0,\mathrm{max}}
  - say:
      en: The bolt's share of the load comes on top, and the thread's stress area carries both.
      sv: Skruvens andel av lasten tillkommer, och gängans spänningsarea bär alltihop.
      nl: Het aandeel van de bout in de belasting komt daarbij, en de spanningsdoorsnede draagt het geheel.
    let: A_s = stress_area(d_1, d_2)
    unit: mm^2
  - let: sigma_max = (F_0max + F_n / (1 + k)) / A_s
    unit: MPa
  - say:
      en: Compare with the yield strengths, from the lowest.
      sv: Jämför med sträckgränserna, från den lägsta.
      nl: Vergelijk met de rekgrenzen, vanaf de laagste.
    let: >
      grade = "5.6" if sigma_max <= 300 MPa else "8.8" if sigma_max <= 640 MPa
      else "10.9" if sigma_max <= 900 MPa else "12.9" if sigma_max <= 1080 MPa else "none"
parts:
  - ask:
      en: Find the lowest preload $F_0$ of each bolt.
      sv: Bestäm den minsta förspänningen $F_0$ i varje skruv.
      nl: Bepaal de kleinste voorspankracht $F_0$ per bout.
    answer: F_0
    points: 3
    mistakes:
      - let: F_0 = F_min / n + F_n / (1 + k)
        say:
          en: You used the bolt's share of the load. It is the clamped parts' share that opens the seal.
          sv: Du använde skruvens andel av lasten. Det är de klämda delarnas andel som avlastar tätningen.
          nl: Je gebruikte het aandeel van de bout. Het aandeel van de geklemde delen ontlast de pakking.
        credit: 0.5
  - ask:
      en: Find the tightening torque $M$ that ensures it.
      sv: Bestäm det åtdragningsmoment $M$ som säkert ger den.
      nl: Bepaal het aandraaimoment $M$ dat die kracht garandeert.
    answer: M
    points: 3
    mistakes:
      - let: mu_max = mu_min
        say:
          en: With this torque, a bolt with high friction gets too little preload.
          sv: Med detta moment får en skruv med hög friktion för lite förspänning.
          nl: Met dit moment krijgt een bout met hoge wrijving te weinig voorspanning.
        credit: 0.5
  - ask:
      en: Find the highest stress $sigma_max$ that a bolt can then get in service.
      sv: Bestäm den största spänning $sigma_max$ som en skruv då kan få i drift.
      nl: Bepaal de grootste spanning $sigma_max$ die dan in bedrijf in een bout kan optreden.
    answer: sigma_max
    points: 3
    mistakes:
      - let: F_0max = F_0
        say:
          en: At low friction the same torque gives more preload than $F_0$.
          sv: Vid låg friktion ger samma moment större förspänning än $F_0$.
          nl: Bij lage wrijving geeft hetzelfde moment meer voorspanning dan $F_0$.
        credit: 0.3
  - ask:
      en: Which is the lowest class that does not yield?
      sv: Vilken är den lägsta klass som inte plasticerar?
      nl: Wat is de laagste klasse die niet vloeit?
    answer: grade
    points: 1
    label: {en: Class, sv: Klass, nl: Klasse}
    shuffle: false
    options: {5.6: 5.6, 8.8: 8.8, 10.9: 10.9, 12.9: 12.9, none: {en: none, sv: ingen, nl: geen}}
examples:
  - set: {thread: M16, n: 16, D: 700 mm, p: 50 bar, F_min: 300 kN, k: 3, mu_min: 0.12, mu_max: 0.2}
    expect: {F_0: 108.948 kN, M: 438.55 N*m, sigma_max: 1266.56 MPa, grade: none}
