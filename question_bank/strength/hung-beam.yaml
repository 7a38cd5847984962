format: 1
title: {en: A beam hung in wires, sv: Balk upphängd i linor, nl: Balk aan draden}
tags: [strength]
given:
  a: {from: 24, to: 44, step: 2, unit: mm}
  b: {from: 100, to: 180, step: 10, unit: mm}
  L: {from: 1400, to: 2400, step: 100, unit: mm}
  phi: {from: 5, to: 10, step: 0.5, unit: mm}
  sigma_v: {from: 90, to: 150, step: 5, unit: MPa}
  sigma_b: {from: 150, to: 240, step: 10, unit: MPa}
require:
  - 0.5 <= P_v / P_b <= 2
text:
  en: |
    A beam of span $L$ hangs in two vertical wires of diameter $phi$, and carries the load $P$ in the middle. Its section is
    a rectangle of width $b$ and height $a$. The allowed stress is $sigma_v$ in the wires and $sigma_b$ in the beam. Neglect
    the beam's own weight.
  sv: |
    En balk med spännvidden $L$ hänger i två lodräta linor med diametern $phi$ och bär lasten $P$ på mitten. Tvärsnittet är
    en rektangel med bredden $b$ och höjden $a$. Tillåten spänning är $sigma_v$ i linorna och $sigma_b$ i balken. Försumma
    balkens egentyngd.
  nl: |
    Een balk met overspanning $L$ hangt aan twee verticale draden met diameter $phi$ en draagt in het midden de last $P$. De
    doorsnede is een rechthoek met breedte $b$ en hoogte $a$. De toelaatbare spanning is $sigma_v$ in de draden en $sigma_b$
    in de balk. Verwaarloos het eigen gewicht van de balk.
data: [L, b, a, phi, sigma_v, sigma_b]
figure:
  file: hung-beam.svg
  alt:
    en: A level beam with a wire at each end and $P$ in the middle, and its flat section.
    sv: En vågrät balk med en lina i var ände och $P$ på mitten, och dess liggande tvärsnitt.
    nl: Een horizontale balk met aan elk eind een draad en $P$ in het midden, en zijn platte doorsnede.
solution:
  - say:
      en: By symmetry each wire carries half of the load.
      sv: Av symmetriskäl bär varje lina halva lasten.
      nl: Door de symmetrie draagt elke draad de helft van de last.
    let: P_v = 2 * sigma_v * (pi * phi^2 / 4)
    unit: kN
  - say:
      en: The beam bends about its weak axis, with the section modulus
      sv: Balken böjs kring sin veka axel, med böjmotståndet
      nl: De balk buigt om zijn zwakke as, met het weerstandsmoment
    let: W = b * a^2 / 6
    unit: mm^3
  - say:
      en: The bending moment peaks in the middle, at $P L/4$.
      sv: Böjmomentet är störst på mitten, $P L/4$.
      nl: Het buigend moment is het grootst in het midden, $P L/4$.
    let: P_b = 4 * sigma_b * W / L
    unit: kN
  - say: {en: The weaker part decides., sv: Den svagaste delen avgör., nl: Het zwakste deel is bepalend.}
    let: P_max = min(P_v, P_b)
    unit: kN
parts:
  - ask: {en: Find the load $P_v$ that the wires allow., sv: Bestäm den last $P_v$ som linorna tillåter., nl: Bepaal de last $P_v$ die de draden toelaten.}
    answer: P_v
    points: 2
    mistakes:
      - let: P_v = P_v / 2
        say: {en: Two wires share the load., sv: Två linor delar på lasten., nl: Twee draden delen de last.}
        credit: 0.5
  - ask: {en: Find the load $P_b$ that the beam allows., sv: Bestäm den last $P_b$ som balken tillåter., nl: Bepaal de last $P_b$ die de balk toelaat.}
    answer: P_b
    points: 2
    mistakes:
      - let: W = a * b^2 / 6
        say:
          en: You swapped the width and the height. It is the height that is squared.
          sv: Du har bytt plats på bredden och höjden. Det är höjden som ska kvadreras.
          nl: Je hebt breedte en hoogte verwisseld. De hoogte wordt gekwadrateerd.
        credit: 0.5
  - ask: {en: Find the highest allowed load $P_max$., sv: Bestäm den största tillåtna lasten $P_max$., nl: Bepaal de grootste toelaatbare last $P_max$.}
    answer: P_max
    points: 1
examples:
  - set: {a: 30 mm, b: 150 mm, L: 1800 mm, phi: 7 mm, sigma_v: 110 MPa, sigma_b: 200 MPa}
    expect: {P_v: 8.46659 kN, P_b: 10.00 kN, P_max: 8.46659 kN}
