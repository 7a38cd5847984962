format: 1
title: {en: Spring for a bandsaw, sv: Fjäder till en bandsåg, nl: Veer voor een lintzaag}
tags: [springs]
skip_close_calls: true
given:
  F: {from: 600, to: 1600, step: 50, unit: N}
  delta: {from: 28, to: 60, step: 1, unit: mm}
  G: {one_of: [71, 78, 81], unit: GPa}
  tau_max: {from: 785, to: 905, step: 20, unit: MPa}
  # The room grows with the load, from 21 mm by 140 mm at 1000 N and 43 mm.
  D_max: {is: 21 mm * sqrt(F / 1000 N), step: 1, unit: mm}
  l_max: {is: 140 mm * delta / 43 mm, step: 5, unit: mm}
require:
  - D + d <= 0.95 * D_max
text:
  en: |
    A helical compression spring tensions the blade of a bandsaw. It must give the force $F$ at the compression $delta$,
    and the shear stress is then to be exactly $tau_max$. Its outer diameter may be at most $D_max$, and its free length at
    most $l_max$. Use $\tau = 8 F D/(\pi d^3)$ and $c = G d^4/(8 n D^3)$, and take the free length as
    $l_0 = 1.25 (n + 1) d + delta$.
  sv: |
    En skruvfjäder spänner bladet i en bandsåg. Den ska ge kraften $F$ vid hoptryckningen $delta$, och skjuvspänningen ska
    då vara precis $tau_max$. Ytterdiametern får vara högst $D_max$ och den fria längden högst $l_max$. Använd
    $\tau = 8 F D/(\pi d^3)$ och $c = G d^4/(8 n D^3)$, och sätt den fria längden till $l_0 = 1,25 (n + 1) d + delta$.
  nl: |
    Een drukveer spant het blad van een lintzaag. Ze moet de kracht $F$ leveren bij de indrukking $delta$, en de
    schuifspanning moet dan precies $tau_max$ zijn. De buitendiameter mag hoogstens $D_max$ zijn en de vrije lengte hoogstens
    $l_max$. Gebruik $\tau = 8 F D/(\pi d^3)$ en $c = G d^4/(8 n D^3)$, en neem als vrije lengte $l_0 = 1,25 (n + 1) d + delta$.
data: [F, delta, tau_max, G, D_max, l_max]
figure:
  file: bandsaw.svg
  alt:
    en: A section through a coil spring. $D$ is measured between the centres of the wire.
    sv: Snitt genom en skruvfjäder. $D$ mäts mellan trådens mittpunkter.
    nl: Doorsnede van een schroefveer. $D$ is gemeten tussen de hartlijnen van de draad.
solution:
  - say: {en: The spring is linear., sv: Fjädern är linjär., nl: De veer is lineair.}
    let: c = F / delta
    unit: N/mm
  - say:
      en: A thin wire makes the spring too long, and a thick one makes it too wide. Any wire in between is right.
      sv: En tunn tråd gör fjädern för lång och en tjock gör den för bred. Alla trådar däremellan är rätt.
      nl: Een dunne draad maakt de veer te lang en een dikke maakt haar te breed. Elke draad daartussen is goed.
    choose: d
    one_of: [2.5, 2.6, 2.7, 2.8, 2.9, 3, 3.1, 3.2, 3.3, 3.4, 3.5, 3.6, 3.7, 3.8, 3.9, 4, 4.1, 4.2, 4.3, 4.4, 4.5, 4.6, 4.7, 4.8]
    unit: mm
    such_that: D + d <= D_max and l_0 <= l_max
  - say: {en: The stress sets the mean diameter., sv: Spänningen bestämmer medeldiametern., nl: De spanning bepaalt de gemiddelde diameter.}
    let: D = tau_max * pi * d^3 / (8 * F)
    unit: mm
  - say:
      en: The stiffness sets the number of active coils.
      sv: Styvheten bestämmer antalet verksamma varv.
      nl: De stijfheid bepaalt het aantal werkzame windingen.
    let: n = G * d^4 / (8 * c * D^3)
  - say:
      en: The coils must not touch at full compression.
      sv: Varven får inte gå emot varandra vid full hoptryckning.
      nl: De windingen mogen elkaar bij volle indrukking niet raken.
    let: l_0 = 1.25 * (n + 1) * d + delta
    unit: mm
parts:
  - ask: {en: Find the stiffness $c$., sv: Bestäm fjäderkonstanten $c$., nl: Bepaal de veerconstante $c$.}
    answer: c
    points: 1
  - ask:
      en: Choose a wire diameter $d$ that fits. Give its mean diameter $D$, active coils $n$ (not rounded) and free length $l_0$.
      sv: Välj en tråddiameter $d$ som passar. Ange medeldiametern $D$, antalet verksamma varv $n$ (oavrundat) och den fria längden $l_0$.
      nl: Kies een draaddiameter $d$ die past. Geef de gemiddelde diameter $D$, het aantal werkzame windingen $n$ (niet afgerond) en de vrije lengte $l_0$.
    points: 4
    boxes:
      - d
      - answer: D
        mistakes:
          - let: D = D + d
            say:
              en: This is the outer diameter. The formulas take the mean diameter.
              sv: Det här är ytterdiametern. Formlerna gäller medeldiametern.
              nl: Dit is de buitendiameter. De formules gebruiken de gemiddelde diameter.
            credit: 0.5
      - n
      - answer: l_0
        mistakes:
          - let: l_0 = l_0 - delta
            say:
              en: This is the length under load. The free length is $delta$ longer.
              sv: Det här är längden under last. Den fria längden är $delta$ längre.
              nl: Dit is de lengte onder belasting. De vrije lengte is $delta$ groter.
            credit: 0.5
examples:
  - set: {F: 1000 N, delta: 43 mm, G: 71 GPa, tau_max: 845 MPa}
    expect: {D_max: 21 mm, l_max: 140 mm, c: 23.2558 N/mm, d: 3.5 mm, D: 14.2272 mm, n: 19.886, l_0: 134.376 mm}
