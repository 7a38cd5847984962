format: 1
title: {en: Two ways to tension a belt, sv: Två sätt att spänna en rem, nl: Twee manieren om een riem te spannen}
tags: [belts]
symbols: {m_belt: "m'"}
skip_close_calls: true
given:
  F_s: {from: 180, to: 600, step: 10, unit: N}
  R: {one_of: [80, 90, 100, 112, 125, 140], unit: mm}
  n: {one_of: [1200, 1450, 1500, 1800], unit: rpm}
  m_belt: {one_of: [0.118, 0.178, 0.2, 0.3], unit: kg/m}
  mu: {from: 0.2, to: 0.35, step: 0.05}
  beta: {one_of: [17, 18, 19], unit: deg}
require:
  - 0.2 * F_s <= F_e <= 0.8 * F_s
text:
  en: |
    A V-belt of mass $m_belt$ per length runs on two pulleys of radius $R$ at the speed $n$. The groove has the
    half-angle $beta$ and the friction $mu$. In design I, the motor is bolted down when the shaft force at rest is
    $F_s$. In design II, the motor slides, and a soft spring keeps the shaft force at $F_s$ at any speed.
  sv: |
    En kilrem med massan $m_belt$ per längdenhet löper på två remskivor med radien $R$ och varvtalet $n$. Spåret har
    halva kilvinkeln $beta$ och friktionstalet $mu$. I utförande I skruvas motorn fast när axelkraften i vila är $F_s$.
    I utförande II kan motorn glida, och en vek fjäder håller axelkraften vid $F_s$ oavsett varvtal.
  nl: |
    Een V-riem met massa $m_belt$ per lengte loopt over twee schijven met straal $R$ bij toerental $n$. De groef heeft
    de halve wighoek $beta$ en wrijvingscoëfficiënt $mu$. In uitvoering I wordt de motor vastgezet als de askracht in
    rust $F_s$ is. In uitvoering II kan de motor schuiven en houdt een slappe veer de askracht bij elk toerental op $F_s$.
data: [F_s, R, n, m_belt, beta, mu]
figure:
  file: pretension-methods.svg
  alt:
    en: Two belt drives with equal pulleys. In I both shafts are fixed; in II a spring pulls one of them.
    sv: Två remväxlar med lika stora skivor. I den första är båda axlarna fasta; i den andra drar en fjäder i den ena.
    nl: Twee riemoverbrengingen met gelijke schijven. In I staan beide assen vast; in II trekt een veer aan een ervan.
solution:
  - say:
      en: The belt moves with the rim of the pulley.
      sv: Remmen rör sig med skivans periferi.
      nl: De riem beweegt mee met de omtrek van de schijf.
    let: v = n * R
    unit: m/s
  - say:
      en: Equal pulleys have the wrap $\pi$. At slip, the strand forces that press on the pulley are in the ratio
      sv: Lika stora skivor ger omslutningsvinkeln $\pi$. Vid slirgränsen har de effektiva partkrafterna kvoten
      nl: Bij gelijke schijven is de omspannen boog $\pi$. Op de slipgrens is de verhouding van de effectieve riemkrachten
    let: k = exp(mu * pi / sin(beta))
  - say:
      en: With fixed shafts the belt keeps its stretch, so the centrifugal force in each strand comes off the shaft force.
      sv: Med fasta axlar behåller remmen sin töjning, så centrifugalkraften i varje part dras av från axelkraften.
      nl: Bij vaste assen houdt de riem zijn rek, dus de centrifugaalkracht in elk part gaat van de askracht af.
    let: F_e = F_s - 2 * m_belt * v^2
    unit: N
  - say:
      en: The effective strand forces add up to $F_e$, and their difference gives the torque.
      sv: De effektiva partkrafterna har summan $F_e$, och deras skillnad ger momentet.
      nl: De effectieve riemkrachten zijn samen $F_e$, en hun verschil levert het koppel.
    let: M_1 = F_e * R * ((k - 1) / (k + 1))
    unit: N*m
  - let: P_1 = M_1 * n
    unit: kW
  - say:
      en: The spring takes up the belt as it lifts, so the effective forces still add up to $F_s$.
      sv: Fjädern spänner efter när remmen lättar, så de effektiva krafterna har fortfarande summan $F_s$.
      nl: De veer spant na als de riem loskomt, dus de effectieve krachten zijn samen nog steeds $F_s$.
    let: M_2 = F_s * R * ((k - 1) / (k + 1))
    unit: N*m
  - let: P_2 = M_2 * n
    unit: kW
parts:
  - ask:
      en: Find the torque $M_1$ and the power $P_1$ at which design I slips.
      sv: Bestäm momentet $M_1$ och effekten $P_1$ då utförande I börjar slira.
      nl: Bepaal het koppel $M_1$ en het vermogen $P_1$ waarbij uitvoering I gaat slippen.
    boxes:
      - answer: M_1
        points: 5
        mistakes:
          - let: F_e = F_s - m_belt * v^2
            say:
              en: The centrifugal force acts in both strands.
              sv: Centrifugalkraften verkar i båda parterna.
              nl: De centrifugaalkracht werkt in beide parten.
            credit: 0.6
          - let: F_e = F_s
            say:
              en: You left out the centrifugal force.
              sv: Du har inte tagit med centrifugalkraften.
              nl: Je hebt de centrifugaalkracht weggelaten.
            credit: 0.4
      - {answer: P_1, points: 1}
  - ask:
      en: Find $M_2$ and $P_2$ for design II.
      sv: Bestäm $M_2$ och $P_2$ för utförande II.
      nl: Bepaal $M_2$ en $P_2$ voor uitvoering II.
    boxes:
      - answer: M_2
        points: 3
        mistakes:
          - let: k = exp(mu * pi)
            say:
              en: This holds for a flat belt. The groove raises the friction to $mu / \sin beta$.
              sv: Det här gäller en planrem. Spåret höjer friktionen till $mu / \sin beta$.
              nl: Dit geldt voor een platte riem. De groef verhoogt de wrijving tot $mu / \sin beta$.
            credit: 0.5
      - {answer: P_2, points: 1}
examples:
  - set: {mu: 0.3, beta: 19 deg, R: 125 mm, n: 1500 rpm, F_s: 200 N, m_belt: 0.178 kg/m}
    expect: {M_1: 7.0217 N*m, P_1: 1102.97 W, M_2: 22.3796 N*m, P_2: 3515.38 W}
