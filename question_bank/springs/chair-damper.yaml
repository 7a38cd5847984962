format: 1
title: {en: Spring under a chair, sv: Fjäder i en stol, nl: Veer onder een stoel}
tags: [springs]
symbols: {travel: s, s_total: 's_\mathrm{tot}', F_pre: F_0, L_room: 'L_\mathrm{max}', D_room: 'D_\mathrm{max}'}
skip_close_calls: true
tables:
  catalogue:
    file: catalogue.csv
    headings: {spring: {en: Spring, sv: Fjäder, nl: Veer}}
    caption:
      en: Wire diameter, mean diameter, free length, stiffness and the largest compression that each tolerates.
      sv: Tråddiameter, medeldiameter, fri längd, fjäderkonstant och största tillåtna hoptryckning.
      nl: Draaddiameter, gemiddelde diameter, vrije lengte, veerconstante en grootste toelaatbare indrukking.
given:
  m: {from: 55, to: 110, step: 1, unit: kg}
  h: {from: 50, to: 140, step: 10, unit: mm}
  Delta: {from: 25, to: 65, step: 5, unit: mm}
  F_pre: {from: 550, to: 950, step: 50, unit: N}
  L_room: 250 mm
  D_room: 70 mm
  g: 9.81 m/s^2
require:
  - k <= k_max <= 200 [N/mm]
text:
  en: |
    A person of mass $m$ drops from the height $h$ onto the seat of a chair. A spring under the seat is preloaded to
    $F_pre$, and must give at least $Delta$ to soften the blow. There is room for a spring of free length $L_room$ and outer
    diameter $D_room$. Neglect losses and the mass of the seat.
  sv: |
    En person med massan $m$ dimper ned på en stolsits från höjden $h$. En fjäder under sitsen är förspänd till $F_pre$ och
    ska ge efter minst $Delta$ för att mildra stöten. Det finns plats för en fjäder med den fria längden $L_room$ och
    ytterdiametern $D_room$. Försumma förluster och sitsens massa.
  nl: |
    Iemand met massa $m$ ploft van de hoogte $h$ op de zitting van een stoel. Een veer onder de zitting is voorgespannen tot
    $F_pre$ en moet minstens $Delta$ meegeven om de klap te verzachten. Er is ruimte voor een veer met vrije lengte $L_room$
    en buitendiameter $D_room$. Verwaarloos verliezen en de massa van de zitting.
data: [m, h, Delta, F_pre, L_room, D_room, g]
figure:
  file: chair-damper.svg
  alt:
    en: A mass $h$ above a seat, which rests on a spring and sinks by $Delta$.
    sv: En massa på höjden $h$ över en sits, som vilar på en fjäder och sjunker $Delta$.
    nl: Een massa op hoogte $h$ boven een zitting, die op een veer rust en $Delta$ zakt.
solution:
  - say:
      en: 'At the lowest point the spring holds all the lost potential energy: $m g (h + Delta) = F_pre Delta + k Delta^2/2$.'
      sv: 'I det lägsta läget har fjädern tagit upp all lägesenergi: $m g (h + Delta) = F_pre Delta + k Delta^2/2$.'
      nl: 'In het laagste punt heeft de veer alle potentiële energie opgenomen: $m g (h + Delta) = F_pre Delta + k Delta^2/2$.'
    let: k_max = 2 * (m * g * (h + Delta) - F_pre * Delta) / Delta^2
    unit: N/mm
  - say:
      en: Any spring is right that is soft enough, fits, and tolerates its compression. Try the stiffest first.
      sv: Varje fjäder som är tillräckligt vek, får plats och tål sin hoptryckning är rätt. Pröva den styvaste först.
      nl: Elke veer die slap genoeg is, past en haar indrukking verdraagt, is goed. Probeer de stijfste eerst.
    choose: spring
    row_of: catalogue
    such_that: k <= k_max and L_0 <= L_room and D + d <= D_room and s_total <= s_max
  - say:
      en: With that stiffness, the same energy balance is a quadratic in the travel. Take its positive root.
      sv: Med den fjäderkonstanten blir samma energibalans en andragradsekvation i fjädringsvägen. Ta den positiva roten.
      nl: Met die veerconstante is dezelfde energiebalans een kwadratische vergelijking in de veerweg. Neem de positieve wortel.
    let: F_d = m * g - F_pre
    unit: N
  - let: travel = (F_d + sqrt(F_d^2 + 2 * k * m * g * h)) / k
    unit: mm
  - say:
      en: The preload has already compressed the spring.
      sv: Förspänningen har redan tryckt ihop fjädern.
      nl: De voorspanning heeft de veer al ingedrukt.
    let: s_total = travel + F_pre / k
    unit: mm
parts:
  - ask:
      en: Find the highest stiffness $k_max$ that the spring may have.
      sv: Bestäm den högsta fjäderkonstant $k_max$ som fjädern får ha.
      nl: Bepaal de grootste veerconstante $k_max$ die de veer mag hebben.
    answer: k_max
    points: 4
    mistakes:
      - let: k_max = 2 * (m * g * h - F_pre * Delta) / Delta^2
        say:
          en: The person keeps falling while the spring gives, so the drop is $h + Delta$.
          sv: Personen fortsätter nedåt medan fjädern ger efter, så fallhöjden är $h + Delta$.
          nl: De persoon zakt verder terwijl de veer meegeeft, dus de valhoogte is $h + Delta$.
        credit: 0.5
      - let: k_max = 2 * m * g * (h + Delta) / Delta^2
        say:
          en: The preload does work over the whole travel too.
          sv: Även förspänningen uträttar arbete under hela fjädringsvägen.
          nl: Ook de voorspanning verricht arbeid over de hele veerweg.
        credit: 0.5
  - ask:
      en: Choose a spring that meets every requirement and is not overloaded, and give its stiffness $k$.
      sv: Välj en fjäder som uppfyller alla krav och inte överbelastas, och ange dess fjäderkonstant $k$.
      nl: Kies een veer die aan alle eisen voldoet en niet overbelast raakt, en geef haar veerconstante $k$.
    show: catalogue
    boxes:
      - {answer: spring, points: 2.5, label: {en: Spring, sv: Fjäder, nl: Veer}}
      - {answer: k, points: 0.5, few_values: true}
  - ask:
      en: For your spring, find the travel $travel$ of the seat, and the total compression $s_total$ to compare with $s_max$.
      sv: Bestäm för din fjäder sitsens fjädringsväg $travel$ och den totala hoptryckningen $s_total$, att jämföra med $s_max$.
      nl: Bepaal voor jouw veer de veerweg $travel$ van de zitting en de totale indrukking $s_total$, om met $s_max$ te vergelijken.
    boxes:
      - {answer: travel, points: 2}
      - {answer: s_total, points: 1}
examples:
  - set: {m: 75 kg, h: 100 mm, Delta: 40 mm, F_pre: 750 N}
    expect: {k_max: 91.2563 N/mm, spring: S4, travel: 43.441 mm, s_total: 53.1409 mm}
