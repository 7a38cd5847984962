format: 1
title: {en: Runway arrester, sv: Utrullningshinder, nl: Vangnet op een landingsbaan}
tags: [brakes]
symbols: {dT: '\Delta T', M_caliper: 'M_1', W_k: 'W_\mathrm{k}'}
skip_close_calls: true
given:
  m: {from: 8000, to: 16000, step: 500, unit: kg}
  v: {from: 180, to: 270, step: 5, unit: km/h}
  dT: {from: 250, to: 350, step: 25, unit: K}
  c_p: {one_of: [400, 450, 500], unit: J/(kg*K)}
  rho: 7200 kg/m^3
  R_so: {from: 0.6, to: 0.8, step: 0.05, unit: m}
  R_si: {is: R_so - 0.2 m, unit: m}
  M: {from: 70, to: 190, step: 2, unit: kN*m}
  mu: {one_of: [0.25, 0.3, 0.35]}
  alpha: {one_of: [40, 45, 50, 60], unit: deg}
  R_o: {is: R_so - 5 mm, unit: m}
  width: {from: 60, to: 100, step: 10, unit: mm}
  R_i: {is: R_o - width, unit: m}
  p_max: {from: 2, to: 3.5, step: 0.25, unit: MPa}
require:
  - 2 <= n <= 6
  - 15 mm <= t <= 70 mm
text:
  en: |
    A net at the end of a runway stops an aircraft of mass $m$ that comes in at the speed $v$. The net's cable
    turns a brake disc: a ring between the radii $R_si$ and $R_so$, of density $rho$ and specific heat $c_p$, that
    takes all the energy. Each caliper has two worn-in pads, which span $alpha$ from $R_i$ to $R_o$, have the
    friction $mu$, and take a pressure of at most $p_max$.
  sv: |
    Ett nät i slutet av en landningsbana stoppar ett flygplan med massan $m$ och farten $v$. Nätets vajer driver
    en bromsskiva: en ring mellan radierna $R_si$ och $R_so$, med densiteten $rho$ och den specifika värmekapaciteten
    $c_p$, som tar upp all energi. Varje bromsok har två inslitna belägg som täcker vinkeln $alpha$ från $R_i$ till
    $R_o$, har friktionstalet $mu$ och tål ett yttryck på högst $p_max$.
  nl: |
    Een net aan het eind van een landingsbaan stopt een vliegtuig met massa $m$ en snelheid $v$. De kabel van het
    net drijft een remschijf aan: een ring tussen de stralen $R_si$ en $R_so$, met dichtheid $rho$ en soortelijke
    warmte $c_p$, die alle energie opneemt. Elke remklauw heeft twee ingesleten blokken, die de hoek $alpha$ beslaan
    van $R_i$ tot $R_o$, met wrijvingscoëfficiënt $mu$ en een toelaatbare vlaktedruk $p_max$.
data: [m, v, R_si, R_so, rho, c_p, R_i, R_o, alpha, mu, p_max]
figure:
  file: runway-arrester.svg
  alt:
    en: An aircraft rolling into a net, and the ring-shaped disc of thickness $t$ with one caliper.
    sv: Ett flygplan som rullar in i ett nät, och den ringformade skivan med tjockleken $t$ och ett ok.
    nl: Een vliegtuig dat een net in rolt, en de ringvormige schijf met dikte $t$ en één klauw.
solution:
  - say:
      en: All the kinetic energy becomes heat in the disc.
      sv: All rörelseenergi blir värme i skivan.
      nl: Alle kinetische energie wordt warmte in de schijf.
    let: W_k = m * v^2 / 2
    unit: MJ
  - say:
      en: The heat spreads evenly through the ring, whose face has the area
      sv: Värmen fördelas jämnt i ringen, vars sidoyta har arean
      nl: De warmte verdeelt zich gelijkmatig over de ring, met als oppervlakte
    let: A = pi * (R_so^2 - R_si^2)
    unit: m^2
  - say:
      en: The heat balance $W_k = rho A\,t\,c_p dT$ gives the thickness.
      sv: Värmebalansen $W_k = rho A\,t\,c_p dT$ ger tjockleken.
      nl: Uit de warmtebalans $W_k = rho A\,t\,c_p dT$ volgt de dikte.
    let: t = W_k / (rho * A * c_p * dT)
    unit: mm
  - say:
      en: On a worn-in pad $p = p_max R_i/r$. Integrate the moment of the friction over a caliper's two pads.
      sv: På ett inslitet belägg är $p = p_max R_i/r$. Integrera friktionens moment över okets två belägg.
      nl: Op een ingesleten blok is $p = p_max R_i/r$. Integreer het wrijvingsmoment over de twee blokken van een klauw.
    let: M_caliper = mu * p_max * R_i * alpha * (R_o^2 - R_i^2)
    unit: kN*m
  - say:
      en: Round up, since fewer calipers would overload the pads.
      sv: Avrunda uppåt, eftersom färre ok skulle överbelasta beläggen.
      nl: Rond naar boven af, want met minder klauwen raken de blokken overbelast.
    let: n = ceil(M / M_caliper)
parts:
  - ask:
      en: How thick must the disc be, if its temperature may rise by {{ dT.named }}?
      sv: Hur tjock måste skivan vara om temperaturen får stiga med {{ dT.named }}?
      nl: Hoe dik moet de schijf zijn als de temperatuur met {{ dT.named }} mag stijgen?
    answer: t
    points: 4
    mistakes:
      - let: W_k = m * v^2
        say:
          en: Kinetic energy is half of $m v^2$.
          sv: Rörelseenergin är hälften av $m v^2$.
          nl: De kinetische energie is de helft van $m v^2$.
        credit: 0.5
      - let: v = 3.6 * v
        say:
          en: The speed must be converted from km/h to m/s.
          sv: Farten måste räknas om från km/h till m/s.
          nl: De snelheid moet van km/h naar m/s worden omgerekend.
        credit: 0.25
  - ask:
      en: Find the torque $M_caliper$ of one caliper, and the number of calipers $n$ needed for {{ M.named }}.
      sv: Bestäm momentet $M_caliper$ från ett bromsok och det antal ok $n$ som krävs för {{ M.named }}.
      nl: Bepaal het koppel $M_caliper$ van één klauw en het aantal klauwen $n$ dat nodig is voor {{ M.named }}.
    boxes:
      - answer: M_caliper
        points: 4
        mistakes:
          - let: M_caliper = M_caliper / 2
            say:
              en: This is the torque of one pad. A caliper has two.
              sv: Det här är momentet från ett belägg. Ett ok har två.
              nl: Dit is het koppel van één blok. Een klauw heeft er twee.
            credit: 0.5
      - {answer: n, points: 2, whole: true}
examples:
  - set: {m: 12000 kg, v: 225 km/h, dT: 300 K, c_p: 400, R_si: 0.5 m, R_so: 0.7 m, M: 82 kN*m, mu: 0.3,
          alpha: 60 deg, R_i: 0.615 m, R_o: 0.695 m, p_max: 3 MPa}
    expect: {t: 35.978 mm, M_caliper: 60.7446 kN*m, n: 2}
