format: 1
title: {en: Fishing reel, sv: Fiskerulle, nl: Werpmolen}
tags: [gears]
use: _shared.yaml
symbols: {x_sum: '\Sigma x', torque_ratio: "M'/M", z_new: "z_2'", x_new: "x_2'"}
digits: 5
skip_close_calls: true
given:
  m: {one_of: [0.4, 0.5, 0.6, 0.7], unit: mm}
  alpha_0: 20 deg
  z_1: {from: 52, to: 78, step: 1}
  x_1: {from: -0.9, to: -0.2, step: 0.05}
  z_2: {from: 11, to: 16, step: 1}
  change: {one_of: [1, 2]}
  z_new: {is: z_2 + change}
  spread: {from: -0.1, to: 0.6, step: 0.02}
  a_w: {is: m * ((z_1 + z_2) / 2 + spread), step: 0.01, unit: mm}
require:
  - -0.3 <= x_new <= 0.6
  - abs(x_sum) >= 0.05
text:
  en: |
    In a fishing reel, the crank turns a wheel with $z_1$ teeth and the profile shift $x_1$. It drives a pinion with $z_2$
    teeth on the spool. To make cranking lighter, the pinion is to be replaced by one with $z_new$ teeth. The wheel and the
    centre distance $a_w$ stay as they are, and the new pair must run without backlash.
  sv: |
    I en fiskerulle vrider veven ett hjul med kuggtalet $z_1$ och profilförskjutningen $x_1$. Det driver ett drev med
    kuggtalet $z_2$ på spolen. För att göra det lättare att veva ska drevet bytas mot ett med kuggtalet $z_new$. Hjulet och
    axelavståndet $a_w$ behålls, och det nya paret ska gå glappfritt.
  nl: |
    In een werpmolen draait de slinger een wiel met $z_1$ tanden en profielverschuiving $x_1$. Dat drijft een rondsel met
    $z_2$ tanden op de spoel aan. Om het draaien lichter te maken wordt het rondsel vervangen door een met $z_new$ tanden.
    Het wiel en de hartafstand $a_w$ blijven gelijk, en het nieuwe paar moet spelingvrij lopen.
data: [m, alpha_0, a_w, z_1, x_1, z_2, z_new]
figure:
  file: fishing-reel.svg
  alt:
    en: A crank on a large wheel, which meshes with a small pinion on the spool.
    sv: En vev på ett stort hjul, som går mot ett litet drev på spolen.
    nl: Een slinger op een groot wiel, dat in een klein rondsel op de spoel grijpt.
solution:
  - say:
      en: For the same torque on the spool, the crank's torque is proportional to $z_1/z_2$.
      sv: Vid samma moment på spolen är vevmomentet proportionellt mot $z_1/z_2$.
      nl: Bij hetzelfde koppel op de spoel is het slingerkoppel evenredig met $z_1/z_2$.
    let: torque_ratio = z_2 / z_new
    digits: 4
  - say:
      en: The base circles and the centre distance give the new working pressure angle.
      sv: Grundcirklarna och axelavståndet ger den nya ingreppsvinkeln.
      nl: Uit de basiscirkels en de hartafstand volgt de nieuwe bedrijfsdrukhoek.
    let: alpha_w = acos(m * (z_1 + z_new) * cos(alpha_0) / (2 * a_w))
    unit: deg
  - say:
      en: No backlash at that angle takes this sum of shifts, with $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      sv: Glappfritt ingrepp vid den vinkeln kräver denna summa av förskjutningar, där $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      nl: Spelingvrij lopen bij die hoek vraagt deze som van verschuivingen, met $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
    let: x_sum = shift_sum(alpha_w, alpha_0, z_1, z_new)
  - say: {en: The wheel keeps its shift., sv: Hjulet behåller sin förskjutning., nl: Het wiel houdt zijn verschuiving.}
    let: x_new = x_sum - x_1
    digits: 4
  - say:
      en: The cutter undercuts the root if its tip line passes the point where the line of action touches the base circle.
      sv: Verktyget underskär kuggfoten om dess topplinje går förbi den punkt där ingreppslinjen tangerar grundcirkeln.
      nl: De frees ondersnijdt de tandvoet als zijn koplijn voorbij het raakpunt van ingrijplijn en basiscirkel komt.
    let: x_min = undercut_limit(z_new, alpha_0)
    digits: 4
  - let: undercut = x_new < x_min
parts:
  - ask:
      en: Find the ratio $torque_ratio$ of the new crank torque to the old, for the same pull in the line.
      sv: Bestäm kvoten $torque_ratio$ mellan det nya och det gamla vevmomentet, vid samma kraft i linan.
      nl: Bepaal de verhouding $torque_ratio$ van het nieuwe slingerkoppel tot het oude, bij dezelfde kracht in de lijn.
    answer: torque_ratio
    points: 1
    tolerance: 0.2%
    few_values: true
    mistakes:
      - let: torque_ratio = z_new / z_2
        say:
          en: The ratio is upside down. A larger pinion makes cranking lighter.
          sv: Kvoten är inverterad. Ett större drev gör det lättare att veva.
          nl: De verhouding is omgekeerd. Een groter rondsel maakt het draaien lichter.
  - ask:
      en: Find the sum of shifts $x_sum$ of the new pair, and the shift $x_new$ of the new pinion.
      sv: Bestäm summan av profilförskjutningarna $x_sum$ för det nya paret och det nya drevets förskjutning $x_new$.
      nl: Bepaal de som van de verschuivingen $x_sum$ van het nieuwe paar en de verschuiving $x_new$ van het nieuwe rondsel.
    boxes:
      - {answer: x_sum, points: 5, tolerance: 0.004}
      - answer: x_new
        points: 2
        tolerance: 0.004
        mistakes:
          - let: x_new = x_sum + x_1
            say:
              en: The wheel's shift is negative, so taking it from the sum makes the pinion's larger.
              sv: Hjulets förskjutning är negativ, så drevets blir större när den dras från summan.
              nl: De verschuiving van het wiel is negatief, dus aftrekken van de som maakt die van het rondsel groter.
            credit: 0.25
  - ask:
      en: Find the lowest shift $x_min$ that avoids undercut. Is the new pinion undercut?
      sv: Bestäm den minsta förskjutning $x_min$ som inte ger underskärning. Blir det nya drevet underskuret?
      nl: Bepaal de kleinste verschuiving $x_min$ zonder ondersnijding. Wordt het nieuwe rondsel ondersneden?
    boxes:
      - {answer: x_min, points: 1, tolerance: 0.01, few_values: true}
      - {answer: undercut, points: 1, label: {en: "Undercut?", sv: "Underskuret?", nl: "Ondersneden?"}}
examples:
  - set: {m: 0.5 mm, z_1: 64, x_1: -0.5, z_2: 12, z_new: 13, a_w: 19 mm}
    expect: {torque_ratio: 0.923077, x_sum: -0.474275, x_new: 0.0257246, x_min: 0.239644, undercut: true}
