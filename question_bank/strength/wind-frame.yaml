format: 1
title: {en: Frame under wind load, sv: Ram med vindlast, nl: Raamwerk onder windbelasting}
tags: [strength]
symbols: {M_top: 'M_\mathrm{BC}', M_column: 'M_\mathrm{BD}', M_beam: 'M_\mathrm{BA}', M_foot: 'M_\mathrm{D}',
          M_fixed: M_0, M_free: '\Delta M', share: '\lambda', M_signed: "M_\\mathrm{D}'"}
skip_close_calls: true
plots:
  column:
    width: 125 mm
    height: 48 mm
    x: {name: s, from: 0, to: L + L_BC, unit: m, label: {en: Height above D, sv: Höjd över D, nl: Hoogte boven D}}
    y: {unit: kN*m, label: $M$}
    curves:
      - y: M_signed + (M_column - M_signed) * s / L - W * s * (L - s) / 2 if s < L else W * (L + L_BC - s)^2 / 2
        fill: true
    marks:
      - {at: [0, M_signed], label: $M_foot$}
      - {at: [L, M_top], label: $M_top$}
    caption:
      en: The column. A positive moment stretches the windward side. At B it jumps from $M_column$ to $M_top$.
      sv: Pelaren. Ett positivt moment ger drag på vindsidan. I B hoppar det från $M_column$ till $M_top$.
      nl: De kolom. Een positief moment geeft trek aan de windzijde. In B springt het van $M_column$ naar $M_top$.
  beam:
    width: 125 mm
    height: 34 mm
    x: {from: 0, to: L_AB, unit: m, label: {en: Distance from A, sv: Avstånd från A, nl: Afstand tot A}}
    y: {unit: kN*m, label: $M$}
    curves:
      - {points: [[0, 0], [L_AB, M_beam]], fill: true, values: true}
    caption: {en: The beam., sv: Balken., nl: De ligger.}
given:
  W: {from: 1000, to: 4000, step: 100, unit: N/m}
  L: {from: 2.5, to: 4.5, step: 0.25, unit: m}
  L_AB: {from: 4, to: 8, step: 0.5, unit: m}
  L_BC: {from: 0.75, to: 3.5, step: 0.25, unit: m}
require:
  - abs(M_free) > 0.2 * M_fixed
  - M_foot > 0.2 * M_fixed
text:
  en: |
    A column is fixed in the ground at D, rises $L$ to a rigid joint B, and goes on $L_BC$ to a free end C. A beam of length
    $L_AB$ joins B to a pin at A, so B can't sway. The wind loads the whole column with $W$ per length. The bending stiffness
    $E I$ is the same throughout.
  sv: |
    En pelare är fast inspänd i D, når efter $L$ ett stelt hörn B och fortsätter $L_BC$ till en fri ände C. En balk med längden
    $L_AB$ förbinder B med en led i A, så B kan inte förskjutas i sidled. Vinden belastar hela pelaren med $W$ per längdenhet.
    Böjstyvheten $E I$ är densamma överallt.
  nl: |
    Een kolom is in D ingeklemd, bereikt na $L$ een stijve knoop B en loopt nog $L_BC$ door tot een vrij uiteinde C. Een ligger
    met lengte $L_AB$ verbindt B met een scharnier in A, zodat B niet zijdelings kan verplaatsen. De wind belast de hele kolom
    met $W$ per lengte. De buigstijfheid $E I$ is overal gelijk.
data: [W, L, L_BC, L_AB]
figure:
  file: wind-frame.svg
  alt:
    en: A column from D up through B to C, with a level beam from B to A. The wind blows towards A.
    sv: En pelare från D upp genom B till C, med en vågrät balk från B till A. Vinden blåser mot A.
    nl: Een kolom van D omhoog door B naar C, met een horizontale ligger van B naar A. De wind waait richting A.
solution:
  - say: {en: BC is a cantilever., sv: BC är en konsolbalk., nl: BC is een uitkraging.}
    let: M_top = W * L_BC^2 / 2
    unit: kN*m
  - say:
      en: Lock B against turning. DB is then fixed at both ends, with this moment at each.
      sv: Lås B mot vridning. DB är då fast inspänd i båda ändar, med detta moment i vardera.
      nl: Houd B vast tegen draaien. DB is dan aan beide einden ingeklemd, met aan elk eind dit moment.
    let: M_fixed = W * L^2 / 12
    unit: kN*m
  - say:
      en: The two moments turn B opposite ways. Releasing B shares out their difference.
      sv: De två momenten vrider B åt var sitt håll. När B släpps fördelas skillnaden mellan dem.
      nl: De twee momenten draaien B in tegengestelde richting. Bij het loslaten van B wordt hun verschil verdeeld.
    let: M_free = M_top - M_fixed
    unit: kN*m
  - say:
      en: It is shared by stiffness, which is $3 E I/L_AB$ for the pinned beam and $4 E I/L$ for the fixed column.
      sv: Den fördelas efter styvhet, som är $3 E I/L_AB$ för den ledade balken och $4 E I/L$ för den inspända pelaren.
      nl: Dat gaat naar stijfheid, $3 E I/L_AB$ voor de scharnierende ligger en $4 E I/L$ voor de ingeklemde kolom.
    let: share = (3 / L_AB) / (3 / L_AB + 4 / L)
  - let: M_beam = share * abs(M_free)
    unit: kN*m
  - say: {en: The joint is in equilibrium., sv: Hörnet är i jämvikt., nl: De knoop is in evenwicht.}
    let: M_column = M_top - M_beam if M_free > 0 else M_top + M_beam
    unit: kN*m
  - say:
      en: Half of the column's share is carried over to the foot, against the moment that was there.
      sv: Hälften av pelarens andel förs över till foten och motverkar det moment som fanns där.
      nl: De helft van het aandeel van de kolom wordt naar de voet overgedragen, tegen het moment in dat daar al was.
    let: M_signed = M_fixed - (M_column - M_fixed) / 2
    unit: kN*m
  - let: M_foot = abs(M_signed)
    unit: kN*m
  - show: [column, beam]
parts:
  - ask:
      en: 'Find the magnitudes of the bending moments at B: $M_top$ above the joint, $M_beam$ in the beam and $M_column$ below the joint.'
      sv: 'Bestäm beloppen av böjmomenten i B: $M_top$ ovanför hörnet, $M_beam$ i balken och $M_column$ under hörnet.'
      nl: 'Bepaal de grootte van de buigende momenten in B: $M_top$ boven de knoop, $M_beam$ in de ligger en $M_column$ onder de knoop.'
    points: 3
    boxes:
      - {answer: M_top, magnitude: true}
      - answer: M_beam
        magnitude: true
        mistakes:
          - let: share = (4 / L_AB) / (4 / L_AB + 4 / L)
            say:
              en: You took the beam as fixed at A. With a pin its stiffness is $3 E I/L_AB$.
              sv: Du har räknat balken som inspänd i A. Med en led är styvheten $3 E I/L_AB$.
              nl: Je nam de ligger als ingeklemd in A. Met een scharnier is de stijfheid $3 E I/L_AB$.
            credit: 0.5
          - let: M_free = M_top + M_fixed
            say:
              en: The wind above and below B turns the joint opposite ways, so the moments subtract.
              sv: Vinden ovanför och under B vrider hörnet åt var sitt håll, så momenten ska subtraheras.
              nl: De wind boven en onder B draait de knoop in tegengestelde richting, dus de momenten gaan van elkaar af.
            credit: 0.5
      - {answer: M_column, magnitude: true}
  - ask:
      en: Find the magnitude of the moment $M_foot$ at the foot.
      sv: Bestäm beloppet av inspänningsmomentet $M_foot$.
      nl: Bepaal de grootte van het inklemmingsmoment $M_foot$.
    answer: M_foot
    magnitude: true
    points: 1
  - ask:
      en: Draw the bending moment diagram of the frame.
      sv: Rita ramens momentdiagram.
      nl: Teken de momentenlijn van het raamwerk.
    rubric:
      - for:
          en: Parabolas along the column, a straight line along the beam, and zero at A and C.
          sv: Parabler längs pelaren, en rät linje längs balken och noll i A och C.
          nl: Parabolen langs de kolom, een rechte lijn langs de ligger en nul in A en C.
        points: 0.5
      - for:
          en: The values at B and D are marked, with a jump at B that equals the beam's moment.
          sv: Värdena i B och D är utsatta, med ett språng i B som är lika med balkens moment.
          nl: De waarden in B en D staan erbij, met een sprong in B die gelijk is aan het moment in de ligger.
        points: 0.5
examples:
  - set: {W: 2000 N/m, L: 3 m, L_AB: 6 m, L_BC: 3 m}
    expect: {M_top: 9.000 kN*m, M_beam: 2.04545 kN*m, M_column: 6.95455 kN*m, M_foot: 1.22727 kN*m}
