format: 1
title: {en: Two-speed gearbox, sv: Tvåväxlad växellåda, nl: Tandwielkast met twee versnellingen}
tags: [gears]
use: _shared.yaml
symbols: {x_sum: '\Sigma x', alpha_34: '\alpha_\mathrm{w34}', low_3: 'x_{3,\mathrm{min}}', high_3: 'x_{3,\mathrm{max}}',
          low_4: 'x_{4,\mathrm{min}}', high_4: 'x_{4,\mathrm{max}}'}
digits: 5
skip_close_calls: true
plots:
  limits:
    width: 125 mm
    height: 95 mm
    x: {name: z, from: 10, to: 45, grid: 1, label: $z$}
    y: {from: -1.8, to: 2, grid: 0.1, label: $x$}
    curves:
      - {y: "pointed_limit(z, 20 deg)", label: '$x_\mathrm{max}$'}
      - {y: "undercut_limit(z, 20 deg)", label: '$x_\mathrm{min}$', style: dashed}
    caption:
      en: Below $x_\mathrm{min}$ the teeth are undercut. Above $x_\mathrm{max}$ they are too pointed.
      sv: Under $x_\mathrm{min}$ blir kuggarna underskurna. Över $x_\mathrm{max}$ blir de för spetsiga.
      nl: Onder $x_\mathrm{min}$ worden de tanden ondersneden. Boven $x_\mathrm{max}$ worden ze te spits.
given:
  m: {one_of: [2, 2.5, 3, 4, 5], unit: mm}
  alpha_0: 20 deg
  z_1: {from: 18, to: 26, step: 1}
  z_2: {from: 20, to: 30, step: 1}
  x_1: {from: 0.05, to: 0.4, step: 0.05}
  x_2: {from: 0, to: 0.3, step: 0.05}
  z_3: {from: 11, to: 16, step: 1}
  extra: {one_of: [-1, 1]}
  z_4: {is: z_1 + z_2 + extra - z_3}
require:
  - z_2 > z_1
  - min(high_3, x_sum - low_4) - max(low_3, x_sum - high_4) >= 0.15
  - abs(x_sum) >= 0.05
text:
  en: |
    A gearbox has two pairs of spur gears on the same two shafts, and both run without backlash. All four wheels have the
    module $m$ and the pressure angle $alpha_0$. The first pair has $z_1$ and $z_2$ teeth and the profile shifts $x_1$ and
    $x_2$. The second has $z_3$ and $z_4$ teeth.
  sv: |
    En växellåda har två par raka kugghjul på samma två axlar, och båda paren går glappfritt. Alla fyra hjulen har modulen
    $m$ och pressvinkeln $alpha_0$. Det första paret har kuggtalen $z_1$ och $z_2$ och profilförskjutningarna $x_1$ och
    $x_2$. Det andra har kuggtalen $z_3$ och $z_4$.
  nl: |
    Een tandwielkast heeft twee paren rechte tandwielen op dezelfde twee assen, en beide lopen spelingvrij. Alle vier de
    wielen hebben modulus $m$ en drukhoek $alpha_0$. Het eerste paar heeft $z_1$ en $z_2$ tanden en de profielverschuivingen
    $x_1$ en $x_2$. Het tweede heeft $z_3$ en $z_4$ tanden.
data: [m, alpha_0, z_1, z_2, x_1, x_2, z_3, z_4]
figure:
  file: two-speed-gearbox.svg
  alt:
    en: Two parallel shafts, $a_w$ apart, with wheels 1 and 3 on one and wheels 2 and 4 on the other.
    sv: Två parallella axlar på avståndet $a_w$, med hjul 1 och 3 på den ena och hjul 2 och 4 på den andra.
    nl: Twee evenwijdige assen op afstand $a_w$, met wiel 1 en 3 op de ene en wiel 2 en 4 op de andere.
solution:
  - say:
      en: Without backlash, the shifts set the working pressure angle. Solve by iteration, with $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      sv: Vid glappfritt ingrepp bestämmer förskjutningarna ingreppsvinkeln (Fölmers ekvation). Iterera, med $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      nl: Zonder speling bepalen de verschuivingen de bedrijfsdrukhoek. Los iteratief op, met $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
    let: alpha_w = root(inv(alpha_w) == inv(alpha_0) + 2 * (x_1 + x_2) * tan(alpha_0) / (z_1 + z_2), alpha_w, 5 deg, 45 deg)
    unit: deg
  - say:
      en: A shift leaves the base circles as they are, which gives the centre distance.
      sv: En förskjutning ändrar inte grundcirklarna, vilket ger axelavståndet.
      nl: Een verschuiving laat de basiscirkels ongemoeid, en daaruit volgt de hartafstand.
    let: a_w = m * (z_1 + z_2) * cos(alpha_0) / (2 * cos(alpha_w))
    unit: mm
  - say:
      en: The second pair has the same centre distance. Work the same two relations backwards.
      sv: Det andra paret har samma axelavstånd. Använd samma två samband baklänges.
      nl: Het tweede paar heeft dezelfde hartafstand. Gebruik dezelfde twee betrekkingen in omgekeerde richting.
    let: alpha_34 = acos(m * (z_3 + z_4) * cos(alpha_0) / (2 * a_w))
    unit: deg
  - let: x_sum = shift_sum(alpha_34, alpha_0, z_3, z_4)
    digits: 4
  - say:
      en: Read the limits of each wheel from the chart.
      sv: Läs av gränserna för varje hjul i diagrammet.
      nl: Lees de grenzen van elk wiel af in de grafiek.
    let: low_3 = undercut_limit(z_3, alpha_0)
    read: true
    digits: 2
  - {let: "high_3 = pointed_limit(z_3, alpha_0)", read: true, digits: 2}
  - {let: "low_4 = undercut_limit(z_4, alpha_0)", read: true, digits: 2}
  - {let: "high_4 = pointed_limit(z_4, alpha_0)", read: true, digits: 2}
  - say:
      en: Any split of the sum that keeps both wheels within their limits is right. One is the middle of that range.
      sv: Varje uppdelning av summan som håller båda hjulen inom gränserna är rätt. En är mitten av det intervallet.
      nl: Elke verdeling van de som die beide wielen binnen hun grenzen houdt is goed. Eén ervan is het midden van dat gebied.
    let: x_3 = round((max(low_3, x_sum - high_4) + min(high_3, x_sum - low_4)) / 2, 0.05)
    read: true
  - let: x_4 = x_sum - x_3
    digits: 4
parts:
  - ask:
      en: Find the working pressure angle $alpha_w$ and the centre distance $a_w$ of the first pair.
      sv: Bestäm ingreppsvinkeln $alpha_w$ och axelavståndet $a_w$ för det första paret.
      nl: Bepaal de bedrijfsdrukhoek $alpha_w$ en de hartafstand $a_w$ van het eerste paar.
    boxes:
      - answer: alpha_w
        points: 2
        tolerance: 0.03 deg
        mistakes:
          - let: x_1 = (x_1 - x_2) / 2
            say:
              en: You lost the factor 2 before the sum of the shifts.
              sv: Du har tappat faktorn 2 framför summan av förskjutningarna.
              nl: Je bent de factor 2 voor de som van de verschuivingen kwijtgeraakt.
            credit: 0.5
      - answer: a_w
        points: 2
        tolerance: 0.06%
        mistakes:
          - let: a_w = m * (z_1 + z_2) / 2
            say:
              en: This is the centre distance without profile shift.
              sv: Det här är axelavståndet utan profilförskjutning.
              nl: Dit is de hartafstand zonder profielverschuiving.
  - ask:
      en: Find the sum of shifts $x_sum$ of the second pair. Then choose $x_3$ and $x_4$ so that neither wheel is undercut or too pointed.
      sv: Bestäm summan av profilförskjutningarna $x_sum$ för det andra paret. Välj sedan $x_3$ och $x_4$ så att inget av hjulen blir underskuret eller för spetsigt.
      nl: Bepaal de som van de verschuivingen $x_sum$ van het tweede paar. Kies daarna $x_3$ en $x_4$ zo dat geen van beide wielen ondersneden of te spits wordt.
    show: limits
    boxes:
      - {answer: x_sum, points: 4, tolerance: [1%, 0.004]}
      # The limits come from a chart, hence the margin of 0.05.
      - answer: x_3
        points: 1
        accept: low_3 - 0.05 <= x_3 <= high_3 + 0.05 and low_4 - 0.05 <= x_sum - x_3 <= high_4 + 0.05
      - {answer: x_4, points: 1, tolerance: 0.01}
examples:
  - set: {m: 4 mm, z_1: 20, z_2: 21, x_1: 0.1, x_2: 0.1, z_3: 11, z_4: 31}
    expect: {alpha_w: 21.4224 deg, a_w: 82.7733 mm, x_sum: -0.288809}
