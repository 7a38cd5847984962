format: 1
title: {en: Lifting eye, sv: Lyftögla, nl: Hijsoog}
tags: [bolts]
use: _shared.yaml
symbols: {c_ball: 'c_\mathrm{k}', mu_low: '\mu_\mathrm{min}', sigma_y: 'R_\mathrm{p0.2}'}
skip_close_calls: true
given:
  thread: {row_of: threads}
  severity: {from: 270, to: 440, step: 10, unit: MPa}   # scales the load to the thread; never printed
  F_n: {is: severity * d^2, step: 0.5, unit: kN}
  F_min: {from: 500, to: 2000, step: 250, unit: N}
  L_h: {from: 16, to: 40, step: 2, unit: mm}
  L_k: {from: 12, to: 20, step: 1, unit: mm}
  D_h: {is: 2 * d, unit: mm}
  c_ball: {from: 1.6, to: 3, step: 0.2, unit: GN/m}
  mu: {one_of: [0.14, 0.15, 0.16, 0.18]}
  mu_low: {one_of: [0.08, 0.09, 0.1]}
  E: 210 GPa
  sigma_a: 35 MPa
  sigma_y: 1080 MPa
require:
  - d <= 12 mm
  - 5 mm <= L_min <= 60 mm
text:
  en: |
    An {{ thread }} eye bolt of class 12.9 passes through a sleeve and a ball seat, and lifts a load that varies from 0
    to $F_n$. The bolt's shank (length $L_k + L_h$, diameter $d$), the sleeve (length $L_h$, diameters $D_h$ and $d_h$) and
    one half of the seat act in series on the bolt's side. The other half of the seat is the clamped part. Each half has
    the stiffness $c_ball$.
  sv: |
    En ögleskruv {{ thread }} i klass 12.9 går genom en hylsa och ett kulsäte och lyfter en last som varierar från 0 till
    $F_n$. Skruvens stam (längd $L_k + L_h$, diameter $d$), hylsan (längd $L_h$, diametrar $D_h$ och $d_h$) och sätets ena
    halva är seriekopplade på skruvsidan. Sätets andra halva är den klämda delen. Varje halva har styvheten $c_ball$.
  nl: |
    Een oogbout {{ thread }} van klasse 12.9 loopt door een bus en een kogelzitting en hijst een last die wisselt van 0 tot
    $F_n$. De steel van de bout (lengte $L_k + L_h$, diameter $d$), de bus (lengte $L_h$, diameters $D_h$ en $d_h$) en één
    helft van de zitting staan in serie aan de kant van de bout. De andere helft van de zitting is het geklemde deel. Elke
    helft heeft de stijfheid $c_ball$.
data: [F_n, L_h, L_k, D_h, c_ball, E, sigma_y]
figure:
  file: lifting-eye.svg
  alt:
    en: 'Along the bolt: the nut, the sleeve, the ball seat in its fixed housing, and the eye, which $F_n$ pulls.'
    sv: 'Längs skruven: muttern, hylsan, kulsätet i sitt fasta hus och öglan, som $F_n$ drar i.'
    nl: 'Langs de bout: de moer, de bus, de kogelzitting in haar vaste huis en het oog, waaraan $F_n$ trekt.'
show: threads
solution:
  - say:
      en: The shank and the sleeve have these cross-sections.
      sv: Stammen och hylsan har dessa tvärsnittsareor.
      nl: De steel en de bus hebben deze doorsneden.
    let: A_d = pi * d^2 / 4
    unit: mm^2
  - let: A_h = pi * (D_h^2 - d_h^2) / 4
    unit: mm^2
  - say:
      en: On the bolt's side three springs act in series, so their flexibilities add.
      sv: På skruvsidan är tre fjädrar seriekopplade, så deras vekheter adderas.
      nl: Aan de kant van de bout staan drie veren in serie, dus hun slapheden tellen op.
    let: c_s = ((L_k + L_h) / (E * A_d) + L_h / (E * A_h) + 1 / c_ball)^-1
    unit: MN/m
  - say:
      en: The bolt takes this share of the load. The rest comes off the clamp force.
      sv: Skruven tar upp denna andel av lasten. Resten avlastar klämkraften.
      nl: De bout neemt dit deel van de last op. De rest gaat van de klemkracht af.
    let: Phi = c_s / (c_s + c_ball)
  - let: F_0 = F_min + (1 - Phi) * F_n
    unit: kN
  - say:
      en: The torque overcomes the lead of the thread, and the friction in the thread and under the nut.
      sv: Momentet ska övervinna gängans stigning och friktionen i gängan och under muttern.
      nl: Het aandraaimoment overwint de spoed en de wrijving in de draad en onder de moer.
    let: r_m = head_radius(d_w, d_h)
    unit: mm
  - let: M = F_0 * torque_arm(mu, P, d_2, r_m)
    unit: N*m
  - say:
      en: At lower friction the same torque gives a higher preload.
      sv: Vid lägre friktion ger samma moment en högre förspänning.
      nl: Bij lagere wrijving geeft hetzelfde moment een hogere voorspankracht.
    let: F_0max = M / torque_arm(mu_low, P, d_2, r_m)
    unit: kN
    symbol: F_{0,\mathrm{max}}
  - say:
      en: The bolt's share of the load comes on top, and the thread's stress area carries both.
      sv: Skruvens andel av lasten tillkommer, och gängans spänningsarea bär alltihop.
      nl: Het aandeel van de bout in de last komt daarbij, en de spanningsdoorsnede draagt het geheel.
    let: A_s = stress_area(d_1, d_2)
    unit: mm^2
  - let: sigma_max = (F_0max + Phi * F_n) / A_s
    unit: MPa
  - let: yields = sigma_max > sigma_y
  - say:
      en: The amplitude is half of the bolt's share of the load. Set $Phi F_n/(2 A_s) = sigma_a$ and solve for the stiffness.
      sv: Amplituden är hälften av skruvens andel av lasten. Sätt $Phi F_n/(2 A_s) = sigma_a$ och lös ut styvheten.
      nl: De amplitude is de helft van het aandeel van de bout. Stel $Phi F_n/(2 A_s) = sigma_a$ en los de stijfheid op.
    let: c_max = c_ball * (2 * sigma_a * A_s / (F_n - 2 * sigma_a * A_s))
    unit: MN/m
  - say:
      en: A longer sleeve makes both the shank and the sleeve softer. Solve the series relation for its length.
      sv: En längre hylsa gör både stammen och hylsan vekare. Lös ut längden ur sambandet för seriekopplingen.
      nl: Een langere bus maakt zowel de steel als de bus slapper. Los de lengte op uit de betrekking voor de serieschakeling.
    let: L_min = (E * (1 / c_max - 1 / c_ball) - L_k / A_d) / (1 / A_d + 1 / A_h)
    unit: mm
parts:
  - ask:
      en: Find the tightening torque $M$ that keeps {{ F_min.named }} clamped under full load, with {{ mu.named }}.
      sv: Bestäm det åtdragningsmoment $M$ som ger klämkraften {{ F_min.named }} vid full last, med {{ mu.named }}.
      nl: Bepaal het aandraaimoment $M$ waarbij onder volle last de klemkracht {{ F_min.named }} overblijft, met {{ mu.named }}.
    answer: M
    points: 3
    mistakes:
      - let: F_0 = F_min + F_n
        say:
          en: Not all of the load comes off the clamp force. The bolt takes its share.
          sv: Hela lasten avlastar inte klämkraften. Skruven tar upp sin andel.
          nl: Niet de hele last gaat van de klemkracht af. De bout neemt zijn aandeel op.
        credit: 0.5
  - ask:
      en: That torque is applied when the friction is only {{ mu_low.named }}. Find the highest stress $sigma_max$. Does the bolt yield?
      sv: Skruven dras med detta moment när friktionen bara är {{ mu_low.named }}. Bestäm den största spänningen $sigma_max$. Plasticerar skruven?
      nl: Dat moment wordt aangebracht terwijl de wrijving maar {{ mu_low.named }} is. Bepaal de grootste spanning $sigma_max$. Vloeit de bout?
    boxes:
      - answer: sigma_max
        points: 1.5
        mistakes:
          - let: A_s = A_d
            say:
              en: The thread is the weakest section, so use its stress area.
              sv: Gängan är det svagaste snittet, så använd spänningsarean.
              nl: De schroefdraad is de zwakste doorsnede, dus gebruik de spanningsdoorsnede.
            credit: 0.5
      - {answer: yields, points: 0.5, label: {en: "Yields?", sv: "Plasticerar?", nl: "Vloeit?"}}
  - ask:
      en: Find the highest stiffness $c_max$ of the bolt's side that keeps the stress amplitude within {{ sigma_a.named }}.
      sv: Bestäm den högsta styvhet $c_max$ på skruvsidan som håller spänningsamplituden inom {{ sigma_a.named }}.
      nl: Bepaal de grootste stijfheid $c_max$ aan de kant van de bout waarbij de spanningsamplitude binnen {{ sigma_a.named }} blijft.
    answer: c_max
    points: 3
    mistakes:
      - let: sigma_a = sigma_a / 2
        say:
          en: The amplitude is half of the stress range, not all of it.
          sv: Amplituden är halva spänningsvidden, inte hela.
          nl: De amplitude is de helft van het spanningsinterval, niet het hele interval.
        credit: 0.5
  - ask:
      en: Find the shortest sleeve $L_min$ that achieves it.
      sv: Bestäm den kortaste hylsa $L_min$ som klarar det.
      nl: Bepaal de kortste bus $L_min$ waarmee dat lukt.
    answer: L_min
    points: 2
examples:
  - set: {thread: M8, F_n: 19 kN, F_min: 1000 N, L_h: 20 mm, L_k: 15 mm, c_ball: 2 GN/m, mu: 0.16, mu_low: 0.08}
    expect: {c_s: 221.796 MN/m, F_0: 18.1033 kN, M: 30.6352 N*m, sigma_max: 912.027 MPa, yields: false,
             c_max: 321.432 MN/m, L_min: 9.19807 mm}
