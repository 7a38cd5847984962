format: 1
title: {en: Stepped shaft in torsion, sv: Vridning av en sammansatt axel, nl: Wringing van een getrapte as}
tags: [strength]
symbols: {phi_joint: '\varphi_\mathrm{B}', phi_end: '\varphi_\mathrm{C}'}
given:
  q: {from: 300, to: 900, step: 25, unit: N*m/m}
  L: {from: 0.5, to: 1.2, step: 0.05, unit: m}
  a: {from: 15, to: 28, step: 1, unit: mm}
  G: {one_of: [26, 40, 80], unit: GPa}
require:
  - 0.2 deg <= phi_end <= 5 deg
text:
  en: |
    A solid shaft AB of radius $a$ and length $L$ is fixed at A. It continues as a thin-walled tube BC of mean radius $2a$,
    wall thickness $a/4$ and length $L$. The tube carries an evenly distributed torque $q$ per length. Both parts have the
    shear modulus $G$.
  sv: |
    En massiv axel AB med radien $a$ och längden $L$ är fast inspänd i A. Den fortsätter som ett tunnväggigt rör BC med
    medelradien $2a$, väggtjockleken $a/4$ och längden $L$. Röret belastas av ett jämnt utbrett vridmoment $q$ per
    längdenhet. Båda delarna har skjuvmodulen $G$.
  nl: |
    Een massieve as AB met straal $a$ en lengte $L$ is in A ingeklemd. Ze gaat over in een dunwandige buis BC met gemiddelde
    straal $2a$, wanddikte $a/4$ en lengte $L$. Op de buis werkt een gelijkmatig verdeeld wringend moment $q$ per lengte.
    Beide delen hebben de glijdingsmodulus $G$.
data: [q, L, a, G]
figure:
  file: stepped-shaft.svg
  alt:
    en: 'From the wall at A: the solid shaft to B, then the wider tube to the free end C.'
    sv: 'Från väggen i A: den massiva axeln fram till B, sedan det grövre röret till den fria änden C.'
    nl: 'Vanaf de wand in A: de massieve as tot B, daarna de wijdere buis tot het vrije uiteinde C.'
solution:
  - say:
      en: The solid shaft carries the whole torque $q L$ along all its length.
      sv: Den massiva axeln bär hela momentet $q L$ längs hela sin längd.
      nl: De massieve as draagt over haar hele lengte het volledige moment $q L$.
    let: K_1 = pi * a^4 / 2
    unit: mm^4
  - let: phi_joint = q * L^2 / (G * K_1)
    unit: deg
  - say:
      en: A thin-walled tube has $K = 2 \pi r^3 t$.
      sv: För ett tunnväggigt rör är $K = 2 \pi r^3 t$.
      nl: Voor een dunwandige buis is $K = 2 \pi r^3 t$.
    let: K_2 = 2 * pi * (2 * a)^3 * (a / 4)
    unit: mm^4
  - say:
      en: In the tube the torque falls linearly to zero, so its mean is $q L/2$. The two twists add, to $(2 + 1/8)\,q L^2/(\pi G a^4)$.
      sv: I röret avtar momentet linjärt till noll, så medelvärdet är $q L/2$. Vridningarna adderas, till $(2 + 1/8)\,q L^2/(\pi G a^4)$.
      nl: In de buis neemt het moment lineair af tot nul, dus gemiddeld is het $q L/2$. De verdraaiingen tellen op tot $(2 + 1/8)\,q L^2/(\pi G a^4)$.
    let: phi_end = phi_joint + q * L^2 / (2 * G * K_2)
    unit: deg
parts:
  - ask: {en: Find the twist $phi_joint$ at B., sv: Bestäm vridningsvinkeln $phi_joint$ i B., nl: Bepaal de hoekverdraaiing $phi_joint$ in B.}
    answer: phi_joint
    points: 2
    mistakes:
      - let: K_1 = pi * a^4 / 4
        say:
          en: You used the second moment for bending. The polar one is twice that.
          sv: Du använde yttröghetsmomentet för böjning. Det polära är dubbelt så stort.
          nl: Je gebruikte het traagheidsmoment voor buiging. Het polaire is twee keer zo groot.
        credit: 0.5
  - ask:
      en: Find the twist $phi_end$ at the free end C.
      sv: Bestäm vridningsvinkeln $phi_end$ i den fria änden C.
      nl: Bepaal de hoekverdraaiing $phi_end$ van het vrije uiteinde C.
    answer: phi_end
    points: 2
    mistakes: &whole_torque
      - let: K_2 = K_2 / 2
        say:
          en: The tube does not carry $q L$ all along. Its torque falls to zero at C.
          sv: Röret bär inte $q L$ hela vägen. Momentet avtar till noll i C.
          nl: De buis draagt niet overal $q L$. Het moment neemt af tot nul in C.
        credit: 0.5
  - ask:
      en: Give $phi_end$, in radians, as a formula in $q$, $L$, $G$ and $a$.
      sv: Ange $phi_end$, i radianer, som en formel i $q$, $L$, $G$ och $a$.
      nl: Geef $phi_end$, in radialen, als formule in $q$, $L$, $G$ en $a$.
    answer: phi_end
    formula: 17 * q * L^2 / (8 * pi * G * a^4)
    points: 1
    mistakes: *whole_torque
examples:
  - set: {q: 500 N*m/m, L: 0.8 m, a: 20 mm, G: 80 GPa}
    expect: {phi_joint: 0.911891 deg, phi_end: 0.968884 deg}
