format: 1
title: {en: Pivoted motor, sv: Ledat upphängd motor, nl: Motor op een wip}
tags: [belts]
skip_close_calls: true
given:
  m: {from: 120, to: 450, step: 10, unit: kg}
  n: {one_of: [720, 960, 1400, 1450], unit: rpm}
  R: {from: 120, to: 220, step: 10, unit: mm}
  b: {from: 250, to: 450, step: 25, unit: mm}
  c: {from: 400, to: 600, step: 25, unit: mm}
  mu: {from: 0.2, to: 0.35, step: 0.05}
  beta: {one_of: [17, 18, 19, 20], unit: deg}
  g: 9.81 m/s^2
text:
  en: |
    A motor of mass $m$ stands on a hinged plate, so that its weight tensions a V-belt. The weight acts at the lever
    arm $b$ from the hinge, and the pulley's centre is $c$ above the hinge. Both pulleys have the radius $R$ and turn
    at the speed $n$. The groove has the half-angle $beta$ and the friction $mu$. The lower strand is the tight one.
    Neglect the belt's mass.
  sv: |
    En motor med massan $m$ står på en ledad platta, så att tyngden spänner en kilrem. Tyngden har hävarmen $b$ kring
    leden, och remskivans centrum ligger $c$ ovanför leden. Båda remskivorna har radien $R$ och varvtalet $n$. Spåret
    har halva kilvinkeln $beta$ och friktionstalet $mu$. Den undre parten är den dragande. Försumma remmens massa.
  nl: |
    Een motor met massa $m$ staat op een scharnierende plaat, zodat zijn gewicht een V-riem spant. Het gewicht heeft
    de arm $b$ om het scharnier en het hart van de riemschijf ligt $c$ boven het scharnier. Beide schijven hebben
    straal $R$ en toerental $n$. De groef heeft de halve wighoek $beta$ en wrijvingscoëfficiënt $mu$. Het onderste part
    is het trekkende part. Verwaarloos de massa van de riem.
data: [m, b, c, R, n, beta, mu, g]
figure:
  file: pivoted-motor.svg
  alt:
    en: The belt runs level from the motor's pulley, back over the hinge. The weight pulls the motor away from the other pulley.
    sv: Remmen löper vågrätt från motorns skiva, tillbaka över leden. Tyngden drar motorn bort från den andra skivan.
    nl: De riem loopt horizontaal van de motorschijf terug over het scharnier. Het gewicht trekt de motor van de andere schijf weg.
solution:
  - say:
      en: Equal pulleys have the wrap $\pi$, and the groove wedges the belt. At slip the ratio $F_2/F_1$ is
      sv: Lika stora skivor ger omslutningsvinkeln $\pi$, och spåret kilar fast remmen. Vid slirgränsen är kvoten $F_2/F_1$
      nl: Bij gelijke schijven is de omspannen boog $\pi$, en de groef klemt de riem. Op de slipgrens is de verhouding $F_2/F_1$
    let: k = exp(mu * pi / sin(beta))
  - say:
      en: 'Moments about the hinge: $m g b = F_2 (c - R) + F_1 (c + R)$, with $F_2 = k F_1$.'
      sv: 'Momentjämvikt kring leden: $m g b = F_2 (c - R) + F_1 (c + R)$, där $F_2 = k F_1$.'
      nl: 'Momentenevenwicht om het scharnier: $m g b = F_2 (c - R) + F_1 (c + R)$, met $F_2 = k F_1$.'
    let: F_1 = m * g * b / (k * (c - R) + (c + R))
    unit: N
  - let: F_2 = k * F_1
    unit: N
  - say:
      en: The difference between the strands turns the pulley.
      sv: Skillnaden mellan partkrafterna driver skivan.
      nl: Het verschil tussen de riemkrachten drijft de schijf aan.
    let: M = (F_2 - F_1) * R
    unit: N*m
  - say:
      en: Power is torque times angular speed.
      sv: Effekten är momentet gånger vinkelhastigheten.
      nl: Vermogen is koppel maal hoeksnelheid.
    let: P = M * n
    unit: kW
parts:
  - ask:
      en: Find the largest torque $M$ that the belt carries without slipping.
      sv: Bestäm det största moment $M$ som remmen kan överföra utan att slira.
      nl: Bepaal het grootste koppel $M$ dat de riem zonder slip overbrengt.
    answer: M
    points: 8
    mistakes:
      - let: k = exp(mu * pi)
        say:
          en: This holds for a flat belt. The groove raises the friction to $mu / \sin beta$.
          sv: Det här gäller en planrem. Spåret höjer friktionen till $mu / \sin beta$.
          nl: Dit geldt voor een platte riem. De groef verhoogt de wrijving tot $mu / \sin beta$.
        credit: 0.5
      - let: F_1 = m * g * b / (k * (c + R) + (c - R))
        say:
          en: You swapped the strands. The tight one passes closer to the hinge.
          sv: Du har bytt plats på parterna. Den dragande går närmast leden.
          nl: Je hebt de parten verwisseld. Het trekkende part ligt het dichtst bij het scharnier.
        credit: 0.5
  - ask:
      en: Find the power $P$ at that torque.
      sv: Bestäm effekten $P$ vid detta moment.
      nl: Bepaal het vermogen $P$ bij dat koppel.
    answer: P
    points: 2
    mistakes:
      - let: P = P / (2 * pi)
        say:
          en: The speed must be in rad/s, and one revolution is $2\pi$ rad.
          sv: Varvtalet ska vara i rad/s, och ett varv är $2\pi$ rad.
          nl: Het toerental moet in rad/s, en één omwenteling is $2\pi$ rad.
examples:
  - set: {mu: 0.3, beta: 20 deg, n: 1400 rpm, R: 200 mm, b: 400 mm, c: 500 mm, m: 400 kg}
    expect: {M: 853.31 N*m, P: 125.102 kW}
