format: 1
title: {en: Motorcycle brake, sv: Motorcykelbroms, nl: Motorfietsrem}
tags: [brakes]
symbols: {dT: '\Delta T', D_wheel: D}
skip_close_calls: true
given:
  m: {from: 240, to: 420, step: 10, unit: kg}
  v: {from: 140, to: 220, step: 10, unit: km/h}
  t_b: {from: 7, to: 12, step: 0.5, unit: s}
  D_wheel: {from: 560, to: 640, step: 20, unit: mm}
  F: {from: 3000, to: 6000, step: 200, unit: N}
  mu: {one_of: [0.3, 0.35, 0.4]}
  R_i: {from: 70, to: 135, step: 5, unit: mm}
  dT: {from: 250, to: 400, step: 25, unit: K}
  c_p: 500 J/(kg*K)
  rho: 7500 kg/m^3
require:
  - 25 mm <= R_o - R_i <= 55 mm
  - 3 mm <= H <= 10 mm
text:
  en: |
    A motorcycle and its rider, of total mass $m$, stop from the speed $v$ in the time $t_b$, at constant torque and
    on the front brake alone. The wheel, of diameter $D_wheel$, has two discs. Two worn-in pads with the friction $mu$
    clamp each disc with the force $F$. A disc is a ring with the same radii as its pads, $R_i$ and $R_o$, and has the
    density $rho$ and the specific heat $c_p$. Neglect air drag and the inertia of the wheels.
  sv: |
    En motorcykel med förare, med den totala massan $m$, stannar från farten $v$ på tiden $t_b$, med konstant moment
    och enbart med frambromsen. Hjulet har diametern $D_wheel$ och två skivor. Två inslitna belägg med friktionstalet
    $mu$ klämmer om varje skiva med kraften $F$. En skiva är en ring med samma radier som beläggen, $R_i$ och $R_o$,
    och har densiteten $rho$ och den specifika värmekapaciteten $c_p$. Försumma luftmotståndet och hjulens tröghet.
  nl: |
    Een motorfiets met berijder, samen met massa $m$, komt vanaf de snelheid $v$ in de tijd $t_b$ tot stilstand, bij
    constant koppel en alleen op de voorrem. Het wiel heeft diameter $D_wheel$ en twee schijven. Twee ingesleten blokken
    met wrijvingscoëfficiënt $mu$ klemmen elke schijf met de kracht $F$. Een schijf is een ring met dezelfde stralen als
    de blokken, $R_i$ en $R_o$, met dichtheid $rho$ en soortelijke warmte $c_p$. Verwaarloos de luchtweerstand en de
    traagheid van de wielen.
data: [m, v, t_b, D_wheel, F, mu, R_i, rho, c_p]
figure:
  file: motorcycle.svg
  alt:
    en: The front wheel from the side, and from the front with a disc of thickness $H$ on each side.
    sv: Framhjulet från sidan, och framifrån med en skiva med tjockleken $H$ på var sida.
    nl: Het voorwiel van opzij, en van voren met aan elke kant een schijf met dikte $H$.
solution:
  - say:
      en: A constant torque gives the constant deceleration $v/t_b$. The road's force acts at the wheel's radius.
      sv: Ett konstant moment ger den konstanta retardationen $v/t_b$. Kraften från vägen angriper på hjulets radie.
      nl: Een constant koppel geeft de constante vertraging $v/t_b$. De kracht van de weg grijpt aan op de wielstraal.
    let: M = m * (v / t_b) * (D_wheel / 2)
    unit: N*m
  - say:
      en: Four pads each give $mu F (R_o + R_i)/2$. Solve for the outer radius.
      sv: Fyra belägg ger vardera $mu F (R_o + R_i)/2$. Lös ut ytterradien.
      nl: Vier blokken leveren elk $mu F (R_o + R_i)/2$. Los de buitenstraal op.
    let: R_o = M / (2 * mu * F) - R_i
    unit: mm
  - say:
      en: Each disc takes half of the kinetic energy.
      sv: Varje skiva tar upp halva rörelseenergin.
      nl: Elke schijf neemt de helft van de kinetische energie op.
    let: Q = m * v^2 / 4
    unit: kJ
  - say:
      en: That heat warms the whole ring evenly.
      sv: Den värmen höjer temperaturen jämnt i hela ringen.
      nl: Die warmte verwarmt de hele ring gelijkmatig.
    let: H = Q / (rho * c_p * dT * pi * (R_o^2 - R_i^2))
    unit: mm
parts:
  - ask:
      en: Find the total braking torque $M$, and the outer radius $R_o$ that gives it.
      sv: Bestäm det totala bromsmomentet $M$ och den ytterradie $R_o$ som ger det.
      nl: Bepaal het totale remkoppel $M$ en de buitenstraal $R_o$ die daarvoor nodig is.
    boxes:
      - answer: M
        points: 3
        mistakes:
          - let: M = 2 * M
            say:
              en: The lever arm is the wheel's radius, not its diameter.
              sv: Hävarmen är hjulets radie, inte dess diameter.
              nl: De arm is de straal van het wiel, niet de diameter.
            credit: 0.5
      - answer: R_o
        points: 3
        mistakes:
          - let: R_o = M / (mu * F) - R_i
            say:
              en: You counted two pads. There are two discs, and so four pads.
              sv: Du räknade med två belägg. Det finns två skivor och alltså fyra belägg.
              nl: Je rekende met twee blokken. Er zijn twee schijven, dus vier blokken.
            credit: 0.5
  - ask:
      en: Find the thickness $H$ of each disc, if its temperature may rise by {{ dT.named }}.
      sv: Bestäm varje skivas tjocklek $H$ om temperaturen får stiga med {{ dT.named }}.
      nl: Bepaal de dikte $H$ van elke schijf als de temperatuur met {{ dT.named }} mag stijgen.
    answer: H
    points: 4
    mistakes:
      - let: Q = m * v^2 / 2
        say:
          en: The two discs share the energy.
          sv: De två skivorna delar på energin.
          nl: De energie verdeelt zich over de twee schijven.
        credit: 0.5
examples:
  - set: {m: 350 kg, v: 200 km/h, t_b: 10 s, D_wheel: 600 mm, F: 4000 N, mu: 0.3, R_i: 100 mm, dT: 300 K}
    expect: {M: 583.333 N*m, R_o: 143.056 mm, H: 7.30173 mm}
