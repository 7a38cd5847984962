format: 1
title: {en: Disc brake, sv: Skivbroms, nl: Schijfrem}
tags: [brakes]
given:
  R_o: {from: 240, to: 340, step: 10, unit: mm}
  R_i: {from: 180, to: 290, step: 10, unit: mm}
  alpha: {one_of: [25, 30, 35, 40], unit: deg}
  mu: {from: 0.18, to: 0.36, step: 0.02, symbol: '\mu_\mathrm{min}'}
  mu_max: {is: mu + 0.1}
  p_max: {from: 1.2, to: 2.4, step: 0.1, unit: MPa}
require:
  - 30 mm <= R_o - R_i <= 70 mm
text:
  en: |
    A caliper presses two worn-in pads against a disc, one on each side. Each pad spans {{ alpha.named }},
    from radius {{ R_i.named }} to {{ R_o.named }}. According to the data sheet, the lining takes a pressure
    of at most {{ p_max }}, and its coefficient of friction lies between {{ mu }} and {{ mu_max }}.
  sv: |
    Ett bromsok pressar två inslitna belägg mot en skiva, ett på var sida. Varje belägg täcker {{ alpha.named }},
    från radien {{ R_i.named }} till {{ R_o.named }}. Enligt databladet tål belägget ett yttryck på högst
    {{ p_max }}, och friktionstalet ligger mellan {{ mu }} och {{ mu_max }}.
  nl: |
    Een remklauw drukt twee ingesleten remblokken tegen een schijf, aan elke kant één. Elk blok beslaat
    {{ alpha.named }}, van straal {{ R_i.named }} tot {{ R_o.named }}. Volgens het gegevensblad verdraagt de voering
    een vlaktedruk van hoogstens {{ p_max }} en ligt de wrijvingscoëfficiënt tussen {{ mu }} en {{ mu_max }}.
figure:
  file: disc-brake.svg
  alt:
    en: A disc with a pad shaped as a ring sector, and a side view with $F$ on both pads.
    sv: En skiva med ett belägg i form av en ringsektor, och en sidovy med $F$ på båda beläggen.
    nl: Een schijf met een blok in de vorm van een ringsector, en een zijaanzicht met $F$ op beide blokken.
solution:
  - say:
      en: Wear is even over a worn-in pad, so $p\,r$ is constant and the pressure peaks at the inner radius.
      sv: Nötningen är jämn över ett inslitet belägg, så $p\,r$ är konstant och trycket är störst vid innerradien.
      nl: Een ingesleten blok slijt gelijkmatig, dus $p\,r$ is constant en de druk is het grootst op de binnenstraal.
    let: K = p_max * R_i
    unit: kN/m
  - say:
      en: Integrate the moment of the friction over both pads. Only the lowest friction can be relied on.
      sv: Integrera friktionens moment över båda beläggen. Bara det lägsta friktionstalet går att lita på.
      nl: Integreer het wrijvingsmoment over beide blokken. Alleen op de laagste wrijving valt te rekenen.
    let: M = 2 * mu * K * alpha * (R_o^2 - R_i^2) / 2
    unit: N*m
  - say:
      en: The friction $\mu F$ of each of the two pads acts at the mean radius $(R_o + R_i)/2$.
      sv: Friktionskraften $\mu F$ från vart och ett av de två beläggen angriper på medelradien $(R_o + R_i)/2$.
      nl: De wrijvingskracht $\mu F$ van elk van de twee blokken grijpt aan op de gemiddelde straal $(R_o + R_i)/2$.
    let: F = M / (mu * (R_o + R_i))
    unit: kN
parts:
  - ask:
      en: Find the braking torque $M$ that can be relied on.
      sv: Bestäm det bromsmoment $M$ som man säkert kan räkna med.
      nl: Bepaal het remkoppel $M$ waarop zeker gerekend kan worden.
    answer: M
    points: 4
    mistakes:
      - let: M = M / 2
        say:
          en: This is the torque of one pad. The disc has two.
          sv: Det här är momentet från ett belägg. Skivan har två.
          nl: Dit is het koppel van één blok. De schijf heeft er twee.
        credit: 0.5
      - let: mu = mu_max
        say:
          en: You used the highest friction, but the brake must work at the lowest.
          sv: Du använde det högsta friktionstalet, men bromsen måste fungera vid det lägsta.
          nl: Je gebruikte de hoogste wrijving, maar de rem moet ook bij de laagste werken.
        credit: 0.5
  - ask:
      en: Find the clamping force $F$ for that torque.
      sv: Bestäm den klämkraft $F$ som ger detta moment.
      nl: Bepaal de klemkracht $F$ die bij dat koppel hoort.
    answer: F
    points: 6
    mistakes:
      - let: F = 2 * F
        say:
          en: The same clamping force presses on both pads, so each gives only half the torque.
          sv: Samma klämkraft verkar på båda beläggen, så vart och ett ger bara halva momentet.
          nl: Dezelfde klemkracht werkt op beide blokken, dus elk levert maar de helft van het koppel.
        credit: 0.5
examples:
  - set: {R_o: 300 mm, R_i: 250 mm, alpha: 30 deg, mu: 0.2, p_max: 1.6 MPa}
    expect: {M: 1151.92 N*m, F: 10472 N}
